// Package migrate moves a service to the runtime.
//
// Packages plan and wiring draft the edits, in parts that stand or fall alone. This package tries them on a
// stage, a temporary copy of the service. It keeps the parts with which the service still type-checks and
// each route keeps its statuses. The service's own files are only written by [Publish].
package migrate

import (
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"slices"

	"golang.org/x/mod/modfile"

	"github.com/problemlint/problemlint/cmd/problemlint/internal/check"
	"github.com/problemlint/problemlint/cmd/problemlint/internal/load"
	"github.com/problemlint/problemlint/cmd/problemlint/internal/migrate/plan"
	"github.com/problemlint/problemlint/cmd/problemlint/internal/runner"
	"github.com/problemlint/problemlint/internal/userfile"
)

// Options says what to migrate.
type Options struct {
	Checker *check.Checker // for the service's real folder
	// Runtime is a clone of problemlint, for a module that has no replace line for it yet.
	// It may be relative to the checker's folder, and is then relative in go.mod too.
	Runtime string
}

// Prepare works out the migration of each module that the checker's packages are in. It changes no file of the service.
func Prepare(ctx context.Context, options Options) (*Report, error) {
	s, err := newStage(options.Checker.Options.Dir)
	if err != nil {
		return nil, err
	}
	defer s.close()
	report, err := prepare(ctx, options, s)
	if ctx.Err() != nil {
		return nil, ctx.Err()
	} else if err != nil {
		return nil, errors.New(s.real(err.Error()))
	}
	return report, nil
}

func prepare(ctx context.Context, options Options, s *stage) (*Report, error) {
	report := new(Report)
	modules, err := stageModules(ctx, options, s, report)
	if err == nil {
		modules, err = withoutBroken(ctx, modules, report)
	}
	if err != nil {
		return nil, err
	}
	for _, m := range modules {
		if err := m.migrate(ctx); err != nil {
			return nil, err
		}
		for _, other := range modules {
			if err := other.follow(ctx, m); err != nil {
				return nil, err
			}
		}
	}
	for _, m := range modules {
		if err := m.tidy(ctx); err != nil {
			return nil, err
		}
	}
	if report.Changes, err = s.changes(); err != nil {
		return nil, err
	}
	report.finish(s)
	return report, nil
}

// withoutBroken returns the modules whose packages type-check, and reports the others. It fails if that leaves none.
func withoutBroken(ctx context.Context, modules []*module, report *Report) (sound []*module, err error) {
	for _, m := range modules {
		result, err := runner.Run(ctx, m.checker(m.packages).Options)
		if err != nil {
			return nil, err
		} else if len(result.Failures) == 0 {
			sound = append(sound, m)
			continue
		}
		report.Failures = append(report.Failures, result.Failures[0])
		report.need(runner.Position{File: filepath.Join(m.dir, "go.mod")}, "this module was left as it was, since it does not type-check")
	}
	if len(sound) == 0 && len(report.Failures) > 0 {
		return nil, fmt.Errorf("%s\nnothing was changed, since only code that type-checks can be migrated; mend it, or name the other packages", report.Failures[0])
	}
	return sound, nil
}

// stageModules copies the modules of the matched packages to the stage, and reports those that cannot be listed.
func stageModules(ctx context.Context, options Options, s *stage, report *Report) ([]*module, error) {
	o := options.Checker.Options
	builds, errs, err := load.List(ctx, load.Query{Dir: o.Dir, Patterns: o.Patterns, Tags: o.Tags})
	if err != nil {
		return nil, err
	} else if len(errs) > 0 && (len(o.Patterns) > 0 || len(builds) == 0) {
		return nil, errors.New(failureOf(errs[0]).String())
	}
	for _, err := range errs {
		report.Failures = append(report.Failures, failureOf(err))
	}
	if file := options.Checker.Source.File; file != "" {
		if err := s.add(file); err != nil {
			return nil, fmt.Errorf("cannot read the configuration: %w", err)
		}
	}
	var modules []*module
	for _, build := range builds {
		for _, pkg := range build.Packages {
			if !pkg.Matched {
				continue
			}
			if pkg.Module == nil || !pkg.Module.Main {
				if pkg.Err != nil {
					return nil, errors.New(failureOf(*pkg.Err).String())
				}
				return nil, fmt.Errorf("%s is not in a module that is being worked on", pkg.Path)
			}
			dir := filepath.Dir(pkg.Module.GoMod)
			i := slices.IndexFunc(modules, func(m *module) bool { return m.dir == s.path(dir) })
			if i < 0 {
				m, err := stageModule(options, s, dir, build.Env.GOWORK)
				if err != nil {
					return nil, err
				}
				m.path, m.report, i, modules = pkg.Module.Path, report, len(modules), append(modules, m)
			}
			modules[i].packages = append(modules[i].packages, s.path(pkg.Dir))
		}
	}
	return modules, nil
}

func stageModule(options Options, s *stage, dir, workspace string) (*module, error) {
	m := &module{options: options, stage: s, dir: s.path(dir), edits: journal{}, requirements: journal{}, leftAlone: map[string]bool{}, givenUp: map[string]bool{}, unwired: map[string][]plan.Note{}}
	vendorsWith := func(dir, command string) {
		if userfile.Exists(filepath.Join(dir, "vendor", "modules.txt")) {
			m.vendorCommand = command
		}
	}
	if workspace != "" && workspace != "off" {
		work, err := readWorkspace(workspace)
		if err != nil {
			return nil, err
		}
		if slices.ContainsFunc(work.Use, func(use *modfile.Use) bool { return resolve(filepath.Dir(workspace), use.Path) == dir }) {
			m.workspace = s.path(workspace)
			vendorsWith(filepath.Dir(workspace), "go work vendor")
			return m, s.addWorkspace(workspace)
		}
	}
	vendorsWith(dir, "go mod vendor")
	return m, s.addModule(dir)
}

func failureOf(err load.Error) runner.Failure {
	return runner.Failure{Package: err.Package, Pos: runner.Position{File: err.Pos.Filename, Line: err.Pos.Line, Column: err.Pos.Column}, Message: err.Message}
}
