package fix

import (
	"fmt"
	"go/ast"
	"slices"
	"strconv"

	"github.com/problemlint/problemlint/internal/engine/library"
	"github.com/problemlint/problemlint/internal/engine/shape"
	"github.com/problemlint/problemlint/internal/engine/value"
	"github.com/problemlint/problemlint/internal/engine/verbs"
)

// authoredTexts returns the texts that the service's own code may have given to the variable err.
func (d *draft) authoredTexts(err ast.Expr) []string {
	var texts []string
	for node := range ast.Preorder(d.declaration()) {
		assign, ok := node.(*ast.AssignStmt)
		if !ok || assign.End() > err.Pos() || !d.isSame(assign.Lhs[len(assign.Lhs)-1], err) {
			continue
		}
		if isOnEveryPath := d.parent(assign).End() > err.Pos(); isOnEveryPath {
			texts = nil
		}
		o := &wording{info: d.info, scope: d.declaration()}
		o.readErrors(assign.Rhs[len(assign.Rhs)-1])
		texts = append(texts, o.Texts...)
		for _, key := range o.From {
			texts = append(texts, d.m.authored[key]...)
		}
	}
	return texts
}

// leadingWords returns "cannot save" for an error that is wrapped on the spot, and otherwise "":
//
//	fmt.Errorf("cannot save: %w", err)
//	errors.Wrap(err, "cannot save")
func (pl *place) leadingWords(err ast.Expr) string {
	call, ok := err.(*ast.CallExpr)
	if !ok || len(call.Args) != 2 || pl.entry(call) == nil {
		return ""
	}
	switch pl.entry(call).Result {
	case library.Wrap:
		words, _ := pl.constantText(call.Args[1])
		return words
	case library.NewError:
		format, _ := pl.constantText(call.Args[0])
		if list := verbs.Parse(format); len(list) == 1 {
			if words, isEnd := splice(format[:list[0].Start], format[list[0].End:], ""); isEnd {
				return words
			}
		}
	default:
	}
	return ""
}

// publicText returns the expression for as much of a secret as the client may go on seeing, which is otherwise if the
// authors have no words for it, or the status blames the server:
//
//	problems.Text(err, "unauthorized")
func (d *draft) publicText(s secret, status *value.Value, otherwise string) string {
	if !d.is(s.value, shape.Error) {
		return otherwise
	}
	if text := d.recordedText(s, otherwise); text != "" {
		return text
	}
	if words := d.leadingWords(s.value); words != "" {
		return strconv.Quote(words)
	}
	texts := d.authoredTexts(s.value)
	if len(texts) == 0 || blamesServer(status) {
		return otherwise
	}
	d.Texts = slices.Concat(d.Texts, texts)
	return fmt.Sprintf("%s.Text(%s, %s)", d.use(d.m.problems), d.text(s.value), otherwise)
}
