package outline

import (
	"go/types"

	"golang.org/x/tools/go/ssa"

	"github.com/problemlint/problemlint/cmd/problemlint/internal/catalog/inventory"
	"github.com/problemlint/problemlint/internal/engine/library"
)

// readRows fills in a route that is given as a struct, or as a list of them:
//
//	server.AddRoutes(rest.WithMiddlewares(guards, []rest.Route{{Method: "GET", Path: "/", Handler: h}}...), rest.WithPrefix("/v1"))
func (o *outliner) readRows(c *call, route *inventory.Route) {
	callOf := func(v ssa.Value) *call {
		if instr, ok := v.(*ssa.Call); ok && o.calls[instr] != nil && o.calls[instr].entry != nil {
			return o.calls[instr]
		}
		return &call{entry: new(library.Route)}
	}
	rows := c.Operand(c.entry.Row)
	for wrapper := callOf(rows); wrapper.entry.Wraps; wrapper = callOf(rows) {
		route.Handlers, rows = append(route.Handlers, o.operand(wrapper, 1)), wrapper.Operand(wrapper.entry.Row)
	}
	row, t := o.value(rows), rows.Type()
	if list, ok := t.Underlying().(*types.Slice); ok {
		row, t = o.op(inventory.Element, row), list.Elem()
	}
	for _, field := range o.Types.Fields(t) {
		selected := inventory.Node{Op: inventory.Select, Field: new(o.describeField(t, field.Var)), Args: []inventory.Ref{row}}
		switch field.Var.Name() {
		case library.MethodField:
			route.Method = o.add(selected)
		case library.PathField:
			route.Pattern = o.add(selected)
		case library.HandlerField, library.MiddlewareField:
			route.Handlers = append(route.Handlers, o.add(selected))
		}
	}
	for _, v := range elements(c.Operand(library.Last)) {
		if option := callOf(v); option.entry.Prefixes {
			route.Prefix = o.text(option.Operand(option.entry.Pattern))
		}
	}
}

// elements returns those of a slice literal, or of the arguments of a variadic call.
func elements(list ssa.Value) []ssa.Value {
	slice, ok := list.(*ssa.Slice)
	if !ok {
		return nil
	}
	array, ok := slice.X.(*ssa.Alloc)
	if !ok {
		return nil
	}
	var all []ssa.Value
	for _, instr := range *array.Referrers() {
		if element, ok := instr.(*ssa.IndexAddr); ok {
			for _, instr := range *element.Referrers() {
				if store, ok := instr.(*ssa.Store); ok {
					all = append(all, store.Val)
				}
			}
		}
	}
	return all
}
