package outline

import (
	"go/types"

	"golang.org/x/tools/go/ssa"

	"github.com/problemlint/problemlint/cmd/problemlint/internal/catalog/inventory"
	"github.com/problemlint/problemlint/internal/engine/shape"
)

// registerByReflection adds the calls that a library makes when it is given a router and any value: those of the value's methods that take just that router.
//
//	huma.AutoRegister(api, &server)
func (o *outliner) registerByReflection(c *call) {
	router, holder := c.Operand(1), c.Operand(2)
	if holder == nil || !c.isToLibrary() || !shape.IsAny(holder.Type()) {
		return
	}
	for method := range types.NewMethodSet(unboxed(holder).Type()).Methods() {
		fn := method.Obj().(*types.Func)
		if params := fn.Signature().Params(); params.Len() == 1 && types.Identical(params.At(0).Type(), router.Type()) {
			o.fn.Calls = append(o.fn.Calls, inventory.Call{Callee: o.callee(fn, nil), Args: o.uses(c, unboxed(holder), router), HasRouter: true})
		}
	}
}

// provide stores under their types the routers that fn returns. It is handed over as an empty interface, so only reflection can call it:
//
//	fx.Provide(newRouter)
func (o *outliner) provide(fn *ssa.Function) {
	for i := range fn.Signature.Results().Len() {
		if name := routerName(fn.Signature.Results().At(i).Type()); name != "" {
			o.store(inventory.Store{Key: name, Value: o.add(inventory.Node{Op: inventory.Provided, Position: i, Args: []inventory.Ref{o.value(fn)}})})
		}
	}
}

// routerName returns the name of t if it is a router's type. Otherwise it is empty.
func routerName(t types.Type) string {
	if !isRouter(t) {
		return ""
	}
	return typeName(t)
}
