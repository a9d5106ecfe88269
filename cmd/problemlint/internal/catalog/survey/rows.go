package survey

import (
	"go/ast"
	"go/token"
	"go/types"
	"net/http"
	"slices"

	"github.com/problemlint/problemlint/cmd/problemlint/internal/catalog/inventory"
	"github.com/problemlint/problemlint/internal/engine/codes"
	"github.com/problemlint/problemlint/internal/engine/convention"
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
		for call, known := range s.libraryCalls(decl) {
			if prefix, ok := s.constant(call.Args[0]); ok && known.Covers == library.CoversPrefix {
				s.add(s.row(inventory.Key{Type: library.CompanionCode, Value: prefix}, inventory.ByPrefix, call.Args[1], 0), owner, call)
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

// libraryCalls yields the calls with arguments in n that the tables know.
func (s *survey) libraryCalls(n ast.Node) func(func(*ast.CallExpr, *library.Func) bool) {
	return func(yield func(*ast.CallExpr, *library.Func) bool) {
		for n := range ast.Preorder(n) {
			if call, ok := n.(*ast.CallExpr); ok && len(call.Args) > 0 {
				fn, _ := s.object(call.Fun).(*types.Func)
				if known := library.FuncOf(fn); known != nil && !yield(call, known) {
					return
				}
			}
		}
	}
}

// listUses lists each place where a code is put into an error or a response, with the status that it gets there.
func (s *survey) listUses() {
	for owner, decl := range s.declarations {
		ast.PreorderStack(decl, nil, func(n ast.Node, stack []ast.Node) bool {
			e, ok := n.(ast.Expr)
			if !ok || len(stack) == 0 {
				return true
			}
			key, ok := s.KeyOf(e)
			if !ok {
				return true
			}
			if maker, isUse := s.makerOf(e, stack); maker != nil {
				row := s.row(key, inventory.AtUse, maker, s.statusBeside(maker))
				if row.Status != 0 && s.defines(maker) {
					row.Kind = inventory.Compared
				}
				s.add(row, owner, e)
			} else if isUse {
				s.add(inventory.Row{Key: key, Kind: inventory.AtUse, Title: unread, URI: unread, Seq: unread}, owner, e)
			}
			return false
		})
	}
}

// defines reports whether maker is a call such as define(code, 404), which neither yields an error nor sends one.
func (s *survey) defines(maker ast.Expr) bool {
	call, ok := maker.(*ast.CallExpr)
	if !ok {
		return false
	}
	c := s.Flow.CallAt(call.Lparen)
	if c == nil || c.Summary == nil || c.Signature.Results().Len() > 0 {
		return false
	}
	mayRespond := c.Summary.Status != nil || s.Types.Framework(c.Signature) != nil || s.Types.Framework(c.In.SSA.Signature) != nil
	return c.Summary.Works && !mayRespond
}

// makerOf returns the literal or call that the code e is handed to, and reports whether the code may be sent from here.
func (s *survey) makerOf(e ast.Expr, stack []ast.Node) (maker ast.Expr, isUse bool) {
	parent := stack[len(stack)-1]
	if pair, ok := parent.(*ast.KeyValueExpr); ok {
		if pair.Key == e {
			return nil, false
		}
		parent = stack[len(stack)-2]
	}
	switch parent := parent.(type) {
	case *ast.CompositeLit:
		if _, isList := s.info.TypeOf(parent).Underlying().(*types.Slice); isList {
			return nil, false
		}
		// writeJSON(w, 404, body{Code: code})
		for _, outer := range slices.Backward(stack) {
			if call, ok := outer.(*ast.CallExpr); ok && s.statusBeside(parent) == 0 && s.statusBeside(call) != 0 {
				return call, true
			} else if _, isExpr := outer.(ast.Expr); ok || !isExpr {
				break
			}
		}
		return parent, true
	case *ast.CallExpr:
		t := s.info.TypeOf(parent)
		if fn, ok := s.object(parent.Fun).(*types.Func); ok && fn.Pkg() != nil {
			if isNeutral(fn.Pkg().Path()) {
				return nil, s.Types.Is(t, shape.Error) // else it is logged or printed
			}
		}
		if types.Identical(t, types.Typ[types.Bool]) {
			return nil, false
		}
		return parent, true
	case *ast.SelectorExpr:
		return nil, false
	}
	return nil, !isTested(parent)
}

// isNeutral reports whether the package at path is a library that has nothing to do with HTTP.
func isNeutral(path string) bool {
	if lib := library.Owner(path); lib != nil {
		return lib.Neutral
	}
	return library.IsStandard(path) && !library.IsWeb(path)
}

// statusBeside returns the one error status that maker is known to give, or that stands among its elements or arguments.
func (s *survey) statusBeside(maker ast.Expr) int {
	if _, isCall := maker.(*ast.CallExpr); isCall && s.Codes.StatusOf(maker) >= http.StatusBadRequest {
		return s.Codes.StatusOf(maker)
	}
	found := 0
	for name, part := range s.named(maker) {
		if status := s.Codes.StatusOf(part); status >= http.StatusBadRequest && s.isStatus(name, part) {
			if found != 0 && status != found {
				return 0
			}
			found = status
		}
	}
	return found
}

// isStatus reports whether e is a web library's constant, or a constant that is given as a status. A limit of 500 is neither.
func (s *survey) isStatus(name string, e ast.Expr) bool {
	if c, ok := s.object(s.unconverted(e)).(*types.Const); ok && c.Pkg() != nil && library.IsWeb(c.Pkg().Path()) {
		return true
	}
	_, isConst := s.constant(e)
	return isConst && (convention.StatusCode.Matches(name) || convention.CodeField.Matches(name))
}
