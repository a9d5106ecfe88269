package fix

import (
	"go/ast"
	"go/types"
	"slices"
	"strings"

	"github.com/problemlint/problemlint/internal/engine/flow"
	"github.com/problemlint/problemlint/internal/engine/library"
	"github.com/problemlint/problemlint/internal/engine/response"
	"github.com/problemlint/problemlint/internal/engine/shape"
	"github.com/problemlint/problemlint/internal/engine/value"
)

// A send is the code that sends one error response. Its place is the call that writes the body:
//
//	w.Header().Set("Content-Type", "text/plain")
//	w.WriteHeader(http.StatusNotFound)
//	fmt.Fprintf(w, "no order %s", id)
type send struct {
	*place
	fn          *response.Func
	response    *response.Response
	call        *ast.CallExpr
	leaks       bool // it sends something that it should not
	isLeak      bool // a finding says so
	isMisshapen bool // it is a problem already, with a finding for its members
	isMapped    bool // a mapper is to give it its status

	status ast.Expr // nil if a table or a helper gives it
	code   int      // the status, if it is constant
	body
	written  body        // as the call has it, before the message is picked out
	preamble []ast.Stmt  // the other statements that only serve it
	obstacle string      // why it cannot go through the runtime
	builder  *types.Func // the helper that puts its body together, if that is the obstacle
}

// ordinaryTypes are the media types that belong to no other protocol, as application/scim+json does.
var ordinaryTypes = []string{"text/plain", "text/json", "application/json", library.ProblemJSON}

// readSend returns the code that sends r, or nil if that has no source.
func (m *migration) readSend(fn *response.Func, r *response.Response) *send {
	pl := locate(m.Package, m.Path(r.BodySite))
	if pl == nil {
		return nil
	}
	call, ok := pl.path[0].(*ast.CallExpr)
	if !ok || m.Flow.CallAt(call.Lparen) == nil {
		return nil
	}
	s := &send{place: pl, fn: fn, response: r, call: call, isLeak: m.leaksAt(r.BodySite) || m.hasInside(r.BodySite, "rawerror", "stacktrace")}
	s.isMisshapen = m.has(r.Site, "problemshape") && r.Document() != nil && r.Document().IsProblem
	if codes := r.Status.Ints(); len(codes) == 1 && r.Status.Within(400, 599) {
		s.code = codes[0]
	}
	if m.has(r.BodySite, "errorstatus") && (r.Status == nil || r.Status.Within(200, 299)) {
		s.code = s.plainStatus(r.BodySite)
	}
	names, _ := response.MediaTypes(r.Type.Value)
	isForeign := func(name string) bool { return !slices.Contains(ordinaryTypes, name) }
	switch known := s.entry(call); {
	case slices.ContainsFunc(names, isForeign) && !s.hasStaleType():
		s.obstacle = "its body is " + strings.Join(names, " or ") + ", which its clients may need"
	case known != nil:
		s.readTabled(known)
	default:
		s.readHelper()
	}
	if s.obstacle == "" {
		s.readStatus()
	}
	s.leaks = s.isLeak || blamesServer(s.statuses()) && s.printsAnyError()
	if s.obstacle == "" {
		s.written = s.body
		s.unfit = s.readBody()
	}
	s.readPreamble()
	return s
}

// statuses returns what the status may be. That is nil for a variable, of whose values the engine may know only some:
//
//	status := http.StatusInternalServerError
//	if errors.As(err, &refusal) { status = refusal.Code }
func (s *send) statuses() *value.Value {
	if s.status != nil && s.constantInt(s.inlined(s.status)) == 0 {
		return nil
	}
	return s.response.Status
}

// printsAnyError reports whether s, which has no finding for it, prints an error whose type it has not looked at.
// In a 5xx that tells the client nothing. A raw one has no finding only because the configuration or a directive allows it.
func (s *send) printsAnyError() bool {
	secrets := s.secretsIn(s.words...)
	isAllowed := func(leak flow.Leak) bool {
		_, severity := s.Raw(s.fn.Func, leak.Atoms, leak.Status)
		return leak.Instr == s.response.BodySite && severity > 0
	}
	return len(secrets) == 1 && s.isError(secrets[0].value) && !slices.ContainsFunc(s.fn.Leaks, isAllowed)
}

// hasStaleType reports whether the Content-Type was set for the response that has failed to come about.
func (s *send) hasStaleType() bool {
	setter := s.response.Type.Site
	pl := locate(s.Package, s.Path(setter))
	isSetInOtherBlock := pl != nil && pl.owner[0] != s.owner[0]
	return isSetInOtherBlock && s.response.FlushedBy == nil && slices.ContainsFunc(s.fn.Responses, func(other *response.Response) bool {
		return other.Type.Site == setter && !other.IsError()
	})
}

func (s *send) calleeName() string { return s.Flow.CallAt(s.call.Lparen).Callee }

// readTabled finds the body among the operands of a library's call.
func (s *send) readTabled(known *library.Func) {
	from, encoding := known.From, known.Encoding
	if i := slices.IndexFunc(known.Steps, func(step library.Step) bool { return step.Op == library.Body }); i >= 0 {
		from, encoding, s.fixed = known.Steps[i].Args, known.Steps[i].Encoding, known.Steps[i].Const
	} else if known.Result != library.Append {
		return // the status phrase
	}
	if len(from) == 0 || operand(s.call, from[0]) == nil {
		return
	}
	s.isData, s.words = encoding == library.AsData, s.call.Args[from[0]-1:from[0]]
	if sig, ok := s.info.TypeOf(s.call.Fun).(*types.Signature); !ok || !sig.Variadic() || s.isData {
		return
	}
	s.words, s.isFormat = s.call.Args[from[0]-1:], len(from) == 2
	if !s.isFormat && len(s.words) > 1 {
		s.obstacle = "its body is printed from several values"
	}
}

// readHelper finds the status and the body among the operands of a helper that sends successes too:
//
//	writeJSON(w, http.StatusNotFound, errorBody{"no such order"})
//	respond(w, r).Status(http.StatusNotFound).Body(text).Write()
func (s *send) readHelper() {
	for _, call := range s.chain(s.call) {
		if s.setsType(call) {
			continue
		}
		for _, arg := range call.Args {
			switch t := s.info.TypeOf(arg); {
			case s.is(arg, shape.Responds|shape.Request), shape.IsContext(t), s.info.Types[arg].IsNil():
			case hasInfo(t, types.IsInteger) && s.status == nil:
				s.status = arg
			default:
				s.words = append(s.words, arg)
			}
		}
	}
	isDocument, inner := s.response.Document() != nil, s.response.InnerBody
	s.isData = isDocument || s.response.Body.Document() != nil || len(s.words) == 1 && s.isObject(s.words[0])
	helperAddsMembers := inner != nil && setsMembers(inner.Document())
	if len(s.words) != 1 || helperAddsMembers || isDocument && s.isString(s.words[0]) {
		s.builder = s.Flow.CallAt(s.call.Lparen).Object
		s.obstacle = "its body is put together by " + s.calleeName() + ", which sends other responses too"
	}
}

// setsMembers reports whether a helper's document, which may be nil, has a member that the helper sets itself.
func setsMembers(document *response.Document) bool {
	return document != nil && slices.ContainsFunc(document.Names, func(name string) bool { return document.Member(name) != nil })
}

// isObject reports whether e is a struct or a map, and no error.
func (pl *place) isObject(e ast.Expr) bool {
	switch shape.Deref(pl.info.TypeOf(e)).Underlying().(type) {
	case *types.Struct, *types.Map:
		return !pl.is(e, shape.Error)
	}
	return false
}

// readStatus finds the status, in the call that writes the body or in a statement of its own.
func (s *send) readStatus() {
	r := s.response
	if r.Status == nil || r.Status.Within(200, 299) {
		if s.status = nil; s.code == 0 {
			s.obstacle = "it may go out with a 200, and the right status is not plain from the code"
		}
		return
	}
	setter := locate(s.Package, s.Path(r.Site))
	call, ok := s.Node(r.Site).(*ast.CallExpr)
	isShared := slices.ContainsFunc(s.fn.Responses, func(other *response.Response) bool {
		return other.Body != nil && (other.Site == r.Site) != (other.BodySite == r.BodySite)
	})
	if setter == nil || !ok || setter.owner[0] != s.owner[0] || isShared {
		s.obstacle = "its status and its body are written in different branches"
		return
	}
	known := s.entry(call)
	if setter.stmt != s.stmt {
		if known == nil || discarded(setter.stmt) != call {
			s.obstacle = "its status is set by " + types.ExprString(call.Fun) + ", which may do more"
		}
		s.preamble = append(s.preamble, setter.stmt)
	}
	if known != nil {
		for _, step := range known.Steps {
			if step.Op == library.SetStatus && len(step.Args) > 0 {
				s.status = operand(call, step.Args[0])
			}
		}
	}
	isNumber := s.status != nil && hasInfo(s.info.TypeOf(s.status), types.IsInteger)
	if !isNumber {
		s.status = nil
	}
	if !isNumber && s.code == 0 {
		s.obstacle = "its status comes with the value that it sends"
	} else if isNumber && s.maySucceed() {
		s.obstacle = "its status may be one that is no error, which a problem cannot have"
	}
}

// maySucceed reports whether the status may be below 400: it is another server's, or some path gives it such a value.
// One that is worked out from an error is not, though the function may have an answer for nil.
func (s *send) maySucceed() bool {
	status := s.inlined(s.status)
	if contains(status, func(e ast.Expr) bool { return s.is(e, shape.Error) }) {
		return false
	}
	isRelayed := func(e ast.Expr) bool { return library.IsType(s.info.TypeOf(e), "net/http.Response") }
	return contains(status, isRelayed) || slices.ContainsFunc(s.fn.Responses, func(r *response.Response) bool {
		return r.Site == s.response.Site && slices.ContainsFunc(r.Status.Ints(), func(code int) bool { return 100 <= code && code < 400 })
	})
}

// readPreamble finds the statements of the send's block that set its Content-Type, or stop the chain.
func (s *send) readPreamble() {
	for _, stmt := range s.list {
		call := discarded(stmt)
		isRead := stmt == s.stmt || slices.Contains(s.preamble, stmt)
		if call == nil || isRead || s.entry(call) == nil {
			continue
		}
		instr := s.Flow.CallAt(call.Lparen).Instr
		servesAnother := func(other *response.Response) bool {
			return other.Type.Site == instr && other.BodySite != s.response.BodySite
		}
		steps := s.entry(call).Steps
		aborts := len(steps) == 1 && steps[0].Op == library.Abort && stmt != s.list[len(s.list)-1] // a missing return goes after the last
		if aborts || s.setsType(call) && !slices.ContainsFunc(s.fn.Responses, servesAnother) {
			s.preamble = append(s.preamble, stmt)
		}
	}
	writesMore := func(step flow.Step) bool {
		pl := locate(s.Package, s.Path(step.Instr))
		return step.Op == library.Body && pl != nil && pl.stmt != s.stmt && pl.owner[0] == s.owner[0]
	}
	if s.obstacle == "" && slices.ContainsFunc(s.fn.Steps, writesMore) {
		s.obstacle = "its body is written in several pieces"
	}
}

func (pl *place) setsType(call *ast.CallExpr) bool {
	if call == nil || len(call.Args) != 2 {
		return false
	}
	name, _ := pl.constantText(call.Args[0])
	return strings.EqualFold(name, "Content-Type")
}

// discarded returns the call that stmt makes without a look at its results, or nil.
func discarded(stmt ast.Stmt) *ast.CallExpr {
	var e ast.Expr
	switch stmt := stmt.(type) {
	case *ast.ExprStmt:
		e = stmt.X
	case *ast.AssignStmt:
		if !slices.ContainsFunc(stmt.Lhs, func(target ast.Expr) bool { return !isBlank(target) }) {
			e = stmt.Rhs[0]
		}
	}
	call, _ := e.(*ast.CallExpr)
	return call
}
