package migrate

import (
	"cmp"
	"context"
	"fmt"
	"iter"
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
	// unedited is the catalogue with the requirements and the new package, but no edit. It may list more than
	// the first, since the catalogue takes every code for one that a handler maps, once there is such a handler.
	unedited *catalog.Catalog
}

func (m *module) observe(ctx context.Context) (err error) {
	if m.before.typeErrors, err = m.typeCheck(ctx); err == nil {
		m.before.catalog, err = m.readCatalog(ctx)
	}
	return err
}

// observeUnedited fails if the requirements alone break the module, as when a framework's newer version lacks a function.
func (m *module) observeUnedited(ctx context.Context) error {
	objections, err := m.try(ctx, nil, m.newTypeErrors)
	if err != nil {
		return err
	} else if len(objections) > 0 {
		return fmt.Errorf("with the runtime's requirements alone, %s\nnothing was changed", objections[0].reason)
	}
	m.before.unedited, err = m.readCatalog(ctx)
	return err
}

// answers reports whether a route had the status.
func (m *module) answers(status int) bool {
	return slices.ContainsFunc(m.before.catalog.Routes, func(r catalog.Route) bool { return slices.Contains(r.Statuses, status) })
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

// verify returns the ways in which the staged module is worse than it was.
func (m *module) verify(ctx context.Context) ([]objection, error) {
	objections, err := m.newTypeErrors(ctx)
	if err != nil || len(objections) > 0 {
		return objections, err
	}
	return m.changedStatuses(ctx)
}

func (m *module) changedStatuses(ctx context.Context) ([]objection, error) {
	after, err := m.readCatalog(ctx)
	if err != nil {
		return nil, err
	}
	if len(after.Unchecked) > len(m.before.catalog.Unchecked) {
		return []objection{{reason: "the routes' statuses could not be read: " + after.Unchecked[0]}}, nil
	}
	return append(lostStatuses(m.before.catalog.Routes, after.Routes, m.dir), gainedStatuses(m.before.unedited.Routes, after.Routes, m.dir)...), nil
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

// paired yields each route with the same one after the edits, or with nil.
func paired(before, after []catalog.Route) iter.Seq2[catalog.Route, *catalog.Route] {
	return func(yield func(catalog.Route, *catalog.Route) bool) {
		left := slices.Clone(after)
		for _, old := range before {
			var now *catalog.Route
			// Edits move lines, but keep their order.
			if i := slices.IndexFunc(left, func(r catalog.Route) bool { return r.Declared.File == old.Declared.File && r.String() == old.String() }); i >= 0 {
				now, left = new(left[i]), slices.Delete(left, i, i+1)
			}
			if !yield(old, now) {
				return
			}
		}
	}
}

func lostStatuses(before, after []catalog.Route, dir string) []objection {
	var objections []objection
	for old, now := range paired(before, after) {
		if now == nil {
			objections = append(objections, objection{fmt.Sprintf("the route %s could no longer be found", old), filepath.Join(dir, old.Declared.File)})
			continue
		}
		for _, status := range old.Statuses {
			if !slices.Contains(now.Statuses, status) {
				objections = append(objections, objection{fmt.Sprintf("%s would no longer answer %d", old, status), filepath.Join(dir, old.Senders[status].File)})
			}
		}
	}
	return objections
}

// gainedStatuses passes over a 500, which a panic now is on any route, and the routes that were
// not read in full, where a status may only have come to light.
func gainedStatuses(before, after []catalog.Route, dir string) []objection {
	var objections []objection
	for old, now := range paired(before, after) {
		if now == nil || !old.Complete {
			continue
		}
		for _, status := range now.Statuses {
			if status != http.StatusInternalServerError && !slices.Contains(old.Statuses, status) {
				objections = append(objections, objection{fmt.Sprintf("%s would also answer %d", old, status), filepath.Join(dir, now.Senders[status].File)})
			}
		}
	}
	return objections
}
