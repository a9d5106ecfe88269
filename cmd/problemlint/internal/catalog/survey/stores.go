package survey

import (
	"go/types"
	"regexp"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/problemlint/problemlint/cmd/problemlint/internal/catalog/inventory"
	"github.com/problemlint/problemlint/internal/engine/library"
	"github.com/problemlint/problemlint/internal/engine/shape"
)

// cellKey returns the key of a variable that closures share, or "".
func cellKey(v ssa.Value) string {
	switch v := v.(type) {
	case *ssa.Alloc:
		if slices.ContainsFunc(*v.Referrers(), func(instr ssa.Instruction) bool { _, ok := instr.(*ssa.MakeClosure); return ok }) {
			return v.Parent().String() + "#" + v.Name()
		}
	case *ssa.FreeVar:
		if fn := v.Parent(); fn.Parent() != nil {
			for _, instr := range *fn.Referrers() {
				if closure, ok := instr.(*ssa.MakeClosure); ok {
					return cellKey(closure.Bindings[slices.Index(fn.FreeVars, v)])
				}
			}
		}
	}
	return ""
}

// isFresh reports whether addr lies in memory that this function allocates, or in a variable that it initialises.
func (o *outliner) isFresh(addr ssa.Value) bool {
	switch addr := addr.(type) {
	case *ssa.Alloc:
		return true
	case *ssa.Global:
		return o.ssa.Synthetic != ""
	case *ssa.FieldAddr:
		return o.isFresh(addr.X)
	case *ssa.IndexAddr:
		return o.isFresh(addr.X)
	}
	return false
}

// findObjects makes an Object of each struct on the way to addr that this function builds, or that is an error which it amends.
func (o *outliner) findObjects(addr ssa.Value) {
	switch addr := addr.(type) {
	case *ssa.IndexAddr:
		o.findObjects(addr.X)
	case *ssa.FieldAddr:
		o.addObject(addr.X)
		o.findObjects(addr.X)
	}
}

// isNewStruct reports whether alloc is a struct that no other is copied into.
func isNewStruct(alloc *ssa.Alloc) bool {
	_, isStruct := shape.Deref(alloc.Type()).Underlying().(*types.Struct)
	return isStruct && !slices.ContainsFunc(*alloc.Referrers(), func(instr ssa.Instruction) bool {
		store, ok := instr.(*ssa.Store)
		return ok && store.Addr == alloc
	})
}

func (o *outliner) addObject(owner ssa.Value) {
	isFault := o.Types.Is(owner.Type(), shape.Error|shape.APIError)
	if _, done := o.objects[owner]; done || !o.canMatter(owner.Type()) || !isFault && !o.isFresh(owner) || isRouter(owner.Type()) {
		return
	}
	object := inventory.Node{Op: inventory.Object, Type: shape.Qualified(shape.Object(owner.Type()))}
	if isFault {
		object.Index = inventory.IsFault
	}
	if isFault && slices.ContainsFunc(slices.Concat(o.Types.Fields(owner.Type()), o.Types.Members(owner.Type())), o.holdsCode) {
		object.Index |= inventory.HasCode
	}
	if !o.isFresh(owner) {
		object.Index |= inventory.IsAmendment
	}
	o.objects[owner] = o.add(object)
}

func (o *outliner) holdsCode(f shape.Field) bool {
	class := o.classOf(f.Var.Type())
	return class == inventory.IsCode || class == inventory.IsText && shape.IsCodeName(f.Var.Name())
}

func (o *outliner) store(store *ssa.Store) {
	stored := o.guarded(o.use(store.Val, store.Block()), o.reach(store.Block()))
	o.put(store.Addr, stored)
	addr, ok := store.Addr.(*ssa.FieldAddr)
	if !ok || stored == 0 || addr.Field >= len(o.Types.Fields(addr.X.Type())) {
		return
	}
	field := o.Types.Fields(addr.X.Type())[addr.Field].Var
	if known := library.FieldOf(addr.X.Type(), field.Name()); known != nil && known.Hook == library.ErrorHandler {
		o.fn.Stores = append(o.fn.Stores, inventory.Store{Key: inventory.HookKey(shortName(known.Library)), Value: stored})
	}
	if fieldKey(addr.X.Type(), field) == "net/http.Server#Handler" {
		o.fn.Calls = append(o.fn.Calls, inventory.Call{Route: &inventory.Route{Kind: inventory.Serve, Handlers: []inventory.Ref{stored}}})
	}
}

func (o *outliner) update(update *ssa.MapUpdate) {
	stored := o.guarded(o.use(update.Value, update.Block()), o.reach(update.Block()))
	if stored == 0 {
		return
	}
	if o.isPlainEntry(update) {
		o.put(update.Map, o.opaque)
		return
	}
	entry := o.op(inventory.Object)
	o.fn.Stores = append(o.fn.Stores,
		inventory.Store{Object: entry, Key: inventory.EntryKey, Value: o.value(update.Key)},
		inventory.Store{Object: entry, Key: inventory.EntryValue, Value: stored})
	o.put(update.Map, entry)
}

// isPlainEntry reports whether a map only gains text or a number, and not under a key that a code is sent under.
// Such maps are many and large, and are copied into each other.
func (o *outliner) isPlainEntry(update *ssa.MapUpdate) bool {
	stored := update.Value
	if boxed, ok := stored.(*ssa.MakeInterface); ok {
		stored = boxed.X
	}
	class := o.classOf(stored.Type())
	if class == inventory.IsCode || class == inventory.IsError || !o.Types.Is(stored.Type(), shape.Scalar|shape.Stringy) || o.classOf(update.Key.Type()) != inventory.IsText {
		return false
	}
	if _, isMap := stored.Type().Underlying().(*types.Map); isMap {
		return false
	}
	key, ok := update.Key.(*ssa.Const)
	return !ok || key.Value == nil || !mayKeyCode.MatchString(key.Value.ExactString())
}

var mayKeyCode = regexp.MustCompile(`(?i)code|err|kind|type|reason`)

// put records that the place, or the collection, addr may hold stored.
func (o *outliner) put(addr ssa.Value, stored inventory.Ref) {
	if stored == 0 {
		return
	}
	switch addr := addr.(type) {
	case *ssa.Global:
		o.putOnce(inventory.Store{Key: addr.String(), Value: stored})
	case *ssa.FreeVar:
		if key := cellKey(addr); key != "" {
			o.putOnce(inventory.Store{Key: key, Value: stored})
		}
	case *ssa.FieldAddr:
		o.putField(addr, stored)
	case *ssa.IndexAddr:
		o.put(addr.X, stored)
	case *ssa.Slice:
		o.put(addr.X, stored)
	case *ssa.UnOp:
		o.put(addr.X, stored)
	case *ssa.ChangeType:
		o.put(addr.X, stored)
	case *ssa.MakeInterface:
		o.put(addr.X, stored)
	case *ssa.Const:
	case *ssa.Parameter:
		o.extend(o.fn.Outputs[slices.Index(o.ssa.Params, addr)], stored)
		o.extend(o.value(addr), stored)
	default:
		o.extend(o.value(addr), stored)
	}
}

func (o *outliner) putField(addr *ssa.FieldAddr, stored inventory.Ref) {
	fields := o.Types.Fields(addr.X.Type())
	if addr.Field >= len(fields) || !o.canMatter(addr.X.Type()) {
		return
	}
	field, object := fields[addr.Field], o.objects[addr.X]
	store := inventory.Store{Object: object, Key: fieldKey(addr.X.Type(), field.Var), Value: stored, IsCode: o.holdsCode(field)}
	if list, ok := field.Var.Type().Underlying().(*types.Slice); o.isOpenError(field.Var.Type()) || ok && o.isOpenError(list.Elem()) {
		store.IsCause = true
	}
	o.fn.Stores = append(o.fn.Stores, store)
	if _, isAlloc := addr.X.(*ssa.Alloc); object != 0 && !isAlloc && o.isFresh(addr.X) {
		o.put(addr.X, object)
	} else if object != 0 && !isAlloc && store.IsCode {
		o.putOnce(inventory.Store{Key: o.fn.Nodes[object].Type, IsCode: true}) // only says that codes of this type are set late
	}
}

// putOnce adds a store to a shared variable, unless it repeats the last such store.
func (o *outliner) putOnce(store inventory.Store) {
	const recent = 4
	if !slices.Contains(o.fn.Stores[max(0, len(o.fn.Stores)-recent):], store) {
		o.fn.Stores = append(o.fn.Stores, store)
	}
}

// fill notes the variables that a call may set from outside: flag.StringVar(&prefix, ...), json.Unmarshal(data, &config).
func (o *outliner) fill(operands []ssa.Value) {
	for _, v := range operands {
		boxed, isBoxed := v.(*ssa.MakeInterface)
		if isBoxed = isBoxed && shape.IsAny(v.Type()); isBoxed {
			v = boxed.X
		}
		pointer, ok := v.Type().(*types.Pointer)
		if !ok {
			continue
		}
		_, isLocal := v.(*ssa.Alloc)
		if class := o.classOf(pointer.Elem()); class == inventory.IsText || isBoxed && isLocal && class == inventory.Other && !o.Types.Is(pointer, shape.Error|shape.APIError) {
			o.put(v, o.opaque)
		}
	}
}

func (o *outliner) pointsToError(v ssa.Value) bool {
	pointer, ok := v.Type().(*types.Pointer)
	return ok && o.isOpenError(pointer.Elem())
}
