package survey

import (
	"go/constant"
	"go/token"
	"go/types"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/problemlint/problemlint/cmd/problemlint/internal/catalog/inventory"
	"github.com/problemlint/problemlint/internal/engine/flow"
	"github.com/problemlint/problemlint/internal/engine/library"
	"github.com/problemlint/problemlint/internal/engine/shape"
)

// value returns the node of v. A value that is not constant is a Join, so that stores can add to it.
func (o *outliner) value(v ssa.Value) inventory.Ref {
	ref, ok := o.refs[v]
	if ok || v == nil {
		return ref
	}
	if c, ok := v.(*ssa.Const); ok {
		o.refs[v] = o.instance(o.literal(c), v.Type())
		return o.refs[v]
	}
	if !o.canMatter(v.Type()) {
		return 0
	}
	class := o.classOfValue(v)
	ref = o.add(inventory.Node{Op: inventory.Join, Class: class})
	o.refs[v] = ref
	node := o.define(v, class)
	if typeParamOf(v.Type()) != nil {
		o.extend(ref, o.instance(o.add(node), v.Type()))
	} else if node.Op == inventory.Join {
		for _, arg := range node.Args {
			o.extend(ref, arg)
		}
	} else {
		node.Class = class
		o.extend(ref, o.add(node))
	}
	o.extend(ref, o.objects[v])
	return ref
}

// typeParamOf returns the type parameter that t is or points to, or nil.
func typeParamOf(t types.Type) *types.TypeParam {
	param, _ := types.Unalias(shape.Deref(t)).(*types.TypeParam)
	return param
}

func (o *outliner) instance(ref inventory.Ref, t types.Type) inventory.Ref {
	if param := typeParamOf(t); param != nil {
		return o.add(inventory.Node{Op: inventory.Instance, Index: param.Index(), Args: []inventory.Ref{ref}})
	}
	return ref
}

// classOfValue sees through the address of a variable.
func (o *outliner) classOfValue(v ssa.Value) inventory.Class {
	if class := o.classOf(v.Type()); class != inventory.Other {
		return class
	}
	return o.classOf(shape.Deref(v.Type()))
}

func (o *outliner) literal(c *ssa.Const) inventory.Ref {
	if _, isStruct := c.Type().Underlying().(*types.Struct); isStruct && o.canMatter(c.Type()) && !o.Types.Is(c.Type(), shape.Error) {
		return o.add(inventory.Node{Op: inventory.Object, Type: shape.Qualified(shape.Object(c.Type()))})
	}
	if c.Value == nil || c.Value.Kind() != constant.String && c.Value.Kind() != constant.Int {
		return 0
	}
	key := inventory.Key{Type: o.Codes.TypeName(c.Type()), Value: flow.ConstantText(c.Value)}
	if key.Type == "" && shape.Object(c.Type()) == nil {
		key.Type = o.mentioned[key.Value].Type
	}
	if key.Type != "" {
		return o.add(inventory.Node{Op: inventory.CodeValue, Class: inventory.IsCode, Type: key.Type, Name: key.Value})
	}
	if c.Value.Kind() == constant.String {
		return o.add(inventory.Node{Op: inventory.Constant, Class: inventory.IsText, Name: key.Value})
	}
	if n, ok := constant.Int64Val(c.Value); ok && n >= 400 && n < 600 {
		return o.add(inventory.Node{Op: inventory.Status, Index: int(n)})
	}
	return 0
}

func join(args ...inventory.Ref) inventory.Node {
	return inventory.Node{Op: inventory.Join, Args: args}
}

func node(op inventory.Op, args ...inventory.Ref) inventory.Node {
	return inventory.Node{Op: op, Args: args}
}

func (o *outliner) define(v ssa.Value, class inventory.Class) inventory.Node {
	switch v := v.(type) {
	case *ssa.Parameter:
		return inventory.Node{Op: inventory.Param, Index: slices.Index(o.ssa.Params, v)}
	case *ssa.FreeVar:
		return inventory.Node{Op: inventory.Free, Index: slices.Index(o.ssa.FreeVars, v)}
	case *ssa.Global:
		return o.global(v)
	case *ssa.Function:
		return inventory.Node{Op: inventory.Closure, Name: o.nameOf(v)}
	case *ssa.MakeClosure:
		return o.closure(v)
	case *ssa.Alloc:
		if router, ok := library.RouterOf(v.Type()); ok {
			return inventory.Node{Op: inventory.Router, Type: router.Library}
		}
		if key := cellKey(v); key != "" {
			return inventory.Node{Op: inventory.Variable, Name: key}
		}
		return join()
	case *ssa.MakeMap, *ssa.MakeSlice, *ssa.MakeChan:
		return join()
	case *ssa.Phi:
		return o.phi(v)
	case *ssa.Call:
		return o.result(v, 0)
	case *ssa.Extract:
		return o.extract(v)
	case *ssa.FieldAddr:
		return o.field(v.X, v.Field)
	case *ssa.Field:
		return o.field(v.X, v.Field)
	case *ssa.IndexAddr:
		return node(inventory.Element, o.value(v.X))
	case *ssa.Index:
		return node(inventory.Element, o.value(v.X))
	case *ssa.Next:
		return node(inventory.Element, o.value(v.Iter.(*ssa.Range).X))
	case *ssa.Lookup:
		return node(inventory.Lookup, o.value(v.X), o.value(v.Index))
	case *ssa.MakeInterface:
		return o.box(v)
	case *ssa.TypeAssert:
		return o.asserted(v)
	case *ssa.ChangeInterface:
		return join(o.use(v.X, v.Block()))
	case *ssa.ChangeType:
		return join(o.value(v.X))
	case *ssa.Convert:
		if o.classOf(v.X.Type()) == inventory.Other && (class == inventory.IsCode || class == inventory.IsText) {
			return join(o.opaque, o.op(inventory.Faults, o.value(v.X)))
		}
		return join(o.value(v.X))
	case *ssa.Slice:
		if class != inventory.IsText {
			return join(o.value(v.X))
		}
	case *ssa.UnOp:
		if v.Op == token.MUL || v.Op == token.ARROW {
			return join(o.value(v.X))
		}
	case *ssa.BinOp:
		if v.Op == token.ADD && class == inventory.IsText {
			return node(inventory.Concat, o.value(v.X), o.value(v.Y))
		}
	}
	return join(o.opaque)
}

func (o *outliner) global(v *ssa.Global) inventory.Node {
	t, name := shape.Deref(v.Type()), v.String()
	if router, ok := library.RouterOf(t); ok && name == "net/http.DefaultServeMux" {
		return inventory.Node{Op: inventory.Router, Type: router.Library, Name: name}
	}
	op := inventory.Variable
	if o.classOf(t) == inventory.IsError {
		op = inventory.Sentinel
	}
	return inventory.Node{Op: op, Name: name, Type: v.Pkg.Pkg.Path()}
}

func (o *outliner) closure(v *ssa.MakeClosure) inventory.Node {
	closure := inventory.Node{Op: inventory.Closure, Name: o.nameOf(v.Fn.(*ssa.Function))}
	for _, binding := range v.Bindings {
		closure.Args = append(closure.Args, o.value(binding))
		if v.Fn.Parent() != nil && o.Types.Is(shape.Deref(binding.Type()), shape.Responds) {
			closure.Index = 1
		}
	}
	return closure
}

func (o *outliner) phi(v *ssa.Phi) inventory.Node {
	var edges []inventory.Ref
	for i, edge := range v.Edges {
		from := v.Block().Preds[i]
		if ref := o.use(edge, from); ref != 0 {
			edges = append(edges, o.guarded(o.exceptOn(ref, edge, from, v.Block()), o.guardOn(from, v.Block())))
		}
	}
	return join(edges...)
}

func (o *outliner) extract(v *ssa.Extract) inventory.Node {
	switch tuple := v.Tuple.(type) {
	case *ssa.Call:
		return o.result(tuple, v.Index)
	case *ssa.Next:
		if !tuple.IsString {
			key := [...]string{1: inventory.EntryKey, 2: inventory.EntryValue}[v.Index]
			return inventory.Node{Op: inventory.Field, Name: key, Args: []inventory.Ref{o.value(tuple)}}
		}
	case *ssa.Select:
		var received []inventory.Ref
		for _, state := range tuple.States {
			if state.Dir == types.RecvOnly && types.Identical(state.Chan.Type().Underlying().(*types.Chan).Elem(), v.Type()) {
				received = append(received, o.value(state.Chan))
			}
		}
		return join(received...)
	default:
		return join(o.value(tuple))
	}
	return node(inventory.Opaque)
}

func (o *outliner) field(owner ssa.Value, index int) inventory.Node {
	fields := o.Types.Fields(owner.Type())
	if index >= len(fields) || o.value(owner) == 0 {
		if obj := shape.Object(owner.Type()); index < len(fields) && obj != nil && o.classOf(fields[index].Var.Type()) == inventory.IsError {
			return inventory.Node{Op: inventory.Failure, Index: inventory.FromOutside}
		}
		return join(o.opaque)
	}
	f := fields[index].Var
	switch known := library.FieldOf(owner.Type(), f.Name()); {
	case known != nil && known.Result == library.Recorded:
		return node(inventory.Faults, o.value(owner))
	case isRouter(owner.Type()) && isRouter(f.Type()), library.TypeOf(owner.Type()) == nil && f.Pkg() != nil && library.Owner(f.Pkg().Path()) != nil && o.isOpenError(f.Type()):
		return join(o.value(owner)) // gin's Engine.RouterGroup and Error.Err
	}
	read := inventory.Node{Op: inventory.Field, Name: fieldKey(owner.Type(), f), Type: shape.Qualified(shape.Object(owner.Type())), Args: []inventory.Ref{o.value(owner)}}
	if _, isStruct := f.Type().Underlying().(*types.Struct); isStruct {
		read.Zero = shape.Qualified(shape.Object(f.Type()))
		if router, ok := library.RouterOf(f.Type()); ok {
			read.Zero, read.Index = router.Library, 1
		}
	}
	return read
}

func (o *outliner) isOpenError(t types.Type) bool {
	return o.Types.Is(t, shape.Error) && types.IsInterface(t)
}

func fieldKey(owner types.Type, field *types.Var) string {
	return shape.Qualified(shape.Object(owner)) + "#" + field.Name()
}

// box keeps the type of a value that has methods, where its items would not say it.
func (o *outliner) box(v *ssa.MakeInterface) inventory.Node {
	t, inner := v.X.Type(), o.use(v.X, v.Block())
	obj := shape.Object(t)
	if obj == nil || !o.isNear(obj.Pkg()) || o.classOf(t) == inventory.IsCode || types.NewMethodSet(t).Len() == 0 {
		return join(inner)
	}
	box := inventory.Node{Op: inventory.Box, Type: shape.Qualified(obj), Args: []inventory.Ref{inner}}
	if o.Types.Is(t, shape.Error) {
		box.Index = inventory.IsFault
	}
	return box
}

func (o *outliner) asserted(v *ssa.TypeAssert) inventory.Node {
	inner := o.use(v.X, v.Block())
	if o.Types.Is(v.X.Type(), shape.Error) {
		return o.narrow(inner, v.AssertedType)
	}
	return join(o.add(inventory.Node{Op: inventory.Assert, Class: o.classOf(v.AssertedType), Args: []inventory.Ref{inner}}))
}

func (o *outliner) narrow(errs inventory.Ref, to types.Type) inventory.Node {
	narrowed := node(inventory.Narrow, errs)
	if !types.IsInterface(to) {
		narrowed.Type = shape.Qualified(shape.Object(to))
	}
	return narrowed
}
