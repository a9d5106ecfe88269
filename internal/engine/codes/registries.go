package codes

import (
	"go/ast"
	"go/types"
	"slices"

	"github.com/problemlint/problemlint/internal/engine/library"
	"github.com/problemlint/problemlint/internal/engine/shape"
)

// A Registry is a place where mappers that each cover a part are put together.
type Registry struct {
	Node    ast.Node
	Mappers []Mapper // all that are registered, and what they use
	Types   []string // the code types that it answers for
	// IsFinal is set if no importer can add to it, so that what it lacks is missing for good.
	IsFinal bool

	names      []string
	unreadable bool
	adds       bool // it adds to a registry that exists already
}

func (p *Package) findRegistries() {
	p.findCollectors()
	hasParts := slices.ContainsFunc(p.Mappers(), func(m Mapper) bool { return m.IsPart || len(m.Entries) > 0 })
	if !hasParts && !p.isCode[library.CompanionCode] && !p.importsCompanion() {
		return
	}
	for _, d := range p.decls {
		p.Registries = append(p.Registries, p.registriesIn(d)...)
	}
	for _, d := range p.decls { // a list that nothing registers is the registry itself
		isRegistered := slices.ContainsFunc(p.Registries, func(r *Registry) bool { return slices.Contains(r.names, d.owner) })
		if p.isMapperList(d.node) && !d.obj.Exported() && !isRegistered {
			p.Registries = append(p.Registries, p.registry(d.node, d, d.node.(ast.Expr)))
		}
	}
	for _, r := range p.Registries {
		p.Own.Registered = append(p.Own.Registered, r.names...)
		p.Own.Unreadable = p.Own.Unreadable || r.unreadable
		if r.adds {
			p.Own.Added = append(p.Own.Added, r.names...)
		}
	}
	for _, r := range p.Registries {
		p.complete(r)
	}
	for _, table := range p.Tables {
		table.IsWhole = table.IsWhole && !slices.Contains(p.Own.Registered, table.Owner)
	}
}

func (p *Package) importsCompanion() bool {
	return slices.ContainsFunc(p.pass.Pkg.Imports(), func(pkg *types.Package) bool { return library.Owner(pkg.Path()) == library.Named(library.Companion) })
}

func (p *Package) isMapperList(n ast.Node) bool {
	lit, ok := n.(*ast.CompositeLit)
	return ok && len(lit.Elts) > 0 && p.isMapperType(elementOf(p.info.TypeOf(lit)))
}

// registriesIn returns the registries in d. Calls that add to one make it a single registry, at the first of them.
func (p *Package) registriesIn(d declaration) []*Registry {
	var found []*Registry
	for n := range ast.Preorder(d.node) {
		if r := p.registration(n, d); r != nil {
			found = append(found, r)
		}
	}
	if !slices.ContainsFunc(found, func(r *Registry) bool { return r.adds }) {
		return found
	}
	merged := *found[0]
	if i := slices.IndexFunc(found, func(r *Registry) bool { return r.names != nil }); i >= 0 {
		merged.Node = found[i].Node
	}
	for _, r := range found[1:] {
		merged.names = append(merged.names, r.names...)
		merged.unreadable, merged.adds = merged.unreadable || r.unreadable, merged.adds && r.adds
	}
	return []*Registry{&merged}
}

// registration returns the registry that n builds or adds to, or nil:
//
//	NewRegistry(orders, members), registry.Register(orders), Config{Mappers: []Mapper{orders}}
func (p *Package) registration(n ast.Node, d declaration) *Registry {
	if pair, ok := n.(*ast.KeyValueExpr); ok && p.isMapperList(pair.Value) {
		return p.registry(pair.Value, d, pair.Value)
	}
	fn := p.callee(n)
	if fn == nil {
		return nil
	}
	var mappers []ast.Expr
	args, sig, registers := n.(*ast.CallExpr).Args, fn.Signature(), false
	for i := range min(sig.Params().Len(), len(args)+1) {
		if param := sig.Params().At(i); p.takesParts(param) && (elementOf(param.Type()) != nil || p.isCollector(fn)) {
			end := min(i+1, len(args))
			if sig.Variadic() && i == sig.Params().Len()-1 {
				end = len(args)
			}
			mappers, registers = append(mappers, args[i:end]...), true
		}
	}
	if known := library.FuncOf(fn); !registers || known != nil && !known.Registers {
		return nil
	}
	r := p.registry(n, d, mappers...)
	r.adds = p.isCollector(fn) || sig.Results().Len() == 0 || isOption(sig)
	isEmpty := !r.adds && len(mappers) == 0
	if isEmpty || r.names != nil || r.unreadable {
		return r
	}
	return nil
}

// isOption reports whether sig returns a function for a constructor to apply: func(*Server).
func isOption(sig *types.Signature) bool {
	option, ok := sig.Results().At(0).Type().Underlying().(*types.Signature)
	return ok && option.Params().Len() == 1 && shape.Deref(option.Params().At(0).Type()) != option.Params().At(0).Type()
}

// registry reads the mappers in exprs, which stand in d. It looks through lists and local variables.
func (p *Package) registry(node ast.Node, d declaration, exprs ...ast.Expr) *Registry {
	r, known, seen := &Registry{Node: node}, p.mapperNames(), map[*types.Var]bool{}
	for queue := slices.Clone(exprs); len(queue) > 0; queue = queue[1:] {
		e := ast.Unparen(queue[0])
		t := p.info.TypeOf(e)
		switch local, list := p.local(e), p.listed(e); {
		case seen[local]:
		case local != nil:
			seen[local] = true
			queue = append(queue, p.assignedTo(local, d.node)...)
			if local.Kind() == types.ParamVar && !types.IsInterface(t) && p.isMapperType(t) {
				r.names = append(r.names, shape.Qualified(shape.Object(t)))
			}
			isInjected := local.Kind() == types.ParamVar && p.isOpen(t) && !p.isRegistryItself(d)
			r.unreadable = r.unreadable || isInjected
		case list != nil:
			queue = append(queue, list...)
		default:
			names := slices.DeleteFunc(append(p.references(e), shape.Qualified(shape.Object(t))), func(name string) bool { return !known[name] })
			if p.isInline(e) {
				names = append(names, d.owner)
			}
			r.names, r.unreadable = append(r.names, names...), r.unreadable || len(names) == 0 && p.isOpen(t)
		}
	}
	return r
}

// isOpen reports whether a value of type t may be any mapper.
func (p *Package) isOpen(t types.Type) bool {
	_, isStruct := shape.Deref(t).Underlying().(*types.Struct)
	return !isStruct
}

// isRegistryItself reports whether d passes its own parameters on, so that its callers are the ones who register.
func (p *Package) isRegistryItself(d declaration) bool {
	fn, ok := d.obj.(*types.Func)
	declared := ok && p.flow.Declaring(fn) != nil
	return declared && (fn.Signature().Variadic() || len(p.flow.Declaring(fn).Callers) > 0)
}

// isInline reports whether e spells a mapper out, which then goes by the name of the declaration around it.
func (p *Package) isInline(e ast.Expr) bool {
	if known := library.FuncOf(p.callee(e)); known != nil && known.Covers != 0 {
		return true
	}
	_, isFunc := p.unconverted(e).(*ast.FuncLit)
	return isFunc || slices.ContainsFunc(p.Tables, func(t *Table) bool {
		return t.Node != nil && e.Pos() <= t.Node.Pos() && t.Node.End() <= e.End()
	})
}

// complete works out what r holds once the program's other registrations are counted.
func (p *Package) complete(r *Registry) {
	r.Mappers = p.Reach(slices.Concat(r.names, gather(&p.Program, func(d *Declarations) []string { return d.Added })))
	if r.unreadable {
		r.Mappers = p.Mappers()
	}
	isOurs := library.FuncOf(p.callee(r.Node)) != nil
	isUsed := isOurs || r.unreadable || len(r.names) > 0
	isClosed := p.pass.Pkg.Name() == "main" || !r.unreadable && !r.adds
	r.IsFinal = isUsed && isClosed
	if isOurs {
		r.Types = []string{library.CompanionCode}
	}
	for _, m := range r.Mappers {
		if m.Type != "" && !slices.Contains(r.Types, m.Type) {
			r.Types = append(r.Types, m.Type)
		}
	}
}
