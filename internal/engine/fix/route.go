package fix

import (
	"cmp"
	"encoding/json"
	"fmt"
	"go/ast"
	"net/http"
	"slices"
	"strconv"
	"strings"

	"github.com/problemlint/problemlint/internal/engine/library"
	"github.com/problemlint/problemlint/internal/engine/shape"
	"github.com/problemlint/problemlint/internal/engine/value"
)

// route drafts the changes that send s through the runtime, the preferred ones first.
func (m *migration) route(s *send) {
	helper := s.fn.Object()
	switch {
	case s.isPair():
		m.routePair(s)
		return
	case m.isHelper(s.builder) && s.response.IsError():
		m.leaveToBuilder(s).finish()
		return
	case !s.mayHideAuthorsText():
		m.offer(s, nil)
	case helper != nil:
		m.offer(s, []string{needOf(callersNeed, helper)})
		fallthrough
	default:
		m.offer(s.withSecrets(), nil)
	}
	if helper != nil && s.response.Status.May(value.Param) {
		m.divert(s, "")
	}
}

// mayHideAuthorsText reports whether s sends the text of any error that its function is given, which may be meant for the client.
func (s *send) mayHideAuthorsText() bool {
	return s.obstacle == "" && !s.isMapped && !blamesServer(s.statuses()) && s.hidesParameter()
}

// blamesServer reports whether status is certainly a 5xx.
func blamesServer(status *value.Value) bool {
	return status.Only(value.Const) && status.Within(500, 599)
}

// withSecrets returns s as it would be if it could go on sending all that it does.
func (s *send) withSecrets() *send {
	open := *s
	open.body, open.leaks, open.isLeak = s.written, false, false
	open.unfit = open.readBody()
	return &open
}

// A form returns the error that stands for a send, and reports whether that takes a secret to the log.
type form func(d *draft, s *send, from parameters) (err string, hasCause bool)

// parameters are the expressions for what a helper newly gets from its callers. Either may be empty.
type parameters struct{ detail, cause string }

// offer drafts s in each form that can suit it, with the variants for a helper that gains a parameter.
func (m *migration) offer(s *send, given []string) {
	var forms []form
	if s.unfit == "" || !s.canKeepBody() {
		forms = append(forms, (*draft).fromMessage)
	}
	if s.canKeepBody() {
		forms = append(forms, (*draft).fromBody)
	}
	for _, express := range forms {
		d := m.beginSend(s)
		err, hasCause := express(d, s, parameters{})
		d.Given = given
		d.deliver(s, err)
		d.finish()

		helper := s.fn.Object()
		if helper == nil || d.Blocked != "" || len(s.labels) > 0 {
			continue
		}
		variant := func(kind string, from func(*draft) parameters) {
			d := m.beginSend(s)
			d.For = needOf(kind, helper)
			err, _ := express(d, s, from(d))
			d.deliver(s, err)
			d.finish()
		}
		if !hasCause && s.passes() {
			variant(causeNeed, func(d *draft) parameters {
				return parameters{cause: d.use("errors") + ".Join(" + d.newName(causeNames) + "...)"}
			})
		}
		if s.mayHideAuthorsText() {
			variant(detailNeed, func(d *draft) parameters { return parameters{detail: d.newName(detailNames)} })
		}
	}
}

// fromMessage is the form of a send that is a status and a message, and whose other members the handler can add.
func (d *draft) fromMessage(s *send, from parameters) (err string, hasCause bool) {
	if s.unfit != "" {
		d.block("%s", s.unfit)
	}
	d.Members, d.WasText = s.members, !s.isData
	if helper := s.fn.Object(); helper != nil && s.takesAnything() {
		d.need(needOf(textNeed, helper))
	}
	detail, cause := d.wording(s)
	if from.detail != "" && detail != `""` {
		d.block("%s has words of its own beside the error's", d.Name)
	}
	if len(s.labels) > 0 {
		return d.problemLiteral(s, detail, cause), cause != ""
	}
	return d.problem(d.statusOf(s), cmp.Or(from.detail, detail), cmp.Or(from.cause, cause)), cause != ""
}

func (s *send) takesAnything() bool {
	return len(s.words) == 1 && s.parameter(s.words[0]) != nil && shape.IsAny(s.info.TypeOf(s.words[0]))
}

func (m *migration) beginSend(s *send) *draft {
	d := m.begin(s.place)
	d.Sent, d.IsGlobal = 1, m.Handlers.IsGlobal(s.fn.Func)
	if s.obstacle != "" {
		d.block("%s", s.obstacle)
	}
	if status := s.response.Status; s.code != 0 && (status == nil || status.Within(200, 299)) {
		d.Differs = fmt.Sprintf("this failure was answered with 200, and now is with %d", s.code)
		d.SetsStatus = true
	}
	if s.isOverwritten() {
		d.Differs = "the error that is returned after this response took its place. With the runtime's handler, one that has no mapper no longer does"
	}
	if s.entry(s.call) == nil && d.Differs == "" {
		d.Differs = "this error no longer goes through " + s.calleeName() + ", so it lacks any other header that was set there"
	}
	if helper := s.fn.Object(); helper != nil && s.response.Status.May(value.Param) {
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
		text = strings.Replace(text, ": "+phraseOf(s.statuses())+`"`, `"`, 1)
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

func (d *draft) statusOf(s *send) string {
	if s.status == nil {
		return d.statusName(s.code)
	}
	return d.text(s.status)
}

// problemLiteral returns a problem that has more than a status and a detail.
func (d *draft) problemLiteral(s *send, detail, cause string) string {
	fields := []string{"Status: " + d.statusOf(s)}
	for _, f := range s.labels {
		fields = append(fields, strings.ToUpper(f.name[:1])+f.name[1:]+": "+d.text(f.expr))
	}
	if detail != `""` {
		fields = append(fields, "Detail: "+detail)
	}
	var pairs []string
	for _, f := range s.extras {
		if f.expr != nil {
			f.constant = d.text(f.expr)
		}
		d.Extensions, pairs = append(d.Extensions, f.name), append(pairs, fmt.Sprintf("%q: %s", f.name, f.constant))
	}
	if len(pairs) > 0 {
		fields = append(fields, "Extensions: map[string]any{"+strings.Join(pairs, ", ")+"}")
	}
	d.Members = slices.DeleteFunc(slices.Clone(d.Members), func(m Member) bool { return slices.Contains(d.Extensions, m.Name) })
	if cause != "" { // a literal has no field for it
		edits, _ := d.log(d.failure(slices.Concat(s.secrets(), s.hidden)[0].value), library.ErrorKey, cause) // a draft can import any package
		d.edit(edits...)
	}
	return fmt.Sprintf("&%s.Problem{%s}", d.use(library.CompanionHTTP), strings.Join(fields, ", "))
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
