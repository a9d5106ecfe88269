package wiring

import (
	"go/ast"
	"go/types"
	"slices"
	"strings"

	"github.com/problemlint/problemlint/internal/engine/library"
)

// replaceMiddleware replaces and returns each recovery, and takes out the middleware that answers returned errors.
// gin's recoveries just go, since Install recovers. It passes over the calls of Use that are done, and adds the others to those.
func (s *survey) replaceMiddleware(f *Framework, done map[*ast.CallExpr]bool) (recoveries []ast.Expr) {
	for stmt := range nodes[ast.Node](s) {
		call, isAlone := callIn(stmt)
		if call == nil || done[call] || !s.isUse(call, f) {
			continue
		}
		done[call] = true
		d := s.draft(f.Name, call.Pos())
		var kept []string
		for _, e := range call.Args {
			old, recovers := s.recovery(e, f)
			switch r, _ := s.roleOf(e); {
			case recovers:
				if recoveries, d.Replaces = append(recoveries, e), append(d.Replaces, old); f.Returns() {
					kept = append(kept, d.recoveryOf(f))
					d.replace(e, kept[len(kept)-1])
				}
			case f.Returns() && r.Answers && d.takeOver(e, r.Old):
				d.Answers = true
			default:
				kept = append(kept, s.text(e))
			}
		}
		if len(kept) == 0 && len(call.Args) > 0 && isAlone {
			d.removeLine(stmt)
		} else if len(kept) < len(call.Args) {
			d.Edits = nil
			d.edit(call.Lparen+1, call.Rparen, strings.Join(kept, ", ")+ellipsis(call))
		}
		if len(d.Edits) > 0 {
			d.keep()
		}
	}
	return recoveries
}

// callIn returns the call that node is, and whether that is a statement.
func callIn(node ast.Node) (call *ast.CallExpr, isAlone bool) {
	if stmt, ok := node.(*ast.ExprStmt); ok {
		node, isAlone = stmt.X, true
	}
	call, _ = node.(*ast.CallExpr)
	return call, isAlone
}

func ellipsis(call *ast.CallExpr) string {
	if call.Ellipsis.IsValid() {
		return "..."
	}
	return ""
}

// recovery reports whether e is the framework's recovery middleware, or one of the service's that does no more.
func (s *survey) recovery(e ast.Expr, f *Framework) (Old, bool) {
	if call, ok := e.(*ast.CallExpr); ok && f.makesRecovery(s.key(call.Fun)) {
		return Old{Name: s.text(call.Fun), Reports: s.reportsIn(call)}, true
	}
	r, _ := s.roleOf(e)
	r.Errors, r.Consults, r.Detail = nil, nil, "" // a panic is a 500, whatever its value
	return r.Old, r.Recovers && r.Framework == f.Name
}

// reportsIn returns the reports of the functions that a library's recovery is configured with.
func (s *survey) reportsIn(call *ast.CallExpr) []string {
	var r role
	for node := range ast.Preorder(call) {
		if inner, ok := node.(*ast.CallExpr); ok && isReport(s.function(inner.Fun)) {
			r.Reports = append(r.Reports, s.text(inner.Fun))
		} else if name, ok := node.(*ast.Ident); ok {
			named, _ := s.roleOf(name)
			r.Reports = append(r.Reports, named.Reports...)
		}
	}
	return r.Reports
}

// innermost returns the body of the handler that a function makes, or else its own:
//
//	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) { ... })
func innermost(body *ast.BlockStmt) *ast.BlockStmt {
	if len(body.List) != 1 {
		return body
	}
	ret, ok := body.List[0].(*ast.ReturnStmt)
	if !ok || len(ret.Results) != 1 {
		return body
	}
	result := ret.Results[0]
	if conversion, ok := result.(*ast.CallExpr); ok && len(conversion.Args) == 1 {
		result = conversion.Args[0]
	}
	if literal, ok := result.(*ast.FuncLit); ok {
		return innermost(literal.Body)
	}
	return body
}

// onlyRecovers reports whether the statements are:
//
//	defer func() { if recover() != nil { ... } }()
//	next.ServeHTTP(w, r)
func (s *survey) onlyRecovers(steps []ast.Stmt) bool {
	if len(steps) != 2 || !s.startsWithNext(steps[1:]) {
		return false
	}
	deferred, ok := steps[0].(*ast.DeferStmt)
	if !ok {
		return false
	}
	literal, ok := deferred.Call.Fun.(*ast.FuncLit)
	if !ok {
		return false
	}
	// Whatever else it defers would run after each request, with or without a panic.
	recovers, tests := false, 0
	for _, stmt := range literal.Body.List {
		_, isTest := stmt.(*ast.IfStmt)
		switch {
		case s.callsRecover(stmt):
			recovers = true
		case !isTest && tests == 0:
			return false
		}
		if isTest {
			tests++
		}
	}
	return recovers
}

func (s *survey) callsRecover(within ast.Node) bool {
	for node := range ast.Preorder(within) {
		if name, ok := node.(*ast.Ident); ok && s.Pass.TypesInfo.Uses[name] == types.Universe.Lookup("recover") {
			return true
		}
	}
	return false
}

// startsWithNext reports whether the first statement runs the next handler, with nothing but names as its arguments.
func (s *survey) startsWithNext(steps []ast.Stmt) bool {
	if len(steps) == 0 {
		return false
	}
	first := steps[0]
	if test, ok := first.(*ast.IfStmt); ok && test.Init != nil {
		first = test.Init
	}
	var e ast.Expr
	switch stmt := first.(type) {
	case *ast.ExprStmt:
		e = stmt.X
	case *ast.AssignStmt:
		e = stmt.Rhs[0]
	case *ast.ReturnStmt:
		if len(stmt.Results) == 1 {
			e = stmt.Results[0]
		}
	}
	call, ok := e.(*ast.CallExpr)
	if !ok || slices.ContainsFunc(call.Args, func(arg ast.Expr) bool { _, isName := arg.(*ast.Ident); return !isName }) {
		return false
	}
	if known := library.FuncOf(s.function(call.Fun)); known != nil {
		return slices.ContainsFunc(known.Steps, func(step library.Step) bool { return step.Op == library.Next })
	}
	sig, ok := s.Pass.TypesInfo.TypeOf(call.Fun).Underlying().(*types.Signature)
	return ok && s.Types.IsHandler(sig)
}
