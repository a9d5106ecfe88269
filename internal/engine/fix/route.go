package fix

import (
	"cmp"
	"encoding/json"
	"fmt"
	"go/ast"
	"go/types"
	"net/http"
	"slices"
	"strconv"
	"strings"

	"github.com/problemlint/problemlint/internal/engine/library"
	"github.com/problemlint/problemlint/internal/engine/shape"
	"github.com/problemlint/problemlint/internal/engine/value"
)

// route drafts the change that sends s through the runtime, and its variants for a helper that gains a parameter.
func (m *migration) route(s *send) {
	d := m.beginSend(s)
	detail, cause := d.wording(s)
	if m.isErrorHandler(s.fn.Func) {
		// The runtime's handler takes its place, and only has to keep its members.
		d.Imports, d.Sent = nil, 0
		if i := slices.IndexFunc(s.members, func(m Member) bool { return m.Holds == 0 }); i >= 0 {
			d.block("the runtime's handler will not send its member %q", s.members[i].Name)
		}
		d.finish()
		return
	}
	isUniform := !slices.ContainsFunc(s.members, func(m Member) bool { return m.Holds == 0 })
	if isUniform || d.Blocked != "" {
		d.deliver(s, d.newProblem(s, detail, cause))
		d.finish()
	}
	if len(s.extras) > 0 && s.obstacle == "" {
		m.routeWithExtensions(s)
	}

	helper := s.fn.Object()
	if helper == nil || d.Blocked != "" || len(s.labels) > 0 || !isUniform {
		return
	}
	if cause == "" && s.passes() {
		d = m.beginSend(s)
		detail, _ = d.wording(s)
		d.For = needOf(causeNeed, helper)
		d.deliver(s, d.newProblem(s, detail, d.use("errors")+".Join("+d.newName(causeNames)+"...)"))
		d.finish()
	}
	if mayBlameClient := !s.isMapped && s.code < 500; mayBlameClient && detail == `""` && s.hidesParameter() {
		d = m.beginSend(s)
		d.wording(s)
		d.For = needOf(detailNeed, helper)
		d.deliver(s, d.newProblem(s, d.newName(detailNames), cause))
		d.finish()
	}
}

// routeWithExtensions drafts the change for a body whose other members do not suit every problem of the service.
func (m *migration) routeWithExtensions(s *send) {
	d := m.beginSend(s)
	detail, cause := d.wording(s)
	var pairs []string
	for _, f := range s.extras {
		if f.expr != nil {
			f.constant = d.text(f.expr)
		}
		d.Extensions, pairs = append(d.Extensions, f.name), append(pairs, fmt.Sprintf("%q: %s", f.name, f.constant))
	}
	d.Members = slices.DeleteFunc(slices.Clone(s.members), func(m Member) bool { return slices.Contains(d.Extensions, m.Name) })
	d.deliver(s, d.problemLiteral(s, detail, cause, "Extensions: map[string]any{"+strings.Join(pairs, ", ")+"}"))
	d.finish()
}

func (m *migration) beginSend(s *send) *draft {
	d := m.begin(s.place)
	d.Sent, d.Members, d.WasText = 1, s.members, !s.isData
	if s.obstacle != "" {
		d.block("%s", s.obstacle)
	}
	if status := s.response.Status; s.code != 0 && (status == nil || status.Within(200, 299)) {
		d.Differs = fmt.Sprintf("this failure was answered with 200, and now is with %d", s.code)
	}
	if s.entry(s.call) == nil && d.Differs == "" {
		d.Differs = "this error no longer goes through " + s.calleeName() + ", so it lacks any other header that was set there"
	}
	takesAnything := len(s.words) == 1 && s.parameter(s.words[0]) != nil && shape.IsAny(s.info.TypeOf(s.words[0]))
	if helper := s.fn.Object(); helper != nil && (takesAnything || s.response.Status.May(value.Param)) {
		d.need(needOf(errorsNeed, helper))
	}
	return d
}

// secrets returns what s must stop sending.
func (s *send) secrets() []secret {
	if !s.leaks {
		return nil
	}
	return s.secretsIn(s.words...)
}

// wording returns the detail of the problem that stands for s, and its cause or "".
func (d *draft) wording(s *send) (detail, cause string) {
	if d.Blocked != "" {
		return "", ""
	}
	secrets := s.secrets()
	detail, cause = d.detail(s, secrets), d.cause(slices.Concat(secrets, s.hidden))
	if s.isData || len(s.words) == 0 || !s.opensObject() {
		return detail, cause
	}
	// The text is a JSON object that is written out.
	text, isConstant := d.constantText(s.words[0])
	if literal, err := strconv.Unquote(detail); err == nil {
		text, isConstant = literal, true
	}
	if len(secrets) > 0 {
		text = strings.Replace(text, ": "+phraseOf(s.response.Status)+`"`, `"`, 1)
	}
	object := *s
	if fields, ok := fieldsIn(text); !isConstant || !ok {
		d.block("its body is JSON text whose members cannot be read")
	} else if obstacle := object.keep(fields); obstacle != "" {
		d.block("%s", obstacle)
	}
	d.Members, d.WasText = object.members, false
	return strconv.Quote(object.fixed), cause
}

func (s *send) opensObject() bool {
	return contains(s.words[0], func(e ast.Expr) bool {
		text, _ := s.constantText(e)
		text = strings.Join(strings.Fields(text), "")
		return strings.HasPrefix(text, `{"`) || strings.HasPrefix(text, "[") && json.Valid([]byte(text))
	})
}

func (d *draft) newProblem(s *send, detail, cause string) string {
	if len(s.labels) > 0 {
		return d.problemLiteral(s, detail, cause)
	}
	return d.problem(d.statusOf(s), detail, cause)
}

func (d *draft) statusOf(s *send) string {
	if s.status == nil {
		return d.statusName(s.code)
	}
	return d.text(s.status)
}

// problemLiteral returns a problem that has more than a status and a detail.
func (d *draft) problemLiteral(s *send, detail, cause string, more ...string) string {
	fields := []string{"Status: " + d.statusOf(s)}
	for _, f := range s.labels {
		fields = append(fields, strings.ToUpper(f.name[:1])+f.name[1:]+": "+d.text(f.expr))
	}
	if detail != `""` {
		fields = append(fields, "Detail: "+detail)
	}
	if cause != "" { // a literal has no field for it
		edits, _ := d.log(d.failure(slices.Concat(s.secrets(), s.hidden)[0].value), library.ErrorKey, cause) // a draft can import any package
		d.edit(edits...)
	}
	return fmt.Sprintf("&%s.Problem{%s}", d.use(library.CompanionHTTP), strings.Join(append(fields, more...), ", "))
}

func (d *draft) problem(status, detail, cause string) string {
	return fmt.Sprintf("%s.New(%s, %s, %s)", d.use(library.CompanionHTTP), status, detail, cmp.Or(cause, "nil"))
}

func (d *draft) statusName(code int) string {
	if name := StatusName(code); name != "" {
		return d.use("net/http") + "." + name
	}
	return strconv.Itoa(code)
}

// StatusName returns the name of net/http's constant for an error status, or "".
func StatusName(code int) string {
	switch name := strings.ReplaceAll(http.StatusText(code), " ", ""); {
	case name == "" || code == http.StatusTeapot || code == http.StatusProxyAuthRequired:
		return "" // the last two are not named after their phrases
	default:
		return "Status" + name
	}
}

// deliver replaces the statements of s by handing err to the runtime.
func (d *draft) deliver(s *send, err string) {
	d.remove(s.preamble...)
	exit, isReturned := d.stmt.(*ast.ReturnStmt)
	isReturned = isReturned && exit.Results[len(exit.Results)-1] == s.call
	own := d.ownStatements(s.call)
	switch {
	case isReturned && d.returnsErrors():
		d.edit(replace(s.call, err))
	case isReturned && len(exit.Results) == 1 && d.is(s.call, shape.Error):
		d.edit(replace(exit, d.handOff(s.call, err)+"\n"+d.indent()+"return nil"))
	case own == nil:
		d.block("the result of %s is put to use", types.ExprString(s.call.Fun))
	case d.returnInstead(own, err):
	default:
		d.edit(replace(own[0], d.handOff(s.call, err)))
		d.remove(own[1:]...)
	}
}

// ownStatements returns the statements that make call and look after its error, or nil if they do more.
func (pl *place) ownStatements(call *ast.CallExpr) []ast.Stmt {
	makes := func(stmt ast.Stmt) bool {
		assign, ok := stmt.(*ast.AssignStmt)
		return ok && assign.Rhs[0] == call
	}
	if check, ok := pl.stmt.(*ast.IfStmt); ok && makes(check.Init) && check.Else == nil && pl.failed(check.Cond) != nil {
		return []ast.Stmt{check}
	}
	if own := pl.withCheck(); discarded(pl.stmt) == call || makes(pl.stmt) && len(own) == 2 {
		return own
	}
	return nil
}

// adoption returns the way to the runtime for the framework whose context the place has.
func (pl *place) adoption() (way library.Adoption, context string) {
	context = pl.reach(func(t types.Type) bool {
		known, ok := library.TypeOf(t), false
		if known != nil && known.Role == library.Context {
			way, ok = library.AdoptionOf(known.Library)
		}
		return ok
	})
	return way, context
}

// returnsErrors reports whether the place's function can return its error to the framework, and asks its callers to pass it on.
func (d *draft) returnsErrors() bool {
	fn := d.function()
	way, _ := d.adoption()
	results := fn.SSA.Signature.Results()
	if !way.Returns || results.Len() == 0 || !types.Identical(results.At(results.Len()-1).Type(), types.Universe.Lookup("error").Type()) {
		return false
	}
	if fn.Object() != nil {
		d.need(needOf(resultNeed, fn.Object()))
		if way.Middleware != "" && d.Types.IsHandler(fn.SSA.Signature) {
			d.Alters = alteration(fn.Object(), ReturnsError, 0)
			d.Alters.Middleware = way.Middleware
		}
	} else if slices.ContainsFunc(fn.Callers, d.isDiscarded) {
		d.block("a caller drops the error that this function would return")
	}
	return true
}

// returnInstead has the block end in returning err, in the place of the statements that sent a response.
func (d *draft) returnInstead(own []ast.Stmt, err string) bool {
	last := d.list[len(d.list)-1]
	exit, returns := last.(*ast.ReturnStmt)
	endsBlock := last == own[len(own)-1] && d.function().SSA.Signature.Results().Len() == 1
	isPlain := returns && len(exit.Results) > 0 && isName(exit.Results[len(exit.Results)-1])
	switch {
	case !endsBlock && !isPlain || !d.returnsErrors():
		return false
	case endsBlock:
		d.edit(replace(own[0], "return "+err))
		d.remove(own[1:]...)
	default:
		d.edit(replace(exit.Results[len(exit.Results)-1], err))
		d.remove(own...)
	}
	return true
}

// handOff returns the statement that gives err to the runtime. old, which may be nil, is the call that it replaces.
func (d *draft) handOff(old *ast.CallExpr, err string) string {
	way, context := d.adoption()
	if way.Package != "" {
		d.Wants = []string{passageNeed}
		return fmt.Sprintf("%s.Abort(%s, %s)", d.use(way.Package), context, err)
	}
	writer := d.reach(func(t types.Type) bool { return d.Types.Is(t, shape.Writer) })
	if old != nil {
		contains(old, func(e ast.Expr) bool {
			if e != old && d.is(e, shape.Writer) {
				writer = d.text(e)
				return true
			}
			return false
		})
	}
	if writer == "" {
		d.block("%s has no way to return an error", d.Name)
	}
	return fmt.Sprintf("%s.Write(%s, %s, %s)", d.use(d.m.problems), writer, d.request(), err)
}
