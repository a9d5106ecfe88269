package codes

import (
	"go/ast"
	"go/types"
	"regexp"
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

var addsMapper = regexp.MustCompile(`^(?i:must)?(?i:register|add|use|with|append)`)

func (p *Package) findRegistries() {
	if !slices.ContainsFunc(p.Mappers(), func(m Mapper) bool { return m.IsPart || len(m.Entries) > 0 }) && !p.isCode[library.CompanionCode] && !p.importsCompanion() {
		return
	}
	decls := p.declarations()
	for _, d := range decls {
		p.Registries = append(p.Registries, p.registriesIn(d)...)
	}
	for _, d := range decls { // a list that nothing registers is the registry itself
		lit, ok := d.node.(*ast.CompositeLit)
		if ok && p.isMapperList(lit) && !d.obj.Exported() && !slices.ContainsFunc(p.Registries, func(r *Registry) bool { return slices.Contains(r.names, d.owner) }) {
			p.Registries = append(p.Registries, p.registry(lit, d, lit.Elts))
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

func (p *Package) isMapperList(lit *ast.CompositeLit) bool {
	list, ok := p.pass.TypesInfo.TypeOf(lit).Underlying().(*types.Slice)
	return ok && p.isMapperType(list.Elem()) && len(lit.Elts) > 0
}

// registriesIn returns the registries in d. Calls that add to one make it a single registry, at the first of them.
func (p *Package) registriesIn(d declaration) []*Registry {
	var found []*Registry
	ast.Inspect(d.node, func(n ast.Node) bool {
		switch n := n.(type) {
		case *ast.CallExpr:
			if mappers, adds, ok := p.mapperArguments(n); ok {
				r := p.registry(n, d, mappers)
				r.adds = adds
				if r.names != nil || r.unreadable || !adds && len(mappers) == 0 {
					found = append(found, r)
				}
			}
		case *ast.KeyValueExpr:
			if lit, ok := n.Value.(*ast.CompositeLit); ok && p.isMapperList(lit) {
				found = append(found, p.registry(lit, d, lit.Elts))
			}
		}
		return true
	})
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

// mapperArguments returns the mappers that call registers, and whether it adds them to an existing registry.
func (p *Package) mapperArguments(call *ast.CallExpr) (mappers []ast.Expr, adds, ok bool) {
	fn, _ := p.object(call.Fun).(*types.Func)
	if fn == nil {
		return nil, false, false
	}
	sig := fn.Signature()
	if known := library.FuncOf(fn); known != nil && !known.Registers {
		return nil, false, false
	}
	for i := range sig.Params().Len() {
		t := sig.Params().At(i).Type()
		list, isList := t.Underlying().(*types.Slice)
		switch {
		case isList && (p.isMapperType(list.Elem()) || p.isTableType(list.Elem())):
		case addsMapper.MatchString(fn.Name()) && (p.isMapperType(t) || p.isTableType(t)):
		default:
			continue
		}
		ok = true
		if sig.Variadic() && i == sig.Params().Len()-1 {
			mappers = append(mappers, call.Args[min(i, len(call.Args)):]...)
		} else if i < len(call.Args) {
			mappers = append(mappers, call.Args[i])
		}
	}
	return mappers, addsMapper.MatchString(fn.Name()) || sig.Results().Len() == 0, ok
}

func (p *Package) isTableType(t types.Type) bool {
	table, ok := t.Underlying().(*types.Map)
	return ok && p.codeType(table.Key()) != ""
}

// registry reads the mappers in exprs, which stand in d.
func (p *Package) registry(node ast.Node, d declaration, exprs []ast.Expr) *Registry {
	r := &Registry{Node: node}
	known := map[string]bool{}
	for _, m := range p.Mappers() {
		known[m.Name] = true
	}
	seen := map[types.Object]bool{}
	var read func(e ast.Expr)
	read = func(e ast.Expr) {
		e = ast.Unparen(e)
		if local, ok := p.object(e).(*types.Var); ok && !local.IsField() && local.Parent() != local.Pkg().Scope() {
			if !seen[local] {
				seen[local] = true
				sources := p.assignedTo(local, d.node)
				if len(sources) == 0 && local.Kind() == types.ParamVar && !types.IsInterface(local.Type()) && p.isMapperType(local.Type()) {
					r.names = append(r.names, shape.Qualified(shape.Object(local.Type())))
				}
				r.unreadable = r.unreadable || local.Kind() == types.ParamVar && !p.isRegistryItself(d) && p.isOpen(local.Type())
				for _, source := range sources {
					read(source)
				}
			}
			return
		}
		if list := p.listed(e); list != nil {
			for _, elt := range list {
				read(elt)
			}
			return
		}
		t := p.pass.TypesInfo.TypeOf(e)
		names := slices.DeleteFunc(append(p.references(e), shape.Qualified(shape.Object(t))), func(name string) bool { return !known[name] })
		switch {
		case p.isInline(e, d):
			r.names = append(r.names, d.owner)
		case len(names) == 0 && t != nil && p.isOpen(t):
			r.unreadable = true
		}
		r.names = append(r.names, names...)
	}
	for _, e := range exprs {
		read(e)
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

// listed returns the elements of a list literal, or the arguments of append or slices.Concat.
func (p *Package) listed(e ast.Expr) []ast.Expr {
	switch e := e.(type) {
	case *ast.CompositeLit:
		if _, ok := p.pass.TypesInfo.TypeOf(e).Underlying().(*types.Slice); ok {
			return append([]ast.Expr{}, e.Elts...)
		}
	case *ast.CallExpr:
		switch shape.Qualified(p.object(e.Fun)) {
		case "append", "slices.Concat":
			return e.Args
		case "make":
			return []ast.Expr{}
		}
	}
	return nil
}

// isInline reports whether e spells a mapper out, which then goes by the name of the declaration around it.
func (p *Package) isInline(e ast.Expr, d declaration) bool {
	if call, ok := e.(*ast.CallExpr); ok {
		fn, _ := p.object(call.Fun).(*types.Func)
		if known := library.FuncOf(fn); known != nil && known.Covers != 0 {
			return true
		}
	}
	_, isFunc := p.unconverted(e).(*ast.FuncLit)
	return isFunc || slices.ContainsFunc(p.Tables, func(t *Table) bool {
		return t.Owner == d.owner && t.Node != nil && e.Pos() <= t.Node.Pos() && t.Node.End() <= e.End()
	})
}

// assignedTo returns the expressions that are assigned to a local variable, or that it ranges over.
func (p *Package) assignedTo(local *types.Var, in ast.Node) []ast.Expr {
	var sources []ast.Expr
	is := func(e ast.Expr) bool {
		ident, ok := e.(*ast.Ident)
		return ok && p.pass.TypesInfo.ObjectOf(ident) == local
	}
	ast.Inspect(in, func(n ast.Node) bool {
		switch n := n.(type) {
		case *ast.AssignStmt:
			if i := slices.IndexFunc(n.Lhs, is); i >= 0 {
				sources = append(sources, n.Rhs[min(i, len(n.Rhs)-1)])
			}
		case *ast.ValueSpec:
			if i := slices.IndexFunc(n.Names, func(name *ast.Ident) bool { return is(name) }); i >= 0 && len(n.Values) > 0 {
				sources = append(sources, n.Values[min(i, len(n.Values)-1)])
			}
		case *ast.RangeStmt:
			if n.Value != nil && is(n.Value) {
				sources = append(sources, n.X)
			}
		}
		return true
	})
	return sources
}

// complete works out what r holds once the program's other registrations are counted.
func (p *Package) complete(r *Registry) {
	names := r.names
	for _, d := range p.Packages {
		names = append(names, d.Added...)
	}
	r.Mappers = p.Reach(names)
	if r.unreadable {
		r.Mappers = p.Mappers()
	}
	isOurs := false
	if call, ok := r.Node.(*ast.CallExpr); ok {
		fn, _ := p.object(call.Fun).(*types.Func)
		isOurs = library.FuncOf(fn) != nil
	}
	r.IsFinal = (len(r.names) > 0 || isOurs || r.unreadable) && (p.pass.Pkg.Name() == "main" || !r.unreadable && !r.adds)
	if isOurs {
		r.Types = []string{library.CompanionCode}
	}
	for _, m := range r.Mappers {
		if m.Type != "" && !slices.Contains(r.Types, m.Type) {
			r.Types = append(r.Types, m.Type)
		}
	}
}
