// Package trace joins the outlines of a program's functions, and answers: which routes are there, and what can each answer with?
//
// Values are worked out on demand, as sets of items. A function is looked at once for each
// different list of arguments, so a helper or an adapter does not mix up its callers. What
// depends on itself is settled by repeating the whole until nothing changes. What cannot be
// followed becomes a doubt, which travels as a code does.
package trace

import (
	"context"
	"slices"
	"strings"
	"sync/atomic"

	"github.com/problemlint/problemlint/cmd/problemlint/internal/catalog/inventory"
)

// maxRounds bounds the repetition. Each round carries values once more around every cycle.
const maxRounds = 40

// A Route is a pattern on a router.
type Route struct {
	Method  string // empty for any
	Pattern string
	// IsComputed is set if the pattern is not a constant, and IsPartial if only its end is known.
	IsComputed, IsPartial bool
	Place                 inventory.Place
	Answer
}

// An Answer is what a request may get. Its lists are in no order, and may repeat.
type Answer struct {
	Codes     []inventory.Key
	Statuses  []int    // of the errors that have a status and no code
	Sentinels []string // the package-level errors
	Binders   []string // the functions of a framework whose errors it passes on
	Doubts    []string // why there may be more
}

// Result is all that a program answers.
type Result struct {
	Routes   []Route
	Unrouted Answer // for a request that matches no route
}

// Run traces the program that the packages make up. The conversions are those that it registers.
func Run(ctx context.Context, packages []*inventory.Package, conversions []inventory.Conversion) (Result, error) {
	t := newTracer(packages, conversions)
	defer context.AfterFunc(ctx, func() { t.isCanceled.Store(true) })()
	var result Result
	for t.round = 1; t.round <= maxRounds; t.round++ {
		t.changed = false
		w := t.wire()
		result = t.answer(w)
		w.remember()
		if err := ctx.Err(); err != nil {
			return Result{}, err
		}
		if !t.changed {
			return result, nil
		}
	}
	for i := range result.Routes {
		result.Routes[i].Doubts = append(result.Routes[i].Doubts, "the program's recursion was not followed to its end")
	}
	return result, nil
}

type tracer struct {
	funcs       map[string]*function
	ordered     []*function
	types       map[string]*inventory.Type
	withMethod  map[string][]*inventory.Type
	stores      map[string][]store // by key
	isOwn       map[string]bool    // by import path
	isLinked    map[string]bool    // into some program
	conversions []inventory.Conversion

	items   []item
	ids     map[item]id
	sites   map[site]history
	frames  map[string]*frame
	faults  map[id]*cell
	records map[string]*record

	implementers map[*inventory.Interface][]*inventory.Type

	isCanceled atomic.Bool
	round      int
	changed    bool
	busyReads  int
}

// A function is an outline, with what the rest of the program does with it.
type function struct {
	*inventory.Func
	pkg *inventory.Package

	callers  []use // of its static calls
	closures []use // of the nodes that make it a value
	invoked  bool  // an interface may lead to it
	wires    bool  // it adds routes, or calls what does
	fields   map[inventory.Ref][]inventory.Store
	elements map[inventory.Ref][]inventory.Ref

	general  *frame   // for any caller
	wired    []*frame // in which the last round saw it set routers up
	contexts int
}

// A use is a call or a node of a function.
type use struct {
	in    *function
	index int
}

type store struct {
	in *function
	inventory.Store
}

func newTracer(packages []*inventory.Package, conversions []inventory.Conversion) *tracer {
	t := &tracer{
		funcs: map[string]*function{}, types: map[string]*inventory.Type{}, withMethod: map[string][]*inventory.Type{},
		stores: map[string][]store{}, isOwn: map[string]bool{}, isLinked: map[string]bool{}, conversions: conversions,
		ids: map[item]id{}, frames: map[string]*frame{}, sites: map[site]history{}, faults: map[id]*cell{}, records: map[string]*record{},
		implementers: map[*inventory.Interface][]*inventory.Type{},
	}
	for _, pkg := range packages {
		t.isOwn[pkg.Path] = true
		for _, fn := range pkg.Funcs {
			if t.funcs[fn.Name] == nil { // each package that uses a wrapper has a copy
				t.funcs[fn.Name] = &function{Func: fn, pkg: pkg}
				t.ordered = append(t.ordered, t.funcs[fn.Name])
			}
		}
		for i := range pkg.Types {
			named := &pkg.Types[i]
			t.types[named.Name] = named
			for _, method := range named.Methods {
				t.withMethod[method.Name] = append(t.withMethod[method.Name], named)
			}
		}
	}
	t.findLinked(packages)
	invokers := map[*function][]*function{}
	for _, fn := range t.ordered {
		t.index(fn, invokers)
	}
	var mark func(*function)
	mark = func(fn *function) {
		if fn.wires {
			return
		}
		fn.wires = true
		for _, caller := range fn.callers {
			mark(caller.in)
		}
		for _, invoker := range invokers[fn] {
			mark(invoker)
		}
	}
	for _, fn := range t.ordered {
		if slices.ContainsFunc(fn.Calls, func(c inventory.Call) bool { return c.Route != nil || c.HasRouter && c.Value != 0 }) {
			mark(fn)
		}
	}
	return t
}

func (t *tracer) index(fn *function, invokers map[*function][]*function) {
	for i, call := range fn.Calls {
		if callee := t.funcs[call.Func]; callee != nil {
			callee.callers = append(callee.callers, use{fn, i})
		}
		if call.Method == "" || call.Serves != 0 {
			continue
		}
		for _, named := range t.implementing(fn, &call) {
			if callee := t.methodOf(named.Name, call.Method); callee != nil {
				callee.invoked, invokers[callee] = true, append(invokers[callee], fn)
			}
		}
	}
	for i, node := range fn.Nodes {
		if made := t.funcs[node.Name]; made != nil && node.Op == inventory.Closure {
			made.closures = append(made.closures, use{fn, i})
		}
	}
	for _, s := range fn.Stores {
		t.stores[s.Key] = append(t.stores[s.Key], store{fn, s})
		if s.Object != 0 {
			if fn.fields == nil {
				fn.fields = map[inventory.Ref][]inventory.Store{}
			}
			fn.fields[s.Object] = append(fn.fields[s.Object], s)
		}
	}
}

// findLinked notes the packages that some main package imports, at any depth.
func (t *tracer) findLinked(packages []*inventory.Package) {
	imports := map[string][]string{}
	var queue []string
	for _, pkg := range packages {
		imports[pkg.Path] = pkg.Imports
		if slices.ContainsFunc(pkg.Funcs, func(fn *inventory.Func) bool { return fn.IsMain }) {
			queue = append(queue, pkg.Path)
		}
	}
	for ; len(queue) > 0; queue = queue[1:] {
		if !t.isLinked[queue[0]] {
			t.isLinked[queue[0]], queue = true, append(queue, imports[queue[0]]...)
		}
	}
}

// implementing returns the types that have all the methods of the interface through which fn makes a call.
// A package that no program imports, such as one of mocks, implements nothing for a package that is part of one.
func (t *tracer) implementing(fn *function, call *inventory.Call) []*inventory.Type {
	iface := &fn.pkg.Interfaces[call.Interface]
	found, ok := t.implementers[iface]
	if ok || len(iface.Methods) == 0 {
		return found
	}
	for _, named := range t.withMethod[iface.Methods[0].Name] {
		lacks := func(want inventory.Method) bool {
			return !slices.ContainsFunc(named.Methods, func(has inventory.Method) bool {
				return has.Name == want.Name && (has.Signature == want.Signature || has.Signature == "" || want.Signature == "")
			})
		}
		if (t.isLinked[packageOf(named.Name)] || !t.isLinked[fn.pkg.Path]) && !slices.ContainsFunc(iface.Methods, lacks) {
			found = append(found, named)
		}
	}
	t.implementers[iface] = found
	return found
}

// methodOf returns the method of one of the program's types, or nil if it has none that the program declares.
func (t *tracer) methodOf(typeName, name string) *function {
	if named := t.types[typeName]; named != nil {
		for _, method := range named.Methods {
			if method.Name == name {
				return t.funcs[method.Func]
			}
		}
	}
	return nil
}

// declares reports whether the program itself declares a qualified name.
func (t *tracer) declares(name string) bool { return t.isOwn[packageOf(name)] }

func packageOf(name string) string { return name[:max(strings.LastIndexByte(name, '.'), 0)] }

// short drops the folders from a qualified name, and the number of a function literal.
func short(name string) string {
	name, _, _ = strings.Cut(name, "$")
	rest := strings.TrimLeft(name, "(*")
	return name[:len(name)-len(rest)] + rest[strings.LastIndexByte(rest, '/')+1:]
}
