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
	known := pl.entry(call)
	method, isMethod := call.Fun.(*ast.SelectorExpr)
	switch {
	case known == nil || !isMethod:
		return nil
	case known.Library.HoldsResponse:
		return pl.passType(r)
	case !isName(method.X) || r.FlushedBy != nil:
		return nil
	}
	header := types.ExprString(method.X) + "."
	switch {
	case pl.Types.Is(pl.info.TypeOf(method.X), shape.Writer):
		header += "Header().Set"
	case r.Site == r.BodySite && sendsJSON(known, library.DefaultType) && known.Library.HeaderSetter != "":
		header += known.Library.HeaderSetter
	default:
		return nil
	}
	edit := pl.before(header + `("Content-Type", ` + quotedProblemType + ")")
	if old := pl.ownType(fn, r); old != nil {
		edit = replace(old, quotedProblemType)
	}
	return pl.suggest("Send the problem as "+library.ProblemJSON, edit)
}

// sendsJSON reports whether a method labels its body as JSON, by the step op.
func sendsJSON(method *library.Func, op library.Op) bool {
	return method != nil && slices.ContainsFunc(method.Steps, func(s library.Step) bool { return s.Op == op && s.Const == "application/json" })
}

func (pl *place) isJSONProblem(r *response.Response) bool {
	names, _ := response.MediaTypes(r.Type.Value)
	d := r.Document()
	mayBeXML := strings.Contains(strings.Join(names, " "), "xml") ||
		contains(pl.declaration(), func(call *ast.CallExpr) bool { return strings.Contains(pl.callee(call), "encoding/xml.") })
	return d != nil && d.IsProblem && !mayBeXML
}

// ownType returns the constant in w.Header().Set("Content-Type", constant), if that call is for r alone.
func (pl *place) ownType(fn *response.Func, r *response.Response) ast.Expr {
	set, ok := at(pl.Package, r.Type.Site)
	isShared := slices.ContainsFunc(fn.Responses, func(other *response.Response) bool { return other.Type.Site == r.Type.Site && other.Site != r.Site })
	if !ok || isShared || r.Type.Defaulted {
		return nil
	}
	if args := set.headerArguments(); set.owner[0] == pl.owner[0] && args != nil && pl.info.Types[args[1]].Value != nil {
		return args[1]
	}
	return nil
}

// headerArguments returns the name and the value if the place is a library's call that sets one header. A helper may write as well.
func (pl *place) headerArguments() []ast.Expr {
	if call, ok := pl.path[0].(*ast.CallExpr); ok && len(call.Args) == 2 && pl.entry(call) != nil {
		return call.Args
	}
	return nil
}

// passType gives the type to a method that overwrites the header, unless it gets one as a further argument.
func (pl *place) passType(r *response.Response) []analysis.SuggestedFix {
	call, ok := pl.Node(r.BodySite).(*ast.CallExpr)
	if !ok || len(call.Args) != 1 || !sendsJSON(pl.entry(call), library.ForceType) {
		return nil
	}
	if sig, ok := pl.info.TypeOf(call.Fun).(*types.Signature); !ok || !sig.Variadic() {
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
	cut, text, ok := pl.ownLines(pl.owner[0], late.stmt)
	if args := late.headerArguments(); !ok || args == nil || pl.info.Types[args[0]].Value == nil {
		return nil
	}
	return pl.suggest("Set the type before the status", pl.before(text), cut)
}
