package fix

import (
	"encoding/json"
	"fmt"
	"go/ast"
	"go/token"
	"go/types"
	"maps"
	"net/http"
	"slices"
	"strconv"
	"strings"

	"github.com/problemlint/problemlint/internal/engine/convention"
	"github.com/problemlint/problemlint/internal/engine/library"
	"github.com/problemlint/problemlint/internal/engine/shape"
	"github.com/problemlint/problemlint/internal/engine/value"
)

// A body is what a send says.
type body struct {
	words    []ast.Expr // the message, or its format and operands
	fixed    string     // the message, if there are no words
	isFormat bool
	isData   bool // the words are encoded as JSON

	unfit   string // why a status and a detail cannot stand for it
	members []Member
	labels  []field  // the type, title and instance, if it is a problem already
	extras  []field  // the extensions of such a problem
	hidden  []secret // the members that hold nothing but an error's text
}

// A field is a member of a JSON body, with its syntax or else its constant value.
type field struct {
	name     string
	expr     ast.Expr
	constant string // as a Go literal
}

// readBody reduces the words to the message, and notes the other members. It returns why it cannot.
func (s *send) readBody() string {
	if len(s.words) != 1 {
		return ""
	}
	e := s.content(s.words[0])
	s.words = []ast.Expr{e}
	switch e := e.(type) {
	case *ast.CompositeLit:
		if fields, ok := s.fieldsOf(e); ok && s.isData {
			return s.keep(fields)
		}
	case *ast.CallExpr:
		if fields, ok := s.fieldsMadeBy(e); ok {
			return s.keep(fields)
		}
	}
	isPrinted := !s.isData && shape.IsAny(s.info.TypeOf(e))
	isLeaked := s.leaks && !s.isMadeHere(e)
	isErrorText := s.is(e, shape.Error) && (!s.isData || isLeaked || s.isAboutInput(e))
	isText := s.isString(e) && (s.response.Document() == nil || s.opensObject())
	if isText || isPrinted || isErrorText {
		s.isData = false
		return ""
	}
	return "its body, " + types.ExprString(e) + ", is not a message that a problem can carry"
}

// isMadeHere reports whether e makes a value of a known type, whose members are the author's choice:
//
//	c.JSON(http.StatusInternalServerError, apperror.Internal(err))
func (pl *place) isMadeHere(e ast.Expr) bool {
	return !isName(e) && !types.IsInterface(pl.info.TypeOf(e))
}

// isAboutInput reports whether err only describes the request, so that its text says more than its encoded fields.
func (s *send) isAboutInput(err ast.Expr) bool {
	return s.isError(err) && s.plainStatus(s.response.BodySite) == http.StatusBadRequest
}

// content looks through what only carries a body: a variable, an address, a conversion to bytes, an encoding.
func (s *send) content(e ast.Expr) ast.Expr {
	switch e := s.inlined(e).(type) {
	case *ast.UnaryExpr:
		if e.Op == token.AND {
			return s.content(e.X)
		}
	case *ast.CallExpr:
		if known := s.entry(e); known != nil && known.Result == library.Encode && known.Encoding == library.AsData {
			s.isData = true
			return s.content(e.Args[0])
		}
		inner := s.unconverted(e)
		convertsBytes := inner != e && (isBytes(s.info.TypeOf(e)) || isBytes(s.info.TypeOf(inner)))
		if convertsBytes && !s.isStack(e) {
			return s.content(inner)
		}
		return e
	case *ast.Ident:
		return e
	}
	return s.inlined(e)
}

// fieldsOf returns the members that a map or struct literal encodes.
func (s *send) fieldsOf(literal *ast.CompositeLit) (fields []field, ok bool) {
	t := s.info.TypeOf(literal)
	if _, ok := t.Underlying().(*types.Map); ok {
		for _, element := range literal.Elts {
			pair := element.(*ast.KeyValueExpr)
			name, ok := s.constantText(pair.Key)
			if !ok {
				return nil, false
			}
			fields = append(fields, field{name: name, expr: pair.Value})
		}
		return fields, true
	}
	if _, ok := t.Underlying().(*types.Struct); !ok || shape.Method(t, "MarshalJSON") != nil {
		return nil, false
	}
	for i, f := range s.Types.Fields(t) {
		var given ast.Expr
		for j, element := range literal.Elts {
			if pair, isKeyed := element.(*ast.KeyValueExpr); isKeyed && types.ExprString(pair.Key) == f.Var.Name() {
				given = pair.Value
			} else if !isKeyed && j == i {
				given = element
			}
		}
		switch {
		case strings.HasPrefix(f.Key, value.Embedded):
			return nil, false
		case f.Name != "" && given != nil:
			fields = append(fields, field{name: f.Name, expr: given})
		case f.Name != "" && !f.OmitEmpty:
			fields = append(fields, field{name: f.Name, constant: zeroOf(f.Var.Type())})
		}
	}
	return fields, true
}

func zeroOf(t types.Type) string {
	switch {
	case hasInfo(t, types.IsString):
		return `""`
	case hasInfo(t, types.IsBoolean):
		return "false"
	case hasInfo(t, types.IsNumeric):
		return "0"
	}
	return "nil"
}

// fieldsMadeBy returns the members of a body that a function makes of a message, and perhaps the status:
//
//	c.JSON(http.StatusBadRequest, errorResponse(err))
func (s *send) fieldsMadeBy(call *ast.CallExpr) (fields []field, ok bool) {
	document := s.response.Document()
	args := slices.DeleteFunc(slices.Clone(call.Args), s.isStatus)
	isKnownDocument := document != nil && document.Complete && !s.isString(call)
	if !isKnownDocument || len(args) != 1 {
		return nil, false
	}
	own, _ := s.constantText(args[0])
	messages := 0
	for _, name := range document.Names {
		member := document.Member(name)
		text, isConstant := member.Const()
		_, numberErr := strconv.Atoi(text)
		isOnlyMessage := convention.Message.Matches(name) && len(document.Names) == 1
		switch {
		case member == nil || member.Only(value.Zero):
			return nil, false // the engine does not say whether it is left out
		case len(member.Members()) > 0 || member.May(value.Shape) || !s.holdsPlainValue(call, name):
			return nil, false
		case !isConstant || text == own || isOnlyMessage:
			fields, messages = append(fields, field{name: name, expr: args[0]}), messages+1
		case text == "true" || text == "false" || numberErr == nil:
			fields = append(fields, field{name: name, constant: text})
		default:
			fields = append(fields, field{name: name, constant: strconv.Quote(text)})
		}
	}
	s.isData = s.isData || messages == 1
	return fields, messages == 1 && (s.isString(args[0]) || s.is(args[0], shape.Error))
}

// holdsPlainValue reports whether the types allow that a member of what call makes is neither a list nor an object.
func (s *send) holdsPlainValue(call *ast.CallExpr, name string) bool {
	isComposite := func(t types.Type) bool {
		_, isBasic := shape.Deref(t).Underlying().(*types.Basic)
		return !isBasic && !types.IsInterface(t)
	}
	t := s.info.TypeOf(call)
	if table, ok := t.Underlying().(*types.Map); ok {
		return !isComposite(table.Elem())
	}
	return !slices.ContainsFunc(s.Types.Fields(t), func(f shape.Field) bool { return f.Name == name && isComposite(f.Var.Type()) })
}

// fieldsIn returns the members of a JSON object that is written out, if it has only plain values.
func fieldsIn(text string) (fields []field, ok bool) {
	var object map[string]any
	if json.Unmarshal([]byte(text), &object) != nil {
		return nil, false
	}
	for _, name := range slices.Sorted(maps.Keys(object)) {
		switch v := object[name].(type) {
		case string, bool, float64:
			fields = append(fields, field{name: name, constant: fmt.Sprintf("%#v", v)})
		default:
			return nil, false
		}
	}
	return fields, true
}

// isStatus reports whether e repeats the send's status.
func (s *send) isStatus(e ast.Expr) bool {
	isSpelledAlike := s.status != nil && types.ExprString(e) == types.ExprString(s.status)
	return isSpelledAlike || s.code != 0 && s.constantInt(e) == s.code
}

// keep sorts the fields into the message and the members that go beside it. It returns why it cannot.
func (s *send) keep(fields []field) string {
	fields = s.flattened(s.keepLabels(fields))
	s.words, s.members = nil, make([]Member, len(fields))
	message, best := -1, 0
	for i, f := range fields {
		s.members[i] = s.classify(f)
		isPassedText := f.expr != nil && s.parameter(f.expr) != nil && s.isString(f.expr)
		hasSecrets := f.expr != nil && s.secretsIn(f.expr) != nil
		mayBeText := len(fields) == 1 || hasSecrets || isPassedText
		if rank := messageRank(s.members[i], mayBeText); rank > best {
			message, best = i, rank
		}
	}
	if message >= 0 {
		if e := fields[message].expr; e == nil {
			s.fixed, _ = strconv.Unquote(fields[message].constant) // it ranks only if it is quoted
		} else if s.words = []ast.Expr{s.inlined(e)}; !s.isWords(e) {
			return fmt.Sprintf("its member %q is no message, and it has no other", fields[message].name)
		}
		s.members[message] = Member{Name: fields[message].name, Holds: Detail}
	}
	for i, m := range s.members {
		if m.Holds == Constant && m.Value == strconv.Quote(http.StatusText(s.code)) && s.code != 0 {
			s.members[i] = Member{Name: m.Name, Holds: Phrase}
		}
	}
	for i, m := range s.members {
		if m.Holds == 0 && s.leaks && s.secretsIn(fields[i].expr) != nil {
			return fmt.Sprintf("its member %q may hold an error's text", m.Name)
		} else if m.Holds == 0 || m.Holds == Constant && len(s.labels) > 0 {
			s.extras = append(s.extras, fields[i])
		}
	}
	standard := []Member{{Name: "detail", Holds: Detail}, {Name: "status", Holds: Status}, {Name: "title", Holds: Phrase}}
	s.members = slices.DeleteFunc(s.members, func(m Member) bool { return slices.Contains(standard, m) })
	for _, m := range s.members {
		switch {
		case Overrides(m.Name) && len(s.labels) > 0 && m != statusAsCode:
			return fmt.Sprintf("its member %q means something else in a problem", m.Name)
		case m.Holds == 0 && len(s.labels) == 0:
			return fmt.Sprintf("its member %q differs from one response to the next", m.Name)
		}
	}
	hasWords := message >= 0 || len(s.hidden) > 0 || slices.ContainsFunc(s.members, func(m Member) bool { return m.Holds == Phrase })
	if len(s.members) > 0 && !hasWords {
		return "its body has no message"
	}
	if len(s.labels) == 0 {
		s.members = composed(s.members)
	}
	return ""
}

// keepLabels notes the members of a problem document that the runtime has fields for, and returns the others.
// The status member is among the first: the runtime makes it agree with the response.
func (s *send) keepLabels(fields []field) []field {
	if document := s.response.Document(); document == nil || !document.IsProblem {
		return fields
	}
	return slices.DeleteFunc(fields, func(f field) bool {
		isText := f.expr != nil && s.isString(f.expr) && s.secretsIn(f.expr) == nil
		if isText && slices.Contains([]string{"type", "title", "instance"}, f.name) {
			s.labels = append(s.labels, f)
			return true
		}
		return f.name == "status" || f.constant == `""` && slices.Contains(shape.StandardMembers, f.name)
	})
}

func (s *send) isWords(e ast.Expr) bool {
	return s.isString(e) || s.is(e, shape.Error) || s.parameter(e) != nil && shape.IsAny(s.info.TypeOf(e))
}

// classify says what a field holds. That is 0 for a value which only the running service knows.
func (s *send) classify(f field) Member {
	m := Member{Name: f.name, Value: f.constant}
	if f.expr != nil {
		call, _ := f.expr.(*ast.CallExpr)
		tv := s.info.Types[f.expr]
		switch secrets := s.secretsIn(f.expr); {
		case s.isStatus(f.expr):
			m.Holds = Status
		case call != nil && s.entry(call) != nil && s.entry(call).Result == library.Phrase && s.isStatus(call.Args[0]):
			m.Holds = Phrase
		case s.leaks && len(secrets) == 1 && secrets[0].whole == f.expr:
			m.Holds, s.hidden = Detail, append(s.hidden, secrets...)
		case tv.IsNil():
			m.Value = "nil"
		case tv.Value != nil:
			m.Value = tv.Value.ExactString()
		}
	}
	switch {
	case m.Value == "":
	case s.code != 0 && m.Value == strconv.Itoa(s.code):
		m.Holds, m.Value = Status, ""
	default:
		m.Holds = Constant
	}
	return m
}

// messageRank says how likely m is to be the message. It is 0 if it cannot be.
// mayBeText speaks for a member whose name does not: it is the only one, or is made of an error or a parameter.
func messageRank(m Member, mayBeText bool) int {
	text, _ := strconv.Unquote(m.Value) // empty for a constant that is no text
	switch isNamed := convention.Message.Matches(lastName(m.Name)); {
	case m.Holds == 0 && isNamed:
		return 4
	case m.Holds == 0 && mayBeText:
		return 1
	case !isNamed || text == "":
		return 0
	case strings.Contains(text, " ") && !isPhrase(text):
		return 3
	}
	return 2
}

func isPhrase(text string) bool {
	for code := 400; code < 600; code++ {
		if text != "" && http.StatusText(code) == text {
			return true
		}
	}
	return false
}
