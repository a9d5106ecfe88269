package fix

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"

	"github.com/problemlint/problemlint/internal/engine/library"
)

// An errorSwitch is a run of statements that tell one error's sentinels or types apart: switches, and chains of ifs.
type errorSwitch struct {
	stmts     []ast.Stmt
	arms      []arm
	otherwise []ast.Stmt // the default, or the last else
}

type arm struct {
	sentinels []*types.Var
	target    types.Object // without sentinels, the variable that holds the error as the arm's type
	body      []ast.Stmt
}

func (a arm) testsType() bool { return a.target != nil }

// readSwitch returns the switch on err that stmts begin with. It has no arms if there is none.
// Without withTypes it ends at the first test of a type.
func (pl *place) readSwitch(stmts []ast.Stmt, err *types.Var, withTypes bool) (sw errorSwitch) {
	for i, stmt := range stmts {
		arms, otherwise, ok := pl.armsOf(stmt, err)
		if _, declaresTarget := stmt.(*ast.DeclStmt); declaresTarget && withTypes && len(sw.arms) > 0 {
			continue
		}
		isWanted := withTypes || !slices.ContainsFunc(arms, arm.testsType)
		if !ok || !isWanted || sw.otherwise != nil {
			break
		}
		sw = errorSwitch{stmts[:i+1], append(sw.arms, arms...), otherwise}
	}
	return sw
}

func (pl *place) armsOf(stmt ast.Stmt, err *types.Var) (arms []arm, otherwise []ast.Stmt, ok bool) {
	switch stmt := stmt.(type) {
	case *ast.BlockStmt:
		return nil, stmt.List, true
	case *ast.IfStmt:
		if ok = true; stmt.Else != nil {
			arms, otherwise, ok = pl.armsOf(stmt.Else, err)
		}
		first := arm{pl.sentinelsIn(stmt.Cond, err), pl.narrowedBy(stmt, err), stmt.Body.List}
		isRead := first.testsType() || stmt.Init == nil && first.sentinels != nil
		return append([]arm{first}, arms...), otherwise, ok && isRead
	case *ast.TypeSwitchStmt:
		return pl.typeArms(stmt, err)
	case *ast.SwitchStmt:
		for _, clause := range stmt.Body.List {
			clause := clause.(*ast.CaseClause)
			if clause.List == nil {
				otherwise = clause.Body
				continue
			}
			a := arm{body: clause.Body}
			for _, test := range clause.List {
				if stmt.Tag != nil {
					test = &ast.BinaryExpr{X: stmt.Tag, Op: token.EQL, Y: test}
				}
				sentinels := pl.sentinelsIn(test, err)
				if len(clause.List) == 1 {
					a.target = pl.narrowedBy(&ast.IfStmt{Cond: test}, err)
				}
				if sentinels == nil && !a.testsType() {
					return nil, nil, false
				}
				a.sentinels = append(a.sentinels, sentinels...)
			}
			arms = append(arms, a)
		}
		return arms, otherwise, stmt.Init == nil
	}
	return nil, nil, false
}

// sentinelsIn returns A and B for errors.Is(err, A) || err == B, and nil for a condition that tests anything else.
func (pl *place) sentinelsIn(cond ast.Expr, err *types.Var) []*types.Var {
	var subject, target ast.Expr
	switch cond := ast.Unparen(cond).(type) {
	case *ast.BinaryExpr:
		if cond.Op == token.EQL {
			subject, target = cond.X, cond.Y
		} else if left, right := pl.sentinelsIn(cond.X, err), pl.sentinelsIn(cond.Y, err); cond.Op == token.LOR && left != nil && right != nil {
			return append(left, right...)
		}
	case *ast.CallExpr:
		if known := pl.entry(cond); known != nil && known.Result == library.Is && len(cond.Args) == 2 {
			subject, target = cond.Args[0], cond.Args[1]
		}
	}
	if pl.parameter(subject) != err || pl.global(target) == nil {
		return nil
	}
	return []*types.Var{pl.global(target)}
}
