package codes

import (
	"cmp"
	"go/ast"
	"go/token"
	"go/types"
	"slices"
)

// A Table is a switch, a literal or a run of comparisons that gives codes a status.
type Table struct {
	Node    ast.Node // nil for comparisons and assignments, which have no one place
	Owner   string   // the mapper that it belongs to
	Type    string
	Rows    []Row
	IsWhole bool // it is meant to map every code of its type
}

// A Row is one code of a table.
type Row struct {
	Entry
	Key  ast.Expr
	Body ast.Node // what the code is mapped to
}

// tablesIn returns the tables in a declaration. In a declared mapper they need not name a status.
func (p *Package) tablesIn(decl ast.Node, isMapper bool) []*Table {
	answers := func(body ast.Node) bool { return isMapper || p.givesStatus(body) }
	var tables []*Table
	scattered := map[string]*Table{}
	scatter := func(key ast.Expr, body ast.Node) {
		if name, rows := p.rows([]ast.Expr{key}, body, ""); name != "" && answers(body) {
			if scattered[name] == nil {
				scattered[name] = &Table{Type: name}
				tables = append(tables, scattered[name])
			}
			scattered[name].Rows = append(scattered[name].Rows, rows...)
		}
	}
	ast.Inspect(decl, func(n ast.Node) bool {
		switch n := n.(type) {
		case *ast.SwitchStmt:
			if table := p.switchTable(n, answers); table != nil {
				tables = append(tables, table)
			}
		case *ast.CompositeLit:
			if table := p.literalTable(n, answers); table != nil {
				tables = append(tables, table)
				return false
			}
			p.notePerUse(n.Elts)
		case *ast.CallExpr:
			p.notePerUse(n.Args)
		case *ast.IfStmt:
			for _, key := range p.comparedCodes(n.Cond) {
				scatter(key, n.Body)
			}
		case *ast.AssignStmt:
			if index, ok := n.Lhs[0].(*ast.IndexExpr); ok {
				scatter(index.Index, n.Rhs[0])
			}
		}
		return true
	})
	return tables
}

// rows returns a row for each key that is a code, and the codes' type. Any constant is a code if it is compared with one of type subject.
func (p *Package) rows(keys []ast.Expr, body ast.Node, subject string) (codeType string, rows []Row) {
	for _, key := range keys {
		text, isConst := p.constant(key)
		if name := cmp.Or(p.typeOfExpr(key), subject); isConst && name != "" {
			codeType = name
			rows = append(rows, Row{Entry{text, p.StatusIn(body)}, key, body})
		}
	}
	return codeType, rows
}

// comparedCodes returns the codes for which cond holds: code == A || code == B, errors.Is(err, A).
func (p *Package) comparedCodes(cond ast.Expr) []ast.Expr {
	switch cond := ast.Unparen(cond).(type) {
	case *ast.BinaryExpr:
		if cond.Op == token.EQL {
			return []ast.Expr{cond.X, cond.Y}
		}
		if cond.Op == token.LOR || cond.Op == token.LAND {
			return append(p.comparedCodes(cond.X), p.comparedCodes(cond.Y)...)
		}
	case *ast.CallExpr:
		var keys []ast.Expr
		for _, arg := range cond.Args {
			keys = append(append(keys, arg), p.elements(arg)...)
		}
		return keys
	}
	return nil
}

// elements returns the elements of a list literal, or of the package-level variable that is declared as one.
func (p *Package) elements(e ast.Expr) []ast.Expr {
	if v := p.variable(e, types.PackageVar); v != nil {
		if i := slices.IndexFunc(p.decls, func(d declaration) bool { return d.obj == v }); i >= 0 {
			e = p.decls[i].node.(ast.Expr)
		}
	}
	if isLiteral(e) {
		return p.listed(e)
	}
	return nil
}

// switchTable reads switch code { case A: return 404 }, and switch { case code == A: return 404 }.
func (p *Package) switchTable(s *ast.SwitchStmt, isAnswer func(ast.Node) bool) *Table {
	subject := ""
	if s.Tag != nil {
		if subject = p.typeOfExpr(s.Tag); subject == "" {
			return nil
		}
	}
	table := &Table{Node: s}
	arms, answers := 0, 0
	for _, stmt := range s.Body.List {
		clause := stmt.(*ast.CaseClause)
		keys := clause.List
		if s.Tag == nil {
			keys = nil
			for _, cond := range clause.List {
				keys = append(keys, p.comparedCodes(cond)...)
			}
		}
		body := &ast.BlockStmt{Lbrace: clause.Colon, List: clause.Body, Rbrace: clause.End() - 1}
		name, rows := p.rows(keys, body, subject)
		if name == "" {
			continue
		}
		table.Type, table.Rows = name, append(table.Rows, rows...)
		if len(clause.Body) > 0 && !fallsThrough(clause) {
			arms++
		}
		if isAnswer(body) {
			answers++
		}
	}
	if answers == 0 || 2*answers < arms {
		return nil
	}
	return table
}

func fallsThrough(clause *ast.CaseClause) bool {
	branch, ok := clause.Body[len(clause.Body)-1].(*ast.BranchStmt)
	return ok && branch.Tok == token.FALLTHROUGH
}

// literalTable reads map[Code]T{A: 404}, [...]int{A: 404}, map[int][]Code{404: {A}} and []row{{A, 404}}.
func (p *Package) literalTable(lit *ast.CompositeLit, isAnswer func(ast.Node) bool) *Table {
	t := p.info.TypeOf(lit)
	if t == nil || len(lit.Elts) == 0 {
		return nil
	}
	switch t.Underlying().(type) {
	case *types.Map, *types.Array, *types.Slice:
	default:
		return nil
	}
	table := &Table{Node: lit}
	answers := 0
	for i, elt := range lit.Elts {
		var keys []ast.Expr
		body := elt
		if pair, ok := elt.(*ast.KeyValueExpr); ok {
			keys, body = []ast.Expr{pair.Key}, pair.Value
			if p.status(pair.Key) != 0 {
				keys, body = p.elements(pair.Value), pair.Key
			}
		} else if row, ok := elt.(*ast.CompositeLit); ok {
			keys = values(row.Elts)
		}
		name, rows := p.rows(keys, body, "")
		if name == "" && i == 0 {
			return nil
		} else if name != "" {
			table.Type, table.Rows = name, append(table.Rows, rows...)
		}
		if isAnswer(body) {
			answers++
		}
	}
	if 2*answers < len(lit.Elts) {
		return nil
	}
	return table
}

func values(elts []ast.Expr) []ast.Expr {
	list := slices.Clone(elts)
	for i, elt := range list {
		if pair, ok := elt.(*ast.KeyValueExpr); ok {
			list[i] = pair.Value
		}
	}
	return list
}

// notePerUse notes a code that stands beside its status, by itself or in the error that is made of it:
//
//	NewError(404, CodeMissing)
//	fail(w, 404, NewError(CodeMissing))
func (p *Package) notePerUse(elts []ast.Expr) {
	list := values(elts)
	if !slices.ContainsFunc(list, func(e ast.Expr) bool { return p.status(e) >= 400 }) {
		return
	}
	for _, e := range slices.Clone(list) {
		if p.isErrorType(p.info.TypeOf(e)) {
			for name := range all[*ast.Ident](e) {
				if p.namedConstant(name) != nil {
					list = append(list, name)
				}
			}
		}
	}
	for _, e := range list {
		if name := p.codeType(p.info.TypeOf(e)); name != "" && !slices.Contains(p.Own.PerUse, name) {
			p.Own.PerUse = append(p.Own.PerUse, name)
		}
	}
}
