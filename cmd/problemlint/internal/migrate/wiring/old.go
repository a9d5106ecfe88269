package wiring

import (
	"cmp"
	"go/ast"
	"go/types"
	"net/http"
	"slices"
	"strings"

	"golang.org/x/tools/go/ssa"

	"github.com/problemlint/problemlint/internal/engine/convention"
	"github.com/problemlint/problemlint/internal/engine/flow"
	"github.com/problemlint/problemlint/internal/engine/handlers"
	"github.com/problemlint/problemlint/internal/engine/library"
	"github.com/problemlint/problemlint/internal/engine/response"
	"github.com/problemlint/problemlint/internal/engine/shape"
	"github.com/problemlint/problemlint/internal/engine/value"
)

// A role is what a function of the service, or the handler that it makes, does about errors.
type role struct {
	Old
	Framework string
	Answers   bool // it is middleware that answers the errors of later handlers
	Responds  bool // it may send or record an error
}

// AFact implements analysis.Fact.
func (*role) AFact() {}

func (s *survey) exportRoles() {
	for _, file := range s.Files {
		for _, decl := range file.Decls {
			decl, ok := decl.(*ast.FuncDecl)
			if !ok || decl.Body == nil {
				continue
			}
			fn := s.Pass.TypesInfo.Defs[decl.Name].(*types.Func)
			if r := s.roleOfSyntax(decl, decl.Body); r.Framework != "" {
				r.Name, r.IsExported = fn.Name(), fn.Exported()
				if r.IsExported && decl.Recv == nil {
					r.Name = fn.Pkg().Name() + "." + r.Name
				}
				s.Pass.ExportObjectFact(fn, &r)
			}
		}
	}
}

// roleOf returns the role of a function literal, of a function, or of what a call to a function makes.
func (s *survey) roleOf(e ast.Expr) (r role, isKnown bool) {
	if literal, ok := ast.Unparen(e).(*ast.FuncLit); ok {
		r = s.roleOfSyntax(literal, literal.Body)
		r.Name = "a function literal"
		return r, true
	}
	fn := s.function(maker(e))
	return r, fn != nil && s.Pass.ImportObjectFact(fn.Origin(), &r)
}

func (s *survey) roleOfSyntax(node ast.Node, body *ast.BlockStmt) role {
	var own []*flow.Func
	var r role
	for _, fn := range s.Flow.Funcs {
		if syntax := fn.SSA.Syntax(); syntax != nil && node.Pos() <= syntax.Pos() && syntax.End() <= node.End() {
			own = append(own, fn)
			if lib := s.Types.Framework(fn.SSA.Signature); lib != nil && r.Framework == "" {
				r.Framework = lib.Name
			}
		}
	}
	if r.Framework == "" {
		return r
	}
	r.Start, r.End = s.position(node.Pos()), s.position(node.End())
	for _, fn := range withHelpers(own) {
		s.describe(fn, &r)
	}
	steps := innermost(body).List
	r.Recovers = s.onlyRecovers(steps) && r.Obstacle == "" && len(r.Reports) == 0
	r.Answers = slices.ContainsFunc(own, s.answersForOthers)
	if r.Answers && r.Obstacle == "" && !s.startsWithNext(steps) {
		r.Obstacle = "does something before it runs the next handler"
	}
	return r
}

// withHelpers adds the functions of the package that funcs call, at any depth.
func withHelpers(funcs []*flow.Func) []*flow.Func {
	funcs = slices.Clone(funcs)
	for i := 0; i < len(funcs); i++ {
		for _, call := range funcs[i].Calls {
			if call.Local != nil && !slices.Contains(funcs, call.Local) {
				funcs = append(funcs, call.Local)
			}
		}
	}
	return funcs
}

// describe adds to r what would be lost with fn.
func (s *survey) describe(fn *flow.Func, r *role) {
	if len(fn.Work) > 0 && r.Obstacle == "" {
		r.Obstacle = "does more than answer and log"
		if call, ok := s.Node(fn.Work[0]).(*ast.CallExpr); ok {
			r.Obstacle = "also calls " + types.ExprString(call.Fun)
		}
	}
	if responses := s.Responses.Of(fn); responses.Responds() {
		r.Responds = true
		for _, sent := range responses.Responses {
			r.Detail = cmp.Or(r.Detail, serverText(sent))
		}
		if slices.ContainsFunc(responses.Responses, isPage) {
			r.Obstacle = "answers some errors with a page"
		}
	}
	for _, call := range fn.Calls {
		switch {
		case call.Known != nil && call.Known.Setting == library.DefaultHandler:
			r.UsesDefault = true
		case call.Known != nil && call.Known.Records != 0:
			r.Responds = true
		case s.asksAboutError(call):
			r.Consults = append(r.Consults, cmp.Or(call.Callee, "a function value"))
		case isReport(call.Object):
			r.Reports = append(r.Reports, shape.Short(shape.Qualified(call.Object)))
		}
	}
	if syntax := fn.SSA.Syntax(); syntax != nil {
		for _, test := range s.Codes.Tests(syntax) {
			if len(test.Values) > 0 || slices.ContainsFunc(test.Errors, isUnknownToRuntime) {
				r.Errors = append(r.Errors, cmp.Or(test.Name, "errors by their methods"))
			}
		}
	}
}

// asksAboutError reports whether call gives an error to code that is neither in this package nor in a table, for an answer:
//
//	status := faults.Status(err)
//	return respond.Error(c, err)
func (s *survey) asksAboutError(call *flow.Call) bool {
	isElsewhere := call.Local == nil && library.EffectOf(call.Object) == library.Unlisted
	if _, isBuiltIn := call.Instr.Common().Value.(*ssa.Builtin); isBuiltIn || !isElsewhere {
		return false
	}
	isAnswered := call.Instr.Value() != nil && len(*call.Instr.Value().Referrers()) > 0 || s.Types.Framework(call.Signature) != nil
	return isAnswered && s.Types.ErrorParam(call.Signature) >= 0
}

// serverText returns the message of a 500, if that is constant.
func serverText(r *response.Response) (text string) {
	if !slices.Equal(r.Status.Ints(), []int{http.StatusInternalServerError}) || !r.Status.Only(value.Const) {
		return ""
	}
	message := r.Body
	if document := r.Document(); document != nil {
		if i := slices.IndexFunc(document.Names, convention.Message.Matches); i >= 0 {
			message = document.Member(document.Names[i])
		}
	}
	if text, _ = message.Const(); !strings.Contains(text, " ") || strings.HasPrefix(text, "{") {
		return "" // a flag, a code or a whole body
	}
	return text
}

func isPage(r *response.Response) bool {
	mediaTypes, _ := response.MediaTypes(r.Type.Value)
	return slices.ContainsFunc(mediaTypes, func(t string) bool { return strings.HasPrefix(t, "text/html") })
}

// isReport reports whether fn belongs to a library for metrics, traces or error reports.
func isReport(fn *types.Func) bool {
	if fn == nil || fn.Pkg() == nil {
		return false
	}
	lib, scope := library.Owner(fn.Pkg().Path()), fn.Pkg().Scope()
	logs := scope.Lookup("Errorf") != nil || scope.Lookup("WarnLevel") != nil || scope.Lookup("Warn") != nil
	return lib != nil && lib.Name == "logging" && !logs
}

// isUnknownToRuntime reports whether the error with this qualified name needs a mapper.
func isUnknownToRuntime(name string) bool {
	name = strings.TrimPrefix(name, "*")
	return library.NeedsMapper(name[:max(strings.LastIndex(name, "."), 0)])
}

// answersForOthers reports whether fn writes a body for the errors that later handlers record or return, and passes none on.
func (s *survey) answersForOthers(fn *flow.Func) bool {
	responses := s.Responses.Of(fn)
	if !responses.Responds() || !slices.ContainsFunc(responses.Responses, func(r *response.Response) bool { return r.Body != nil }) {
		return false
	}
	passesOn := slices.ContainsFunc(fn.Returns, func(ret flow.Return) bool { return len(ret.Values) == 1 && ret.Values[0].May(value.Delegated) })
	isGlobal := slices.ContainsFunc(s.Handlers.Globals, func(g *handlers.Global) bool { return g.Func == fn })
	swallows := isGlobal && fn.Delegates() && !passesOn
	return fn.ReadsRecorded != nil || swallows
}

// takeOver notes that the hook replaces an old handler. It reports false, and blocks the framework, if something would be lost.
func (d *draft) takeOver(e ast.Expr, old Old) bool {
	if old.Obstacle != "" {
		d.block(d.Framework, e.Pos(), "the old error handler, "+old.Name+", "+old.Obstacle)
		return false
	}
	d.Replaces, d.TakesDefault = append(d.Replaces, old), d.TakesDefault || old.UsesDefault
	return true
}
