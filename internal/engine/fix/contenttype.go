package fix

import (
	"go/ast"
	"go/types"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/tools/go/analysis"

	"github.com/problemlint/problemlint/internal/engine"
	"github.com/problemlint/problemlint/internal/engine/library"
	"github.com/problemlint/problemlint/internal/engine/response"
	"github.com/problemlint/problemlint/internal/engine/shape"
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
	if _, ok := pl.httpError(); ok {
		// Another rule's fix of this call comes first, since some drivers give up on fixes that overlap.
		for _, leak := range fn.Leaks {
			if leak.Instr == r.Site && (RawError(p, leak) != nil || Stack(p, leak) != nil) {
				return nil
			}
		}
		return pl.sendAsProblem()
	}
	if response.IsProblemType(r.Type.Late) {
		return pl.moveHeader(r)
	}
	if slices.ContainsFunc(fn.Responses, func(other *response.Response) bool { return other.Site == r.Site && !pl.isJSONProblem(other) }) {
		return nil // any other body would only be mislabelled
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
	receiver := types.ExprString(method.X)
	var header string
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
	edit := pl.before(header + `("Content-Type", ` + quotedProblemType + ")")
	if old := pl.ownType(fn, r); old != nil {
		edit = replace(old, quotedProblemType)
	}
	return pl.suggest("Send the problem as "+library.ProblemJSON, edit)
}

func (pl *place) isJSONProblem(r *response.Response) bool {
	names, _ := response.MediaTypes(r.Type.Value)
	d := r.Document()
	return d != nil && d.IsProblem && !strings.Contains(strings.Join(names, " "), "xml") &&
		!contains(pl.declaration(), func(call *ast.CallExpr) bool { return strings.Contains(pl.callee(call), "encoding/xml.") })
}

// ownType returns the constant in w.Header().Set("Content-Type", constant), if that call is for r alone.
func (pl *place) ownType(fn *response.Func, r *response.Response) ast.Expr {
	set, ok := at(pl.Package, r.Type.Site)
	if !ok || r.Type.Defaulted || set.owner[0] != pl.owner[0] ||
		slices.ContainsFunc(fn.Responses, func(other *response.Response) bool { return other.Type.Site == r.Type.Site && other.Site != r.Site }) {
		return nil
	}
	call, ok := set.path[0].(*ast.CallExpr)
	if !ok || len(call.Args) != 2 || pl.info.Types[call.Args[1]].Value == nil {
		return nil
	}
	if known := pl.Flow.CallAt(call.Lparen); known == nil || known.Known == nil {
		return nil
	}
	return call.Args[1]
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
	return pl.suggest("Pass the type to JSON", insert(call.Args[0].End(), ", "+quotedProblemType))
}

// moveHeader moves the statement that sets the type ahead of the status, if both are in one block.
func (pl *place) moveHeader(r *response.Response) []analysis.SuggestedFix {
	late, ok := at(pl.Package, r.Type.LateSite)
	if !ok || late.owner[0] != pl.owner[0] || late.stmt.Pos() <= pl.stmt.Pos() {
		return nil
	}
	from, to := slices.Index(pl.list, pl.stmt), slices.Index(pl.list, late.stmt)
	if slices.ContainsFunc(pl.list[from:to+1], func(stmt ast.Stmt) bool { _, ok := stmt.(*ast.ExprStmt); return !ok }) {
		return nil // something in between may be needed by it
	}
	// A helper that sets the type may write as well.
	call, isCall := late.path[0].(*ast.CallExpr)
	cut, text, ok := pl.ownLines(pl.owner[0], late.stmt)
	if !isCall || !ok || len(call.Args) != 2 || pl.info.Types[call.Args[0]].Value == nil {
		return nil
	}
	return pl.suggest("Set the type before the status", pl.before(text), cut)
}
