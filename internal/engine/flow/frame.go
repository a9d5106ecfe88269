package flow

import (
	"cmp"
	"fmt"
	"go/types"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/problemlint/problemlint/internal/engine/shape"
	"github.com/problemlint/problemlint/internal/engine/value"
)

// maxPasses is the number of passes over a function's loops after which it is reported as unchecked.
// Each pass carries values once more around them, and real code settles in a few.
const maxPasses = 200

// A frame is one interpretation of one function.
type frame struct {
	*Package
	fn    *Func
	types *shape.Types

	env     map[ssa.Value]*value.Value // each value as its own block leaves it
	tuples  map[ssa.Value][]*value.Value
	aliases map[ssa.Value]ssa.Value // calls that return one of their operands
	edges   map[edge]state

	block *ssa.BasicBlock
	state state
	instr ssa.Instruction
	sites []ssa.Instruction // by value.Atom.Site - 1

	hasOperands bool // the variadic parameter is taken to hold some

	outcome
}

// outcome is what one pass over the function collects.
type outcome struct {
	Record
	sends        []send
	escapes      []*value.Value // values that may take an API error out of the function
	written      []location     // below parameters
	exits        []state        // one for each of Returns
	readsRecords bool
	chosen       *value.Value // every status that the function chooses
}

type edge struct {
	from *ssa.BasicBlock
	succ int
}

func newFrame(p *Package, fn *Func) *frame {
	return &frame{
		Package: p, fn: fn, types: p.in.Types,
		env:     map[ssa.Value]*value.Value{},
		tuples:  map[ssa.Value][]*value.Value{},
		aliases: map[ssa.Value]ssa.Value{},
		edges:   map[edge]state{},
	}
}

func (f *frame) run() *Summary {
	blocks, loops := Order(f.fn.SSA)
	var carried value.Growth[ssa.Value]
	for pass := 1; ; pass++ {
		f.outcome, f.sites = outcome{}, f.sites[:0]
		f.seed()
		for _, block := range blocks {
			f.visit(block)
		}
		if !f.carry(loops, &carried) {
			break
		}
		if pass == maxPasses {
			f.skip(f.fn, fmt.Sprintf("its loops did not settle in %d passes", maxPasses))
			break
		}
	}
	return f.summarise()
}

// Order returns fn's blocks in reverse postorder, and those among them that a loop jumps back to.
func Order(fn *ssa.Function) (blocks, loops []*ssa.BasicBlock) {
	const open, done = 1, 2
	marks := make([]uint8, len(fn.Blocks))
	var visit func(*ssa.BasicBlock)
	visit = func(block *ssa.BasicBlock) {
		marks[block.Index] = open
		for _, succ := range slices.Backward(block.Succs) {
			if marks[succ.Index] == 0 {
				visit(succ)
			} else if marks[succ.Index] == open && !slices.Contains(loops, succ) {
				loops = append(loops, succ)
			}
		}
		marks[block.Index] = done
		blocks = append(blocks, block)
	}
	visit(fn.Blocks[0])
	slices.Reverse(blocks)
	return blocks, loops
}

// carry notes the values that enter the loops, and reports whether any is new, so that another pass is needed.
func (f *frame) carry(loops []*ssa.BasicBlock, carried *value.Growth[ssa.Value]) (grew bool) {
	for _, block := range loops {
		f.block = block
		entered, phis, _ := f.enter(block)
		for i, phi := range phis {
			grew = carried.Add(block.Instrs[i].(*ssa.Phi), phi, f.fn.tracks) || grew
		}
		for _, e := range entered {
			grew = carried.Add(e.root, e.value, f.fn.tracks) || grew
		}
	}
	return grew
}

func (f *frame) seed() {
	for i, param := range f.params() {
		v := value.Of(value.Atom{Kind: value.Param, Param: int16(i)})
		if declared, ok := param.(*ssa.Parameter); ok && (f.fn.hook != 0 || f.fn.Roles != nil) {
			if obj, ok := declared.Object().(*types.Var); ok && obj != f.fn.SSA.Signature.Recv() {
				v = cmp.Or(f.passed(obj), v)
				if f.fn.IsErrorHook() && f.traced != nil && f.isOpenError(obj.Type()) {
					v = v.Plus(recoveredStack)
				}
			}
		}
		f.env[param] = f.settle(v, param.Type(), "")
	}
}

// params returns the receiver, the parameters and the free variables.
func (f *frame) params() []ssa.Value {
	var params []ssa.Value
	for _, param := range f.fn.SSA.Params {
		params = append(params, param)
	}
	for _, free := range f.fn.SSA.FreeVars {
		params = append(params, free)
	}
	return params
}

// enter merges the edges into block, and returns the values of its φ-nodes.
func (f *frame) enter(block *ssa.BasicBlock) (merged state, phis []*value.Value, reached bool) {
	reached = block.Index == 0
	for _, instr := range block.Instrs {
		if _, ok := instr.(*ssa.Phi); !ok {
			break
		}
		phis = append(phis, nil)
	}
	for i, pred := range block.Preds {
		succ := slices.Index(pred.Succs, block)
		if i > 0 && block.Preds[i-1] == pred {
			succ = 1
		}
		incoming, ok := f.edges[edge{pred, succ}]
		if !ok {
			continue
		}
		f.state = incoming
		for j := range phis {
			phis[j] = f.trim(value.Join(phis[j], f.read(block.Instrs[j].(*ssa.Phi).Edges[i])))
		}
		if reached {
			incoming = f.merge(merged, incoming, block)
		}
		merged, reached = incoming, true
	}
	return merged, phis, reached
}

func (f *frame) visit(block *ssa.BasicBlock) {
	f.block = block
	entered, phis, reached := f.enter(block)
	if !reached {
		return
	}
	f.state = entered
	for i, instr := range block.Instrs {
		f.instr = instr
		if i < len(phis) {
			f.define(instr.(*ssa.Phi), phis[i])
		} else if !f.execute(instr) {
			return
		}
	}
	if branch, ok := f.instr.(*ssa.If); ok {
		before := f.state
		for succ := range 2 {
			if f.hasOperands && succ == emptySide(block) {
				continue
			}
			f.state = before
			f.assume(branch.Cond, succ == 0, block.Succs[succ])
			f.edges[edge{block, succ}] = f.state
		}
	} else if len(block.Succs) == 1 {
		f.edges[edge{block, 0}] = f.state
	}
}

// site numbers the current instruction, so that atoms can remember it.
func (f *frame) site() int32 {
	if n := len(f.sites); n == 0 || f.sites[n-1] != f.instr {
		f.sites = append(f.sites, f.instr)
	}
	return int32(len(f.sites))
}

func (f *frame) trim(v *value.Value) *value.Value {
	trimmed := v.Trim()
	f.fn.saturated = f.fn.saturated || trimmed != v
	return trimmed
}
