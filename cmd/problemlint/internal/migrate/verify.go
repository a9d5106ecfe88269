package migrate

import (
	"cmp"
	"context"
	"fmt"
	"net/http"
	"path/filepath"
	"slices"

	"golang.org/x/tools/go/analysis"

	"github.com/problemlint/problemlint/cmd/problemlint/internal/catalog"
	"github.com/problemlint/problemlint/cmd/problemlint/internal/runner"
)

// A state is what a migration must not make worse.
type state struct {
	typeErrors []runner.Failure // in the whole module, with its tests
	catalog    *catalog.Catalog
}

func (m *module) observe(ctx context.Context) (err error) {
	if m.before.typeErrors, err = m.typeCheck(ctx); err == nil {
		m.before.catalog, err = m.readCatalog(ctx)
	}
	return err
}

// whole returns the patterns for the module, and for its packages that ./... passes over.
func (m *module) whole() []string { return append([]string{"./..."}, m.packages...) }

func (m *module) typeCheck(ctx context.Context) ([]runner.Failure, error) {
	options := m.checker(m.whole()).Options
	options.Tests = true
	result, err := runner.Run(ctx, options)
	return result.Failures, err
}

func (m *module) readCatalog(ctx context.Context) (*catalog.Catalog, error) {
	result, err := m.checker(m.whole()).Analyze(ctx, nil, []*analysis.Analyzer{catalog.Collector})
	if err != nil {
		return nil, err
	}
	return catalog.Build(ctx, result, m.dir, func(int, int) {})
}

// requireTypeChecked fails if one of the packages to migrate is broken.
func (m *module) requireTypeChecked(ctx context.Context) error {
	result, err := runner.Run(ctx, m.checker(m.packages).Options)
	if err == nil && len(result.Failures) > 0 {
		return fmt.Errorf("%s\nnothing was changed, since only code that type-checks can be migrated", result.Failures[0])
	}
	return err
}

// verify returns the ways in which the staged module is worse than it was.
func (m *module) verify(ctx context.Context) ([]objection, error) {
	objections, err := m.newTypeErrors(ctx)
	if err != nil || len(objections) > 0 {
		return objections, err
	}
	after, err := m.readCatalog(ctx)
	if err != nil {
		return nil, err
	}
	if len(after.Unchecked) > len(m.before.catalog.Unchecked) {
		return []objection{{reason: "the routes' statuses could not be read: " + after.Unchecked[0]}}, nil
	}
	return compareStatuses(m.before.catalog.Routes, after.Routes, m.dir), nil
}

func (m *module) newTypeErrors(ctx context.Context) ([]objection, error) {
	failures, err := m.typeCheck(ctx)
	var objections []objection
	for _, f := range failures {
		isOld := slices.ContainsFunc(m.before.typeErrors, func(old runner.Failure) bool { return old.Package == f.Package && old.Message == f.Message })
		if !isOld {
			place := cmp.Or(f.Pos.File, f.Package)
			objections = append(objections, objection{place + " would not compile: " + f.Message, f.Pos.File})
		}
	}
	return objections, err
}

// compareStatuses objects to each route that has lost or gained a status. Any route may gain a 500, for a panic.
func compareStatuses(before, after []catalog.Route, dir string) []objection {
	type identity struct{ route, file string }
	now := map[identity][]catalog.Route{}
	for _, route := range after {
		id := identity{route.String(), route.Declared.File}
		now[id] = append(now[id], route)
	}
	var objections []objection
	object := func(at catalog.Place, format string, args ...any) {
		objections = append(objections, objection{fmt.Sprintf(format, args...), filepath.Join(dir, at.File)})
	}
	for _, old := range before {
		id := identity{old.String(), old.Declared.File}
		if len(now[id]) == 0 {
			object(old.Declared, "the route %s could no longer be found", old)
			continue
		}
		route := now[id][0] // edits move lines, but keep their order
		now[id] = now[id][1:]
		for _, status := range old.Statuses {
			if !slices.Contains(route.Statuses, status) {
				object(old.Senders[status], "%s would no longer answer %d", old, status)
			}
		}
		for _, status := range route.Statuses {
			// What was not read in full before may only have come to light.
			if old.Complete && status != http.StatusInternalServerError && !slices.Contains(old.Statuses, status) {
				object(route.Senders[status], "%s would also answer %d", old, status)
			}
		}
	}
	return objections
}
