package survey

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"

	"github.com/problemlint/problemlint/cmd/problemlint/internal/catalog/inventory"
	"github.com/problemlint/problemlint/internal/engine/codes"
	"github.com/problemlint/problemlint/internal/engine/library"
	"github.com/problemlint/problemlint/internal/engine/shape"
)

func (s *survey) add(row inventory.Row, owner string, at ast.Node) {
	row.Owner, row.Place = owner, s.place(at.Pos())
	s.out.Rows = append(s.out.Rows, row)
}

func (s *survey) listTables() {
	for _, table := range s.Codes.Tables {
		kind := inventory.InTable
		if table.Node == nil {
			kind = inventory.Compared
		}
		for _, entry := range table.Rows {
			if s.isTest(entry.Key.Pos()) {
				continue
			}
			body, status := entry.Body, entry.Status
			if next := fallenInto(table.Node, body); next != nil {
				body, status = next, s.Codes.StatusIn(next)
			}
			s.add(s.row(inventory.Key{Type: table.Type, Value: entry.Value}, kind, body, status), table.Owner, entry.Key)
		}
		if stmt, ok := table.Node.(*ast.SwitchStmt); ok && table.IsWhole && !s.isTest(stmt.Pos()) {
			s.listDefault(table, stmt)
		}
	}
}

// fallenInto returns the arm that runs for an arm of table which ends in fallthrough, or nil.
func fallenInto(table, arm ast.Node) ast.Node {
	stmt, ok := table.(*ast.SwitchStmt)
	if !ok {
		return nil
	}
	for _, clause := range stmt.Body.List {
		clause := clause.(*ast.CaseClause)
		if n := len(clause.Body); clause.Colon < arm.Pos() {
			continue
		} else if n > 0 {
			if branch, ok := clause.Body[n-1].(*ast.BranchStmt); ok && branch.Tok == token.FALLTHROUGH {
				continue
			}
		}
		if clause.Colon != arm.Pos() {
			return armOf(clause)
		}
		break
	}
	return nil
}

func armOf(clause *ast.CaseClause) ast.Node {
	return &ast.BlockStmt{Lbrace: clause.Colon, List: clause.Body, Rbrace: clause.End() - 1}
}

// listDefault lists what a switch does with the other codes: its default arm, or the return that follows it.
func (s *survey) listDefault(table *codes.Table, stmt *ast.SwitchStmt) {
	var body ast.Node
	if block, ok := s.around(stmt)[1].(*ast.BlockStmt); ok {
		if next := slices.Index(block.List, ast.Stmt(stmt)) + 1; next < len(block.List) {
			if ret, ok := block.List[next].(*ast.ReturnStmt); ok {
				body = ret
			}
		}
	}
	for _, clause := range stmt.Body.List {
		if clause := clause.(*ast.CaseClause); clause.List == nil {
			body = armOf(clause)
		}
	}
	if body == nil {
		return
	}
	kind := inventory.Fallback
	if s.Config.DefaultCovers {
		kind = inventory.ByDefault
	}
	s.add(s.row(inventory.Key{Type: table.Type}, kind, body, s.Codes.StatusIn(body)), table.Owner, body)
}

// declarations yields each package-level function and variable, under the name that a mapper there would have.
func (s *survey) declarations(yield func(owner string, decl ast.Node) bool) {
	for _, file := range s.Files {
		for _, decl := range file.Decls {
			switch decl := decl.(type) {
			case *ast.FuncDecl:
				if fn, ok := s.info.Defs[decl.Name].(*types.Func); ok && decl.Body != nil && !yield(s.ownerOf(fn), decl) {
					return
				}
			case *ast.GenDecl:
				for _, spec := range decl.Specs {
					spec, ok := spec.(*ast.ValueSpec)
					for i := 0; ok && decl.Tok == token.VAR && i < len(spec.Values); i++ {
						if !yield(shape.Qualified(s.info.Defs[spec.Names[i]]), spec.Values[i]) {
							return
						}
					}
				}
			}
		}
	}
}

func (s *survey) ownerOf(fn *types.Func) string {
	if recv := fn.Signature().Recv(); recv != nil {
		if name := shape.Qualified(shape.Object(recv.Type())); s.Codes.Declared[name] != nil {
			return name
		}
	}
	return shape.Qualified(fn)
}

// listPrefixes lists the mappers that have no table: those for a prefix, and those that give all their codes one status.
func (s *survey) listPrefixes() {
	mappers := map[string][]codes.Mapper{}
	for _, m := range s.Codes.Own.Mappers {
		mappers[m.Name] = append(mappers[m.Name], m)
	}
	bodies := map[string]*ast.BlockStmt{}
	for owner, decl := range s.declarations {
		if mappers[owner] == nil {
			continue
		}
		for n := range ast.Preorder(decl) {
			if c := s.callOf(n); c != nil && c.Known != nil && c.Known.Covers == library.CoversPrefix {
				if prefix, ok := c.Arg(1).Const(); ok {
					s.add(s.row(inventory.Key{Type: library.CompanionCode, Value: prefix}, inventory.ByPrefix, n.(*ast.CallExpr).Args[1], 0), owner, n)
				}
			}
		}
		for _, test := range s.Codes.Tests(decl) {
			if test.Kind != codes.TestsPrefix || test.Type == "" {
				continue
			}
			if arm := s.armUnder(test.Node); arm != nil && s.Codes.StatusIn(arm) != 0 {
				s.add(s.row(inventory.Key{Type: test.Type, Value: test.Name}, inventory.ByPrefix, arm, s.Codes.StatusIn(arm)), owner, test.Node)
			}
		}
		if fn, ok := decl.(*ast.FuncDecl); ok {
			if bodies[owner] == nil {
				bodies[owner] = &ast.BlockStmt{Lbrace: fn.Pos()}
			}
			bodies[owner].List = append(bodies[owner].List, fn.Body)
		}
	}
	for _, m := range s.Codes.Own.Mappers {
		body := bodies[m.Name]
		if body == nil || !m.IsPart || slices.ContainsFunc(s.out.Rows, func(row inventory.Row) bool { return row.Owner == m.Name }) {
			continue
		}
		status := s.Codes.StatusIn(body)
		for _, prefix := range m.Prefixes {
			if prefix != "" {
				s.add(s.row(inventory.Key{Type: m.Type, Value: prefix}, inventory.ByPrefix, body, status), m.Name, body)
			}
		}
		for _, entry := range m.Entries {
			s.add(s.row(inventory.Key{Type: m.Type, Value: entry.Value}, inventory.Compared, body, status), m.Name, body)
		}
	}
}

// armUnder returns what runs if the condition cond holds, or nil.
func (s *survey) armUnder(cond ast.Node) ast.Node {
	for _, n := range s.around(cond) {
		switch n := n.(type) {
		case *ast.IfStmt:
			return n.Body
		case *ast.CaseClause:
			return armOf(n)
		case *ast.UnaryExpr, ast.Stmt:
			return nil
		case *ast.BinaryExpr:
			if n.Op != token.LOR {
				return nil
			}
		}
	}
	return nil
}
