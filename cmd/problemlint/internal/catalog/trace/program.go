package trace

import (
	"slices"
	"strings"

	"github.com/problemlint/problemlint/cmd/problemlint/internal/catalog/inventory"
	"github.com/problemlint/problemlint/internal/engine/shape"
)

// A program is the outlines of all packages, linked.
type program struct {
	funcs       map[string]*function
	ordered     []*function
	methods     map[string]map[string]*inventory.Method // by type and name
	withMethod  map[string][]string                     // the types that have a method of this name
	codeMethods map[string][]string                     // by type, the methods that give a code
	interfaces  map[string]*inventory.Interface
	stores      map[string][]store // by key
	built       map[string][]store // to the fields of new structs, by type
	isOwn       map[string]bool    // by import path
	isLinked    map[string]bool    // into some program

	makers map[string][]*function // by type, the functions that make a value of it, apart from its own methods

	implementers map[string][]string // by interface
	unmade       map[string]bool
}

// A function is an outline, with what the rest of the program does with it.
type function struct {
	*inventory.Func
	isLinked bool
	receiver string // the type that declares it, if it is a method

	callers  []use       // of its static calls
	closures []use       // of the nodes that make it a value
	invokers []*function // which may reach it through an interface
	wires    bool        // it adds routes, or calls what does
	fields   map[inventory.Ref][]inventory.Store
	elements map[inventory.Ref][]inventory.Ref

	general   *frame   // for any caller
	wired     []*frame // in which the last round saw it set routers up
	frames    int
	isSending bool // what one of its frames sends is being worked out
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

func link(packages []*inventory.Package) *program {
	p := &program{
		funcs: map[string]*function{}, methods: map[string]map[string]*inventory.Method{}, withMethod: map[string][]string{}, codeMethods: map[string][]string{},
		interfaces: map[string]*inventory.Interface{}, stores: map[string][]store{}, built: map[string][]store{}, isOwn: map[string]bool{},
		isLinked: linkedPackages(packages), implementers: map[string][]string{}, makers: map[string][]*function{}, unmade: map[string]bool{},
	}
	for _, pkg := range packages {
		p.isOwn[pkg.Path] = true
		for _, outline := range pkg.Funcs {
			if p.funcs[outline.Name] != nil { // each package that uses a wrapper has a copy
				continue
			}
			fn := &function{Func: outline, isLinked: p.isLinked[pkg.Path], fields: map[inventory.Ref][]inventory.Store{}, elements: map[inventory.Ref][]inventory.Ref{}}
			p.funcs[fn.Name], p.ordered = fn, append(p.ordered, fn)
		}
		for _, named := range pkg.Types {
			p.methods[named.Name] = map[string]*inventory.Method{}
			for _, method := range named.Methods {
				p.methods[named.Name][method.Name] = &method
				p.withMethod[method.Name] = append(p.withMethod[method.Name], named.Name)
				if fn := p.funcs[method.Callee.Func]; fn != nil && method.Via == nil {
					fn.receiver = named.Name
				}
				if method.GivesCode {
					p.codeMethods[named.Name] = append(p.codeMethods[named.Name], method.Name)
				}
			}
		}
		for _, iface := range pkg.Interfaces {
			p.interfaces[iface.Key] = &iface
		}
	}
	for _, fn := range p.ordered {
		p.index(fn)
	}
	for _, fn := range p.ordered {
		if slices.ContainsFunc(fn.Calls, func(c inventory.Call) bool { return c.Route != nil || c.HasRouter && c.Value != 0 }) {
			fn.markWiring()
		}
	}
	return p
}

// linkedPackages returns the packages that some main package imports, at any depth.
func linkedPackages(packages []*inventory.Package) map[string]bool {
	isLinked, imports := map[string]bool{}, map[string][]string{}
	var queue []string
	for _, pkg := range packages {
		imports[pkg.Path] = pkg.Imports
		if slices.ContainsFunc(pkg.Funcs, func(fn *inventory.Func) bool { return fn.IsMain }) {
			queue = append(queue, pkg.Path)
		}
	}
	for ; len(queue) > 0; queue = queue[1:] {
		if !isLinked[queue[0]] {
			isLinked[queue[0]], queue = true, append(queue, imports[queue[0]]...)
		}
	}
	return isLinked
}

func (p *program) index(fn *function) {
	for i, call := range fn.Calls {
		for _, callee := range p.candidates(fn, call.Callee) {
			if call.Func != "" {
				callee.callers = append(callee.callers, use{fn, i})
			} else if call.Serves == 0 {
				callee.invokers = append(callee.invokers, fn)
			}
		}
	}
	for i, node := range fn.Nodes {
		if made := p.funcs[node.Name]; made != nil && node.Op == inventory.Closure {
			made.closures = append(made.closures, use{fn, i})
		}
		if makes := node.Op == inventory.Object || node.Op == inventory.Box; makes && fn.receiver != node.Type {
			p.makers[node.Type] = append(p.makers[node.Type], fn)
		}
	}
	for _, s := range fn.Stores {
		p.stores[s.Key] = append(p.stores[s.Key], store{fn, s})
		if typ := fn.Nodes[s.Object].Type; s.Object != 0 {
			fn.fields[s.Object], p.built[typ] = append(fn.fields[s.Object], s), append(p.built[typ], store{fn, s})
		}
	}
}

func (fn *function) markWiring() {
	if fn.wires {
		return
	}
	fn.wires = true
	for _, caller := range fn.callers {
		caller.in.markWiring()
	}
	for _, invoker := range fn.invokers {
		invoker.markWiring()
	}
}

// hasUnknownCallers reports whether fn may be called other than by its name.
func (fn *function) hasUnknownCallers() bool { return len(fn.closures)+len(fn.invokers) > 0 }

// candidates returns the functions of the program that from may reach by calling callee, whatever the receiver holds.
func (p *program) candidates(from *function, callee inventory.Callee) []*function {
	found := []*function{p.funcs[callee.Func]}
	for _, named := range p.implementing(from, callee.Interface) {
		found = append(found, p.funcs[p.methods[named][callee.Method].Callee.Func])
	}
	return slices.DeleteFunc(found, func(fn *function) bool { return fn == nil })
}

// implementing returns the types that have all the methods of an interface. A package that no
// program imports, such as one of mocks, implements nothing for a function that is part of one.
func (p *program) implementing(from *function, key string) []string {
	found, ok := p.implementers[key]
	if iface := p.interfaces[key]; iface != nil && !ok {
		found = slices.DeleteFunc(slices.Clone(p.withMethod[iface.Methods[0].Name]), func(named string) bool { return !p.mayImplement(named, key) })
		p.implementers[key] = found
	}
	return slices.DeleteFunc(slices.Clone(found), func(named string) bool { return from.isLinked && !p.isLinked[packageOf(named)] })
}

// mayImplement is true where the type or the interface is not known.
func (p *program) mayImplement(named, key string) bool {
	iface, methods := p.interfaces[key], p.methods[named]
	return iface == nil || methods == nil || !slices.ContainsFunc(iface.Methods, func(want inventory.Method) bool { return !fits(methods[want.Name], want) })
}

func fits(has *inventory.Method, want inventory.Method) bool {
	return has != nil && (slices.Contains([]string{want.Signature, ""}, has.Signature) || want.Signature == "")
}

// declares reports whether the program itself declares a qualified name.
func (p *program) declares(name string) bool { return p.isOwn[packageOf(name)] }

func packageOf(name string) string { return name[:max(strings.LastIndexByte(name, '.'), 0)] }

// short returns a qualified name as a message shows it, without the number of a function literal.
func short(name string) string {
	name, _, _ = strings.Cut(name, "$")
	return shape.Short(name)
}
