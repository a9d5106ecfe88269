package flow

import (
	"cmp"
	"go/token"
	"go/types"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/problemlint/problemlint/internal/engine/library"
	"github.com/problemlint/problemlint/internal/engine/shape"
	"github.com/problemlint/problemlint/internal/engine/value"
)

// A Match is a test of whether an error is one sentinel, or of one type.
type Match struct {
	Instr   ssa.Instruction
	Err     ssa.Value
	Target  types.Object // the variable or the type; nil for an interface without a name
	Type    types.Type   // nil for a sentinel
	IsExact bool         // ==, a switch or an assertion, none of which looks into the chain
}

// MatchAt returns the test that instr is, or nil.
func (p *Package) MatchAt(instr ssa.Instruction) *Match {
	bySentinel := func(err, other ssa.Value, isExact bool) *Match {
		if global := sentinelOf(other); global != nil && sentinelOf(err) == nil {
			return &Match{Instr: instr, Err: err, Target: global.Object(), IsExact: isExact}
		}
		return nil
	}
	byType := func(err ssa.Value, t types.Type, isExact bool) *Match {
		return &Match{Instr: instr, Err: err, Target: shape.Object(t), Type: t, IsExact: isExact}
	}
	switch instr := instr.(type) {
	case *ssa.BinOp:
		if !p.in.Types.Is(instr.X.Type(), shape.Error) {
			return nil
		}
		if sentinelOf(instr.X) != nil {
			return bySentinel(instr.Y, instr.X, true)
		}
		return bySentinel(instr.X, instr.Y, true)
	case *ssa.TypeAssert:
		if instr.CommaOk && p.in.Types.Is(instr.X.Type(), shape.Error) {
			return byType(instr.X, instr.AssertedType, true)
		}
	case *ssa.Call:
		switch c := p.CallAt(instr.Pos()); {
		case c == nil || c.Known == nil:
		case c.Known.Result == library.Is && len(c.Operands) == 2:
			return bySentinel(c.Operands[0], c.Operands[1], false)
		case c.Known.Result == library.As && len(c.Operands) == 1:
			return byType(c.Operands[0], c.Signature.Results().At(0).Type(), false)
		case c.Known.Result == library.As:
			if target, ok := c.Operands[1].(*ssa.MakeInterface); ok {
				return byType(c.Operands[0], shape.Deref(target.X.Type()), false)
			}
		}
	}
	return nil
}

// Matches returns the tests of err, and the other calls that are handed it as an error.
func (p *Package) Matches(err ssa.Value) (matches []*Match, calls []*Call) {
	for _, same := range loadsOf(err) {
		for _, use := range usesOf(same) {
			if m := p.MatchAt(use); m != nil {
				matches = append(matches, m)
			} else if call, ok := use.(*ssa.Call); ok && slices.Contains(call.Call.Args, same) && p.CallAt(call.Pos()) != nil {
				calls = append(calls, p.CallAt(call.Pos()))
			}
		}
	}
	return matches, calls
}

// loadsOf returns v, or if it is read from a captured variable, the reads of it that see the same assignment.
func loadsOf(v ssa.Value) []ssa.Value {
	load, ok := v.(*ssa.UnOp)
	if !ok || assigned(load) == nil {
		return []ssa.Value{v}
	}
	var loads []ssa.Value
	for _, use := range usesOf(load.X) {
		if other, ok := use.(*ssa.UnOp); ok && assigned(other) == assigned(load) {
			loads = append(loads, other)
		}
	}
	return loads
}

// assigned returns what load reads, if one assignment leads straight to it and no closure runs in between. Otherwise it is nil.
func assigned(load *ssa.UnOp) ssa.Value {
	block := load.Block()
	for before := block.Instrs[:slices.Index(block.Instrs, ssa.Instruction(load))]; ; before = block.Instrs {
		for _, instr := range slices.Backward(before) {
			if store, ok := instr.(*ssa.Store); ok && store.Addr == load.X {
				return store.Val
			}
			if call, ok := instr.(*ssa.Call); ok && isClosure(call.Call.Value) {
				return nil
			}
		}
		if len(block.Preds) != 1 {
			return nil
		}
		block = block.Preds[0]
	}
}

func isClosure(v ssa.Value) bool { _, ok := v.(*ssa.MakeClosure); return ok }

// ErrorOf returns what the error v of fn may be before any test of it, and a call that may have given it.
func (p *Package) ErrorOf(fn *Func, v ssa.Value) (err *value.Value, from *Call) {
	for queue, i := []ssa.Value{v}, 0; i < len(queue); i++ {
		v, result := queue[i], 0
		if part, ok := v.(*ssa.Extract); ok {
			v, result = part.Tuple, part.Index
		}
		var next []ssa.Value
		part := value.Any
		switch v := v.(type) {
		case *ssa.Const:
			part = value.Nil
		case *ssa.Parameter:
			part = value.Of(value.Atom{Kind: value.Param, Param: int16(slices.Index(fn.SSA.Params, v))})
		case *ssa.Phi:
			part, next = nil, v.Edges
		case *ssa.UnOp:
			if stored := assigned(v); stored != nil {
				part, next = nil, []ssa.Value{stored}
			}
		case *ssa.Call:
			if c := p.CallAt(v.Pos()); c != nil && result < len(c.Results) {
				part, from = c.Results[result], c
			}
		}
		err = value.Join(err, part)
		queue = append(queue, slices.DeleteFunc(slices.Clone(next), func(v ssa.Value) bool { return slices.Contains(queue, v) })...)
	}
	return err, from
}

// Unmatched follows, from block, the way of an error that is not nil and that fails every test of it.
// It returns the block at which something else decides, and the one before that.
func (p *Package) Unmatched(err ssa.Value, block *ssa.BasicBlock) (last, before *ssa.BasicBlock) {
	for range block.Parent().Blocks {
		branch, ok := block.Instrs[len(block.Instrs)-1].(*ssa.If)
		if !ok {
			break
		}
		holds, isKnown := p.outcome(branch.Cond, loadsOf(err))
		if !isKnown {
			break
		}
		if before, block = block, block.Succs[1]; holds {
			block = before.Succs[0]
		}
	}
	return block, before
}

// outcome returns the truth of cond for an error, held in any of same, that is not nil and matches nothing.
func (p *Package) outcome(cond ssa.Value, same []ssa.Value) (holds, isKnown bool) {
	switch test := cond.(type) {
	case *ssa.Extract:
		cond = test.Tuple
	case *ssa.BinOp:
		holds = test.Op == token.NEQ
		if other, ok := test.Y.(*ssa.Const); ok && other.IsNil() {
			return holds, slices.Contains(same, test.X)
		}
	}
	instr, _ := cond.(ssa.Instruction)
	m := p.MatchAt(instr)
	return holds, m != nil && slices.Contains(same, m.Err)
}

// Fallback returns the status that the mapper fn gives an error which fails all of its tests, or 0 if that cannot be read.
func (p *Package) Fallback(fn *Func) int {
	if statuses := p.fallback(fn).Ints(); len(statuses) == 1 {
		return statuses[0]
	}
	return 0
}

func (p *Package) fallback(fn *Func) *value.Value {
	isError := func(param *ssa.Parameter) bool { return p.in.Types.Is(param.Type(), shape.Error) }
	i := slices.IndexFunc(fn.SSA.Params, isError)
	if i < 0 {
		return nil
	}
	last, before := p.Unmatched(fn.SSA.Params[i], fn.SSA.Blocks[0])
	if len(last.Succs) == 1 {
		last, before = last.Succs[0], last
	}
	for _, ret := range fn.Returns {
		if ret.Instr.Block() != last || len(ret.Values) == 0 {
			continue
		}
		if phi, ok := ret.Instr.Results[0].(*ssa.Phi); ok && phi.Block() == last { // status := 500; if ... { status = 404 }
			if status, ok := phi.Edges[slices.Index(last.Preds, before)].(*ssa.Const); ok && status.Value != nil {
				return value.Constant(ConstantText(status.Value))
			}
		}
		return cmp.Or(ret.Values[0].Status(), ret.Values[0])
	}
	return nil
}

// Observes reports whether c only logs, counts or traces, and so decides nothing about what it is given.
func (c *Call) Observes() bool {
	lib := library.Owner(c.pkgPath())
	return c.observes() && (lib == nil || len(lib.Sentinels) == 0)
}
