package fix

import (
	"go/ast"
	"go/constant"
	"go/token"
	"go/types"
	"net/http"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/tools/go/analysis"

	"github.com/problemlint/problemlint/internal/engine/shape"
	"github.com/problemlint/problemlint/internal/engine/value"
	"github.com/problemlint/problemlint/internal/engine/verbs"
)

// A secret is an expression that puts an error, a panic value or a stack into the response.
type secret struct {
	value ast.Expr // err
	whole ast.Expr // err, or its text: err.Error()
}

// A redaction takes a secret out of the message that it is part of.
type redaction struct {
	edits []analysis.TextEdit
	rest  string // the author's own words, if they are constant
}

// serverPhrase returns the words for a status that is certainly a 5xx.
func serverPhrase(status *value.Value) (string, bool) {
	codes, code := status.Ints(), http.StatusInternalServerError
	if len(codes) == 1 && http.StatusText(codes[0]) != "" {
		code = codes[0]
	}
	return strings.ToLower(http.StatusText(code)), status.Only(value.Const) && len(codes) > 0 && slices.Min(codes) >= 500
}

// conceal returns the edits that put phrase, or nothing, in the place of each secret, and log it under key.
func (pl *place) conceal(secrets []secret, phrase, key, logged string) ([]analysis.TextEdit, bool) {
	var edits []analysis.TextEdit
	message := pl.failure(secrets[0].value)
	for _, s := range secrets {
		r, ok := pl.redact(s.whole, phrase)
		if !ok || slices.ContainsFunc(r.edits, func(edit analysis.TextEdit) bool { return overlaps(edits, edit) }) {
			return nil, false
		}
		edits = append(edits, r.edits...)
		if strings.Contains(r.rest, " ") {
			message = strings.TrimSuffix(r.rest, ".")
		}
	}
	if pl.isLogged(secrets[0].value) {
		return edits, true
	}
	logs, ok := pl.log(message, key, logged)
	return append(logs, edits...), ok
}

// parent returns the node around e.
func (pl *place) parent(e ast.Node) ast.Node {
	var parent ast.Node
	ast.PreorderStack(pl.declaration(), nil, func(n ast.Node, stack []ast.Node) bool {
		if n == e && len(stack) > 0 {
			parent = stack[len(stack)-1]
		}
		return parent == nil
	})
	return parent
}

func (pl *place) redact(e ast.Expr, phrase string) (redaction, bool) {
	isText := types.Identical(pl.info.TypeOf(e), types.Typ[types.String])
	switch parent := pl.parent(e).(type) {
	case *ast.BinaryExpr:
		return pl.redactSum(parent, e, phrase)
	case *ast.CallExpr:
		if format := pl.formatOf(parent, e); format >= 0 {
			return pl.redactVerb(parent, format, e, phrase)
		}
		if name := pl.callee(parent); name == "html.EscapeString" || name == "html/template.HTMLEscapeString" {
			return pl.redact(parent, phrase)
		}
		isText = isText || pl.printsAnything(parent, e)
	case *ast.KeyValueExpr:
		if literal, ok := pl.parent(parent).(*ast.CompositeLit); ok && parent.Value == e {
			table, ok := pl.info.TypeOf(literal).Underlying().(*types.Map)
			isText = isText || ok && shape.IsAny(table.Elem())
		}
	}
	text := strconv.Quote(phrase)
	if isBytes(pl.info.TypeOf(e)) {
		text, isText = "[]byte("+text+")", true
	}
	return redaction{edits: []analysis.TextEdit{replace(e, text)}}, isText
}

func isBytes(t types.Type) bool { return types.Identical(t, types.NewSlice(types.Typ[types.Byte])) }

// printsAnything reports whether a string may stand for call's argument e. A project's own helper may look at the type.
func (pl *place) printsAnything(call *ast.CallExpr, e ast.Expr) bool {
	sig, ok := pl.info.TypeOf(call.Fun).(*types.Signature)
	i := slices.Index(call.Args, e)
	if !ok || i < 0 || pl.entry(call) == nil {
		return false
	}
	t := sig.Params().At(min(i, sig.Params().Len()-1)).Type()
	if list, ok := t.(*types.Slice); ok && sig.Variadic() {
		t = list.Elem()
	}
	return shape.IsAny(t)
}

// introduction matches what only leads up to the secret at the end of a message.
var introduction = regexp.MustCompile(`(?i)(([,;.:]|\s+-|\n)\s*(err|error|cause|reason|stack|stack trace))?(\s*[:=]|\s+-|\n)\s*$`)

// splice returns a message without the secret that stood between before and after, and whether that ended it.
func splice(before, after, phrase string) (string, bool) {
	rest := introduction.ReplaceAllString(before, "")
	if strings.HasSuffix(before, ". ") {
		rest = strings.TrimSuffix(before, " ")
	}
	if rest != before && rest != "" && strings.TrimSpace(after) == "" {
		return rest + after, true
	}
	return before + phrase + after, false
}

// redactSum handles "cannot save: " + err.Error().
func (pl *place) redactSum(sum *ast.BinaryExpr, e ast.Expr, phrase string) (redaction, bool) {
	if sum.Op != token.ADD {
		return redaction{}, false
	}
	left := sum.X
	if inner, ok := left.(*ast.BinaryExpr); ok {
		left = inner.Y
	}
	before, ok := pl.literal(left)
	if !ok || sum.Y != e {
		return redaction{edits: []analysis.TextEdit{replace(e, strconv.Quote(phrase))}}, true
	}
	text, ended := splice(before, "", phrase)
	end := e.End()
	if outer, continues := pl.parent(sum).(*ast.BinaryExpr); continues {
		text, ended = before+phrase, false
		if after, ok := pl.literal(outer.Y); ok && outer.X == sum {
			text, ended = splice(before, after, phrase)
			end = outer.End()
		}
	}
	r := redaction{edits: []analysis.TextEdit{{Pos: left.Pos(), End: end, NewText: []byte(quoteLike(left, text))}}}
	if ended && left == sum.X {
		r.rest = strings.TrimSpace(text)
	}
	return r, true
}

// formatOf returns the index of the format that call applies to its argument e, or -1.
func (pl *place) formatOf(call *ast.CallExpr, e ast.Expr) int {
	sig, ok := pl.info.TypeOf(call.Fun).(*types.Signature)
	if !ok || !sig.Variadic() || sig.Params().Len() < 2 {
		return -1
	}
	format := sig.Params().Len() - 2
	if slices.Index(call.Args, e) <= format || !types.Identical(sig.Params().At(format).Type(), types.Typ[types.String]) {
		return -1
	}
	text := pl.info.Types[call.Args[format]].Value
	if text != nil && len(verbs.Parse(constant.StringVal(text))) == 0 {
		return -1
	}
	return format
}

// redactVerb handles fmt.Sprintf("cannot save %s: %v", id, err), and any other function of that kind.
func (pl *place) redactVerb(call *ast.CallExpr, index int, e ast.Expr, phrase string) (redaction, bool) {
	format, ok := pl.literal(call.Args[index])
	list := verbs.Parse(format)
	isOneEach := len(list) == len(call.Args)-index-1 && !call.Ellipsis.IsValid()
	if !ok || !isOneEach || slices.ContainsFunc(list, func(v verbs.Verb) bool { return strings.ContainsAny(v.Flags, "*[") }) {
		return redaction{}, false
	}
	i := slices.Index(call.Args, e)
	verb := list[i-index-1]
	switch verb.Letter {
	case 'q':
		phrase = strconv.Quote(phrase)
	case 's', 'v':
	default:
		return redaction{}, false // the caller may unwrap a %w
	}
	text, ended := splice(format[:verb.Start], format[verb.End:], phrase)
	r := redaction{edits: []analysis.TextEdit{replace(call.Args[index], quoteLike(call.Args[index], text)), {Pos: call.Args[i-1].End(), End: e.End()}}}
	if len(list) > 1 {
		return r, true
	}
	plain := strings.ReplaceAll(text, "%%", "%")
	if ended {
		r.rest = strings.TrimSpace(plain)
	}
	if pl.callee(call) == "fmt.Sprintf" {
		r.edits = []analysis.TextEdit{replace(call, quoteLike(call.Args[index], plain))}
	}
	return r, true
}

func (pl *place) literal(e ast.Expr) (string, bool) {
	if literal, ok := e.(*ast.BasicLit); ok && literal.Kind == token.STRING {
		text, err := strconv.Unquote(literal.Value)
		return text, err == nil
	}
	return "", false
}

// quoteLike quotes text in the manner of the literal that it was made from.
func quoteLike(literal ast.Expr, text string) string {
	if strings.HasPrefix(literal.(*ast.BasicLit).Value, "`") && !strings.ContainsAny(text, "`\r") {
		return "`" + text + "`"
	}
	return strconv.Quote(text)
}

// isResultOf reports whether e is a local variable that is assigned once, with a value that satisfies match.
func (pl *place) isResultOf(e ast.Expr, match func(ast.Expr) bool) bool {
	var values []ast.Expr
	for node := range ast.Preorder(pl.declaration()) {
		if assign, ok := node.(*ast.AssignStmt); ok {
			for i, target := range assign.Lhs {
				if pl.isSame(target, e) {
					values = append(values, assign.Rhs[min(i, len(assign.Rhs)-1)])
				}
			}
		}
	}
	_, isVariable := e.(*ast.Ident)
	return isVariable && len(values) == 1 && match(values[0])
}

func (pl *place) isCallOf(e ast.Expr, name string) bool {
	call, ok := e.(*ast.CallExpr)
	return ok && pl.callee(call) == name
}
