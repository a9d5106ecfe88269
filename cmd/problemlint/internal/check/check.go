// Package check runs the suite for the standalone command, and sets the result against the baselines.
package check

import (
	"context"
	"go/token"
	"path/filepath"
	"slices"
	"sync"
	"sync/atomic"

	"golang.org/x/tools/go/analysis"

	"github.com/problemlint/problemlint/cmd/problemlint/internal/runner"
	"github.com/problemlint/problemlint/internal/baseline"
	"github.com/problemlint/problemlint/internal/ruleset"
	"github.com/problemlint/problemlint/internal/settings"
	"github.com/problemlint/problemlint/internal/suite"
)

// A Checker checks one set of packages, as often as it is asked to.
type Checker struct {
	// Options has an absolute Dir. Its Analyzers, Salt and Tests are the Checker's to fill in.
	Options runner.Options
	// Source must have LeaveBaseline set. Baselines are applied to the runner's result,
	// which tells what entries are stale, and keeps the cache valid when they change.
	Source *settings.Source
	Rules  []*analysis.Analyzer
}

// A Finding has its rule's name in Rule, and not in its message.
type Finding struct {
	runner.Finding
	Place baseline.Place
	// Occurrence counts from 1 the findings of one rule at equal places of a file, whatever their severity.
	Occurrence int
}

// An Outcome is the result of one check.
type Outcome struct {
	Findings []Finding // those that are reported
	Frozen   []Finding // those that are in a baseline
	Milder   int       // the rest, which are below the severity that was asked for
	Failures []runner.Failure

	Packages, Handlers, Codes int
	Stacks                    []string
	Untabled                  []runner.Import

	// ledgers has, by path, each baseline that the checked packages fall under.
	ledgers map[string]*ledger
	checked map[string]bool // files
}

// Run checks the packages. An error means that nothing could be checked.
func (c *Checker) Run(ctx context.Context) (*Outcome, error) {
	if _, err := c.Source.Baseline(c.Options.Dir); err != nil {
		return nil, err
	}
	result, err := c.Analyze(ctx, []*analysis.Analyzer{suite.Combine(c.Rules)}, nil)
	if err != nil {
		return nil, err
	}
	out := &Outcome{
		Failures: result.Failures, Handlers: result.Handlers, Codes: result.Codes,
		Stacks: result.Stacks, Untabled: result.Untabled, checked: map[string]bool{},
	}
	var found []Finding
	var places baseline.Locator
	for _, f := range result.Findings {
		f.Rule, f.Message = f.Category, ruleset.Unlabel(f.Message, f.Category)
		if f.Rule == ruleset.Unchecked {
			out.addUnchecked(f, c.Source.For(filepath.Dir(f.Start.File)).Err)
			continue
		}
		found = append(found, Finding{Finding: f, Place: places.Locate(token.Position{Filename: f.Start.File, Line: f.Start.Line, Column: f.Start.Column})})
	}
	var dirs []string
	for _, pkg := range result.Packages {
		if !pkg.Matched || !pkg.Checked {
			continue
		}
		if dirs = append(dirs, pkg.Dir); len(dirs) == 1 || dirs[len(dirs)-2] != pkg.Dir {
			out.Packages++
		}
		for _, file := range pkg.Files {
			out.checked[file] = true
		}
	}
	c.applyBaselines(out, found, dirs)
	return out, nil
}

// Analyze runs analyzers under the Checker's settings; collect is as in [runner.Options].
func (c *Checker) Analyze(ctx context.Context, analyzers, collect []*analysis.Analyzer) (runner.Result, error) {
	top := c.Source.For(c.Options.Dir)
	if top.Err != nil {
		return runner.Result{}, top.Err
	}
	bound := suite.Bind(c.Source, slices.Concat(analyzers, collect)...)
	opts := c.Options
	opts.Analyzers, opts.Collect, opts.Tests = bound[:len(analyzers)], bound[len(analyzers):], top.Tests

	var wantsTests atomic.Bool
	var digests sync.Map
	opts.Salt = func(dir string) ([]byte, error) {
		digest, _ := digests.LoadOrStore(dir, sync.OnceValues(func() ([]byte, error) {
			s := c.Source.For(dir)
			if s.Tests {
				wantsTests.Store(true)
			}
			return s.Digest()
		}))
		return digest.(func() ([]byte, error))()
	}
	result, err := runner.Run(ctx, opts)
	if err == nil && wantsTests.Load() && !opts.Tests { // asked for by a configuration further down
		opts.Tests = true
		return runner.Run(ctx, opts)
	}
	return result, err
}

// addUnchecked records a diagnostic that stands for a failure. A broken configuration, which each of its packages reports, counts once.
func (o *Outcome) addUnchecked(f runner.Finding, configErr error) {
	if configErr != nil {
		o.fail(configErr)
	} else if !slices.ContainsFunc(o.Failures, func(known runner.Failure) bool { return known.Pos == f.Start && known.Message == f.Message }) {
		o.Failures = append(o.Failures, runner.Failure{Pos: f.Start, Message: f.Message})
	}
}

func (o *Outcome) fail(err error) {
	if failure := (runner.Failure{Message: err.Error()}); !slices.Contains(o.Failures, failure) {
		o.Failures = append(o.Failures, failure)
	}
}
