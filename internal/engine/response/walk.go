package response

import (
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/problemlint/problemlint/internal/engine/flow"
	"github.com/problemlint/problemlint/internal/engine/library"
	"github.com/problemlint/problemlint/internal/engine/shape"
	"github.com/problemlint/problemlint/internal/engine/value"
)

// A walker follows every path through one function, and fills in its Func.
type walker struct {
	*Func
	*conditions
	overruns

	types   *shape.Types
	callees map[ssa.Instruction]*Summary
	direct  map[ssa.Instruction][]flow.Step
	works   map[ssa.Instruction]bool
	insists map[ssa.Instruction]ssa.Value // the error that must be nil for the call to return

	entered    []pathSet // by block index
	queue      []arrival
	overflowed bool // the paths are past maxPaths or maxEndings
	ended      []path
	exits      map[*ssa.BasicBlock][]path // those that leave a block with nothing more to do
	traces     []Trace
}

type arrival struct {
	block *ssa.BasicBlock
	path  path
}

func newWalker(f *Func, p *Package, callees map[ssa.Instruction]*Summary) *walker {
	w := &walker{
		Func: f, types: p.types, callees: callees,
		overruns: overruns{normal: map[ssa.Instruction]bool{}, afterwards: map[ssa.Instruction]bool{}},
		direct:   map[ssa.Instruction][]flow.Step{},
		works:    map[ssa.Instruction]bool{},
		insists:  map[ssa.Instruction]ssa.Value{},
		exits:    map[*ssa.BasicBlock][]path{},
		entered:  make([]pathSet, len(f.SSA.Blocks)),
	}
	f.Statuses = map[ssa.Instruction]*value.Value{}
	for _, s := range f.Steps {
		w.direct[s.Instr] = append(w.direct[s.Instr], s)
		if s.Op == library.Next && s.Library != nil && s.Library.RunsNextUnlessAborted {
			f.CallsNext = true
		}
	}
	for _, instr := range f.Work {
		w.works[instr] = true
	}
	for _, call := range f.Calls {
		if err := p.flow.Insists(call); err != nil && !w.affectsResponse(call.Instr) {
			w.insists[call.Instr] = err
		}
	}
	w.conditions = newConditions(f.Func, func(instr ssa.Instruction) bool { return w.affectsResponse(instr) || w.insists[instr] != nil })
	return w
}

func (w *walker) affectsResponse(instr ssa.Instruction) bool {
	return w.callees[instr] != nil || w.direct[instr] != nil
}

// walk reports whether it has followed every path.
func (w *walker) walk() bool {
	w.arrive(w.SSA.Blocks[0], path{})
	for len(w.queue) > 0 && !w.overflowed {
		next := w.queue[0]
		w.queue = w.queue[1:]
		w.cross(next.block, next.path)
	}
	w.Overruns = w.confirmed()
	passes := slices.ContainsFunc(w.traces, Trace.passes) || w.CallsNext
	w.Unaborted = slices.DeleteFunc(w.Unaborted, func(o Overrun) bool {
		return o.IsRedirect && !passes || slices.ContainsFunc(w.Overruns, o.sharesError)
	})
	return !w.overflowed
}

func (w *walker) arrive(block *ssa.BasicBlock, p path) {
	p.facts = w.live(p.facts, block)
	if set := &w.entered[block.Index]; w.admit(set, p) {
		w.queue = append(w.queue, arrival{block, (*set)[len(*set)-1]})
	}
}

func (w *walker) admit(set *pathSet, p path) bool {
	w.overflowed = w.overflowed || len(*set) >= maxPaths
	return !w.overflowed && set.add(p)
}

// cross takes a path through a block. A call may split it.
func (w *walker) cross(block *ssa.BasicBlock, start path) {
	paths := pathSet{start}
	for _, instr := range block.Instrs {
		for i, p := range paths {
			paths[i].facts = w.update(p.facts, instr)
			if w.works[instr] && w.callees[instr] == nil {
				w.noteWork(p, instr)
			}
		}
		paths = w.pass(paths, instr)
	}
	if returnAfter(block) != nil {
		w.exits[block] = append(w.exits[block], paths...)
	}
	for _, p := range paths {
		w.leave(block, p)
	}
}

// pass returns the paths that come out of instr.
func (w *walker) pass(paths pathSet, instr ssa.Instruction) pathSet {
	switch instr.(type) {
	case *ssa.Defer, *ssa.Go: // they act at some other time, and it does not matter when the chain is stopped
		if steps := w.direct[instr]; len(steps) != 1 || steps[0].Op != library.Abort {
			return paths
		}
	}
	call := w.calls[instr]
	exits := call != nil && call.Summary != nil && call.Summary.NoReturn
	if err := w.insists[instr]; err != nil && !exits && !w.tested[w.subject(err)] {
		return slices.DeleteFunc(paths, func(p path) bool { return w.hasFailed(p, err) })
	}
	if !exits && !w.affectsResponse(instr) {
		return paths
	}
	var after pathSet
	for _, p := range paths {
		if exits {
			w.record(p)
			continue
		}
		for _, q := range w.perform(p, instr) {
			w.admit(&after, q)
		}
	}
	return after
}

func (w *walker) hasFailed(p path, err ssa.Value) bool {
	return slices.ContainsFunc(w.about(p.facts, err), func(f fact) bool { return f.Const == nilConst && !f.Holds })
}

func (w *walker) leave(block *ssa.BasicBlock, p path) {
	follow := func(p path, succ int) {
		p.facts = w.enter(p.facts, block, block.Succs[succ])
		w.arrive(block.Succs[succ], p)
	}
	switch last := block.Instrs[len(block.Instrs)-1].(type) {
	case *ssa.Return:
		w.end(p, last)
	case *ssa.Panic:
		w.record(p)
	case *ssa.Jump:
		follow(p, 0)
	case *ssa.If:
		c := w.condition(last.Cond)
		switch truth, decided := w.decide(p.facts, c); {
		case decided && truth:
			follow(p, 0)
		case decided:
			follow(p, 1)
		default:
			if p.failed != nil && w.revealsFailure(last.Cond, p.failed, 0) {
				p.failed, p.excused = nil, true
			}
			follow(w.assume(p, c, true, last), 0)
			follow(w.assume(p, c, false, last), 1)
		}
	}
}

// maxTests bounds the tests of parameters on one path. Without a test, every caller must reckon with the path.
const maxTests = 3

// assume returns p once c is known. A condition on a parameter becomes a step, so that callers can decide it.
func (w *walker) assume(p path, c condition, truth bool, branch *ssa.If) path {
	test := Test{c.op, c.constant, truth != c.negated}
	p.facts = p.facts.with(fact{c.subject, test})
	param, ok := c.value.(*ssa.Parameter)
	if !ok || w.types.Is(param.Type(), shape.Responds|shape.Request) {
		return p
	}
	if tests := slices.DeleteFunc(slices.Clone(p.steps), func(s Step) bool { return s.Op != asks }); len(tests) >= maxTests {
		return p
	}
	tested := value.Of(value.Atom{Kind: value.Param, Param: int16(slices.Index(w.SSA.Params, param))})
	return p.with(Step{Op: asks, Value: tested, Test: test, site: branch})
}

// end notes what a path that returns has done, for the rules and for the callers.
func (w *walker) end(p path, ret *ssa.Return) {
	w.record(p)
	if t := p.trace(w.signals(p.facts, ret)); !slices.ContainsFunc(w.traces, t.equal) {
		w.traces = append(w.traces, t)
	}
	leavesChainRunning := p.failed != nil && !p.has(library.Abort, library.Next, library.Unknown)
	if o := (Overrun{Failed: p.failed, Reaches: ret, Kind: NextHandler, IsRedirect: p.redirected}); leavesChainRunning && !slices.ContainsFunc(w.Unaborted, o.sharesError) {
		w.Unaborted = append(w.Unaborted, o)
	}
}

// record notes the response that p has sent.
func (w *walker) record(p path) {
	w.overflowed = w.overflowed || len(w.ended) >= maxEndings
	if w.overflowed || slices.ContainsFunc(w.ended, p.sameEffects) {
		return
	}
	w.ended = append(w.ended, p)
	if r := replay(p.steps); r.Site != nil {
		w.Responses = append(w.Responses, r)
	}
}
