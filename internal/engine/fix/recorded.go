package fix

import (
	"fmt"
	"go/ast"
	"slices"

	"github.com/problemlint/problemlint/internal/engine/flow"
	"github.com/problemlint/problemlint/internal/engine/library"
	"github.com/problemlint/problemlint/internal/engine/value"
)

// recordedNeed is granted by middleware that has sent the text of every error which handlers record, and now only sends the public ones.
const recordedNeed = "recorded texts"

// recordedText returns the expression for as much of a secret as the middleware that answers recorded errors may go on showing.
// It is "" anywhere else.
func (d *draft) recordedText(s secret, otherwise string) string {
	way, _, context := d.adoption()
	if d.function().ReadsRecorded == nil || way.Package == "" {
		return ""
	}
	d.ShowsRecorded = true
	grant := d.m.beginAddition(d.place, recordedNeed)
	grant.Grants = true
	grant.finish()
	return fmt.Sprintf("%s.RecordedText(%s, %s, %s)", d.use(d.m.problems), context, d.text(s.value), otherwise)
}

// publishRecorded marks each recorded error whose text the client should go on seeing:
//
//	c.AbortWithError(http.StatusNotFound, errors.New("no such user")).SetType(gin.ErrorTypePublic)
func (m *migration) publishRecorded(fn *flow.Func) {
	for _, call := range fn.Calls {
		if call.Known == nil || call.Known.Records == 0 {
			continue
		}
		pl := locate(m.Package, m.Path(call.Instr))
		if way, _ := library.AdoptionOf(call.Known.Library); pl == nil || way.Package == "" {
			continue
		}
		syntax, ok := pl.path[0].(*ast.CallExpr)
		if _, isReceiver := pl.path[1].(*ast.SelectorExpr); !ok || isReceiver || !m.isFitToShow(pl, syntax, call) {
			continue
		}
		d := m.beginAddition(pl, "")
		d.need(recordedNeed)
		d.edit(insert(syntax.End(), ".SetType("+d.use(call.Object.Pkg().Path())+".ErrorTypePublic)"))
		d.finish()
	}
}

// isFitToShow reports whether the error that call records is the author's words, or is about the input.
// Middleware knows an error of the service's own types without a mark.
func (m *migration) isFitToShow(pl *place, syntax *ast.CallExpr, call *flow.Call) bool {
	var status *value.Value
	if steps := call.Known.Steps; len(steps) > 0 && steps[0].Op == library.SetStatus {
		status = call.Arg(steps[0].Args[0])
	}
	err, recorded := operand(syntax, call.Known.Records), call.Arg(call.Known.Records)
	made, _ := err.(*ast.CallExpr)
	isMadeHere := made != nil && pl.entry(made) != nil && pl.entry(made).Result == library.NewError
	hasOwnType := slices.ContainsFunc(recorded.All(), func(a value.Atom) bool { return a.Kind == value.Typed })
	if pl.parameter(err) != nil || !isMadeHere && (made != nil || hasOwnType || blamesServer(status)) {
		return false
	}
	_, severity := m.Raw(call.In, recorded.Text().All(), status)
	return severity == 0
}
