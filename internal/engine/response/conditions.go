package response

import (
	"go/token"
	"go/types"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/problemlint/problemlint/internal/engine/flow"
	"github.com/problemlint/problemlint/internal/engine/library"
	"github.com/problemlint/problemlint/internal/engine/value"
)

// A subject numbers an expression. Two reads of one variable or field have the same number.
type subject int

// A condition is a branch's test, in the form of a fact.
type condition struct {
	value    ssa.Value
	subject  subject
	op       token.Token
	constant string
	negated  bool
}

// An expression is what a subject numbers: an SSA value, or an operation on other subjects.
type expression struct {
	op    token.Token
	value ssa.Value
	x, y  subject
	index int
}

// conditions tracks the subjects that one function branches on, returns or sends.
type conditions struct {
	calls    map[ssa.Instruction]*flow.Call
	subjects map[expression]subject
	roots    [][]ssa.Value           // by subject: the values that it is computed from
	order    []int                   // by block index
	lastUse  map[subject]int         // the order of the last block that needs it; later ones drop its facts, so that paths merge
	tested   map[subject]bool        // some branch depends on it
	changes  map[ssa.Value][]subject // the subjects whose facts go when the value is computed anew
}

func newConditions(fn *flow.Func, responds func(ssa.Instruction) bool) *conditions {
	c := &conditions{
		calls: map[ssa.Instruction]*flow.Call{}, order: make([]int, len(fn.SSA.Blocks)), roots: [][]ssa.Value{nil},
		subjects: map[expression]subject{}, lastUse: map[subject]int{}, tested: map[subject]bool{}, changes: map[ssa.Value][]subject{},
	}
	for _, call := range fn.Calls {
		c.calls[call.Instr] = call
	}
	blocks, loops := flow.Order(fn.SSA)
	for i, block := range blocks {
		c.order[block.Index] = i
	}
	for _, block := range slices.Backward(blocks) {
		for _, instr := range slices.Backward(block.Instrs) {
			c.noteUses(instr, responds)
		}
	}
	for _, header := range loops { // a use inside a loop can follow any other part of it
		for _, pred := range header.Preds {
			for s, last := range c.lastUse {
				if last >= c.order[header.Index] {
					c.lastUse[s] = max(last, c.order[pred.Index])
				}
			}
		}
	}
	for s := range c.lastUse {
		for _, root := range c.roots[s] {
			c.changes[root] = append(c.changes[root], s)
		}
	}
	return c
}

func (c *conditions) noteUses(instr ssa.Instruction, responds func(ssa.Instruction) bool) {
	switch instr := instr.(type) {
	case *ssa.If:
		cond := c.condition(instr.Cond)
		c.tested[cond.subject] = true
		c.use(cond.value, instr.Block())
	case *ssa.Return:
		for _, result := range instr.Results {
			c.use(result, instr.Block())
		}
	case *ssa.Store:
		if _, used := c.lastUse[c.content(instr.Addr)]; used {
			c.use(instr.Val, instr.Block())
		}
	case *ssa.Call:
		for _, arg := range instr.Call.Args {
			if isPathDependent(arg) && responds(instr) {
				c.use(arg, instr.Block())
			}
		}
	}
}

// isPathDependent reports whether a path may know more of the argument v than flow does: which constant it is, or that it is nil.
func isPathDependent(v ssa.Value) bool {
	_, isPhi := v.(*ssa.Phi)
	_, isBasic := v.Type().Underlying().(*types.Basic)
	return isPhi && isBasic || v.Type() == errorType
}

func (c *conditions) use(v ssa.Value, block *ssa.BasicBlock) {
	if _, isConst := v.(*ssa.Const); isConst {
		return
	}
	s := c.subject(v)
	last, seen := c.lastUse[s]
	c.lastUse[s] = max(last, c.order[block.Index])
	if phi, ok := v.(*ssa.Phi); ok && !seen {
		for i, edge := range phi.Edges {
			c.use(edge, phi.Block().Preds[i])
		}
	}
	if cond := c.condition(v); cond.value != v {
		c.use(cond.value, block)
	}
}

func (c *conditions) intern(e expression) subject {
	s, ok := c.subjects[e]
	if !ok {
		s = subject(len(c.roots))
		c.subjects[e] = s
		roots := slices.DeleteFunc(slices.Clone(c.roots[e.y]), func(v ssa.Value) bool { return slices.Contains(c.roots[e.x], v) })
		if e.value != nil {
			roots = append(roots, e.value)
		}
		c.roots = append(c.roots, append(roots, c.roots[e.x]...))
	}
	return s
}

func (c *conditions) subject(v ssa.Value) subject {
	switch v := v.(type) {
	case *ssa.UnOp:
		if v.Op == token.MUL {
			return c.content(v.X)
		}
	case *ssa.FieldAddr:
		return c.intern(expression{op: token.PERIOD, x: c.subject(v.X), index: v.Field})
	case *ssa.Field:
		return c.intern(expression{op: token.PERIOD, x: c.subject(v.X), index: v.Field})
	case *ssa.ChangeInterface:
		return c.subject(v.X)
	case *ssa.Extract:
		return c.intern(expression{value: v.Tuple, index: v.Index})
	case *ssa.BinOp:
		if _, isConst := v.Y.(*ssa.Const); !isConst && (v.Op == token.EQL || v.Op == token.NEQ) {
			return c.intern(expression{op: v.Op, x: c.subject(v.X), y: c.subject(v.Y)})
		}
	case *ssa.Call:
		if builtin, ok := v.Call.Value.(*ssa.Builtin); ok && builtin.Name() == "len" {
			return c.intern(expression{op: token.LBRACK, x: c.subject(v.Call.Args[0])})
		}
	}
	return c.intern(expression{value: v})
}

func (c *conditions) content(addr ssa.Value) subject {
	return c.intern(expression{op: token.MUL, x: c.subject(addr)})
}

func constantOf(v ssa.Value) (string, bool) {
	c, ok := v.(*ssa.Const)
	switch {
	case !ok:
		return "", false
	case c.Value == nil:
		return nilConst, true
	}
	return flow.ConstantText(c.Value), true
}

// condition returns v as a comparison with a constant: "!(n >= 3)" is n < 3, and "ok" is ok == true.
func (c *conditions) condition(v ssa.Value) condition {
	switch v := v.(type) {
	case *ssa.UnOp:
		if v.Op == token.NOT {
			cond := c.condition(v.X)
			cond.negated = !cond.negated
			return cond
		}
	case *ssa.BinOp:
		constant, ok := constantOf(v.Y)
		op, isComparison := comparisons[v.Op]
		if ok && isComparison && constant != "false" {
			return condition{v.X, c.subject(v.X), op, constant, op != v.Op}
		}
	}
	return condition{v, c.subject(v), token.EQL, trueConst, false}
}

// comparisons maps each comparison to itself or to its negation.
var comparisons = map[token.Token]token.Token{
	token.EQL: token.EQL, token.NEQ: token.EQL, token.LSS: token.LSS, token.GEQ: token.LSS, token.GTR: token.GTR, token.LEQ: token.GTR,
}

// decide returns the outcome of cond, if the facts fix it.
func (c *conditions) decide(fs facts, cond condition) (truth, decided bool) {
	for _, f := range c.about(fs, cond.value) {
		if f.Op == cond.op && f.Const == cond.constant {
			return f.Holds != cond.negated, true
		}
		if f.Op == token.EQL && f.Holds {
			return Test{Op: cond.op, Const: cond.constant}.of(f.Const) != cond.negated, true
		}
	}
	return false, false
}

// about returns what is known of v.
func (c *conditions) about(fs facts, v ssa.Value) facts {
	if constant, ok := constantOf(v); ok {
		return facts{{Test: Test{token.EQL, constant, true}}}
	}
	if c.isNeverNil(v) {
		return facts{{Test: Test{token.EQL, nilConst, false}}}
	}
	if cond := c.condition(v); cond.value != v {
		if truth, decided := c.decide(fs, cond); decided {
			return facts{{Test: Test{token.EQL, trueConst, truth}}}
		}
		return nil
	}
	s := c.subject(v)
	return fs.without(func(f fact) bool { return f.subject != s })
}

var errorType = types.Universe.Lookup("error").Type()

// isNeverNil reports whether v is a new value, a sentinel, or an error that a library has just made.
func (c *conditions) isNeverNil(v ssa.Value) bool {
	switch v := v.(type) {
	case *ssa.MakeInterface, *ssa.Alloc:
		return true
	case *ssa.UnOp:
		_, isGlobal := v.X.(*ssa.Global)
		return isGlobal && v.Type() == errorType
	case *ssa.Call:
		call := c.calls[v]
		if call == nil || call.Known == nil || len(call.Results) != 1 {
			return false
		}
		return call.Known.Result == library.NewError || call.Known.Result == library.NewAPIError
	}
	return false
}

// assign returns fs after the subject s took the value v, which is described by before.
func (c *conditions) assign(fs, before facts, s subject, v ssa.Value) facts {
	if _, used := c.lastUse[s]; !used {
		return fs
	}
	fs = fs.without(func(f fact) bool { return f.subject == s })
	for _, f := range c.about(before, v) {
		f.subject = s
		fs = fs.with(f)
	}
	return fs
}

// update returns fs after instr, which may compute a value anew or assign a variable.
func (c *conditions) update(fs facts, instr ssa.Instruction) facts {
	switch instr := instr.(type) {
	case *ssa.Phi:
	case *ssa.Store:
		return c.assign(fs, fs, c.content(instr.Addr), instr.Val)
	case *ssa.Call:
		fs = c.forget(fs, instr)
		for _, arg := range instr.Call.Args { // the callee may assign a variable whose address it gets
			if _, ok := arg.(*ssa.Alloc); ok {
				fs = c.forget(fs, arg)
			}
		}
		if closure, ok := instr.Call.Value.(*ssa.MakeClosure); ok {
			for _, captured := range closure.Bindings {
				fs = c.forget(fs, captured)
			}
		}
	case *ssa.MakeClosure:
		for _, captured := range instr.Bindings {
			fs = c.forget(fs, captured)
		}
	case ssa.Value:
		return c.forget(fs, instr)
	}
	return fs
}

func (c *conditions) forget(fs facts, v ssa.Value) facts {
	if len(fs) == 0 {
		return fs
	}
	changed := c.changes[v]
	return fs.without(func(f fact) bool { return slices.Contains(changed, f.subject) })
}

// enter returns fs after the φ-nodes of block took their values from pred.
func (c *conditions) enter(fs facts, pred, block *ssa.BasicBlock) facts {
	before := fs
	for _, instr := range block.Instrs {
		phi, ok := instr.(*ssa.Phi)
		if !ok {
			break
		}
		fs = c.assign(c.forget(fs, phi), before, c.subject(phi), phi.Edges[slices.Index(block.Preds, pred)])
	}
	return fs
}

func (c *conditions) live(fs facts, block *ssa.BasicBlock) facts {
	return fs.without(func(f fact) bool { return c.lastUse[f.subject] < c.order[block.Index] })
}

func (c *conditions) result(instr ssa.Instruction, i int) subject {
	call, _ := instr.(ssa.Value)
	return c.intern(expression{value: call, index: i})
}

// signal returns fs after the call instr returned as s says.
func (c *conditions) signal(fs facts, instr ssa.Instruction, s Signal) facts {
	result := c.result(instr, s.Result)
	if _, used := c.lastUse[result]; !used {
		return fs
	}
	return fs.with(fact{result, Test{token.EQL, s.Const, s.Equal}})
}

// maxSignal is the length from which a constant is a message and no signal. Without a signal, a caller follows both branches.
const maxSignal = 20

// signals returns what is known of the results of ret.
func (c *conditions) signals(fs facts, ret *ssa.Return) []Signal {
	var signals []Signal
	for i, result := range ret.Results {
		for _, f := range c.about(fs, result) {
			if f.Op == token.EQL && len(f.Const) < maxSignal {
				signals = append(signals, Signal{i, f.Const, f.Holds})
			}
		}
	}
	return signals
}

// arguments returns the arguments of call, with the constants that this path gave them.
func (c *conditions) arguments(fs facts, call *flow.Call) []*value.Value {
	args := slices.Clone(call.Args)
	for i, operand := range call.Operands {
		if !isPathDependent(operand) {
			continue
		}
		for _, f := range c.about(fs, operand) {
			switch {
			case f.Op != token.EQL || !f.Holds:
			case f.Const == nilConst:
				args[i] = value.Nil
			default:
				args[i] = value.Constant(f.Const)
			}
		}
	}
	return args
}
