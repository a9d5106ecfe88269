package outline

import (
	"cmp"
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
	if ref, ok := o.refs[v]; ok || v == nil {
		return ref
	}
	if c, ok := v.(*ssa.Const); ok {
		o.refs[v] = o.literal(c)
		return o.refs[v]
	}
	if !o.canMatter(v.Type()) {
		return 0
	}
	class := cmp.Or(o.classOf(v.Type()), o.classOf(shape.Deref(v.Type())))
	ref := o.add(inventory.Node{Op: inventory.Join, Class: class})
	o.refs[v] = ref
	o.extend(ref, o.define(v, class))
	o.extend(ref, o.objects[v])
	return ref
}

func (o *outliner) literal(c *ssa.Const) inventory.Ref {
	if isStruct(c.Type()) && o.canMatter(c.Type()) {
		return o.add(o.object(c.Type()))
	}
	if c.Value == nil || c.Value.Kind() != constant.String && c.Value.Kind() != constant.Int {
		return 0
	}
	text, codeType := flow.ConstantText(c.Value), o.Codes.TypeName(c.Type())
	if codeType == "" && shape.Object(c.Type()) == nil {
		codeType = o.mentioned[text].Type
	}
	status := statusOf(c)
	switch {
	case codeType != "" && codeType != inventory.Untyped:
		return o.add(inventory.Node{Op: inventory.CodeValue, Class: inventory.IsCode, Type: codeType, Name: text})
	case c.Value.Kind() == constant.String:
		return o.add(inventory.Node{Op: inventory.Constant, Class: inventory.IsText, Type: codeType, Name: text})
	case status != 0:
		return o.status(status, o.usedAt[c])
	case codeType != "":
		return o.add(inventory.Node{Op: inventory.Nothing, Class: inventory.IsNumber, Type: codeType, Name: text})
	}
	return 0
}

// define returns what v is made of, apart from what is stored in it.
func (o *outliner) define(v ssa.Value, class inventory.Class) inventory.Ref {
	switch v := v.(type) {
	case *ssa.Parameter:
		if class == inventory.IsNumber && o.isWriteHeader(o.ssa.Object()) {
			return 0 // each call of it counts, so a wrapper that passes the status on adds nothing
		}
		if list := rangedBy(o.ssa); list != nil && types.Identical(oneOf(list.Type()), v.Type()) {
			return o.add(inventory.Node{Op: inventory.Free, Index: len(o.ssa.FreeVars) + o.ssa.TypeParams().Len()})
		}
		return o.add(inventory.Node{Op: inventory.Param, Index: slices.Index(o.ssa.Params, v), Type: routerName(v.Type())})
	case *ssa.FreeVar:
		return o.add(inventory.Node{Op: inventory.Free, Index: slices.Index(o.ssa.FreeVars, v)})
	case *ssa.Global:
		return o.global(v, class)
	case *ssa.Function:
		return o.closure(v, nil)
	case *ssa.MakeClosure:
		return o.closure(v.Fn.(*ssa.Function), v.Bindings)
	case *ssa.Alloc, *ssa.MakeMap, *ssa.MakeSlice, *ssa.MakeChan:
		if isRouter(v.Type()) {
			return o.op(inventory.Router)
		}
		return 0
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
	case *ssa.Next:
		return o.op(inventory.Element, o.value(firstOperand(v.Iter)))
	case *ssa.IndexAddr, *ssa.Index:
		return o.op(inventory.Element, o.value(firstOperand(v)))
	case *ssa.Lookup:
		return o.op(inventory.Lookup, o.value(v.X), o.value(v.Index))
	case *ssa.MakeInterface:
		if fn, ok := v.X.(*ssa.Function); ok && shape.IsAny(v.Type()) {
			o.provide(fn)
		}
		return o.box(o.use(v.X, v.Block()), v.X.Type())
	case *ssa.TypeAssert:
		if o.Types.Is(v.X.Type(), shape.Error) {
			narrowed := o.only(inventory.Narrow, o.use(v.X, v.Block()), v.AssertedType)
			o.fn.Nodes[narrowed].Index = inventory.Asserts
			return narrowed
		}
		return o.only(inventory.Assert, o.value(v.X), v.AssertedType)
	case *ssa.ChangeInterface, *ssa.ChangeType:
		from := firstOperand(v)
		if class == inventory.IsError && !o.Types.Is(from.Type(), shape.Error) { // NotFoundError(id)
			return o.box(o.value(from), v.Type())
		}
		return o.use(from, v.(ssa.Instruction).Block())
	case *ssa.Convert:
		from := o.classOf(v.X.Type())
		staysNumber := from == inventory.IsNumber && class == from
		if !staysNumber && !slices.Contains([]inventory.Class{inventory.IsText, inventory.IsCode}, from) {
			return o.join(o.opaque, o.op(inventory.Faults, o.value(v.X)))
		}
		return o.value(v.X)
	case *ssa.Slice:
		if class != inventory.IsText {
			return o.value(v.X)
		}
	case *ssa.UnOp:
		if v.Op == token.MUL || v.Op == token.ARROW {
			return o.value(v.X)
		}
	case *ssa.BinOp:
		if v.Op == token.ADD && class == inventory.IsText {
			return o.op(inventory.Concat, o.value(v.X), o.value(v.Y))
		}
	}
	return o.opaque
}

func firstOperand(v ssa.Value) ssa.Value { return *v.(ssa.Instruction).Operands(nil)[0] }

func (o *outliner) global(v *ssa.Global, class inventory.Class) inventory.Ref {
	node := inventory.Node{Op: inventory.Variable, Name: v.String()}
	if node.Name == library.DefaultMux {
		node.Op = inventory.Router
	} else if class == inventory.IsError || inventory.IsCodeStruct(shape.Deref(v.Type())) {
		node.Op, node.Index = inventory.Sentinel, library.StatusOfSentinel(node.Name)
	}
	return o.add(node)
}

func (o *outliner) extract(v *ssa.Extract) inventory.Ref {
	switch tuple := v.Tuple.(type) {
	case *ssa.Call:
		return o.result(tuple, v.Index)
	case *ssa.Next:
		if tuple.IsString {
			return o.opaque
		}
		key := [...]string{1: inventory.EntryKey, 2: inventory.EntryValue}[v.Index]
		return o.add(inventory.Node{Op: inventory.Select, Field: &inventory.Field{Key: key}, Args: []inventory.Ref{o.value(tuple)}})
	case *ssa.Select:
		received := o.join()
		for _, state := range tuple.States {
			if channel, ok := state.Chan.Type().Underlying().(*types.Chan); !ok || types.Identical(channel.Elem(), v.Type()) {
				o.extend(received, o.value(state.Chan))
			}
		}
		return received
	}
	return o.value(v.Tuple)
}

func (o *outliner) field(owner ssa.Value, index int) inventory.Ref {
	fields := o.Types.Fields(owner.Type())
	if index >= len(fields) { // of a type parameter
		return o.opaque
	}
	f, from := fields[index].Var, o.value(owner)
	known := library.FieldOf(owner.Type(), f.Name())
	// A library's wrapper of a router or of an error stands for what it wraps.
	holdsCause := library.TypeOf(owner.Type()) == nil && o.isOpenError(f.Type())
	embedsError := f.Embedded() && o.Types.Is(f.Type(), shape.Error)
	wrapsError, wrapsRouter := isTabled(f) && (holdsCause || embedsError), isRouter(owner.Type()) && isRouter(f.Type())
	switch {
	case o.holdsStatusOfResponse(owner.Type(), f):
		return 0
	case from == 0 && o.classOf(f.Type()) == inventory.IsError:
		return o.op(inventory.Foreign)
	case from == 0:
		return o.opaque
	case known != nil && known.Result == library.Recorded:
		return o.op(inventory.Faults, from)
	case wrapsError, wrapsRouter:
		return from
	}
	return o.add(inventory.Node{Op: inventory.Select, Field: new(o.describeField(owner.Type(), f)), Args: []inventory.Ref{from}})
}

// box keeps the type of a value that has methods, where the value itself would not say it.
func (o *outliner) box(inner inventory.Ref, t types.Type) inventory.Ref {
	obj := shape.Object(t)
	if obj == nil || isTabled(obj) || types.IsInterface(t) {
		return inner
	}
	if o.classOf(t) == inventory.IsCode || types.NewMethodSet(types.NewPointer(shape.Deref(t))).Len() == 0 {
		return inner
	}
	box := o.object(t)
	box.Op, box.Args = inventory.Box, []inventory.Ref{cmp.Or(inner, o.opaque)}
	return o.add(box)
}

// only returns a Narrow or an Assert.
func (o *outliner) only(op inventory.Op, values inventory.Ref, t types.Type) inventory.Ref {
	node := inventory.Node{Op: op, Args: []inventory.Ref{values}}
	if !types.IsInterface(t) {
		node.Type = typeName(t)
	} else if iface, ok := t.Underlying().(*types.Interface); ok && iface.NumMethods() > 0 {
		node.Name = o.callee(iface.Method(0), t).Interface
	}
	return o.add(node)
}
