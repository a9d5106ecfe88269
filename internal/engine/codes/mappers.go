package codes

import (
	"go/ast"
	"go/token"
	"go/types"
	"regexp"
	"slices"

	"github.com/problemlint/problemlint/internal/engine/library"
	"github.com/problemlint/problemlint/internal/engine/shape"
)

// A declaration is a package-level function or variable.
type declaration struct {
	node   ast.Node
	name   *ast.Ident
	obj    types.Object
	owner  string // the mapper's name: for a method of a mapper type, the type's
	isPart bool
}

func (p *Package) declarations() []declaration {
	var decls []declaration
	for _, file := range p.files {
		for _, node := range file.Decls {
			fn, ok := node.(*ast.FuncDecl)
			if !ok || fn.Body == nil || p.pass.TypesInfo.Defs[fn.Name] == nil {
				continue
			}
			obj := p.pass.TypesInfo.Defs[fn.Name].(*types.Func)
			d := declaration{node: fn, name: fn.Name, obj: obj, owner: shape.Qualified(obj)}
			if recv := obj.Signature().Recv(); recv != nil && p.isMapperType(types.NewPointer(shape.Deref(recv.Type()))) {
				d.owner, d.isPart = shape.Qualified(shape.Object(recv.Type())), true
			}
			for result := range obj.Signature().Results().Variables() {
				d.isPart = d.isPart || p.holdsMappers(result.Type())
			}
			decls = append(decls, d)
		}
	}
	for spec := range specs[*ast.ValueSpec](p.files, token.VAR) {
		for i, name := range spec.Names {
			if obj := p.pass.TypesInfo.Defs[name]; obj != nil && i < len(spec.Values) && name.Name != "_" {
				decls = append(decls, declaration{spec.Values[i], name, obj, shape.Qualified(obj), p.holdsMappers(obj.Type())})
			}
		}
	}
	return decls
}

type mapperType struct {
	obj       types.Object
	isPointer bool
}

// isMapperType reports whether t says which errors it supports and maps them.
func (p *Package) isMapperType(t types.Type) bool {
	if known := library.TypeOf(t); known != nil {
		return known.Role == library.Mapper
	}
	obj := shape.Object(t)
	if obj == nil || library.IsStandard(obj.Pkg().Path()) || p.types.Is(t, shape.Error|shape.Responds) {
		return false
	}
	key := mapperType{obj, shape.Deref(t) != t}
	if known, ok := p.mapperTypes[key]; ok {
		return known
	}
	var asks, maps bool
	var signatures []*types.Signature
	for method := range types.NewMethodSet(t).Methods() {
		signatures = append(signatures, method.Type().(*types.Signature))
	}
	if sig, ok := shape.Deref(t).Underlying().(*types.Signature); ok {
		signatures = append(signatures, sig)
	}
	for _, sig := range signatures {
		results := sig.Results()
		if results.Len() == 0 || !slices.ContainsFunc(slices.Collect(sig.Params().Variables()), p.isErrorOrCode) || p.types.Framework(sig) != nil {
			continue
		}
		isBool := func(v *types.Var) bool { return types.Identical(v.Type(), types.Typ[types.Bool]) }
		asks = asks || isBool(results.At(results.Len()-1))
		maps = maps || !isBool(results.At(0)) && (!p.types.Is(results.At(0).Type(), shape.Error) || p.types.Is(results.At(0).Type(), shape.APIError))
	}
	p.mapperTypes[key] = asks && maps
	return asks && maps
}

func (p *Package) isErrorOrCode(v *types.Var) bool {
	return p.types.Is(v.Type(), shape.Error) || p.codeType(v.Type()) != ""
}

// holdsMappers reports whether t is a mapper or a list of them.
func (p *Package) holdsMappers(t types.Type) bool {
	if list, ok := t.Underlying().(*types.Slice); ok && p.isMapperType(list.Elem()) {
		return true
	}
	return p.isMapperType(t)
}

// holdsAmounts matches the tables in which 500 is no status.
var holdsAmounts = regexp.MustCompile(`(?i)millis|seconds|delay|timeout|backoff|limit|weight|cost|exit`)

func (p *Package) findMappers() {
	decls := p.declarations()
	tables := make([][]*Table, len(decls))
	for i, d := range decls {
		if isLiteral(d.node) && !d.isPart && holdsAmounts.MatchString(d.name.Name) {
			continue
		}
		tables[i] = p.tablesIn(d.node, p.config.Mappers.Has(d.obj))
		p.noteComputed(d)
		p.addMappers(d, tables[i])
	}
	p.settleAsked()
	p.Own.Mappers = append(p.Own.Mappers, p.readyMade...)
	known := map[string]bool{}
	for _, m := range p.Mappers() {
		known[m.Name] = true
	}
	for _, d := range decls {
		known[d.owner] = known[d.owner] || d.isPart
	}
	for i, d := range decls {
		if !known[d.owner] {
			continue
		}
		if p.Declared[d.owner] == nil {
			p.Declared[d.owner] = d.name
		}
		uses := slices.DeleteFunc(p.references(d.node), func(name string) bool { return !known[name] || name == d.owner })
		if len(uses) > 0 {
			p.Own.Mappers = append(p.Own.Mappers, Mapper{Name: d.owner, IsPart: d.isPart, Uses: uses})
		}
		for _, table := range tables[i] {
			table.Owner, table.IsWhole = d.owner, p.isWhole(table, d)
			p.Tables = append(p.Tables, table)
		}
	}
	for _, m := range p.Own.Mappers {
		for _, table := range p.Tables {
			if !m.IsPart || !slices.Contains(m.Uses, table.Owner) {
				continue
			}
			// What a part relies on is a part too, and says more exactly than a prefix which codes get a status.
			table.IsWhole = false
			for i, other := range p.Own.Mappers {
				if other.Name == m.Name && other.Type == table.Type && len(other.Entries) == 0 && len(p.readyMade) == 0 {
					p.Own.Mappers[i].Prefixes = nil
				}
			}
		}
	}
}

func (p *Package) addMappers(d declaration, tables []*Table) {
	if fn, ok := d.obj.(*types.Func); ok && p.answersItsOwnRequest(fn, tables) {
		for _, table := range tables { // a handler's own switch settles its own errors, and is nobody's mapper
			p.Own.PerUse = append(p.Own.PerUse, table.Type)
		}
		return
	}
	for _, table := range tables {
		m := p.mapper(d, table.Type)
		m.Default = m.Default || table.Default || table.Node != nil && !isLiteral(table.Node)
		for _, row := range table.Rows {
			m.Entries = append(m.Entries, row.Entry)
		}
	}
	p.addReadyMade(d)
	isMapper := d.isPart || p.config.Mappers.Has(d.obj)
	var tests []Test
	if isMapper || p.mayMapErrors(d) {
		tests = p.Tests(d.node)
	}
	if len(tests) == 0 || !isMapper && !p.givesStatus(d.node) {
		return
	}
	for _, test := range tests {
		switch m := p.mapper(d, test.Type); {
		case test.Kind == TestsPrefix:
			m.Prefixes = append(m.Prefixes, test.Name)
		case test.Kind == TestsCode && isMapper:
			m.asked = append(m.asked, test.Values...)
		default:
			m.Errors = append(m.Errors, test.Errors...)
		}
	}
}

// settleAsked lets a mapper without a table cover the codes that it says it supports.
func (p *Package) settleAsked() {
	for i := range p.Own.Mappers {
		m := &p.Own.Mappers[i]
		if len(m.Entries) == 0 {
			for _, asked := range m.asked {
				m.Entries = append(m.Entries, Entry{Value: asked})
			}
		}
		m.asked = nil
	}
}

func isLiteral(n ast.Node) bool {
	_, ok := n.(*ast.CompositeLit)
	return ok
}

// answersItsOwnRequest reports whether fn is an ordinary handler.
func (p *Package) answersItsOwnRequest(fn *types.Func, tables []*Table) bool {
	handler := p.flow.Declaring(fn)
	for _, table := range tables {
		if table.Node != nil {
			handler = p.flow.Enclosing(table.Node.Pos())
		}
	}
	if handler == nil || !p.types.IsHandler(handler.SSA.Signature) {
		return false
	}
	return handler.ReadsRecorded == nil && !handler.Delegates()
}

// mayMapErrors reports whether d is a function that takes an error, or a table that may list some.
func (p *Package) mayMapErrors(d declaration) bool {
	fn, ok := d.obj.(*types.Func)
	if !ok {
		return isLiteral(d.node)
	}
	if slices.ContainsFunc(slices.Collect(fn.Signature().Params().Variables()), p.isErrorOrCode) || p.types.Framework(fn.Signature()) != nil {
		return true
	}
	if recv := fn.Signature().Recv(); recv != nil && p.isErrorOrCode(recv) {
		return true
	}
	declared := p.flow.Declaring(fn)
	return declared != nil && len(declared.SSA.AnonFuncs) > 0
}

// mapper returns the entry of d's owner for one code type, which it adds if need be.
func (p *Package) mapper(d declaration, codeType string) *Mapper {
	for i, m := range p.Own.Mappers {
		if m.Name == d.owner && m.Type == codeType {
			return &p.Own.Mappers[i]
		}
	}
	p.Own.Mappers = append(p.Own.Mappers, Mapper{Name: d.owner, Type: codeType, IsPart: d.isPart})
	return &p.Own.Mappers[len(p.Own.Mappers)-1]
}

// addReadyMade adds the mappers that d makes with a library's constructors. Each stands alone, under d's name.
func (p *Package) addReadyMade(d declaration) {
	ast.Inspect(d.node, func(n ast.Node) bool {
		call, ok := n.(*ast.CallExpr)
		if !ok || len(call.Args) == 0 {
			return true
		}
		fn, _ := p.object(call.Fun).(*types.Func)
		if fn == nil || fn.Pkg() == p.pass.Pkg || fn.Signature().Results().Len() != 1 || !p.isMapperType(fn.Signature().Results().At(0).Type()) {
			return true
		}
		m := Mapper{Name: d.owner, IsPart: true}
		switch known := library.FuncOf(fn); {
		case known == nil || known.Covers == 0:
			return true
		case known.Covers == library.CoversPrefix:
			prefix, _ := p.constant(call.Args[0]) // a prefix that cannot be read may cover anything
			m.Type, m.Prefixes = library.CompanionCode, []string{prefix}
		case known.Covers == library.CoversSentinel:
			m.Errors = []string{shape.Qualified(p.object(call.Args[0]))}
		default:
			if sig, ok := p.pass.TypesInfo.TypeOf(call.Args[0]).Underlying().(*types.Signature); ok && sig.Params().Len() == 1 {
				m.Errors = []string{errorTypeName(sig.Params().At(0).Type())}
			}
		}
		p.readyMade = append(p.readyMade, m)
		return true
	})
}

func errorTypeName(t types.Type) string {
	if types.IsInterface(t) {
		return AnyInterface
	}
	return shape.Qualified(shape.Object(t))
}

// references returns the package-level names that n mentions. A method stands for itself and for its type.
func (p *Package) references(n ast.Node) []string {
	var names []string
	ast.Inspect(n, func(n ast.Node) bool {
		ident, ok := n.(*ast.Ident)
		if !ok {
			return true
		}
		obj := p.pass.TypesInfo.Uses[ident]
		if fn, isFunc := obj.(*types.Func); isFunc && fn.Signature().Recv() != nil {
			names = append(names, shape.Qualified(fn), shape.Qualified(shape.Object(fn.Signature().Recv().Type())))
		} else if obj != nil && obj.Pkg() != nil && (isFunc || obj.Parent() == obj.Pkg().Scope()) {
			names = append(names, shape.Qualified(obj))
		}
		return true
	})
	slices.Sort(names)
	return slices.Compact(names)
}

// isWhole reports whether table is meant to map all codes of its type, and is not one of several parts.
func (p *Package) isWhole(table *Table, d declaration) bool {
	if table.Node == nil || d.isPart || isLiteral(table.Node) && p.isMapperType(p.pass.TypesInfo.TypeOf(table.Node.(ast.Expr))) {
		return false
	}
	// A function that can answer "not mine" and that lists few of the codes leaves the rest to others.
	fn, ok := d.obj.(*types.Func)
	if !ok || fn.Signature().Results().Len() < 2 {
		return true
	}
	results := fn.Signature().Results()
	return !types.Identical(results.At(results.Len()-1).Type(), types.Typ[types.Bool]) || 2*len(table.Rows) > len(p.Codes(table.Type))
}
