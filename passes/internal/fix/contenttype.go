package fix

import (
	"bytes"
	"fmt"
	"go/ast"
	"go/format"
	"go/types"
	"slices"
	"strconv"

	"golang.org/x/tools/go/analysis"

	"github.com/problemlint/problemlint/passes/internal/engine"
	"github.com/problemlint/problemlint/passes/internal/flow"
	"github.com/problemlint/problemlint/passes/internal/library"
	"github.com/problemlint/problemlint/passes/internal/response"
	"github.com/problemlint/problemlint/passes/internal/shape"
)

var quotedProblemType = strconv.Quote(library.ProblemJSON)

// ContentType returns the fix that sends r under a problem's media type.
func ContentType(p *engine.Package, fn *response.Func, r *response.Response) []analysis.SuggestedFix {
	pl, ok := at(p, r.Site)
	if !ok {
		return nil
	}
	call, ok := pl.path[0].(*ast.CallExpr)
	if !ok {
		return nil
	}
	if pl.callee(call) == "net/http.Error" {
		leaks := slices.ContainsFunc(fn.Leaks, func(leak flow.Leak) bool { return leak.Instr == r.Site })
		if _, mentioned := pl.mentions(); leaks != mentioned {
			return nil
		}
		return pl.useRuntime()
	}
	if response.IsProblemType(r.Type.Late) {
		return pl.moveHeader(r)
	}
	// Any other body would only be mislabelled.
	if d := r.Document(); d == nil || !d.HasStandardMember() {
		return nil
	}
	known := pl.Flow.CallAt(call.Lparen)
	method, isMethod := call.Fun.(*ast.SelectorExpr)
	switch {
	case known == nil || known.Known == nil || !isMethod:
		return nil
	case known.Known.Library.HoldsResponse:
		return pl.passType(r)
	case !isName(method.X) || r.Site != r.BodySite && method.Sel.Name != "WriteHeader" || r.FlushedBy != nil:
		return nil
	}
	receiver, header := types.ExprString(method.X), ""
	switch t := pl.info.TypeOf(method.X); {
	case pl.Types.Is(t, shape.Writer):
		header = receiver + ".Header().Set"
	case !slices.Contains([]string{"JSON", "JSONPretty", "IndentedJSON", "PureJSON", "AbortWithStatusJSON"}, method.Sel.Name):
		return nil
	case shape.Method(t, "Response") != nil:
		header = receiver + ".Response().Header().Set"
	default:
		header = receiver + ".Header"
	}
	if set, ok := at(p, r.Type.Site); ok && !r.Type.Defaulted && set.owner[0] == pl.owner[0] && !slices.ContainsFunc(fn.Responses, func(other *response.Response) bool { return other.Type.Site == r.Type.Site && other.Site != r.Site }) {
		if old, ok := set.path[0].(*ast.CallExpr); ok && len(old.Args) == 2 && pl.info.Types[old.Args[1]].Value != nil && !isName(old.Args[1]) {
			return suggest("Send the problem as "+library.ProblemJSON, replace(old.Args[1], quotedProblemType))
		}
	}
	return suggest("Send the problem as "+library.ProblemJSON, pl.before(header+`("Content-Type", `+quotedProblemType+")"))
}

// passType gives the type to fiber's JSON, which overwrites the header.
func (pl *place) passType(r *response.Response) []analysis.SuggestedFix {
	call, ok := pl.Node(r.BodySite).(*ast.CallExpr)
	if !ok || len(call.Args) != 1 {
		return nil
	}
	method, ok := call.Fun.(*ast.SelectorExpr)
	if sig, isFunc := pl.info.TypeOf(call.Fun).(*types.Signature); !ok || !isFunc || method.Sel.Name != "JSON" || !sig.Variadic() {
		return nil
	}
	return suggest("Pass the type to JSON", insert(call.Args[0].End(), ", "+quotedProblemType))
}

// moveHeader moves the statement that sets the type ahead of the status, if it directly follows it.
func (pl *place) moveHeader(r *response.Response) []analysis.SuggestedFix {
	late, ok := at(pl.Package, r.Type.LateSite)
	if !ok || late.owner[0] != pl.owner[0] || late.stmt.Pos() <= pl.stmt.Pos() {
		return nil
	}
	from, to := slices.Index(pl.list, pl.stmt), slices.Index(pl.list, late.stmt)
	if slices.ContainsFunc(pl.list[from:to+1], func(stmt ast.Stmt) bool { _, ok := stmt.(*ast.ExprStmt); return !ok }) {
		return nil // something in between may be needed by it
	}
	file := pl.Pass.Fset.File(late.stmt.Pos())
	first, last := pl.line(late.stmt.Pos()), pl.line(late.stmt.End())
	if _, alone := pl.endOfLine(late.stmt); !alone || first == pl.line(pl.list[to-1].End()) || to+1 < len(pl.list) && pl.line(pl.list[to+1].Pos()) == last {
		return nil
	}
	return suggest("Set the type before the status", pl.before(pl.source(late.stmt)), analysis.TextEdit{Pos: file.LineStart(first), End: file.LineStart(last + 1)})
}

func (pl *place) source(node ast.Node) string {
	var text bytes.Buffer
	_ = format.Node(&text, pl.Pass.Fset, node) // a buffer takes any write, and the node has been parsed
	return text.String()
}

// useRuntime replaces http.Error by the runtime's handler, if a variable or one of its fields holds one.
func (pl *place) useRuntime() []analysis.SuggestedFix {
	call, ok := pl.path[0].(*ast.CallExpr)
	if !ok || pl.callee(call) != "net/http.Error" {
		return nil
	}
	handler := pl.runtimeHandler()
	request := pl.variable(func(t types.Type) bool { return t.String() == "*net/http.Request" })
	if handler == "" || request == "" {
		return nil
	}
	var edits []analysis.TextEdit
	var err string
	if mentions, ok := pl.mentions(); ok {
		if status := pl.info.Types[call.Args[2]].Value; status == nil || status.String() != "500" || mentions[0].whole != call.Args[1] {
			return nil // the handler would answer with another status
		}
		err = types.ExprString(mentions[0].err)
	} else {
		name, imports, ok := pl.importName(library.CompanionHTTP)
		if !ok {
			return nil
		}
		edits, err = imports, fmt.Sprintf("&%s.Problem{Status: %s, Detail: %s}", name, pl.source(call.Args[2]), pl.source(call.Args[1]))
	}
	write := fmt.Sprintf("%s.Write(%s, %s, %s)", handler, pl.source(call.Args[0]), request, err)
	return suggest("Send it through the problem handler", append(edits, replace(call, write))...)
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
