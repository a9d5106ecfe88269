package fix

import (
	"fmt"
	"go/ast"
	"go/types"

	"golang.org/x/tools/go/analysis"

	"github.com/problemlint/problemlint/internal/engine/library"
)

// handOver replaces http.Error(w, err.Error(), 500) by giving err to the runtime's handler, which maps and logs it.
func (pl *place) handOver() []analysis.SuggestedFix {
	call, ok := pl.httpError()
	if !ok {
		return nil
	}
	secrets := pl.errors()
	isOnlyError := len(secrets) == 1 && secrets[0].whole == call.Args[1]
	if status := pl.info.Types[call.Args[2]].Value; status == nil || status.String() != "500" || !isOnlyError {
		return nil // the handler would answer with another status, or lose the author's words
	}
	return pl.useRuntime(call, types.ExprString(secrets[0].value))
}

// sendAsProblem replaces http.Error by a problem with the same status and text.
func (pl *place) sendAsProblem() []analysis.SuggestedFix {
	call, ok := pl.httpError()
	if !ok {
		return nil
	}
	name, imports, ok := pl.importName(library.CompanionHTTP)
	if !ok {
		return nil
	}
	return pl.useRuntime(call, fmt.Sprintf("&%s.Problem{Status: %s, Detail: %s}", name, pl.source(call.Args[2]), pl.source(call.Args[1])), imports...)
}

func (pl *place) httpError() (*ast.CallExpr, bool) {
	call, ok := pl.path[0].(*ast.CallExpr)
	return call, ok && pl.callee(call) == "net/http.Error" && len(call.Args) == 3
}

// useRuntime replaces call by the runtime's handler, if a variable or one of its fields holds one.
func (pl *place) useRuntime(call *ast.CallExpr, err string, edits ...analysis.TextEdit) []analysis.SuggestedFix {
	handler := pl.runtimeHandler()
	request := pl.variable(func(t types.Type) bool { return t.String() == "*net/http.Request" })
	if handler == "" || request == "" || pl.isOptional(handler) {
		return nil
	}
	write := fmt.Sprintf("%s.Write(%s, %s, %s)", handler, pl.source(call.Args[0]), request, err)
	return pl.suggest("Send it through the problem handler", append(edits, replace(call, write))...)
}

func (pl *place) runtimeHandler() string {
	isHandler := func(t types.Type) bool { return t.String() == "*"+library.CompanionHTTP+".Handler" }
	if name := pl.variable(isHandler); name != "" {
		return name
	}
	field := ""
	owner := pl.variable(func(t types.Type) bool {
		for _, f := range pl.Types.Fields(t) {
			if isHandler(f.Var.Type()) && (f.Var.Exported() || f.Var.Pkg() == pl.Pass.Pkg) {
				field = f.Var.Name()
				return true
			}
		}
		return false
	})
	if owner == "" {
		return ""
	}
	return owner + "." + field
}
