package flow

import (
	"go/types"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/problemlint/problemlint/internal/engine/library"
	"github.com/problemlint/problemlint/internal/engine/shape"
	"github.com/problemlint/problemlint/internal/engine/value"
)

// kept is what one function of a package leaves for another to find, by a way that no call shows.
type kept struct {
	stored map[*types.Var]*value.Value // the text of everything that is stored in each field or package-level variable
	fields map[*types.Var]*value.Value // those of them that only ever get a source
	traced []*types.Signature          // of the handlers whose error may hold a stack trace
}

// noteField remembers what is stored in a field that can hold text or an error.
func (f *frame) noteField(addr *ssa.FieldAddr, stored *value.Value) {
	if field, ok := f.fieldAt(addr); ok && f.mayKeep(addr.X.Type(), field) {
		before := f.load(f.locate(addr)).All() // s.failures = append(s.failures, text)
		f.note(field.Var, stored.Filter(func(a value.Atom) bool { return a.Kind != value.Param || !slices.Contains(before, a) }))
	}
}

// noteVariable remembers what is stored in a package-level variable that can hold text.
func (f *frame) noteVariable(global *ssa.Global, stored *value.Value) {
	v, ok := global.Object().(*types.Var)
	if !ok || global.Pkg != f.in.SSA || !f.types.Is(v.Type(), shape.Stringy) {
		return
	}
	if !f.types.Is(v.Type(), shape.Reference) { // a string is one place, so whatever else it gets, a reader may find this
		stored = stored.Text().Filter(isTelling)
	}
	f.note(v, stored)
}

func (f *frame) note(v *types.Var, stored *value.Value) {
	stored = stored.Filter(func(a value.Atom) bool { return a != value.Atom{Kind: value.Const} }) // "" only clears it
	text := stored.Text()
	if text.Has(isTelling) { // "cannot save: " + err.Error() is an error's text, whatever else it says
		text = text.Filter(isTelling)
	}
	if stored.Has(isOtherText) {
		text = text.Plus(value.Authored.Atoms...)
	}
	f.stored[v.Origin()] = value.Join(f.stored[v.Origin()], detach(text))
}

// isOtherText reports whether a is a whole text that may be stored in place of an error's, and not a part of one with it.
func isOtherText(a value.Atom) bool {
	return a.Kind == value.Const || a.Kind == value.Param && !a.Has(value.Text|value.AsError)
}

// isTelling reports whether a is a source that the author did not choose.
func isTelling(a value.Atom) bool {
	if a.Has(value.Safe) {
		return false
	}
	if a.IsAuthoredError() {
		return a.Has(value.Returned)
	}
	return a.IsSource() || a.Has(value.AsError)
}

// noteEscape gives up on a field whose address is passed on, as in rows.Scan(&job.Error).
func (p *Package) noteEscape(addr *ssa.FieldAddr) {
	isPassed := func(use ssa.Instruction) bool {
		switch use := use.(type) {
		case *ssa.UnOp, *ssa.DebugRef:
			return false
		case *ssa.Store:
			return use.Val == addr
		}
		return true
	}
	if field, ok := p.fieldAt(addr); ok && slices.ContainsFunc(usesOf(addr), isPassed) && p.mayKeep(addr.X.Type(), field) {
		p.stored[field.Var.Origin()] = value.Any
	}
}

// noteTarget notes that a field holds sentinels, since errors are tested against it:
//
//	if errors.Is(err, entry.target) {
func (p *Package) noteTarget(call *ssa.Call) {
	if known := library.FuncOf(staticObject(call)); known == nil || known.Result != library.Is || len(call.Call.Args) != 2 {
		return
	}
	load, ok := call.Call.Args[1].(*ssa.UnOp)
	if isSwapped := sentinelOf(call.Call.Args[0]) != nil; !ok || isSwapped {
		return
	}
	addr, ok := load.X.(*ssa.FieldAddr)
	if !ok || p.in.Types.Is(addr.X.Type(), shape.Error) { // there it is a cause
		return
	}
	if field, ok := p.fieldAt(addr); ok {
		p.fields[field.Var.Origin()] = value.Of(value.Atom{Kind: value.Sentinel, Flags: value.Foreign, Name: holderName(field.Var)})
	}
}

func (p *Package) mayKeep(owner types.Type, field shape.Field) bool {
	ts, t := p.in.Types, field.Var.Type()
	switch {
	case field.Var.Pkg() != p.in.Pass.Pkg || ts.Is(t, shape.Scalar):
		return false
	case ts.Is(t, shape.Error):
		// Every store is seen, or else the package shows by its own what the error type is for.
		return !field.Var.Exported() || ts.Is(types.NewPointer(shape.Deref(owner)), shape.Error)
	}
	isPublic := field.Name != "" && ts.Is(owner, shape.APIError) // that copy is itself the finding
	return !isPublic && (ts.Is(shape.Deref(t), shape.Stringy) || ts.Is(types.NewPointer(shape.Deref(owner)), shape.Error))
}

// learn settles what the package keeps, and has the functions that may find it interpreted again.
// A general field, such as a message, holds a source in one place and harmless text in all the others.
func (p *Package) learn() {
	isInput := func(a value.Atom) bool {
		return a.Kind == value.Request || a.Has(value.FedInput) && a.IsAuthoredError()
	}
	for field, stored := range p.stored {
		counts := isTelling
		if p.in.Types.Is(field.Type(), shape.Error) {
			counts = isInput // any other error is a source wherever it is read
		}
		if stored != nil && stored.Filter(counts) == stored {
			p.fields[field] = stored.Map(func(a value.Atom) (value.Atom, bool) {
				if a.Kind == value.Param {
					a = value.Atom{Kind: value.Failure, Flags: value.Text}
				}
				if a.Kind == value.Stack || a.Kind == value.Failure && a.Name == "" {
					a.Name = holderName(field)
				}
				return a.Without(value.Public), true
			})
		}
	}
	for _, fn := range p.Funcs {
		if p.returnsStack(fn) {
			p.traced = append(p.traced, fn.SSA.Signature)
		}
	}
	if len(p.fields)+len(p.traced) == 0 {
		return
	}
	clear(p.boxes)
	for _, fn := range p.Funcs {
		mayFind := func(block *ssa.BasicBlock) bool { return slices.ContainsFunc(block.Instrs, p.mayFindKept) }
		if fn.IsErrorHook() || slices.ContainsFunc(fn.SSA.Blocks, mayFind) {
			p.revisit(fn)
		}
	}
}

func holderName(v *types.Var) string {
	if v.IsField() {
		return "field " + v.Name()
	}
	return "variable " + v.Name()
}

// returnsStack reports whether fn is a middleware that turns a panic into an error with the stack in it.
func (p *Package) returnsStack(fn *Func) bool {
	if !fn.IsValue || fn.Summary == nil {
		return false
	}
	return fn.Summary.result(0).May(value.Stack) && p.in.Types.IsHandler(fn.SSA.Signature)
}

func (p *Package) mayFindKept(instr ssa.Instruction) bool {
	switch instr := instr.(type) {
	case *ssa.FieldAddr:
		field, ok := p.fieldAt(instr)
		return ok && p.fields[field.Var.Origin()] != nil
	case *ssa.UnOp:
		global, ok := instr.X.(*ssa.Global)
		return ok && p.keptBy(global) != nil
	case *ssa.Field:
		return p.boxingOf(instr.X.Type()).hasParts
	case *ssa.MakeInterface:
		return p.boxingOf(instr.X.Type()).hasParts
	case *ssa.Call:
		return p.isTraced(instr.Call.Signature())
	}
	return false
}

func (p *Package) isTraced(handler *types.Signature) bool {
	return slices.ContainsFunc(p.traced, func(sig *types.Signature) bool { return types.Identical(sig, handler) })
}

// keptBy returns the sources that a package-level variable only ever gets, or nil.
func (p *Package) keptBy(global *ssa.Global) *value.Value {
	v, _ := global.Object().(*types.Var)
	return p.fields[v]
}

// keptIn returns the sources that a field of the struct type owner only ever gets, or nil.
func (p *Package) keptIn(owner types.Type, field *types.Var) *value.Value {
	if field.Pkg() == p.in.Pass.Pkg {
		return p.fields[field.Origin()]
	}
	for _, kept := range p.declaredAs(shape.Object(owner)).Kept {
		if kept.Key == field.Name() {
			return kept.Value
		}
	}
	return nil
}

// recall returns the content of a field, with what the field only ever gets in place of what is not known of it.
func (f *frame) recall(content *value.Value, owner types.Type, field *types.Var) *value.Value {
	kept := f.keptIn(owner, field)
	switch {
	case kept == nil:
		return content
	case f.isOpenError(field.Type()):
		return kept.Map(func(a value.Atom) (value.Atom, bool) { return a.Without(value.Text), true })
	case content.Has(f.isServiceState):
		return kept
	}
	// An error's own fields are text that the author chose, but no one chooses to send a stack.
	inError := content.May(value.Narrowed) || content.May(value.Param) && f.types.Is(types.NewPointer(shape.Deref(owner)), shape.Error)
	if inError && kept.Only(value.Stack) {
		return kept
	}
	return content
}

// isServiceState reports whether a is data in the service's memory, which no caller will say more about.
func (f *frame) isServiceState(a value.Atom) bool {
	if a.Kind == value.Param {
		isHeld := !a.Has(value.Derived) && !f.mayBeInput(a)
		return isHeld && f.types.IsHandler(f.fn.SSA.Signature)
	}
	return a.Kind == value.Unknown && !a.Has(value.Outside)
}
