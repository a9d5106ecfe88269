package fix

import (
	"fmt"
	"go/ast"
	"net/http"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/problemlint/problemlint/internal/engine/flow"
	"github.com/problemlint/problemlint/internal/engine/shape"
	"github.com/problemlint/problemlint/internal/engine/value"
)

// answerSilences drafts an error response for each branch that gives up without one:
//
//	if err := store.Save(order); err != nil {
//		return
//	}
func (m *migration) answerSilences() {
	for _, silence := range m.Responses.Silences {
		pl := locate(m.Package, m.Path(silence.Site))
		if pl == nil || silence.HasBody || !m.has(silence.Site, "errorstatus") {
			continue
		}
		d := m.begin(pl)
		exit, _ := pl.stmt.(*ast.ReturnStmt)
		branch, _ := pl.owner[1].(*ast.IfStmt)
		code := pl.plainStatus(silence.Site)
		if exit == nil || branch == nil || pl.failed(branch.Cond) == nil || code == 0 {
			d.block("the right status is not plain from the code")
			d.finish()
			continue
		}
		failure := pl.failed(branch.Cond)
		err := d.problem(d.statusName(code), `""`, d.cause([]secret{{failure, failure}}))
		if len(exit.Results) == 1 && d.returnsErrors() && m.Types.ErrorResult(d.function().SSA.Signature) == 0 {
			d.edit(replace(exit.Results[0], d.send(err)))
		} else {
			d.edit(d.before(d.handOff(nil, err)))
		}
		d.Sent, d.SetsStatus, d.Differs = 1, true, fmt.Sprintf("this failure was answered with an empty 200, and now is with %d", code)
		d.finish()
	}
}

// plainStatus returns the status for the failure whose branch instr is in: 400 if it can only be
// about the client's input, 500 if it cannot be and is none of the project's own, and otherwise 0.
func (pl *place) plainStatus(instr ssa.Instruction) int {
	var check *flow.Check
	for _, c := range pl.function().Checks {
		if c.Failed.Dominates(instr.Block()) && (check == nil || check.Failed.Dominates(c.Failed)) {
			check = &c
		}
	}
	if check == nil || !pl.Types.Is(check.Err.Type(), shape.Error) {
		return 0
	}
	errs := check.Value.Filter(value.Atom.IsError).All()
	all := func(match func(value.Atom) bool) bool {
		return len(errs) > 0 && !slices.ContainsFunc(errs, func(a value.Atom) bool { return !match(a) })
	}
	switch {
	case all(func(a value.Atom) bool { return a.Kind == value.Request }):
		return http.StatusBadRequest
	case all(func(a value.Atom) bool { return a.Kind == value.Failure && !a.Has(value.FedInput) }):
		return http.StatusInternalServerError
	}
	return 0
}
