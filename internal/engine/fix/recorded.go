package fix

import (
	"fmt"
	"go/ast"
	"slices"

	"github.com/problemlint/problemlint/internal/engine/flow"
	"github.com/problemlint/problemlint/internal/engine/library"
)

// What a change may need of a middleware that answers the errors which handlers record.
const (
	recordedNeed = "recorded texts"    // it has sent the text of every one
	passageNeed  = "recorded problems" // it leaves problems to the runtime
)

// keepRecordedTexts drafts the changes for a framework whose handlers record their errors for a middleware to answer.
func (m *migration) keepRecordedTexts(fn *flow.Func) {
	answers := fn.ReadsRecorded != nil && m.Responses.Of(fn).Responds()
	for _, call := range fn.Calls {
		if call.Known == nil || call.Known.Records == 0 && !answers {
			continue
		}
		pl := locate(m.Package, m.Path(call.Instr))
		if way, _ := library.AdoptionOf(call.Known.Library); pl == nil || way.Package == "" {
			continue
		}
		syntax, ok := pl.path[0].(*ast.CallExpr)
		switch {
		case !ok:
		case call.Known.Records != 0:
			m.publishRecorded(pl, syntax, call)
		case slices.ContainsFunc(call.Known.Steps, func(s library.Step) bool { return s.Op == library.Next }):
			m.letProblemsPass(pl, fn)
		}
	}
}

// letProblemsPass keeps a middleware from answering for the problems that handlers now record.
func (m *migration) letProblemsPass(pl *place, fn *flow.Func) {
	isGuard := func(name *ast.Ident) bool {
		obj := pl.info.Uses[name]
		return obj != nil && obj.Pkg() != nil && obj.Pkg().Path() == library.CompanionHTTP
	}
	end, ok := pl.endOfLine(pl.stmt)
	if _, isDeferred := pl.stmt.(*ast.DeferStmt); !ok || isDeferred || contains(fn.SSA.Syntax(), isGuard) {
		return
	}
	d := m.beginAddition(pl, passageNeed)
	d.Grants = true
	_, _, context := d.adoption()
	d.edit(insert(end, fmt.Sprintf("\n%[1]sif last := %[2]s.Errors.Last(); last != nil && %[3]s.As(last.Err, new(*%[4]s.Problem)) {\n%[1]s\treturn // the problem handler sends it\n%[1]s}",
		d.indent(), context, d.use("errors"), d.use(library.CompanionHTTP))))
	d.finish()
	if slices.ContainsFunc(fn.Leaks, func(leak flow.Leak) bool { return m.leaksAt(leak.Instr) }) {
		d = m.beginAddition(pl, recordedNeed)
		d.Grants = true
		d.finish()
	}
}

// publishRecorded makes a problem of a recorded error whose text the client should go on seeing:
//
//	c.AbortWithError(http.StatusNotFound, errors.New("no such user"))
func (m *migration) publishRecorded(pl *place, syntax *ast.CallExpr, call *flow.Call) {
	steps, err := call.Known.Steps, operand(syntax, call.Known.Records)
	_, isReceiver := pl.path[1].(*ast.SelectorExpr)
	if len(steps) == 0 || steps[0].Op != library.SetStatus || isReceiver {
		return
	}
	status := operand(syntax, steps[0].Args[0])
	recorded := call.Arg(call.Known.Records)
	_, severity := m.Raw(call.In, recorded.Text().All(), call.Arg(steps[0].Args[0]))
	made, _ := err.(*ast.CallExpr)
	isProblem := made != nil && pl.entry(made) != nil && pl.entry(made).Result == library.NewAPIError
	blamesServer := made == nil && call.Arg(steps[0].Args[0]).Within(500, 599)
	if severity > 0 || isProblem || blamesServer {
		return
	}
	if pl.parameter(err) != nil || contains(status, func(*ast.CallExpr) bool { return true }) {
		return
	}
	d := m.begin(pl)
	d.need(recordedNeed)
	d.Wants = []string{passageNeed}
	d.Sent, d.Wiring = 1, call.Known.Library.Name
	d.edit(replace(err, d.problem(d.text(status), d.textOfError(err, d.text(err)), "")))
	d.finish()
}
