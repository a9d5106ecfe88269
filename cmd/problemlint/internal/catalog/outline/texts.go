package outline

import (
	"path"
	"strings"

	"golang.org/x/tools/go/ssa"

	"github.com/problemlint/problemlint/cmd/problemlint/internal/catalog/inventory"
)

// spelled returns the text that a call of the standard library makes of others, or 0. It may be a route's pattern or method:
//
//	fmt.Sprintf("GET %s/orders", base)
//	strings.ToUpper("Get")
//	path.Join(base, "orders")
func (o *outliner) spelled(c *call) inventory.Ref {
	switch first, isConst := constantText(c.Operand(1)); {
	case c.key() == "strings.ToUpper" && isConst:
		return o.constant(strings.ToUpper(first))
	case c.key() == "fmt.Sprintf" && isConst:
		return o.formatted(c, first)
	case c.key() == "path.Join":
		if texts, ok := constantTexts(c.Operand(1)); ok {
			return o.constant(path.Join(texts...))
		}
	}
	return 0
}

// constantTexts returns the elements of a list, and reports whether there are some and all are constants.
func constantTexts(list ssa.Value) (texts []string, ok bool) {
	for _, v := range elements(list) {
		text, ok := constantText(v)
		if !ok {
			return nil, false
		}
		texts = append(texts, text)
	}
	return texts, texts != nil
}

func (o *outliner) formatted(c *call, format string) inventory.Ref {
	pieces, operands := strings.Split(strings.ReplaceAll(format, "%v", "%s"), "%s"), elements(c.Operand(2))
	if len(pieces) != len(operands)+1 || strings.Count(format, "%") != len(operands) {
		return 0
	}
	text := o.constant(pieces[0])
	for i, operand := range operands {
		if o.classOf(unboxed(operand).Type()) != inventory.IsText {
			return 0
		}
		text = o.op(inventory.Concat, o.op(inventory.Concat, text, o.value(unboxed(operand))), o.constant(pieces[i+1]))
	}
	return o.join(text, o.add(inventory.Node{Op: inventory.Faults, Class: inventory.IsText, Args: []inventory.Ref{o.operand(c, 2)}}))
}
