package fix

import (
	"cmp"
	"go/ast"
	"go/types"
	"slices"
	"strconv"

	"golang.org/x/tools/go/analysis"

	"github.com/problemlint/problemlint/internal/engine/shape"
	"github.com/problemlint/problemlint/internal/engine/value"
)

// withoutSecrets returns the edits that put public words in the place of each secret, or take it out of a longer message, and whether it can.
// If there is a detail, that takes their place, and none may be part of a longer message.
func (d *draft) withoutSecrets(secrets []secret, status *value.Value, detail string) ([]analysis.TextEdit, bool) {
	var edits []analysis.TextEdit
	var parts []secret
	for _, s := range secrets {
		slot := d.slotOf(s.whole)
		takesText := slot != nil && (hasInfo(slot, types.IsString) || shape.IsAny(slot) || isErrorType(slot))
		if !takesText || d.ownText(s) != nil {
			parts = append(parts, s)
			continue
		}
		text := cmp.Or(detail, d.publicText(s, status, strconv.Quote(phraseOf(status))))
		if isErrorType(slot) {
			text = d.use("errors") + ".New(" + text + ")"
		}
		edits = append(edits, replace(s.whole, text))
	}
	more, ok := d.redactAll(parts, status)
	clashes := slices.ContainsFunc(more, func(edit analysis.TextEdit) bool { return overlaps(edits, edit) })
	return append(edits, more...), ok && !clashes && (detail == "" || len(parts) == 0)
}

// slotOf returns the type of the parameter, member or variable that e is given to, or nil if e is part of a longer message.
func (pl *place) slotOf(e ast.Expr) types.Type {
	switch parent := pl.parent(e).(type) {
	case *ast.CallExpr:
		sig, ok := pl.info.TypeOf(parent.Fun).Underlying().(*types.Signature)
		i := slices.Index(parent.Args, e)
		if !ok || i < 0 || pl.formatOf(parent, e) >= 0 {
			return nil
		}
		if last := sig.Params().Len() - 1; sig.Variadic() && i >= last {
			return elementOf(sig.Params().At(last).Type())
		}
		return sig.Params().At(i).Type()
	case *ast.KeyValueExpr:
		if field, ok := pl.objectOf(parent.Key).(*types.Var); ok && field.IsField() {
			return field.Type()
		}
		return elementOf(pl.info.TypeOf(pl.parent(parent).(ast.Expr)))
	case *ast.CompositeLit:
		if fields := pl.Types.Fields(pl.info.TypeOf(parent)); fields != nil {
			return fields[slices.Index(parent.Elts, e)].Var.Type()
		}
		return elementOf(pl.info.TypeOf(parent))
	case *ast.AssignStmt:
		if i := slices.Index(parent.Rhs, e); i >= 0 && len(parent.Lhs) == len(parent.Rhs) {
			return pl.info.TypeOf(parent.Lhs[i])
		}
	}
	return nil
}

func elementOf(t types.Type) types.Type {
	if container, ok := t.Underlying().(interface{ Elem() types.Type }); ok {
		return container.Elem()
	}
	return nil
}
