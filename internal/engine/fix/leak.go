package fix

import (
	"cmp"
	"go/ast"
	"slices"

	"github.com/problemlint/problemlint/internal/engine/flow"
	"github.com/problemlint/problemlint/internal/engine/library"
	"github.com/problemlint/problemlint/internal/engine/response"
	"github.com/problemlint/problemlint/internal/engine/shape"
	"github.com/problemlint/problemlint/internal/engine/value"
)

// concealLeaks drafts, for each leak, the changes that take the secret out and leave the call that sends it.
func (m *migration) concealLeaks(fn *flow.Func) {
	if len(fn.Roles) > 0 || fn.Intercepts != nil || m.isErrorHandler(fn) {
		return
	}
	seen := map[ast.Node]bool{}
	for _, leak := range slices.Concat(fn.Leaks, m.errorsAsMessages(fn)) {
		pl := locate(m.Package, m.Path(leak.Instr))
		isReported := leak.Atoms == nil || m.leaksAt(leak.Instr)
		if pl == nil || seen[pl.path[0]] || !isReported || !m.isErrorResponse(fn, leak) {
			continue
		}
		seen[pl.path[0]] = true
		switch node := pl.path[0].(type) {
		case *ast.CallExpr:
			m.concealInCall(pl, node, leak)
		case *ast.KeyValueExpr:
			m.concealAndLog(pl, leak, node.Value)
		case *ast.AssignStmt:
			m.concealAndLog(pl, leak, node.Rhs...)
		}
	}
}

// errorsAsMessages returns the calls that give a raw error to a helper whose message may be anything.
// The finding is in the helper, which cannot tell them from the others.
func (m *migration) errorsAsMessages(fn *flow.Func) (leaks []flow.Leak) {
	for _, call := range fn.Calls {
		pl, syntax := m.helperCall(call)
		if pl == nil || call.Signature.Variadic() || m.Responses.Of(fn) == nil {
			continue
		}
		status := m.Responses.Of(fn).Statuses[call.Instr]
		for i, arg := range syntax.Args {
			if !shape.IsAny(call.Signature.Params().At(i).Type()) || !pl.is(arg, shape.Error) || !response.IsError(status) {
				continue
			}
			if _, severity := m.Raw(fn, call.Arg(library.Arg(i+1)).Text().All(), status); severity > 0 {
				leaks = append(leaks, flow.Leak{Instr: call.Instr, Status: status})
			}
		}
	}
	return leaks
}

// isErrorResponse reports whether leak goes into an HTTP error, and not into a page, a success or another protocol's answer.
func (m *migration) isErrorResponse(fn *flow.Func, leak flow.Leak) bool {
	if leak.Copied {
		for _, call := range fn.Calls {
			if call.Instr == leak.Instr && call.Known != nil {
				_, ok := library.AdoptionOf(call.Known.Library)
				return ok
			}
		}
		return true
	}
	var sent []*response.Response
	if responses := m.Responses.Of(fn); responses != nil {
		sent = slices.DeleteFunc(slices.Clone(responses.Responses), func(r *response.Response) bool { return r.BodySite != leak.Instr })
	}
	isError := response.IsError(leak.Status) || slices.ContainsFunc(sent, (*response.Response).IsError)
	return isError && !slices.ContainsFunc(sent, (*response.Response).IsPage)
}

func (m *migration) concealInCall(pl *place, syntax *ast.CallExpr, leak flow.Leak) {
	call := m.Flow.CallAt(syntax.Lparen)
	switch helper, _ := m.helperCall(call); {
	case helper != nil && m.sends[leak.Instr] == nil:
		d := m.begin(pl)
		if cause := d.cause(d.takeOut(leak, syntax.Args...)); cause != "" {
			d.edit(insert(syntax.Args[len(syntax.Args)-1].End(), ", "+cause))
			d.need(needOf(causeNeed, call.Object))
		}
		d.finish()
	case call.Known != nil && call.Known.Result == library.NewAPIError && call.Known.StatusAt != 0:
		m.concealInError(pl, syntax, call, leak)
	}
	m.concealAndLog(pl, leak, syntax.Args...)
}

// concealInError mends a framework's error that has an error's text in it:
//
//	return echo.NewHTTPError(http.StatusInternalServerError, "cannot save: "+err.Error())
func (m *migration) concealInError(pl *place, syntax *ast.CallExpr, call *flow.Call, leak flow.Leak) {
	d := m.begin(pl)
	exit, _ := pl.path[1].(*ast.ReturnStmt)
	isAnswer := exit != nil && m.Types.IsHandler(call.In.SSA.Signature) && len(call.In.Callers) == 0
	if isAnswer && len(syntax.Args) == 2 && pl.isString(syntax.Args[1]) {
		s := &send{place: pl, call: syntax, leaks: true, response: &response.Response{Status: leak.Status}, body: body{words: syntax.Args[1:]}}
		secrets := d.findSecrets(s.words)
		d.Sent, d.Wiring = 1, call.Known.Library.Name
		d.edit(replace(syntax.Fun, d.use(library.CompanionHTTP)+".New"), replace(syntax.Args[1], d.detail(s, secrets)+", "+cmp.Or(d.cause(secrets), "nil")))
		d.finish()
		d = m.begin(pl)
	}
	// Elsewhere the error keeps its type, which its receivers may assert.
	way, _ := library.AdoptionOf(call.Known.Library)
	// A framework takes the status of a cause that is one of its own errors.
	mayHaveStatus := slices.ContainsFunc(leak.Atoms, func(a value.Atom) bool { return a.Has(value.Safe) || a.Kind == value.Param })
	if cause := d.cause(d.takeOut(leak, syntax.Args...)); cause != "" {
		_, isReceiver := pl.path[1].(*ast.SelectorExpr)
		if way.Cause == "" || mayHaveStatus || isReceiver {
			return
		}
		d.edit(insert(syntax.End(), "."+way.Cause+"("+cause+")"))
	}
	d.finish()
}

// concealAndLog takes the secrets out of exprs, and logs them as the package does.
func (m *migration) concealAndLog(pl *place, leak flow.Leak, exprs ...ast.Expr) {
	d := m.begin(pl)
	secrets := d.takeOut(leak, exprs...)
	for i, s := range secrets {
		// Some of its callers may pass an error that describes the client's input.
		if pl.parameter(s.value) != nil && pl.is(s.value, shape.Error) && !leak.Status.Within(500, 599) {
			d.block("%s sends the text of whatever error it is given, and only its callers know which may be shown", d.Name)
		}
		isRepeated := slices.ContainsFunc(secrets[:i], func(other secret) bool { return d.text(other.value) == d.text(s.value) })
		if isRepeated || d.isLogged(s.value) || d.function().ReadsRecorded != nil {
			continue
		}
		if !d.isReachable(s.value) {
			d.block("there is no place to log %s", d.text(s.value))
		}
		key := library.ErrorKey
		if d.isStack(s.value) {
			key = "stack"
		} else if !d.is(s.value, shape.Error) {
			key = "cause"
		}
		edits, _ := d.log(d.failure(s.value), key, d.text(s.value)) // a draft can import any package
		d.edit(edits...)
	}
	d.finish()
}

// isReachable reports whether e means the same ahead of the place's statement.
func (pl *place) isReachable(e ast.Expr) bool {
	return !contains(e, func(name *ast.Ident) bool {
		obj := pl.info.Uses[name]
		return obj != nil && pl.stmt.Pos() <= obj.Pos() && obj.Pos() < pl.stmt.End()
	})
}

func (d *draft) findSecrets(exprs []ast.Expr) []secret {
	secrets := d.secretsInside(exprs...)
	if len(secrets) == 0 {
		d.block("the error's text is inside a value that is made elsewhere")
	}
	return secrets
}

// takeOut redacts the secrets in exprs, and returns them.
func (d *draft) takeOut(leak flow.Leak, exprs ...ast.Expr) []secret {
	secrets := d.findSecrets(exprs)
	edits, ok := d.withoutSecrets(secrets, leak.Status, "")
	if !ok {
		d.block("the error cannot be taken out of the message")
	}
	d.edit(edits...)
	return secrets
}
