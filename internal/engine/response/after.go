package response

import (
	"cmp"
	"slices"
	"strconv"

	"golang.org/x/tools/go/ssa"

	"github.com/problemlint/problemlint/internal/engine/flow"
	"github.com/problemlint/problemlint/internal/engine/library"
	"github.com/problemlint/problemlint/internal/engine/value"
)

// An Answer is an instruction that sets a status, or returns an API error that carries one.
type Answer struct {
	Instr    ssa.Instruction
	Statuses []int
}

// statusAt returns the constant statuses of instr. It sets ok if instr answers at all.
func (p *Package) statusAt(fn *flow.Func, instr ssa.Instruction) (statuses []int, ok bool) {
	var status *value.Value
	if f := p.Of(fn); f != nil {
		status = f.Statuses[instr]
	}
	if ret, isReturn := instr.(*ssa.Return); isReturn && p.types.ErrorResult(fn.SSA.Signature) >= 0 {
		if i := slices.IndexFunc(fn.Returns, func(r flow.Return) bool { return r.Instr == ret }); i >= 0 {
			err := fn.Returns[i].Values[len(ret.Results)-1]
			if status = cmp.Or(statusOfError(err), status); err.Has(func(a value.Atom) bool { return a.IsError() && !a.Has(value.Safe) }) {
				return nil, true // some other error may be returned here, and is answered elsewhere
			}
		}
	}
	if !status.Only(value.Const) {
		return nil, status != nil && !status.Only(value.Zero)
	}
	return status.Ints(), true
}

// statusOfError returns the status that err carries, or that a library's sentinel stands for.
func statusOfError(err *value.Value) *value.Value {
	status := err.Status()
	for _, name := range err.Names(value.Sentinel) {
		if code := library.StatusOfSentinel(name); code != 0 {
			status = value.Join(status, value.Constant(strconv.Itoa(code)))
		}
	}
	return status
}

// Answers returns the first answer on every path from the instruction at index from of block.
// It returns nil if some path has none, or one whose status is not constant.
func (p *Package) Answers(fn *flow.Func, block *ssa.BasicBlock, from int) []Answer {
	var answers []Answer
	seen := map[*ssa.BasicBlock]bool{}
	var search func(block *ssa.BasicBlock, from int) bool
	search = func(block *ssa.BasicBlock, from int) bool {
		for _, instr := range block.Instrs[from:] {
			if statuses, ok := p.statusAt(fn, instr); ok {
				answers = append(answers, Answer{instr, statuses})
				return len(statuses) > 0
			}
		}
		for _, succ := range block.Succs {
			if !seen[succ] {
				if seen[succ] = true; !search(succ, 0) {
					return false
				}
			}
		}
		return len(block.Succs) > 0
	}
	if !search(block, from) {
		return nil
	}
	return answers
}

// A Log is a log call that goes with a response.
type Log struct {
	Call     *flow.Call
	Level    library.Level
	Statuses []int // one or more
}

// Logs returns the log calls of fn that are sure to be followed by a constant status, or that directly follow one.
func (p *Package) Logs(fn *flow.Func) []Log {
	var logs []Log
	for _, call := range fn.Calls {
		log := Log{Call: call, Level: levelOf(call)}
		if _, isCall := call.Instr.(*ssa.Call); log.Level == 0 || !isCall {
			continue
		}
		block := call.Instr.Block()
		at := slices.Index(block.Instrs, ssa.Instruction(call.Instr))
		answered := false
		for _, instr := range block.Instrs[:at] {
			if statuses, ok := p.statusAt(fn, instr); ok {
				log.Statuses, answered = statuses, true
			}
		}
		// A log call ahead of the branches is about the request, even if each of them ends in an error.
		if answers := p.Answers(fn, block, at); !answered && (len(answers) == 1 || block.Index > 0) {
			for _, answer := range answers {
				log.Statuses = append(log.Statuses, answer.Statuses...)
			}
		}
		if len(log.Statuses) > 0 {
			logs = append(logs, log)
		}
	}
	return logs
}

func levelOf(call *flow.Call) library.Level {
	if call.Known == nil {
		return 0
	}
	if level := call.Arg(call.Known.LogAt); level.Only(value.Const) && len(level.Ints()) == 1 {
		return library.SlogLevel(level.Ints()[0])
	}
	return call.Known.Log
}
