package outline

import (
	"go/types"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/problemlint/problemlint/cmd/problemlint/internal/catalog/inventory"
	"github.com/problemlint/problemlint/internal/engine/library"
	"github.com/problemlint/problemlint/internal/engine/shape"
)

// effect outlines an instruction that puts a value somewhere.
func (o *outliner) effect(instr ssa.Instruction) {
	reached := func(v ssa.Value) inventory.Ref { return o.guarded(o.use(v, instr.Block()), o.reach(instr.Block())) }
	switch instr := instr.(type) {
	case *ssa.Store:
		if o.storesStatus(instr) {
			return
		}
		o.put(instr.Addr, reached(instr.Val))
	case *ssa.MapUpdate:
		o.put(instr.Map, o.entry(instr, reached(instr.Value)))
	case *ssa.Send:
		o.put(instr.Chan, reached(instr.X))
	case *ssa.Select:
		for _, state := range instr.States {
			o.put(state.Chan, reached(state.Send))
		}
	case *ssa.Panic:
		o.store(inventory.Store{Key: inventory.PanicKey, Value: o.value(instr.X)})
	case *ssa.MakeClosure:
		o.value(instr)
	case *ssa.Return:
		if o.isPredicate(o.ssa) {
			last := len(instr.Results) - 1
			o.extend(o.fn.Results[last], o.guarded(o.truth(instr.Results[last], instr.Block()), o.reach(instr.Block())))
		}
		for i, result := range instr.Results {
			o.extend(o.fn.Results[i], reached(result))
		}
	}
}

func (o *outliner) store(s inventory.Store) { o.fn.Stores = append(o.fn.Stores, s) }

// findObjects makes an Object of each struct that the function builds, and of each error that it amends.
func (o *outliner) findObjects(instr ssa.Instruction) {
	if alloc, ok := instr.(*ssa.Alloc); ok && isNewStruct(alloc) {
		o.addObject(alloc)
	} else if store, ok := instr.(*ssa.Store); ok {
		for addr := store.Addr; isInterior(addr); addr = firstOperand(addr) {
			if field, ok := addr.(*ssa.FieldAddr); ok {
				o.addObject(field.X)
			}
		}
	}
}

// isInterior reports whether addr is that of a field or an element.
func isInterior(addr ssa.Value) bool {
	switch addr.(type) {
	case *ssa.FieldAddr, *ssa.IndexAddr:
		return true
	}
	return false
}

// isNewStruct reports whether alloc is a struct that no other is copied into.
func isNewStruct(alloc *ssa.Alloc) bool {
	return isStruct(shape.Deref(alloc.Type())) && !slices.ContainsFunc(*alloc.Referrers(), func(instr ssa.Instruction) bool {
		store, ok := instr.(*ssa.Store)
		return ok && store.Addr == alloc
	})
}

// isFresh reports whether addr lies in memory that this function allocates, or in a variable that it initialises.
func (o *outliner) isFresh(addr ssa.Value) bool {
	for isInterior(addr) {
		addr = firstOperand(addr)
	}
	_, isAlloc := addr.(*ssa.Alloc)
	_, isGlobal := addr.(*ssa.Global)
	return isAlloc || isGlobal && o.ssa.Synthetic != ""
}

func (o *outliner) addObject(addr ssa.Value) {
	if o.objects[addr] != 0 || !o.canMatter(addr.Type()) || isRouter(addr.Type()) {
		return
	}
	if object := o.object(addr.Type()); o.isFresh(addr) {
		if alloc, ok := addr.(*ssa.Alloc); ok && object.Index == 0 && !isNewStruct(alloc) {
			object.Index = inventory.IsAmendment
		}
		o.objects[addr] = o.add(object)
	} else if object.Index&inventory.IsFault != 0 {
		object.Index |= inventory.IsAmendment
		o.objects[addr] = o.add(object)
	}
}

func (o *outliner) object(t types.Type) inventory.Node {
	object := inventory.Node{Op: inventory.Object, Type: typeName(t)}
	if o.Types.Is(t, shape.Error|shape.APIError) {
		object.Index = inventory.IsFault
		if slices.ContainsFunc(slices.Concat(o.Types.Fields(t), o.Types.Members(t)), o.holdsCode) {
			object.Index |= inventory.HasCode
		}
	}
	return object
}

// entry returns what an update adds to a map. Maps of mere text are many and large, so their keys are not kept.
func (o *outliner) entry(update *ssa.MapUpdate, stored inventory.Ref) inventory.Ref {
	if stored == 0 {
		return 0
	}
	_, isConst := update.Key.(*ssa.Const)
	isCodeMember := isConst && o.mayBeCode(update.Value)
	isText := o.isPlain(update.Value) && o.classOf(update.Value.Type()) != inventory.IsNumber
	if o.isPlain(update.Key) && isText && !isCodeMember {
		return o.join(o.opaque, o.add(inventory.Node{Op: inventory.Faults, Class: inventory.IsText, Args: []inventory.Ref{stored}}))
	}
	entry := o.op(inventory.Object)
	o.store(inventory.Store{Object: entry, Key: inventory.EntryKey, Value: o.value(update.Key)})
	o.store(inventory.Store{Object: entry, Key: inventory.EntryValue, Value: stored, IsCode: true})
	return entry
}

func (o *outliner) isPlain(v ssa.Value) bool {
	class := o.classOf(unboxed(v).Type())
	return class == inventory.IsText || class == inventory.IsNumber
}

// mayBeCode reports whether a text or a number may have been converted from a code.
func (o *outliner) mayBeCode(v ssa.Value) bool {
	c, isConst := unboxed(v).(*ssa.Const)
	return !isConst || o.namesCode(c)
}

// namesCode reports whether a constant is a code, or may turn out to be one.
func (o *outliner) namesCode(v ssa.Value) bool {
	_, isConst := v.(*ssa.Const)
	if !isConst {
		return false
	}
	ref := o.value(v)
	return o.fn.Nodes[ref].Op != inventory.Object && o.fn.Nodes[ref].Type != ""
}

func unboxed(v ssa.Value) ssa.Value {
	if boxed, ok := v.(*ssa.MakeInterface); ok {
		return boxed.X
	}
	return v
}

// put records that the place, or the collection, addr may hold stored.
func (o *outliner) put(addr ssa.Value, stored inventory.Ref) {
	if stored == 0 {
		return
	}
	switch addr := addr.(type) {
	case nil, *ssa.Const:
	case *ssa.Global:
		o.store(inventory.Store{Key: addr.String(), Value: stored})
	case *ssa.FieldAddr:
		o.putField(addr, stored)
	case *ssa.IndexAddr, *ssa.Slice, *ssa.UnOp, *ssa.ChangeType, *ssa.MakeInterface:
		o.put(firstOperand(addr), stored)
	case *ssa.Parameter:
		o.putOutside(addr, slices.Index(o.ssa.Params, addr), stored)
	case *ssa.FreeVar:
		o.putOutside(addr, len(o.ssa.Params)+slices.Index(o.ssa.FreeVars, addr), stored)
	default:
		o.extend(o.value(addr), stored)
	}
}

func (o *outliner) putOutside(addr ssa.Value, output int, stored inventory.Ref) {
	if o.fn.Outputs[output] == 0 {
		o.fn.Outputs[output] = o.join()
	}
	o.extend(o.fn.Outputs[output], stored)
	o.extend(o.value(addr), stored)
}

func (o *outliner) putField(addr *ssa.FieldAddr, stored inventory.Ref) {
	owner, object := addr.X.Type(), o.objects[addr.X]
	fields := o.Types.Fields(owner)
	if addr.Field >= len(fields) {
		return
	}
	field := fields[addr.Field]
	if known := library.FieldOf(owner, field.Var.Name()); known != nil && known.Hook == library.ErrorHandler {
		o.store(inventory.Store{Key: inventory.HookKey(known.Library.Name), Value: stored})
		if isRouter(owner) {
			o.store(inventory.Store{Key: inventory.AppKey(known.Library.Name), Owner: o.value(addr.X), Value: stored})
		}
	}
	o.keepValidator(field.Var, stored)
	key := o.describeField(owner, field.Var).Key
	if key == library.ServerHandler {
		o.fn.Calls = append(o.fn.Calls, inventory.Call{Route: &inventory.Route{Kind: inventory.Serve, Handlers: []inventory.Ref{stored}}})
	}
	if !o.canMatter(owner) {
		return
	}
	o.store(inventory.Store{Object: object, Key: key, Value: stored, IsCode: o.holdsCode(field), IsCause: o.holdsErrors(field.Var.Type())})
	switch _, isAlloc := addr.X.(*ssa.Alloc); {
	case object == 0 || isAlloc:
	case o.isFresh(addr.X):
		o.put(addr.X, object)
	case o.holdsCode(field):
		o.store(inventory.Store{Key: inventory.LateKey(typeName(owner))})
	case o.classOf(field.Var.Type()) == inventory.IsNumber: // a setter or an option, which amends its caller's error
		o.put(addr.X, object)
		o.put(o.foundIn(addr.X), object)
	}
}

// foundIn returns the error in which errors.As or a type assertion has found v, or nil.
func (o *outliner) foundIn(v ssa.Value) ssa.Value {
	switch v := v.(type) {
	case *ssa.Extract:
		return o.foundIn(v.Tuple)
	case *ssa.TypeAssert:
		return v.X
	case *ssa.UnOp:
		return o.searched[v.X]
	}
	return o.searched[v]
}
