package fix

import (
	"cmp"
	"go/ast"
	"go/token"
	"go/types"
	"net/http"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/tools/go/analysis"

	"github.com/problemlint/problemlint/internal/engine/shape"
	"github.com/problemlint/problemlint/internal/engine/value"
)

// secretsIn returns the parts of the expressions that may hold an error's text, a panic's value or a stack.
func (pl *place) secretsIn(exprs ...ast.Expr) []secret {
	var found []secret
	for _, s := range pl.spelledSecrets(exprs...) {
		if pl.isString(s.value) && pl.mayHoldError(s.value) && !pl.isStack(s.value) {
			found = append(found, pl.secretsBehind(s)...)
		} else {
			found = append(found, s)
		}
	}
	return found
}

// spelledSecrets is like secretsIn, but does not look behind variables.
func (pl *place) spelledSecrets(exprs ...ast.Expr) []secret {
	var found []secret
	for _, e := range exprs {
		ast.Inspect(e, func(n ast.Node) bool {
			part, ok := n.(ast.Expr)
			if !ok || !pl.info.Types[part].IsValue() {
				return true
			}
			if hasInfo(pl.info.TypeOf(part), types.IsNumeric|types.IsBoolean) && !pl.is(part, shape.Error) {
				return false // codes[err] has none of its text
			}
			held := pl.secretOf(part)
			if held != nil && pl.global(held) == nil {
				found = append(found, secret{held, part})
			}
			_, isLiteral := n.(*ast.FuncLit)
			_, isField := n.(*ast.SelectorExpr)
			return held == nil && !isLiteral && (!isField || !isName(part))
		})
	}
	return found
}

// secretsInside is like secretsIn, but looks into an error of a known type that is made on the spot.
func (pl *place) secretsInside(exprs ...ast.Expr) []secret {
	var found []secret
	for _, e := range exprs {
		if address, ok := e.(*ast.UnaryExpr); ok && address.Op == token.AND {
			e = address.X
		}
		parts := []ast.Expr{e}
		if literal, ok := e.(*ast.CompositeLit); ok {
			parts = literal.Elts
		} else if call, ok := e.(*ast.CallExpr); ok && pl.is(e, shape.Error) && pl.isMadeHere(e) {
			parts = call.Args
		}
		found = append(found, pl.secretsIn(parts...)...)
	}
	return found
}

// secretOf returns the value whose text e is, if that is no text of the author's: err for err, err.Error() and describe(err).
func (pl *place) secretOf(e ast.Expr) ast.Expr {
	call, isCall := e.(*ast.CallExpr)
	switch {
	case pl.errorOf(e) != nil:
		return pl.errorOf(e)
	case pl.is(e, shape.Error), pl.isError(e), pl.isStack(e):
		return e
	case isCall && len(call.Args) == 1 && pl.isString(call) && pl.secretOf(call.Args[0]) == call.Args[0]:
		return call.Args[0]
	case pl.parameter(e) != nil && shape.IsAny(pl.info.TypeOf(e)) && pl.leaksPanic():
		return e
	case pl.parameter(e) == nil && pl.isString(e) && pl.mayHoldError(e):
		return e
	}
	return nil
}

// leaksPanic reports whether the place sends the value of a panic.
func (pl *place) leaksPanic() bool {
	for _, leak := range pl.function().Leaks {
		if pl.Node(leak.Instr) == pl.path[0] && slices.ContainsFunc(leak.Atoms, func(a value.Atom) bool { return a.Kind == value.Panic }) {
			return true
		}
	}
	return false
}

// phraseOf returns the words that stand in for a secret in the middle of a message.
func phraseOf(status *value.Value) string {
	if codes := status.Ints(); len(codes) == 1 && codes[0] >= 400 && status.Only(value.Const) {
		return strings.ToLower(cmp.Or(http.StatusText(codes[0]), "error"))
	}
	return "request failed"
}

// redactAll returns the edits that take the secrets out of their message, and whether it can.
func (d *draft) redactAll(secrets []secret, status *value.Value) ([]analysis.TextEdit, bool) {
	var edits []analysis.TextEdit
	phrase := phraseOf(status)
	for _, s := range secrets {
		if own := d.ownText(s); own != nil {
			edits = append(edits, *own)
			continue
		}
		r, ok := d.redact(s.whole, phrase)
		if !ok || slices.ContainsFunc(r.edits, func(edit analysis.TextEdit) bool { return overlaps(edits, edit) }) {
			return nil, false
		}
		if text := d.publicText(s, status, strconv.Quote(phrase)); text != strconv.Quote(phrase) {
			r.edits = []analysis.TextEdit{replace(s.whole, text)}
		}
		edits = append(edits, r.edits...)
	}
	return edits, true
}

// ownText returns the edit that puts a sentinel of the project's in the place of an error that is known to match it, or nil.
func (d *draft) ownText(s secret) *analysis.TextEdit {
	sentinel := cmp.Or(locate(d.Package, pathTo(d.Package, s.value)), d.place).matchedSentinel(s.value)
	if sentinel == nil || d.global(sentinel) == nil || !d.m.isOwn(d.global(sentinel).Pkg()) {
		return nil
	}
	return new(replace(s.value, types.ExprString(sentinel)))
}

// detail returns the message of s without the secrets, as an expression of type string.
func (d *draft) detail(s *send, secrets []secret) string {
	if len(s.words) == 0 {
		return d.detailBesides(s)
	}
	first, last, phrase := s.words[0], s.words[len(s.words)-1], phraseOf(s.statuses())
	isEarlier := func(one secret) bool { return one.whole.End() <= first.Pos() }
	if slices.ContainsFunc(secrets, isEarlier) {
		edits, ok := d.withoutSecrets(slices.DeleteFunc(slices.Clone(secrets), func(one secret) bool { return !isEarlier(one) }), s.statuses(), "")
		if !ok {
			d.block("the error cannot be taken out of the message")
		}
		d.edit(edits...)
		secrets = slices.DeleteFunc(slices.Clone(secrets), isEarlier)
	}
	if isWhole := len(secrets) == 1 && secrets[0].whole == first && d.ownText(secrets[0]) == nil; isWhole {
		return d.publicText(secrets[0], s.statuses(), `""`)
	}
	edits, ok := d.redactAll(secrets, s.statuses())
	outside := func(edit analysis.TextEdit) bool { return edit.Pos < first.Pos() || edit.End > last.End() }
	if !ok || slices.ContainsFunc(edits, outside) {
		return `""`
	}
	text := d.edited(first.Pos(), last.End(), edits)
	if literal, err := strconv.Unquote(text); err == nil {
		if len(s.words) > 1 {
			literal, text = strings.ReplaceAll(literal, "%%", "%"), strings.ReplaceAll(text, "%%", "%")
		}
		switch {
		case len(secrets) > 0 && literal == phrase:
			return `""`
		case strings.HasSuffix(literal, "\n"):
			return strconv.Quote(strings.TrimSpace(literal))
		}
		return text
	}
	switch t := d.info.TypeOf(first); {
	case len(s.words) > 1 && s.call.Ellipsis != token.NoPos:
		return d.use("fmt") + ".Sprintf(" + text + "...)"
	case len(s.words) > 1:
		return d.use("fmt") + ".Sprintf(" + text + ")"
	case d.is(first, shape.Error):
		return d.textOfError(first, text)
	case !d.isString(first):
		return d.use("fmt") + ".Sprint(" + text + ")"
	case !types.AssignableTo(t, types.Typ[types.String]):
		return "string(" + text + ")"
	}
	return text
}

// detailBesides returns the message of a send that has no words of its own.
func (d *draft) detailBesides(s *send) string {
	if len(s.hidden) == 1 && d.ownText(s.hidden[0]) != nil {
		return string(d.ownText(s.hidden[0]).NewText) + ".Error()"
	}
	if len(s.hidden) == 1 && s.fixed == "" {
		return d.publicText(s.hidden[0], s.statuses(), `""`)
	}
	return strconv.Quote(s.fixed)
}

// textOfError returns the text of err, whose source is text. An error that is made on the spot gives way to its message.
func (d *draft) textOfError(err ast.Expr, text string) string {
	call, ok := err.(*ast.CallExpr)
	isMadeHere := ok && text == d.text(err)
	if !isMadeHere || call.Ellipsis.IsValid() || len(call.Args) == 0 {
		return text + ".Error()"
	}
	args := d.edited(call.Args[0].Pos(), call.Args[len(call.Args)-1].End(), nil)
	format, isConstant := d.constantText(call.Args[0])
	switch name := d.callee(call); {
	case name == "errors.New", name == "fmt.Errorf" && isConstant && !strings.Contains(format, "%"):
		return args
	case name == "fmt.Errorf" && isConstant && !strings.Contains(format, "%w"):
		return d.use("fmt") + ".Sprintf(" + args + ")"
	}
	return text + ".Error()"
}

// cause returns the error that takes the secrets to the log, or "" if they get there anyway.
func (d *draft) cause(secrets []secret) string {
	var causes []string
	for _, s := range secrets {
		text := d.text(s.value)
		switch {
		case d.isStack(s.value), d.isLogged(s.value):
			continue // the runtime logs the stack
		case d.isString(s.value):
			text = d.use("errors") + ".New(" + text + ")"
		case !d.is(s.value, shape.Error):
			text = d.use("fmt") + `.Errorf("panic: %v", ` + text + ")"
		}
		if !slices.Contains(causes, text) {
			causes = append(causes, text)
		}
	}
	if len(causes) > 1 {
		return d.use("errors") + ".Join(" + strings.Join(causes, ", ") + ")"
	}
	return strings.Join(causes, "")
}
