package outline

import (
	"strings"

	"github.com/problemlint/problemlint/cmd/problemlint/internal/catalog/inventory"
	"github.com/problemlint/problemlint/internal/engine/library"
)

// spelled returns the text that a call of the standard library makes of others, or 0. It may be a route's pattern or method:
//
//	fmt.Sprintf("GET %s/orders", base)
//	strings.ToUpper("Get")
func (o *outliner) spelled(c *call) inventory.Ref {
	first, isConst := constantText(c.Operand(1))
	if c.Object == nil || !isConst {
		return 0
	}
	switch library.Key(c.Object) {
	case "strings.ToUpper":
		return o.constant(strings.ToUpper(first))
	case "fmt.Sprintf":
		return o.formatted(c, first)
	}
	return 0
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
