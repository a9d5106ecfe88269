// Package runner is the standalone driver: it runs analyzers over packages, and compiles nothing.
//
// Work is done on demand, in parallel, and at most once. A run asks for the outcome of each of the
// user's packages. That needs the package's key, which covers its source and the surface of each
// import: all that an importer can observe, which is its declarations, its facts and the surfaces of
// its own imports. So an edit inside a function stops at that package unless a fact changes.
//
// Only on a miss are types needed: the whole package, over the APIs of its imports. Importers always
// see the API and decoded facts, never the whole package, so its syntax, types and SSA are garbage as
// soon as its analyzers return, and a cached import cannot be told from a fresh one.
//
// A dependency is analysed, for its facts alone, only if its API is needed and [scope.Follows] it.
package runner

import (
	"cmp"
	"context"
	"fmt"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"sync"

	"golang.org/x/tools/go/analysis"

	"github.com/problemlint/problemlint/cmd/problemlint/internal/cache"
	"github.com/problemlint/problemlint/cmd/problemlint/internal/load"
	"github.com/problemlint/problemlint/internal/engine/scope"
)

// ballastBytes is allocated and never touched, so it takes no memory. It spares the garbage collector
// the many cycles of a heap that starts at nothing, without a setting that would affect the whole process.
const ballastBytes = 48 << 20

// Run checks the packages that opts names. What could not be checked is in the result's Failures;
// an error means that there is no result.
func Run(ctx context.Context, opts Options) (Result, error) {
	if err := analysis.Validate(slices.Concat(opts.Analyzers, opts.Collect)); err != nil {
		return Result{}, err
	}
	dir, err := filepath.Abs(opts.Dir)
	if err != nil {
		return Result{}, err
	}
	if opts.follows == nil {
		opts.follows = scope.Follows
	}
	defer runtime.KeepAlive(make([]byte, ballastBytes))
	ctx, cancel := context.WithCancelCause(ctx)
	defer cancel(nil)

	r := &run{opts: opts, cancel: cancel, suite: newSuite(opts), slots: make(chan struct{}, runtime.GOMAXPROCS(0))}
	var opening sync.WaitGroup
	opening.Go(r.openCache)
	builds, errs, err := load.List(ctx, load.Query{Dir: dir, Patterns: opts.Patterns, Tags: opts.Tags, Tests: opts.Tests})
	opening.Wait()
	if err != nil {
		return Result{}, err
	}
	for _, b := range builds {
		for _, p := range b.Packages {
			if isOwn(p) {
				r.total++
			}
		}
	}
	result := Result{Failures: failuresOf(errs)}
	for _, b := range builds {
		for _, n := range newGraph(r, b).check(ctx) {
			result.add(n.pkg, n.outcome.value)
		}
	}
	if err := context.Cause(ctx); err != nil {
		return Result{}, err
	}
	r.cache.Trim()
	result.sort()
	return result, nil
}

// run is the state that the builds of one call of Run share.
type run struct {
	opts       Options
	cancel     context.CancelCauseFunc
	suite      *suite
	cache      *cache.Cache
	executable cache.Key
	slots      chan struct{} // one is held while computing, and never while waiting for another package

	progress    sync.Mutex
	done, total int
}

func (r *run) openCache() {
	if r.opts.CacheDir == "" {
		return
	}
	// A program that cannot read itself cannot tell its entries from another version's.
	if executable, err := cache.Executable(); err == nil {
		r.cache, r.executable = cache.Open(r.opts.CacheDir), executable
	}
}

func (r *run) compute(f func()) {
	r.slots <- struct{}{}
	defer func() { <-r.slots }()
	f()
}

func (r *run) salt(dir string) []byte {
	if r.opts.Salt == nil || dir == "" {
		return nil
	}
	salt, err := r.opts.Salt(dir)
	if err != nil {
		r.cancel(err)
	}
	return salt
}

func (r *run) finishOne() {
	r.progress.Lock()
	defer r.progress.Unlock()
	if r.done++; r.opts.Progress != nil {
		r.opts.Progress(r.done, r.total)
	}
}

// isOwn reports whether p is always analysed, and keyed by its content.
func isOwn(p *load.Package) bool { return p.Matched || p.FirstParty() }

func (r *Result) add(p *load.Package, o *outcome) {
	r.Findings = append(r.Findings, o.Findings...)
	r.Failures = append(r.Failures, o.Failures...)
	if p.Matched {
		r.Handlers += o.Handlers
		r.Codes += o.Codes
		r.Stacks = append(r.Stacks, o.Stacks...)
		r.Untabled = append(r.Untabled, o.Untabled...)
	}
	if len(p.Files) == 0 {
		return
	}
	pkg := Package{Path: p.Path, Dir: p.Dir, Files: p.Files, Matched: p.Matched, Checked: !o.Broken, Payloads: o.Payloads}
	for _, imported := range p.SortedImports() {
		pkg.Imports = append(pkg.Imports, imported.Path)
	}
	r.Packages = append(r.Packages, pkg)
}

// sort also removes what was met twice, through a test variant or from two modules.
func (r *Result) sort() {
	r.Findings = sortUnique(r.Findings, func(a, b Finding) int {
		return cmp.Or(a.Start.compare(b.Start), cmp.Compare(a.Rule, b.Rule), cmp.Compare(a.Message, b.Message), a.End.compare(b.End))
	})
	r.Failures = sortUnique(r.Failures, func(a, b Failure) int {
		return cmp.Or(cmp.Compare(a.Package, b.Package), a.Pos.compare(b.Pos), cmp.Compare(a.Message, b.Message))
	})
	r.Stacks = sortUnique(r.Stacks, func(a, b string) int { return cmp.Compare(strings.ToLower(a), strings.ToLower(b)) })
	slices.SortFunc(r.Untabled, func(a, b Import) int { return a.Pos.compare(b.Pos) })
	r.Untabled = sortUnique(r.Untabled, func(a, b Import) int { return cmp.Compare(a.Framework, b.Framework) })
	var matched, imported []Package
	for _, p := range r.Packages {
		if p.Matched {
			matched = append(matched, p)
		} else {
			imported = append(imported, p)
		}
	}
	r.Packages = sortUnique(append(matched, imported...), func(a, b Package) int {
		return cmp.Or(cmp.Compare(a.Path, b.Path), cmp.Compare(a.Dir, b.Dir))
	})
}

// sortUnique sorts list, and keeps the first of equal elements.
func sortUnique[T any](list []T, compare func(a, b T) int) []T {
	slices.SortStableFunc(list, compare)
	return slices.CompactFunc(list, func(a, b T) bool { return compare(a, b) == 0 })
}

func (p Position) compare(q Position) int {
	return cmp.Or(cmp.Compare(p.File, q.File), cmp.Compare(p.Line, q.Line), cmp.Compare(p.Column, q.Column))
}

func failuresOf(errs []load.Error) (failures []Failure) {
	for _, err := range errs {
		failures = append(failures, Failure{Package: err.Package, Pos: positionOf(err.Pos), Message: err.Message})
	}
	return failures
}

func failuref(p *load.Package, format string, args ...any) Failure {
	return Failure{Package: p.Path, Message: fmt.Sprintf(format, args...)}
}
