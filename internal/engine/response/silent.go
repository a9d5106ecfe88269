package response

import (
	"go/token"
	"slices"
	"strings"

	"golang.org/x/tools/go/ssa"

	"github.com/problemlint/problemlint/internal/engine/flow"
	"github.com/problemlint/problemlint/internal/engine/library"
	"github.com/problemlint/problemlint/internal/engine/shape"
	"github.com/problemlint/problemlint/internal/engine/value"
)

// A Silence is a branch that ends a function because something has failed, and leaves the status at 200.
type Silence struct {
	In      *Func
	Site    ssa.Instruction // writes the body, or else ends the branch
	Source  ssa.Instruction // gave the error, or recovered the panic
	HasBody bool
	Aborts  bool // it stops the framework's chain
	IsPanic bool
}

// A failure is the code between the test of an error, or of a panic's value, and an exit.
type failure struct {
	tested ssa.Value
	entry  *ssa.BasicBlock
	blocks []*ssa.BasicBlock
}

// between returns the blocks on the ways from entry to exit, which it dominates.
func between(entry, exit *ssa.BasicBlock) []*ssa.BasicBlock {
	blocks := []*ssa.BasicBlock{exit}
	for i := 0; i < len(blocks); i++ {
		for _, pred := range blocks[i].Preds {
			if blocks[i] != entry && !slices.Contains(blocks, pred) {
				blocks = append(blocks, pred)
			}
		}
	}
	return blocks
}

// returnAfter returns the return that ends block, or that is all which is left to do after it.
func returnAfter(block *ssa.BasicBlock) *ssa.Return {
	if len(block.Succs) == 1 && len(block.Succs[0].Instrs) <= 2 {
		block = block.Succs[0]
		if _, runsDefers := block.Instrs[0].(*ssa.RunDefers); !runsDefers && len(block.Instrs) > 1 {
			return nil
		}
	}
	ret, _ := block.Instrs[len(block.Instrs)-1].(*ssa.Return)
	return ret
}

// silences returns the exits that a failure leads to, and at which no path has told the client of it.
func (w *walker) silences() []Silence {
	var found []Silence
	for _, block := range w.SSA.Blocks {
		paths := w.exits[block]
		if len(paths) == 0 {
			continue
		}
		f, ret := w.failureBefore(block), returnAfter(block)
		if f == nil || w.returnsError(ret) || w.isSettled(f) {
			continue
		}
		if slices.ContainsFunc(paths, func(p path) bool { return !w.isSilent(p, f) }) {
			continue
		}
		s := Silence{In: w.Func, Site: ret, Source: f.source(), IsPanic: isRecover(f.tested), Aborts: paths[0].has(library.Abort)}
		switch body := replay(paths[0].steps).BodySite; {
		case body != nil:
			s.Site, s.HasBody = body, true
		case w.handsOn(f), f.has(w.affectsResponse) && !s.Aborts: // a header may be the answer that the author meant
			continue
		case ret.Pos().IsValid() && ret.Block() == block:
		case s.IsPanic || w.answersInstead(f):
			s.Site = s.Source
		default:
			continue // the success ends in the same way
		}
		found = append(found, s)
	}
	return found
}

// failureBefore returns the innermost failure that leads to exit, or nil. A case that is singled out may be no failure:
//
//	if err != nil {
//		if errors.Is(err, fs.ErrNotExist) {
//			return // it is gone, as the client asked
//		}
func (w *walker) failureBefore(exit *ssa.BasicBlock) *failure {
	for block := exit; block != nil; block = block.Idom() {
		if len(block.Preds) > 1 && block.Comment != "if.then" { // "if err != nil || user == nil" enters twice
			continue
		}
		isSingledOut := false
		for _, pred := range block.Preds {
			branch, ok := pred.Instrs[len(pred.Instrs)-1].(*ssa.If)
			if !ok {
				continue
			}
			c := w.condition(branch.Cond)
			holds := (pred.Succs[0] == block) != c.negated
			if c.constant == nilConst && !holds && w.isFailure(c.value, block) {
				return &failure{c.value, block, between(block, exit)}
			}
			comparison, _ := c.value.(*ssa.BinOp)
			isSingledOut = isSingledOut || holds != (comparison != nil && comparison.Op == token.NEQ)
		}
		if isSingledOut {
			return nil
		}
	}
	return nil
}

// isFailure reports whether v, which is not nil in block, is a panic's value or an error that the client still waits to hear of.
func (w *walker) isFailure(v ssa.Value, block *ssa.BasicBlock) bool {
	return isRecover(v) || slices.ContainsFunc(w.Checks, func(check flow.Check) bool {
		isMoot := check.Value.Only(value.Zero) || check.Value.May(value.Sent) || check.Value.May(value.Delegated)
		return check.Err == v && check.Failed == block && !isMoot
	})
}

func isRecover(v ssa.Value) bool {
	call, ok := v.(*ssa.Call)
	if !ok {
		return false
	}
	builtin, ok := call.Call.Value.(*ssa.Builtin)
	return ok && builtin.Name() == "recover"
}

// Recovers reports whether fn stops a panic.
func Recovers(fn *ssa.Function) bool {
	return slices.ContainsFunc(fn.Blocks, func(block *ssa.BasicBlock) bool {
		return slices.ContainsFunc(block.Instrs, func(instr ssa.Instruction) bool {
			v, _ := instr.(ssa.Value)
			return isRecover(v)
		})
	})
}

// source returns the call that gave what was tested, or else the test.
func (f *failure) source() ssa.Instruction {
	if call := callOf(f.tested); call != nil {
		return call
	}
	test := f.entry.Preds[0]
	return test.Instrs[len(test.Instrs)-1]
}

// callOf returns the call that v is a result of, or nil.
func callOf(v ssa.Value) *ssa.Call {
	if part, ok := v.(*ssa.Extract); ok {
		v = part.Tuple
	}
	call, _ := v.(*ssa.Call)
	return call
}

func (f *failure) has(matches func(ssa.Instruction) bool) bool {
	return slices.ContainsFunc(f.blocks, func(block *ssa.BasicBlock) bool { return slices.ContainsFunc(block.Instrs, matches) })
}

func (w *walker) returnsError(ret *ssa.Return) bool {
	result := w.types.ErrorResult(w.SSA.Signature)
	return result >= 0 && slices.ContainsFunc(w.Returns, func(r flow.Return) bool {
		isError := func(a value.Atom) bool { return a.Kind != value.Zero && a.Kind != value.Sent }
		return r.Instr == ret && (r.Values[result] == nil || r.Values[result].Has(isError))
	})
}

// isSettled reports whether the call that failed has left nothing to tell: the request has ended, or a helper has answered.
func (w *walker) isSettled(f *failure) bool {
	source := w.calls[f.source()]
	if source == nil {
		return false
	}
	hasEnded := source.Known != nil && source.Known.Result == library.Ended
	return hasEnded || w.mayAnswer(source) || w.mayRecord(source, nil)
}

// handsOn reports whether f keeps its error for other code to answer, or does the work in another way.
func (w *walker) handsOn(f *failure) bool {
	return f.has(func(instr ssa.Instruction) bool {
		switch instr := instr.(type) {
		case *ssa.Store:
			return !isLocal(instr.Addr)
		case *ssa.Send, *ssa.Go:
			return true
		}
		return w.works[instr] || w.calls[instr] != nil && w.mayRecord(w.calls[instr], nil)
	})
}

func (w *walker) mayAnswer(call *flow.Call) bool {
	summary := w.callees[call.Instr]
	return summary != nil && slices.ContainsFunc(summary.Traces, Trace.responds)
}

// mayRecord reports whether call may leave an error in the context, for a middleware to answer.
func (w *walker) mayRecord(call *flow.Call, callers []*flow.Func) bool {
	takes := func(traits shape.Traits) bool {
		return slices.ContainsFunc(call.Operands, func(v ssa.Value) bool { return w.types.Is(v.Type(), traits) })
	}
	switch {
	case call.Known != nil && call.Known.Records != 0:
		return true
	case call.Local != nil && keepsError(call.Local):
		return true
	case !takes(shape.Context | shape.Carrier), call.Known != nil && len(call.Known.Steps) > 0:
		return false
	case call.Known != nil, call.Operand(library.Recv) != nil && w.types.Is(call.Operands[0].Type(), shape.Context):
		return slices.ContainsFunc(call.Args, isErrorText) // c.Set("failure", err)
	case call.Local == nil || takes(shape.Carrier):
		return true
	}
	return slices.Contains(callers, call.Local) || slices.ContainsFunc(call.Local.Calls, func(inner *flow.Call) bool {
		return w.mayRecord(inner, append(callers, call.Local))
	})
}

// keepsError reports whether fn stores an error that it is given where others can read it:
//
//	r.Context().Value(slotKey).(*slot).err = err
func keepsError(fn *flow.Func) bool {
	return slices.ContainsFunc(fn.SSA.Params, func(param *ssa.Parameter) bool {
		return param.Type() == errorType && slices.ContainsFunc(*param.Referrers(), func(use ssa.Instruction) bool {
			store, ok := use.(*ssa.Store)
			return ok && !isLocal(store.Addr)
		})
	})
}

func isLocal(addr ssa.Value) bool {
	switch addr := addr.(type) {
	case *ssa.FieldAddr:
		return isLocal(addr.X)
	case *ssa.IndexAddr:
		return isLocal(addr.X)
	}
	_, ok := addr.(*ssa.Alloc)
	return ok
}

// isSilent reports whether p has sent nothing, or only a body that tells of f.
func (w *walker) isSilent(p path, f *failure) bool {
	if p.excused || p.has(library.SetStatus, library.Flush, library.Next, library.Unknown, tooLate) {
		return false
	}
	r := replay(p.steps)
	if r.BodySite == nil {
		return !p.has(library.Body, library.End)
	}
	isWrittenOnFailure := slices.Contains(f.blocks, r.BodySite.Block()) && !r.IsPage()
	return isWrittenOnFailure && (isRecover(f.tested) || w.tellsOf(f, r))
}

// tellsOf tells a body that reports f from one that stands in for the result. Words are a report, unless they follow
// a missing input that is not looked at:
//
//	if _, err := r.Cookie("name"); err != nil {
//		fmt.Fprint(w, "Hello, stranger")
func (w *walker) tellsOf(f *failure, r *Response) bool {
	if describesError(r.Body) || slices.ContainsFunc(r.Body.Data().All(), value.Atom.IsHeldError) {
		return true
	}
	text, _ := r.Body.Const()
	isSentence := strings.Contains(text, " ") && !strings.Contains(strings.TrimSpace(text), "\n")
	isWords := r.IsText() && isSentence && f.entry.Comment == "if.then"
	source := w.calls[f.source()]
	isOfInput := source == nil || slices.ContainsFunc(source.Args, func(v *value.Value) bool { return v.Only(value.Request) })
	return isWords && (!isOfInput || len(*f.tested.Referrers()) > 1)
}

// answersInstead reports whether the other branch of f's test responds, where f runs off the end of the function.
func (w *walker) answersInstead(f *failure) bool {
	test := f.entry.Preds[0]
	return slices.ContainsFunc(w.Responses, func(r *Response) bool { return r.Site.Block() != test && test.Dominates(r.Site.Block()) })
}

// isLateStatus reports whether s gives an error's status to the body that p has just sent under another.
// An error that comes up once the response has started is a different thing, and nothing can be done about it.
//
//	w.Write([]byte("no such order"))
//	w.WriteHeader(404)
func (w *walker) isLateStatus(p path, s Step, bringsBody bool) bool {
	hasAnswered := p.failed != nil || p.excused
	if s.Op != library.SetStatus || !p.isTooLateFor(s) || hasAnswered {
		return false
	}
	status := s.Value
	if status.Only(value.Param) && len(w.Callers) > 0 {
		status = givenByCallers(w.Func.Func, status, map[*flow.Func]bool{})
	}
	r := replay(p.steps)
	if r.BodySite == nil || r.BodySite == s.site || r.IsError() {
		return false
	}
	isBareErrorBody := r.Status == nil && describesError(r.Body)
	wasKnown := isBareErrorBody || r.Status == nil && w.failedBefore(r.BodySite, s.site)
	isItsBody := r.BodySite.Block() == s.site.Block() || wasKnown && !bringsBody
	return isItsBody && (MayBeError(status) || status.Only(value.Param))
}

// failedBefore reports whether status answers an error that had arisen when body was written, and that is tested right after it.
func (w *walker) failedBefore(body, status ssa.Instruction) bool {
	return slices.ContainsFunc(w.Checks, func(check flow.Check) bool {
		source := callOf(check.Err)
		isTestedNext := check.Failed == status.Block() && check.Failed.Preds[0] == body.Block()
		return isTestedNext && source != nil && source != body && source.Pos() < body.Pos()
	})
}
