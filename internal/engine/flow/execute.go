package flow

import (
	"go/constant"
	"go/token"
	"go/types"
	"strconv"
	"strings"

	"golang.org/x/tools/go/ssa"

	"github.com/problemlint/problemlint/internal/engine/convention"
	"github.com/problemlint/problemlint/internal/engine/library"
	"github.com/problemlint/problemlint/internal/engine/shape"
	"github.com/problemlint/problemlint/internal/engine/value"
)

// execute interprets one instruction, and reports whether control goes on.
func (f *frame) execute(instr ssa.Instruction) bool {
	switch instr := instr.(type) {
	case ssa.CallInstruction:
		return f.call(instr)
	case *ssa.Store:
		f.store(instr)
	case *ssa.MapUpdate:
		at, stored := f.locate(instr.Map), f.read(instr.Value)
		if load, ok := instr.Map.(*ssa.UnOp); ok && f.isPublic(load.X) {
			stored = stored.Publish(f.site())
		}
		f.write(at.below(f.read(instr.Key).AsKey()), stored)
		f.changes(at, instr.Value)
	case *ssa.Send:
		f.write(f.locate(instr.Chan).below(value.Elements), f.read(instr.X))
		f.changes(f.locate(instr.Chan), instr.X)
	case *ssa.RunDefers:
		f.runDefers()
	case *ssa.Panic:
		f.escapes = append(f.escapes, f.read(instr.X))
	case *ssa.Return:
		f.joinGoroutines()
		values := make([]*value.Value, len(instr.Results))
		for i, result := range instr.Results {
			values[i] = f.read(result)
		}
		if f.fn.returnsAnswer() {
			f.sendResults(instr, values)
		} else if f.fn.hook == library.PanicHandler {
			f.sendRecovered(values)
		}
		f.Returns = append(f.Returns, Return{instr, values})
		f.exits = append(f.exits, f.state)
	case *ssa.Next:
		f.next(instr)
	case *ssa.Select:
		f.choose(instr)
	case *ssa.Lookup:
		f.yield(instr, f.lookup(instr), value.Any)
	case *ssa.TypeAssert:
		f.yield(instr, f.asserted(f.read(instr.X), instr.X.Type(), instr.AssertedType), value.Any)
	case *ssa.UnOp:
		f.yield(instr, f.unary(instr), value.Any)
	case *ssa.Extract:
		var content *value.Value
		if tuple := f.tuples[instr.Tuple]; instr.Index < len(tuple) {
			content = tuple[instr.Index]
		}
		f.define(instr, f.settle(content, instr.Type(), ""))
	case *ssa.FieldAddr, *ssa.IndexAddr, *ssa.Range:
		// They are located when they are used.
	case ssa.Value:
		f.define(instr, f.evaluate(instr))
	}
	return true
}

// yield defines an instruction that has one result, or a tuple of them.
func (f *frame) yield(v ssa.Value, results ...*value.Value) {
	if _, ok := v.Type().(*types.Tuple); ok {
		f.tuples[v] = results
	} else {
		f.define(v, f.settle(results[0], v.Type(), ""))
	}
}

func (f *frame) next(instr *ssa.Next) {
	ranged := instr.Iter.(*ssa.Range).X
	collection := f.read(ranged)
	key := collection.Derive().Plus(value.Atom{Kind: value.Unknown})
	if f.isKeyedBySentinels(ranged) && collection.May(value.Global) {
		key = narrowed
	}
	f.yield(instr, value.Any, key, collection.Field(value.Elements))
}

func (f *frame) evaluate(v ssa.Value) *value.Value {
	switch v := v.(type) {
	case *ssa.Alloc, *ssa.MakeMap, *ssa.MakeSlice, *ssa.MakeChan:
		return value.Nil
	case *ssa.MakeInterface:
		return f.box(f.read(v.X), v.X.Type(), v.Type())
	case *ssa.ChangeInterface:
		return f.box(f.read(v.X), v.X.Type(), v.Type())
	case *ssa.MakeClosure:
		return f.closure(v)
	case *ssa.ChangeType:
		return f.read(v.X)
	case *ssa.Convert:
		return f.settle(f.read(v.X), v.Type(), "")
	case *ssa.MultiConvert:
		return f.read(v.X)
	case *ssa.SliceToArrayPointer:
		return f.read(v.X)
	case *ssa.Slice:
		return f.read(v.X).Text() // of a string; any other slice is located
	case *ssa.Index:
		return f.settle(f.read(v.X).Field(value.Elements), v.Type(), "")
	case *ssa.Field:
		if fields := f.types.Fields(v.X.Type()); v.Field < len(fields) {
			return f.field(f.read(v.X).Field(fields[v.Field].Key), v.X.Type(), fields[v.Field].Var)
		}
	case *ssa.BinOp:
		if v.Op == token.ADD && !f.types.Is(v.Type(), shape.Scalar) {
			return concatenate(f.read(v.X), f.read(v.Y))
		}
	}
	return value.Any
}

func concatenate(x, y *value.Value) *value.Value {
	left, isConst := x.Const()
	if right, ok := y.Const(); ok && isConst && len(left)+len(right) < maxConstant {
		return value.Constant(left + right)
	}
	return value.Join(x.Text(), y.Text())
}

// maxConstant is the length from which a string is kept only as its beginning.
const maxConstant = 600

func (f *frame) constant(c *ssa.Const) *value.Value {
	if c.Value == nil {
		return value.Nil
	}
	text := ConstantText(c.Value)
	if _, isPlain := c.Type().(*types.Basic); !isPlain && library.TypeOf(c.Type()) != nil && c.Value.Kind() == constant.Int {
		if status := library.StatusOf(c.Type(), c.Int64()); status != 0 {
			text = strconv.Itoa(status)
		}
	}
	if len(text) > maxConstant {
		text = strings.Clone(text[:maxConstant])
	}
	v, ok := f.constants[text]
	if !ok {
		v = value.Constant(text)
		f.constants[text] = v
	}
	return v
}

// ConstantText returns c as a value.Const atom names it.
func ConstantText(c constant.Value) string {
	if c.Kind() == constant.String {
		return constant.StringVal(c)
	}
	return c.ExactString()
}

// settle makes v agree with its static type: a number holds no text, and an unknown error is a failure of origin.
func (f *frame) settle(v *value.Value, t types.Type, origin string) *value.Value {
	switch {
	case f.types.Is(t, shape.Scalar) && !f.types.Is(t, shape.Error):
		return v.Flat().Map(func(a value.Atom) (value.Atom, bool) {
			isParamText := a.Kind == value.Param && a.Has(value.Text)
			if isParamText || a.IsSource() || a.Kind == value.Literal {
				return value.Atom{Kind: value.Unknown}, true
			}
			return a, true
		})
	case f.isOpenError(t):
		return v.AsError(origin)
	}
	return v
}

// isOpenError reports whether a value of type t may be any error.
func (f *frame) isOpenError(t types.Type) bool {
	return f.types.Is(t, shape.Error) && f.types.Is(t, shape.Interface) && !f.types.Is(t, shape.APIError|shape.InputError)
}

func (f *frame) unary(op *ssa.UnOp) *value.Value {
	switch op.Op {
	case token.ARROW:
		return f.received(op.X)
	case token.MUL:
	default:
		return value.Any
	}
	if f.sharesLocation(op) {
		return nil // it is read when it is used
	}
	content := f.load(f.locate(op.X))
	addr, ok := op.X.(*ssa.FieldAddr)
	if !ok {
		return content
	}
	if known := f.knownField(addr); known != nil && known.Result == library.Stack {
		return value.Of(value.Atom{Kind: value.Stack, Name: "the recovery middleware"})
	} else if known != nil && known.Result == library.Recorded {
		f.ReadsRecorded = known.Library
		return value.Of(value.Atom{Kind: value.Failure, Name: "the context's recorded errors"})
	}
	field, ok := f.fieldAt(addr)
	if !ok {
		return content
	}
	if err := f.locate(addr).root; f.isAPIView(err) && f.types.IsMessage(field) { // errors.FromError(err).Message
		return messageOf(f.read(err))
	}
	return f.field(content, addr.X.Type(), field.Var)
}

// field completes the content of a field that was read from a struct of type owner.
func (f *frame) field(content *value.Value, owner types.Type, field *types.Var) *value.Value {
	content = f.recall(content, owner, field)
	isNumber := f.types.Is(field.Type(), shape.Scalar)
	switch {
	case f.isOpenError(field.Type()):
		content = content.Cause().Map(unknownIfDerived)
	case isNumber && f.types.Is(owner, shape.APIError|shape.Error) && isStatusName(field.Name()):
		content = content.Plus(value.Atom{Kind: value.ErrorStatus})
	}
	origin := ""
	if obj := shape.Object(owner); obj != nil && content.May(value.Unknown) {
		origin = obj.Name() + "." + field.Name()
	}
	return f.settle(content, field.Type(), origin)
}

// unknownIfDerived forgets where a library's struct came from once its error is read, since that error is the library's own:
//
//	err := s.db.Where("id = ?", id).Find(&order).Error
func unknownIfDerived(a value.Atom) (value.Atom, bool) {
	if a.Has(value.Derived) {
		a = value.Atom{Kind: value.Unknown}
	}
	return a, true
}

// isStatusName reports whether a number in a field of this name may be an HTTP status.
func isStatusName(name string) bool {
	return convention.StatusCode.Matches(name) || convention.CodeField.Matches(name)
}

func (f *frame) received(channel ssa.Value) *value.Value {
	return f.read(channel).Field(value.Elements)
}

func (f *frame) choose(sel *ssa.Select) {
	results := []*value.Value{value.Any, value.Any}
	for _, s := range sel.States {
		if s.Dir == types.RecvOnly {
			results = append(results, f.received(s.Chan))
		} else {
			f.write(f.locate(s.Chan).below(value.Elements), f.read(s.Send))
		}
	}
	f.tuples[sel] = results
}

func (f *frame) lookup(l *ssa.Lookup) *value.Value {
	if _, ok := l.X.Type().Underlying().(*types.Map); !ok {
		return value.Any
	}
	f.noteLookup(l.X)
	entry := f.read(l.X).Field(f.read(l.Index).AsKey())
	if key := l.Index.Type(); f.types.Is(key, shape.Error) || f.types.IsCode(key) {
		return statusFromError(entry)
	}
	return entry
}

// statusFromError marks the statuses in v as computed from an error.
func statusFromError(v *value.Value) *value.Value {
	for _, member := range v.Known() {
		if isStatusName(strings.TrimPrefix(member.Key, value.Hidden)) {
			v = v.With(member.Key, member.Value.Plus(value.Atom{Kind: value.ErrorStatus}))
		}
	}
	return v.Plus(value.Atom{Kind: value.ErrorStatus})
}

func (f *frame) store(store *ssa.Store) {
	at, stored := f.locate(store.Addr), f.read(store.Val)
	switch addr := store.Addr.(type) {
	case *ssa.FieldAddr:
		if known := f.knownField(addr); known != nil {
			f.assign(Assign{Instr: store, Field: known, Owner: f.read(addr.X), Value: stored})
		}
		f.noteField(addr, stored)
	case *ssa.Global:
		if known := library.VarOf(addr.Object()); known != nil {
			f.assign(Assign{Instr: store, Field: known, Value: stored})
		}
	}
	if list, ok := store.Val.Type().Underlying().(*types.Slice); ok && types.IsInterface(list.Elem()) && !shape.IsAny(list.Elem()) {
		f.assign(Assign{Instr: store, Value: stored})
	}
	if f.isPublic(store.Addr) && !f.answersForItself(store.Val.Type()) {
		stored = stored.Publish(f.site())
	}
	f.write(at, stored)
	_, isVariable := at.root.(*ssa.Global) // outside a handler, that is often set up on first use
	if len(at.path) > 0 || isVariable && f.types.IsHandler(f.fn.SSA.Signature) {
		f.changes(at, store.Val)
	}
}

func (f *frame) assign(a Assign) {
	f.Assigns = append(f.Assigns, a)
	if a.Field != nil {
		f.install(a.Field.Hook, a.Value)
	}
}

func (f *frame) builtin(name string, instr ssa.CallInstruction) {
	args, result := instr.Common().Args, value.Any
	switch name {
	case "append":
		result = f.appended(args[0], args[1])
	case "copy":
		f.mayWrite(f.locate(args[0]), f.read(args[1]))
	case "delete":
		f.changes(f.locate(args[0]), args[0])
	case "recover":
		result = value.Of(value.Atom{Kind: value.Panic})
	case "min", "max":
		result = value.Join(f.read(args[0]), f.read(args[len(args)-1]))
	case "ssa:wrapnilchk":
		result = f.read(args[0])
	}
	if call, ok := instr.(*ssa.Call); ok {
		f.define(call, result)
	}
}

func (f *frame) appended(list, more ssa.Value) *value.Value {
	before, added := f.read(list), f.read(more)
	if slice, ok := list.Type().Underlying().(*types.Slice); ok && f.types.Is(slice.Elem(), shape.Scalar) {
		return value.Join(before, added) // bytes
	}
	return f.trim(before.Store([]string{value.Elements}, added.Field(value.Elements)))
}
