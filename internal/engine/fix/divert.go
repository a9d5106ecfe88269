package fix

import (
	"fmt"
	"go/ast"
	"go/types"
	"slices"

	"github.com/problemlint/problemlint/internal/engine/response"
	"github.com/problemlint/problemlint/internal/engine/value"
)

// leaveToBuilder begins the change of a send whose body a helper puts together, for successes too. The helper does the rest.
func (m *migration) leaveToBuilder(s *send) *draft {
	d := m.begin(s.place)
	d.Sent = 1
	d.need(needOf(divertNeed, s.builder))
	return d
}

// offerDiversion drafts what fn must do, should a caller leave its errors to it.
func (m *migration) offerDiversion(fn *response.Func) {
	helper := fn.Object()
	if _, isDeclared := fn.SSA.Syntax().(*ast.FuncDecl); !isDeclared || !m.isHelper(helper) {
		return
	}
	need := needOf(divertNeed, helper)
	grant := m.beginGrant(fn.Func, need)
	seen := map[*ast.CallExpr]bool{}
	for _, r := range fn.Responses {
		if r.Body == nil || !r.Status.May(value.Param) {
			continue
		}
		s := m.readSend(fn, r)
		if s == nil || seen[s.call] {
			continue
		}
		if seen[s.call] = true; m.isHelper(s.builder) {
			d := m.leaveToBuilder(s)
			d.For, d.Sent = need, 0
			d.finish()
		} else {
			m.divert(s, need)
		}
	}
	if len(seen) == 0 {
		grant.block("its body is put together by %s, which sends other responses too", fn.Name)
	}
	grant.finish()
}

// divert drafts the branch by which a helper that is given any status sends the errors through the runtime:
//
//	body := envelope{Code: code, Data: data}
//	if status >= http.StatusBadRequest {
//		problems.Abort(c, problems.FromBody(status, body, nil))
//		return
//	}
//	c.JSON(status, body)
func (m *migration) divert(s *send, need string) {
	d := m.begin(s.place)
	defer d.finish()
	if d.For = need; need == "" {
		d.Sent = 1
	}
	first := s.stmt
	for _, stmt := range s.preamble {
		if stmt.Pos() < first.Pos() && !d.setsType(discarded(stmt)) {
			first = stmt
		}
	}
	ahead := *s.place
	ahead.stmt = first
	switch {
	case s.obstacle != "":
		d.block("%s", s.obstacle)
	case contains(s.declaration(), m.namesProblems):
		d.block("%s sends each status from 400 through the runtime, but this one is only known at run time", d.Name)
	case !s.canKeepBody() || len(s.written.words) != 1 || !s.isData:
		d.block("%s also sends successes, with a body that is no JSON object", d.Name)
	case s.status == nil || !isName(s.status) || !ahead.sees(s.written.words[0]) || !s.endsFunction():
		d.block("%s also sends successes, and has no place for a branch that takes the errors", d.Name)
	}
	if d.Blocked != "" {
		return
	}
	old, lines := s.written.words[0], ""
	name := d.text(old)
	if !isName(old) {
		name = d.newName([]string{"body", "payload", "responseBody"})
		lines = name + " := " + d.text(old) + "\n"
		d.edit(replace(old, name))
	}
	d.keepBody(s)
	err := d.bodyProblem(d.text(s.status), name, "")
	var answer string
	switch returnsError := s.fn.SSA.Signature.Results().Len() == 1; {
	case returnsError && d.returnsErrors():
		answer = "return " + d.send(err)
	case returnsError:
		answer = d.handOff(s.call, err) + "\nreturn nil"
	default:
		answer = d.handOff(s.call, err) + "\nreturn"
	}
	d.edit(ahead.before(fmt.Sprintf("%sif %s >= %s {\n%s\n}", lines, d.text(s.status), d.statusName(400), answer)))
}

func (m *migration) namesProblems(name *ast.Ident) bool {
	imported, ok := m.Pass.TypesInfo.Uses[name].(*types.PkgName)
	return ok && imported.Imported().Path() == m.problems
}

// sees reports whether e has its value ahead of the place's statement.
func (pl *place) sees(e ast.Expr) bool {
	return !contains(pl.declaration(), func(name *ast.Ident) bool {
		obj := pl.info.ObjectOf(name)
		isInBetween := pl.stmt.Pos() <= name.Pos() && name.Pos() < e.Pos()
		return isInBetween && pl.isWritten(name) && contains(e, func(part *ast.Ident) bool { return pl.info.Uses[part] == obj })
	})
}

// isWritten reports whether name is defined here, or starts the target of an assignment.
func (pl *place) isWritten(name *ast.Ident) bool {
	return pl.info.Defs[name] != nil || contains(pl.declaration(), func(assign *ast.AssignStmt) bool {
		return slices.ContainsFunc(assign.Lhs, func(target ast.Expr) bool { return target.Pos() == name.Pos() })
	})
}

// endsFunction reports whether the function of s does no work after it, and has no result but perhaps an error.
func (s *send) endsFunction() bool {
	sig := s.fn.SSA.Signature
	if results := sig.Results().Len(); results > 1 || results == 1 && s.Types.ErrorResult(sig) != 0 {
		return false
	}
	for _, work := range s.fn.Work {
		if work.Pos() > s.stmt.End() {
			return false
		}
	}
	return true
}
