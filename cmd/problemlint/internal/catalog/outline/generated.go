package outline

import (
	"go/ast"
	"regexp"
	"slices"
	"strconv"

	"golang.org/x/tools/go/ssa"

	"github.com/problemlint/problemlint/cmd/problemlint/internal/catalog/inventory"
	"github.com/problemlint/problemlint/internal/engine/library"
	"github.com/problemlint/problemlint/internal/engine/shape"
)

// addGeneratedRoutes adds the routes that a generator states without calling a router.
func (o *outliner) addGeneratedRoutes(calls []*call) {
	if !o.isGenerated {
		return
	}
	o.eachInstruction(o.addMappedRoute)
	if o.ssa.Name() == "ServeHTTP" && library.Named(library.Ogen).IsGenerated(o.Pass.Pkg) {
		o.addDispatchedRoutes(calls)
	}
	if slices.ContainsFunc(o.fn.Calls, func(c inventory.Call) bool { return c.Serves != 0 }) {
		// What it answers when it picks no handler belongs to no route.
		for _, c := range calls {
			if c.refusals() != nil {
				o.fn.Calls[c.index].Statuses = nil
			}
		}
	}
}

func (o *outliner) addRoute(framework string, router inventory.Ref, method, pattern string, handler inventory.Ref, at inventory.Place) {
	route := &inventory.Route{
		Kind: inventory.Handle, Style: library.Router{Framework: framework, IsRoot: true},
		Router: router, Method: o.constant(method), Pattern: o.constant(pattern), Handlers: []inventory.Ref{handler},
	}
	o.fn.Calls = append(o.fn.Calls, inventory.Call{Route: route, Place: at})
}

// addMappedRoute reads go-swagger's table:
//
//	o.handlers["GET"]["/orders/{id}"] = NewShowOrder(o.context, o.ShowOrderHandler)
func (o *outliner) addMappedRoute(instr ssa.Instruction) {
	update, ok := instr.(*ssa.MapUpdate)
	if !ok || typeName(update.Value.Type()) != library.HandlerType {
		return
	}
	if byMethod, ok := update.Map.(*ssa.Lookup); ok {
		method, hasMethod := constantText(byMethod.Index)
		if pattern, hasPattern := constantText(update.Key); hasMethod && hasPattern {
			router := o.add(inventory.Node{Op: inventory.Router, Name: library.GoSwagger})
			o.addRoute(library.GoSwagger, router, method, pattern, o.value(update.Value), o.placeOf(update))
		}
	}
}

var operationLine = regexp.MustCompile(`(?m)^([A-Z]+) (/\S*)\n\z`)

// addDispatchedRoutes reads ogen's router, which walks the path byte by byte. The methods that it ends in have their routes in a comment:
//
//	// GET /orders/{id}
//	func (s *Server) handleShowOrderRequest(...)
func (o *outliner) addDispatchedRoutes(calls []*call) {
	router := o.add(inventory.Node{Op: inventory.Router, Name: o.fn.Name})
	before := len(o.fn.Calls)
	for _, c := range calls {
		if c.Local == nil || c.Object == nil {
			continue
		}
		if decl, ok := c.Local.SSA.Syntax().(*ast.FuncDecl); ok {
			if line := operationLine.FindStringSubmatch(decl.Doc.Text()); line != nil {
				handler := o.add(inventory.Node{Op: inventory.Closure, Name: shape.Qualified(c.Object)})
				o.addRoute(library.Ogen, router, line[1], line[2], handler, o.place(decl.Pos()))
			}
		}
	}
	if len(o.fn.Calls) > before {
		for _, c := range calls {
			o.fn.Calls[c.index].HasWriter, o.fn.Calls[c.index].IsSink = false, false
		}
		o.fn.Calls, o.fn.IsOffered = append(o.fn.Calls, inventory.Call{HasWriter: true, Serves: router}), false
	}
}

// compiledPattern returns the path that c is given in compiled form, or 0.
func (o *outliner) compiledPattern(c *call) inventory.Ref {
	if c.key() != library.CompiledPattern {
		return 0
	}
	numbers, _ := constantTexts(c.Operand(2))
	var program []int
	for _, text := range numbers {
		n, _ := strconv.Atoi(text) // the parameter is a list of ints
		program = append(program, n)
	}
	pool, _ := constantTexts(c.Operand(3))
	verb, _ := constantText(c.Operand(4))
	if pattern, ok := library.Decompile(program, pool, verb); ok && program != nil {
		return o.constant(pattern)
	}
	return 0
}
