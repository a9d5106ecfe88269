package fix

import (
	"go/ast"
	"slices"

	"github.com/problemlint/problemlint/internal/engine/response"
)

// dropSecondErrors removes each error response that only ever follows another, and so never gives the status:
//
//	if err := requireUser(w, r); err != nil { // it has sent a 401
//		http.Error(w, err.Error(), http.StatusForbidden)
//		return
//	}
func (m *migration) dropSecondErrors(fn *response.Func) {
	for _, overrun := range fn.Overruns {
		pl := locate(m.Package, m.Path(overrun.Reaches))
		if pl == nil || overrun.Kind != response.SecondResponse || !m.has(overrun.Failed, "missingreturn") {
			continue
		}
		isEverFirst := slices.ContainsFunc(fn.Responses, func(r *response.Response) bool {
			return r.Site == overrun.Reaches || r.BodySite == overrun.Reaches
		})
		_, returns := pl.list[len(pl.list)-1].(*ast.ReturnStmt)
		if isEverFirst || !returns || !response.IsError(fn.Statuses[overrun.Reaches]) {
			continue
		}
		if call := discarded(pl.stmt); call != nil && call == pl.path[0] {
			d := m.begin(pl)
			d.Differs = "a second error body no longer follows the first"
			d.remove(pl.stmt)
			d.finish()
		}
	}
}
