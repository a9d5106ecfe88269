package codes

import (
	"cmp"
	"go/ast"
	"go/types"
	"slices"

	"github.com/problemlint/problemlint/internal/engine/library"
	"github.com/problemlint/problemlint/internal/engine/shape"
)

// findMappers reads each declaration by itself, and then how they use each other.
func (p *Package) findMappers() {
	for _, d := range p.decls {
		p.readMapper(d)
	}
	for i, m := range p.Own.Mappers { // a mapper without a table covers the codes that it says it supports
		if len(m.Entries) == 0 {
			p.Own.Mappers[i].Entries = m.asked
		}
	}
	p.Own.Mappers = append(p.Own.Mappers, p.readyMade...)
	p.linkMappers()
	for _, m := range p.Own.Mappers {
		for _, table := range p.Tables {
			if m.IsPart && slices.Contains(m.Uses, table.Owner) {
				p.lend(table, m.Name)
			}
		}
	}
}

// readMapper adds what d maps: by its tables, by calculation, by a library's mappers, and by its tests.
func (p *Package) readMapper(d declaration) {
	isDeclared := d.isPart || p.config.Mappers.Has(d.obj)
	tables := p.tablesIn(d.node, p.config.Mappers.Has(d.obj))
	tables = slices.DeleteFunc(tables, func(table *Table) bool { return !isDeclared && p.givesAmounts(table, d) })
	p.noteComputed(d)
	if p.answersItsOwnRequest(d, tables) {
		for _, table := range tables { // a handler's own switch settles its own errors, and is nobody's mapper
			p.Own.PerUse = append(p.Own.PerUse, table.Type)
		}
		return
	}
	for _, table := range tables {
		p.addTable(d, table)
	}
	for call := range all[*ast.CallExpr](d.node) {
		p.addReadyMade(d, call)
	}
	if isDeclared || p.mayMapErrors(d) {
		if tests := p.Tests(d.node); len(tests) > 0 && (isDeclared || p.givesStatus(d.node)) {
			p.addTests(d, tests, isDeclared)
		}
	}
}

// findDormant records the exported tables of plain enumerations. They count once an importer's error carries the type:
//
//	func (e *Error) Status() int { return kind.Statuses[e.Code] }
func (p *Package) findDormant() {
	known := p.isCandidate
	defer func() { p.isCandidate = known }()
	p.isCandidate = map[string]bool{}
	for _, code := range p.Own.Codes {
		if !known[code.Type] && !p.isCode[code.Type] {
			p.isCandidate[code.Type] = true
		}
	}
	for _, d := range p.decls {
		if len(p.isCandidate) == 0 || !d.obj.Exported() {
			continue
		}
		for _, table := range p.tablesIn(d.node, false) {
			if p.isCandidate[table.Type] && !p.givesAmounts(table, d) {
				p.addEntries(d, table)
			}
		}
	}
}

func (p *Package) addTable(d declaration, table *Table) {
	if p.enumerates(table) {
		p.confirm(table.Type)
	}
	table.Owner, table.IsWhole = d.owner, p.isCode[table.Type] && p.isWhole(table, d)
	p.Tables = append(p.Tables, table)
	p.addEntries(d, table)
}

func (p *Package) addEntries(d declaration, table *Table) {
	m := p.mapper(d, table.Type)
	_, isSwitch := table.Node.(*ast.SwitchStmt)
	m.Default = m.Default || isSwitch
	for _, row := range table.Rows {
		m.Entries = append(m.Entries, row.Entry)
	}
}

// enumerates reports whether table goes through the constants of a candidate, and does not just look for some:
//
//	switch kind { case Missing: ... }         // it does
//	switch { case errors.Is(err, Missing): ... } // it does not
func (p *Package) enumerates(table *Table) bool {
	stmt, isSwitch := table.Node.(*ast.SwitchStmt)
	hasTag := isSwitch && stmt.Tag != nil
	return p.isCandidate[table.Type] && (hasTag || isLiteral(table.Node))
}

func (p *Package) addTests(d declaration, tests []Test, isDeclared bool) {
	for _, test := range tests {
		switch m := p.mapper(d, test.Type); {
		case test.Kind == TestsPrefix:
			m.Prefixes = append(m.Prefixes, test.Name)
		case test.Kind == TestsCode && isDeclared:
			for _, code := range test.Values {
				m.asked = append(m.asked, Entry{Value: code})
			}
		default:
			m.Errors = append(m.Errors, test.Errors...)
		}
	}
	if fn, ok := d.obj.(*types.Func); ok && p.flow.Declaring(fn) != nil && p.types.Framework(fn.Signature()) == nil {
		p.mapper(d, tests[0].Type).Fallback = p.flow.Fallback(p.flow.Declaring(fn))
	}
}

// linkMappers notes which other mappers each of the package's mappers mentions.
func (p *Package) linkMappers() {
	known := p.mapperNames()
	for _, d := range p.decls {
		known[d.owner] = known[d.owner] || d.isPart
	}
	for _, d := range p.decls {
		if !known[d.owner] {
			continue
		}
		p.Declared[d.owner] = cmp.Or(p.Declared[d.owner], d.name)
		if uses := slices.DeleteFunc(p.references(d.node), func(name string) bool { return !known[name] || name == d.owner }); len(uses) > 0 {
			p.Own.Mappers = append(p.Own.Mappers, Mapper{Name: d.owner, IsPart: d.isPart, Uses: uses})
		}
	}
}

func (p *Package) mapperNames() map[string]bool {
	known := map[string]bool{}
	for _, m := range p.Mappers() {
		known[m.Name] = true
	}
	return known
}

// lend makes table a piece of the part that relies on it. It says more exactly than a prefix which codes get a status:
//
//	func (Orders) Supports(e *Error) bool { return strings.HasPrefix(string(e.Code), "ORDER_") }
//	func (Orders) Map(e *Error) int       { return orderStatuses[e.Code] }
func (p *Package) lend(table *Table, part string) {
	table.IsWhole = false
	for i, m := range p.Own.Mappers {
		if isSame := m.Name == part && m.Type == table.Type; isSame && len(m.Entries)+len(p.readyMade) == 0 {
			p.Own.Mappers[i].Prefixes = nil
		}
	}
}

func isLiteral(n ast.Node) bool {
	_, ok := n.(*ast.CompositeLit)
	return ok
}

// answersItsOwnRequest reports whether d, or the function literal in it that has the tables, is an ordinary handler.
func (p *Package) answersItsOwnRequest(d declaration, tables []*Table) bool {
	fn, ok := d.obj.(*types.Func)
	if !ok {
		return false
	}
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

// mayMapErrors reports whether d is a function that may be given an error, or a table that may list some.
func (p *Package) mayMapErrors(d declaration) bool {
	fn, ok := d.obj.(*types.Func)
	if !ok {
		return isLiteral(d.node)
	}
	if sig := fn.Signature(); p.takesError(sig) || p.isErrorOrCode(sig.Recv()) || p.types.Framework(sig) != nil {
		return true
	}
	declared := p.flow.Declaring(fn)
	return declared != nil && len(declared.SSA.AnonFuncs) > 0
}

// mapper returns the entry of d's owner for one code type, which it adds if need be.
func (p *Package) mapper(d declaration, codeType string) *Mapper {
	i := slices.IndexFunc(p.Own.Mappers, func(m Mapper) bool { return m.Name == d.owner && m.Type == codeType })
	if i < 0 {
		i, p.Own.Mappers = len(p.Own.Mappers), append(p.Own.Mappers, Mapper{Name: d.owner, Type: codeType, IsPart: d.isPart})
	}
	return &p.Own.Mappers[i]
}

// addReadyMade adds the mapper that call makes, if it is a library's constructor of one. It stands alone, under d's name.
func (p *Package) addReadyMade(d declaration, call *ast.CallExpr) {
	known := library.FuncOf(p.callee(call))
	if known == nil || known.Covers == 0 {
		return
	}
	m := Mapper{Name: d.owner, IsPart: true}
	switch known.Covers {
	case library.CoversPrefix:
		prefix, _ := p.constant(call.Args[0]) // a prefix that cannot be read may cover anything
		m.Type, m.Prefixes = library.CompanionCode, []string{prefix}
	case library.CoversSentinel:
		m.Errors = []string{shape.Qualified(p.object(call.Args[0]))}
	default:
		if sig, ok := p.info.TypeOf(call.Args[0]).Underlying().(*types.Signature); ok && sig.Params().Len() == 1 {
			m.Errors = []string{errorTypeName(sig.Params().At(0).Type())}
		}
	}
	p.readyMade = append(p.readyMade, m)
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
	for ident := range all[*ast.Ident](n) {
		obj := p.info.Uses[ident]
		if fn, isFunc := obj.(*types.Func); isFunc && fn.Signature().Recv() != nil {
			names = append(names, shape.Qualified(fn), shape.Qualified(shape.Object(fn.Signature().Recv().Type())))
		} else if isFunc || isPackageLevel(obj) {
			names = append(names, shape.Qualified(obj))
		}
	}
	return sorted(names)
}

// isWhole reports whether table is meant to map all codes of its type, and is not one of several parts.
func (p *Package) isWhole(table *Table, d declaration) bool {
	lit, ok := table.Node.(*ast.CompositeLit)
	isPart := d.isPart || ok && p.isMapperType(p.info.TypeOf(lit))
	if isPart || table.Node == nil {
		return false
	}
	// A function that can answer "not mine" and that lists few of the codes leaves the rest to others.
	sig, ok := d.obj.Type().(*types.Signature)
	mayDecline := ok && sig.Results().Len() > 1 && isBool(sig.Results().At(sig.Results().Len()-1).Type())
	return !mayDecline || 2*len(table.Rows) > len(p.Codes(table.Type))
}
