package runner

import (
	"context"
	"go/types"
	"slices"
	"sync"

	"github.com/problemlint/problemlint/cmd/problemlint/internal/cache"
	"github.com/problemlint/problemlint/cmd/problemlint/internal/load"
)

// graph is the work on one build.
type graph struct {
	*run
	build   *load.Build
	checker *load.Checker
	base    cache.Key // what every key covers
	nodes   map[*load.Package]*node
	facts   sync.Map // an API's *types.Package to its func() factSet
}

// node is the work on one package.
type node struct {
	pkg *load.Package

	surface future[cache.Key]
	api     future[nodeAPI]
	outcome future[*outcome]

	outlines []load.Source // of an own package, from when its outcome is known until its API is
}

// nodeAPI is an API whose facts are ready, as are those of every package that it mentions.
type nodeAPI struct {
	load.API
	// failures are those of the dependencies that were analysed for it. They become the failures of
	// the user's packages that import it, so that a cached run reports them too.
	failures []Failure
}

func newGraph(r *run, b *load.Build) *graph {
	g := &graph{run: r, build: b, checker: load.NewChecker(b), nodes: make(map[*load.Package]*node, len(b.Packages))}
	g.base = g.baseKey()
	return g
}

// check returns the user's packages, once their outcomes are known.
func (g *graph) check(ctx context.Context) (own []*node) {
	for _, p := range g.build.Packages {
		n := &node{pkg: p}
		n.surface.compute = func() cache.Key { return g.surfaceOf(n) }
		n.api.compute = func() nodeAPI { return g.apiOf(ctx, n) }
		n.outcome.compute = func() *outcome { return g.outcomeOf(ctx, n) }
		g.nodes[p] = n
		if isOwn(p) {
			own = append(own, n)
		}
	}
	getAll(own, func(n *node) *future[*outcome] { return &n.outcome })
	return own
}

func (g *graph) nodesOf(packages []*load.Package) []*node {
	nodes := make([]*node, len(packages))
	for i, p := range packages {
		nodes[i] = g.nodes[p]
	}
	return nodes
}

// awaitAPIs makes the packages ready to be imported, and returns the failures that they pass on.
func (g *graph) awaitAPIs(packages []*load.Package) (failures []Failure) {
	for _, api := range getAll(g.nodesOf(packages), func(n *node) *future[nodeAPI] { return &n.api }) {
		for _, failure := range api.failures {
			if !slices.Contains(failures, failure) {
				failures = append(failures, failure)
			}
		}
	}
	return failures
}

func (g *graph) importAPI(p *load.Package) load.API { return g.nodes[p].api.get().API }

func (g *graph) apiOf(ctx context.Context, n *node) (api nodeAPI) {
	p := n.pkg
	var analysed *outcome
	if isOwn(p) {
		analysed = n.outcome.get()
	}
	var declarations *load.Declarations
	var unreadable []load.Error
	g.compute(func() {
		if !isOwn(p) {
			var sources []load.Source
			sources, unreadable = p.Read()
			n.outlines = load.Outline(sources)
		}
		declarations, n.outlines = g.checker.ParseAPI(ctx, p, n.outlines), nil
	})
	inherited := g.awaitAPIs(declarations.Imports)
	var follows bool
	g.compute(func() {
		api.API = g.checker.CheckAPI(declarations, g.importAPI)
		follows = g.follows(p, api.Types)
	})
	if !isOwn(p) {
		api.failures = append(inherited, failuresOf(unreadable)...)
	}
	if follows {
		analysed = n.outcome.get()
		api.failures = append(api.failures, analysed.Failures...)
	}
	if analysed != nil && len(analysed.Facts) > 0 {
		g.facts.Store(api.Types, sync.OnceValue(func() factSet { return g.suite.decodeFacts(api.Types, analysed.Facts) }))
	}
	return api
}

// follows reports whether p is a dependency whose facts are wanted.
func (g *graph) follows(p *load.Package, api *types.Package) (follows bool) {
	isDependency := !isOwn(p) && !p.Standard
	if !isDependency || len(p.Files) == 0 || len(g.suite.factual) == 0 {
		return false
	}
	// An invalid type may cause a panic. Checking the whole package will name the cause.
	defer func() { follows = recover() != nil || follows }()
	return g.opts.follows(api)
}

func (g *graph) factsOf(pkg *types.Package) factSet {
	if decode, ok := g.facts.Load(pkg); ok {
		return decode.(func() factSet)()
	}
	return nil
}

func (g *graph) outcomeOf(ctx context.Context, n *node) *outcome {
	p := n.pkg
	imports := p.SortedImports()
	surfaces := getAll(g.nodesOf(imports), func(n *node) *future[cache.Key] { return &n.surface })
	var (
		sources    []load.Source
		unreadable []load.Error
		key        cache.Key
		o          *outcome
	)
	g.compute(func() {
		sources, unreadable = p.Read()
		key = g.outcomeKey(p, sources, surfaces)
		if isOwn(p) {
			n.outlines = load.Outline(sources)
		}
		o = g.cached(key)
	})
	switch {
	case len(unreadable) > 0:
		o = broken(failuresOf(unreadable)...)
	case len(sources) == 0 && p.Err != nil && p.Matched:
		o = broken(failuresOf([]load.Error{*p.Err})...)
	case len(sources) == 0 || p.Path == "unsafe" || ctx.Err() != nil:
		o = new(outcome)
	case o == nil:
		inherited := g.awaitAPIs(imports)
		g.compute(func() {
			o = g.analyse(ctx, p, sources)
			o.Failures = append(o.Failures, inherited...)
			// The cause of a failure may lie outside the key: a missing header, a file's permissions.
			if len(o.Failures) == 0 && ctx.Err() == nil {
				g.store(key, o)
			}
		})
	}
	if isOwn(p) {
		o.surface = ownSurface(p, key, n.outlines, o, surfaces)
		g.finishOne()
	}
	return o
}

func (g *graph) analyse(ctx context.Context, p *load.Package, sources []load.Source) *outcome {
	if ctx.Err() != nil {
		return broken()
	}
	checked, errs := g.checker.Check(ctx, p, sources, g.importAPI)
	if len(errs) > 0 {
		return broken(failuresOf(errs)...)
	}
	defer g.checker.Release(checked)
	return newJob(g, p, sources, checked).run()
}
