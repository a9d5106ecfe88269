package fix

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"

	"github.com/problemlint/problemlint/internal/engine/library"
	"github.com/problemlint/problemlint/internal/engine/shape"
)

// narrowedBy returns target for an if that tests the type of err, and otherwise nil:
//
//	if errors.As(err, &target) {
//	if target, ok := errors.AsType[*T](err); ok {
//	if target, ok := err.(*T); ok {
func (pl *place) narrowedBy(branch *ast.IfStmt, err *types.Var) types.Object {
	if call := pl.callOfAs(branch.Cond, err); call != nil && len(call.Args) == 2 {
		address, ok := call.Args[1].(*ast.UnaryExpr)
		if !ok || address.Op != token.AND {
			return nil
		}
		return pl.objectOf(address.X)
	}
	assign, ok := branch.Init.(*ast.AssignStmt)
	if !ok || len(assign.Lhs) != 2 || !pl.isSame(branch.Cond, assign.Lhs[1]) {
		return nil
	}
	assertion, _ := assign.Rhs[0].(*ast.TypeAssertExpr)
	if isAsserted := assertion != nil && pl.parameter(assertion.X) == err; isAsserted || pl.callOfAs(assign.Rhs[0], err) != nil {
		return pl.objectOf(assign.Lhs[0])
	}
	return nil
}

func (pl *place) callOfAs(e ast.Expr, err *types.Var) *ast.CallExpr {
	call, ok := e.(*ast.CallExpr)
	if isAs := ok && pl.entry(call) != nil && pl.entry(call).Result == library.As; isAs && pl.parameter(call.Args[0]) == err {
		return call
	}
	return nil
}

func (pl *place) objectOf(e ast.Expr) types.Object {
	name, _ := e.(*ast.Ident)
	return pl.info.ObjectOf(name)
}

// typeArms reads switch target := err.(type), if each case has one type.
func (pl *place) typeArms(stmt *ast.TypeSwitchStmt, err *types.Var) (arms []arm, otherwise []ast.Stmt, ok bool) {
	assign, ok := stmt.Assign.(*ast.AssignStmt)
	if !ok || stmt.Init != nil || pl.parameter(assign.Rhs[0].(*ast.TypeAssertExpr).X) != err {
		return nil, nil, false
	}
	for _, clause := range stmt.Body.List {
		switch clause := clause.(*ast.CaseClause); len(clause.List) {
		case 0:
			otherwise = clause.Body
		case 1:
			arms = append(arms, arm{target: pl.info.Implicits[clause], body: clause.Body})
		default:
			return nil, nil, false
		}
	}
	return arms, otherwise, true
}

// memberOf returns "Status" for target.Status and "Status()" for target.Status(), if that is exported and of the kind. Otherwise it is "".
func (pl *place) memberOf(target types.Object, e ast.Expr, kind types.BasicKind) string {
	if target == nil || e == nil || !types.Identical(pl.info.TypeOf(e), types.Typ[kind]) {
		return ""
	}
	suffix := ""
	if call, ok := e.(*ast.CallExpr); ok && len(call.Args) == 0 {
		e, suffix = call.Fun, "()"
	}
	member, ok := e.(*ast.SelectorExpr)
	if !ok || !member.Sel.IsExported() || pl.objectOf(member.X) != target {
		return ""
	}
	return member.Sel.Name + suffix
}

// addTypeCase gives the answer to the errors of type t, unless the runtime knows those.
func (d *draft) addTypeCase(t types.Type, answer Case) {
	pointer, isPointer := types.Unalias(t).(*types.Pointer)
	if isPointer {
		t = pointer.Elem()
	}
	named, ok := types.Unalias(t).(*types.Named)
	if !ok || named.Obj().Pkg() == nil {
		d.block("no mapper can be written for errors of type %s", t)
		return
	}
	if !library.NeedsMapper(named.Obj().Pkg().Path()) {
		return
	}
	holdsCause := slices.ContainsFunc(d.Types.Fields(named), func(f shape.Field) bool { return d.Types.Is(f.Var.Type(), shape.Error) })
	answer.SendsOwnText = answer.SendsOwnText && !holdsCause
	answer.IsType, answer.IsPointer = true, isPointer
	d.addCase(named.Obj(), answer)
}
