package fix

import (
	"go/ast"
	"go/token"
	"go/types"
	"net/http"
	"slices"
	"strings"

	"golang.org/x/tools/go/analysis"

	"github.com/problemlint/problemlint/internal/engine/flow"
	"github.com/problemlint/problemlint/internal/engine/response"
)

const mappedDiffers = "its sentinels now have their status on every route, also when they are wrapped; a deadline that was a 500 is a 504"

// extractMappers drafts a mapper for each switch from errors to statuses that gives every other error a 500.
// The response then passes its error on as it is.
func (m *migration) extractMappers(sends []*send) {
	byMapper := map[*flow.Func][]*send{}
	var mappers []*flow.Func
	for _, s := range sends {
		if s.obstacle != "" || s.unfit != "" || m.content(s.call.Pos()) == nil {
			continue
		}
		if mapper := s.statusFunc(); mapper != nil {
			if byMapper[mapper] = append(byMapper[mapper], s); len(byMapper[mapper]) == 1 {
				mappers = append(mappers, mapper)
			}
		} else if i := m.Types.ErrorParam(s.fn.SSA.Signature); m.Handlers.IsGlobal(s.fn.Func) && i >= 0 {
			m.extractSwitch(s, s.fn.SSA.Signature.Params().At(i))
		}
	}
	for _, mapper := range mappers {
		m.extractFunc(mapper, byMapper[mapper])
	}
}

// beginMapped starts the change of a send that is to pass its error on as it is.
func (m *migration) beginMapped(s *send) *draft {
	d := m.beginSend(s)
	d.Members, d.WasText = s.members, !s.isData
	return d
}

// sentError returns the error whose text is all that s says, or nil.
func (s *send) sentError() ast.Expr {
	secrets := slices.Concat(s.secrets(), s.hidden)
	if len(secrets) != 1 {
		return nil
	}
	if saysMore := len(s.words) > 1 || len(s.words) == 1 && secrets[0].whole != s.words[0]; saysMore {
		return nil
	}
	return secrets[0].value
}

// statusFunc returns statusOf for c.JSON(statusOf(err), err.Error()), and otherwise nil.
func (s *send) statusFunc() *flow.Func {
	if s.status == nil || s.sentError() == nil {
		return nil
	}
	call, ok := s.inlined(s.status).(*ast.CallExpr)
	isGivenTheError := ok && len(call.Args) == 1 && s.isSame(call.Args[0], s.sentError())
	if !isGivenTheError || s.Flow.CallAt(call.Lparen) == nil {
		return nil
	}
	return s.Flow.CallAt(call.Lparen).Local
}

// extractFunc replaces a function from errors to statuses, which only gives sends their status.
func (m *migration) extractFunc(mapper *flow.Func, sends []*send) {
	decl, ok := mapper.SSA.Syntax().(*ast.FuncDecl)
	if !ok || len(decl.Body.List) == 0 {
		return
	}
	d := m.begin(&place{Package: m.Package, info: m.Pass.TypesInfo, path: pathTo(m.Package, decl), stmt: decl.Body})
	err := mapper.SSA.Signature.Params().At(0)
	// The runtime logs the error, and gets none that is nil.
	body := slices.DeleteFunc(slices.Clone(decl.Body.List), func(stmt ast.Stmt) bool { return d.isLog(stmt) || d.isNilTest(stmt) })
	sw := d.readSwitch(body, err, false)
	rest := slices.Concat(sw.otherwise, body[len(sw.stmts):])
	if len(sw.arms) == 0 || d.returnedStatus(rest) != http.StatusInternalServerError {
		return
	}
	for _, a := range sw.arms {
		d.addCases(a, Case{Status: d.returnedStatus(a.body), SendsOwnText: true})
	}
	d.For, d.Grants, d.Differs = "mapper of "+mapper.FullName, true, mappedDiffers
	if !mapper.IsExported() && !mapper.IsValue && len(mapper.Callers) == len(sends) {
		d.edit(deletion(decl))
		d.Alters = alteration(mapper.Object(), Removed, 0)
	}
	wish := m.beginAddition(d.place, "")
	wish.need(d.For)
	wish.finish()
	d.finish()
	for _, s := range sends {
		site := m.beginMapped(s)
		site.For, s.isMapped = d.For, true
		site.deliver(s, site.text(s.sentError()))
		site.finish()
	}
}

func (pl *place) isLog(stmt ast.Stmt) bool {
	call := discarded(stmt)
	return call != nil && pl.Flow.CallAt(call.Lparen) != nil && logs(pl.Flow.CallAt(call.Lparen).Object)
}

func (pl *place) isNilTest(stmt ast.Stmt) bool {
	branch, ok := stmt.(*ast.IfStmt)
	if !ok || branch.Else != nil {
		return false
	}
	test, ok := branch.Cond.(*ast.BinaryExpr)
	return ok && test.Op == token.EQL && pl.info.Types[test.Y].IsNil() && pl.parameter(test.X) != nil
}

// returnedStatus returns the constant that stmts do nothing but return, or 0.
func (pl *place) returnedStatus(stmts []ast.Stmt) int {
	if len(stmts) == 1 {
		if exit, ok := stmts[0].(*ast.ReturnStmt); ok && len(exit.Results) == 1 {
			return pl.constantInt(exit.Results[0])
		}
	}
	return 0
}

// extractSwitch replaces the switch in a global handler that last ends, as its default or after it.
// Each arm sends a response, or else sets the variables that last sends.
func (m *migration) extractSwitch(last *send, err *types.Var) {
	body := last.fn.SSA.Syntax()
	// Anywhere else the response for a type can stay, and go through the runtime like any other.
	isReplaced := m.isErrorHandler(last.fn.Func)
	var sw errorSwitch
	for _, owner := range slices.Backward(last.owner) {
		list := statementsOf(owner)
		for i := 0; i < len(list) && len(sw.arms) == 0 && owner.End() <= body.End(); i++ {
			sw = last.readSwitch(list[i:], err, isReplaced)
		}
	}
	if len(sw.arms) == 0 || !last.answersOthers(sw) {
		return
	}
	start, end := sw.stmts[0].Pos(), sw.stmts[len(sw.stmts)-1].End()
	d := m.beginMapped(last)
	d.Pos, d.End, d.Differs = start, max(end, last.call.End()), mappedDiffers
	for _, a := range sw.arms {
		if isReplaced {
			a.body = slices.DeleteFunc(slices.Clone(a.body), d.isLog)
		}
		d.addCases(a, d.answerOf(a, last))
	}
	last.isMapped = true
	if isReplaced {
		if slices.ContainsFunc(last.fn.Responses, func(r *response.Response) bool { return r.IsError() && r.Site.Pos() < start }) {
			d.block("some errors are answered before this switch, in a way that no mapper can")
		}
		d.Sent = 0 // the runtime's handler takes its place
		_, d.Wiring, _ = d.adoption()
		d.finish()
		return
	}
	d.deliver(last, err.Name())
	if slices.Contains(sw.otherwise, last.stmt) {
		var kept []string
		for _, stmt := range slices.DeleteFunc(slices.Clone(sw.otherwise), func(stmt ast.Stmt) bool { return slices.Contains(d.removed, stmt) }) {
			outside := func(edit analysis.TextEdit) bool { return edit.Pos < stmt.Pos() || edit.End > stmt.End() }
			kept = append(kept, d.edited(stmt.Pos(), stmt.End(), slices.DeleteFunc(slices.Clone(d.Edits), outside)))
		}
		d.Edits, d.removed = nil, nil
		d.edit(replaceRange(start, end, strings.Join(kept, "\n")))
	} else {
		d.remove(sw.stmts...)
	}
	d.finish()
}

// answersOthers reports whether s gives a 500 to the errors that sw has no arm for, and is the only one to answer them.
func (s *send) answersOthers(sw errorSwitch) bool {
	if slices.Contains(sw.otherwise, s.stmt) {
		return s.code == http.StatusInternalServerError
	}
	if !slices.Contains(s.list, sw.stmts[0]) || s.stmt.Pos() < sw.stmts[0].Pos() {
		return false
	}
	status := s.code
	for _, stmt := range slices.Concat(s.list[:slices.Index(s.list, s.stmt)], sw.otherwise) {
		isSetter := s.status != nil && contains(stmt, func(assign *ast.AssignStmt) bool {
			return slices.ContainsFunc(assign.Lhs, func(target ast.Expr) bool { return s.isSame(target, s.status) })
		})
		set, onlyAssigns := s.assignments(arm{body: []ast.Stmt{stmt}})
		setsOutsideSwitch := isSetter && !slices.Contains(sw.stmts, stmt)
		defaultDoesMore := !onlyAssigns && slices.Contains(sw.otherwise, stmt)
		if onlyAssigns && isSetter {
			status = set.Status
		} else if setsOutsideSwitch || defaultDoesMore {
			return false
		}
	}
	return status == http.StatusInternalServerError
}

// answerOf returns the status and the detail that an arm gives. The status is 0 if it does anything else.
func (d *draft) answerOf(a arm, last *send) Case {
	if set, ok := last.assignments(a); ok {
		set.SendsOwnText = set.SendsOwnText || set.Detail+set.DetailFrom == "" && last.sentError() != nil
		return set
	}
	for _, s := range d.m.sends {
		isOwn := func(stmt ast.Stmt) bool {
			_, returns := stmt.(*ast.ReturnStmt)
			return returns || stmt == s.stmt || slices.Contains(s.preamble, stmt)
		}
		if !slices.Contains(a.body, s.stmt) || s.obstacle != "" || s.unfit != "" || slices.ContainsFunc(a.body, func(stmt ast.Stmt) bool { return !isOwn(stmt) }) {
			continue
		}
		answer := Case{Status: s.code, StatusFrom: s.memberOf(a.target, s.status, types.Int), Detail: s.fixed, SendsOwnText: s.sentError() != nil}
		if len(s.words) == 0 || answer.SendsOwnText || len(s.words) == 1 && s.readText(a, s.words[0], &answer) {
			d.Sent++
			return answer
		}
	}
	return Case{}
}

// readText notes the detail that e is, and reports whether it is a constant, an error's text, or held by the arm's target.
func (pl *place) readText(a arm, e ast.Expr, answer *Case) bool {
	text, isConstant := pl.constantText(e)
	answer.Detail, answer.SendsOwnText = text, pl.errorOf(e) != nil
	if !answer.SendsOwnText {
		answer.DetailFrom = pl.memberOf(a.target, e, types.String)
	}
	return isConstant || answer.SendsOwnText || answer.DetailFrom != ""
}

// assignments returns what an arm gives to the status of s and to its message, and whether it does nothing else.
func (s *send) assignments(a arm) (set Case, ok bool) {
	for _, stmt := range a.body {
		assign, ok := stmt.(*ast.AssignStmt)
		if !ok || len(assign.Lhs) != len(assign.Rhs) {
			return set, false
		}
		for i, target := range assign.Lhs {
			switch {
			case s.status != nil && s.isSame(target, s.status):
				set.Status, set.StatusFrom = s.constantInt(assign.Rhs[i]), s.memberOf(a.target, assign.Rhs[i], types.Int)
			case len(s.words) != 1 || !s.isSame(target, s.words[0]) || !s.readText(a, assign.Rhs[i], &set):
				return set, false
			}
		}
	}
	return set, true
}

// addCases gives the answer to each error that an arm tests for.
func (d *draft) addCases(a arm, answer Case) {
	if a.testsType() {
		d.addTypeCase(a.target.Type(), answer)
	}
	for _, sentinel := range a.sentinels {
		d.addCase(sentinel, answer)
	}
}

func (d *draft) addCase(tested types.Object, answer Case) {
	if isError := 400 <= answer.Status && answer.Status <= 599; !isError && answer.StatusFrom == "" {
		d.block("an arm of this switch does more than choose an error status and a text")
	}
	if !tested.Exported() || tested.Pkg().Name() == "main" {
		d.block("the mappers cannot import %s; export it from a package of the domain", tested.Name())
	}
	answer.Path, answer.Package, answer.Name = tested.Pkg().Path(), tested.Pkg().Name(), tested.Name()
	answer.SendsOwnText = answer.SendsOwnText && d.m.isOwn(tested.Pkg())
	d.Cases = append(d.Cases, answer)
}
