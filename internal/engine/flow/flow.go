// Package flow answers: where did this value come from?
//
// It interprets each function's SSA form once, over the abstract values of
// package value, and reduces it to a [Summary]. A call is interpreted from the
// library tables, else from the callee's summary, else conservatively. Summaries
// of exported functions become facts, so that importers follow calls into them.
package flow

import (
	"fmt"
	"go/token"
	"go/types"
	"slices"

	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/ssa"

	"github.com/problemlint/problemlint/internal/engine/library"
	"github.com/problemlint/problemlint/internal/engine/shape"
	"github.com/problemlint/problemlint/internal/engine/value"
	"github.com/problemlint/problemlint/internal/settings"
)

const (
	// MaxInstructions is the size of the largest function that is analysed.
	MaxInstructions = 100_000
	// maxRounds bounds how often a recursive function is interpreted on the way to its fixed point.
	maxRounds = 12
)

// FactTypes are the facts that Analyze imports and exports.
var FactTypes = []analysis.Fact{new(Summary), new(Declared)}

// Input is one package to analyse.
type Input struct {
	Pass       *analysis.Pass
	Config     *settings.Settings
	Types      *shape.Types
	SSA        *ssa.Package
	Funcs      []*ssa.Function // the initialiser first, then in source order
	FirstParty bool
}

// Package holds the flow of values through one package.
type Package struct {
	Funcs   []*Func
	Skipped []Skipped

	in          Input
	byFunc      map[*ssa.Function]*Func
	byName      map[string]*Func
	byPos       map[token.Pos]*Call
	callees     map[*types.Func]*callee
	referenced  map[string]*Summary // of the functions used as values, by full name
	globals     map[*ssa.Global]*value.Value
	reassigned  map[*ssa.Global]bool
	declared    map[types.Object]*Declared
	boxes       map[types.Type]*boxing
	constants   map[string]*value.Value
	stackFields map[*types.Var]bool
	learned     bool // something was found that earlier functions did not know
	stale       []*Func
}

// Analyze interprets every function of a package, and exports the facts about it.
func Analyze(in Input) *Package {
	p := &Package{
		in:          in,
		byFunc:      map[*ssa.Function]*Func{},
		byName:      map[string]*Func{},
		byPos:       map[token.Pos]*Call{},
		callees:     map[*types.Func]*callee{},
		referenced:  map[string]*Summary{},
		globals:     map[*ssa.Global]*value.Value{},
		reassigned:  map[*ssa.Global]bool{},
		declared:    map[types.Object]*Declared{},
		boxes:       map[types.Type]*boxing{},
		constants:   map[string]*value.Value{},
		stackFields: map[*types.Var]bool{},
	}
	for _, fn := range in.Funcs {
		p.add(fn)
	}
	for _, fn := range p.Funcs {
		p.survey(fn)
	}
	p.solve()
	if p.learned {
		for _, fn := range p.Funcs {
			fn.rounds = 0
		}
		p.solve()
	}
	for _, fn := range p.Funcs {
		for _, call := range fn.Calls {
			p.byPos[call.Instr.Common().Pos()] = call
			if call.Local != nil {
				call.Local.Callers = append(call.Local.Callers, call)
			}
		}
	}
	p.export()
	return p
}

func (p *Package) add(fn *ssa.Function) {
	size := 0
	for _, block := range fn.Blocks {
		size += len(block.Instrs)
	}
	switch {
	case size == 0:
	case size <= MaxInstructions:
		f := &Func{SSA: fn, FullName: fullName(fn), Name: displayName(fn)}
		p.Funcs = append(p.Funcs, f)
		p.byFunc[fn], p.byName[f.FullName] = f, f
	case fn.Synthetic == "": // a huge initialiser is data, and handles no request
		p.skip(fn, fmt.Sprintf("it has %d instructions, and the limit is %d", size, MaxInstructions))
	}
}

func (p *Package) skip(fn *ssa.Function, reason string) {
	p.Skipped = append(p.Skipped, Skipped{Pos: fn.Pos(), Function: displayName(fn), Reason: reason})
}

// survey notes the functions that fn uses as values, and the package-level variables that it assigns.
func (p *Package) survey(fn *Func) {
	var operands []*ssa.Value
	for _, block := range fn.SSA.Blocks {
		for _, instr := range block.Instrs {
			if store, ok := instr.(*ssa.Store); ok && !fn.isInitialiser() {
				if global, ok := store.Addr.(*ssa.Global); ok {
					p.reassigned[global] = true
				}
			}
			if _, ok := instr.(*ssa.MakeClosure); ok {
				continue
			}
			operands = instr.Operands(operands[:0])
			if _, ok := instr.(*ssa.Call); ok {
				operands = operands[1:] // the callee
			}
			for _, operand := range operands {
				if used := p.funcOf(*operand); used != nil {
					used.IsValue = true
				}
			}
		}
	}
}

// funcOf returns the function of this package that v is, or nil.
func (p *Package) funcOf(v ssa.Value) *Func {
	switch v := v.(type) {
	case *ssa.MakeClosure:
		return p.funcOf(v.Fn)
	case *ssa.Function:
		if origin := v.Origin(); origin != nil {
			v = origin
		}
		if fn := p.byFunc[v]; fn != nil {
			return fn
		}
		if obj, ok := v.Object().(*types.Func); ok {
			return p.Declaring(obj)
		}
	}
	return nil
}

// Declaring returns the function of this package that obj declares, or nil.
func (p *Package) Declaring(obj *types.Func) *Func {
	if obj.Pkg() != p.in.Pass.Pkg {
		return nil
	}
	return p.byFunc[p.in.SSA.Prog.FuncValue(obj.Origin())]
}

// Named returns the function of this package with the name that a value.Func atom carries, or nil.
func (p *Package) Named(fullName string) *Func { return p.byName[fullName] }

// CallAt returns the call whose opening parenthesis is at pos, or nil.
func (p *Package) CallAt(pos token.Pos) *Call { return p.byPos[pos] }

// Enclosing returns the innermost function whose source contains pos, or nil.
func (p *Package) Enclosing(pos token.Pos) *Func {
	for _, fn := range slices.Backward(p.Funcs) {
		if syntax := fn.SSA.Syntax(); syntax != nil && syntax.Pos() <= pos && pos < syntax.End() {
			return fn
		}
	}
	return nil
}

// solve interprets callees before their callers, and repeats the members of a cycle until they settle.
func (p *Package) solve() {
	for _, fn := range p.Funcs {
		if fn.rounds == 0 {
			p.interpret(fn)
		}
	}
	for len(p.stale) > 0 {
		fn := p.stale[0]
		p.stale = p.stale[1:]
		fn.queued = false
		if fn.rounds < maxRounds && (!fn.saturated || fn.rounds == 1) {
			p.interpret(fn)
		}
	}
}

// summaryFor returns fn's summary so far, and has reader interpreted again if it changes.
func (p *Package) summaryFor(reader, fn *Func) *Summary {
	if fn.rounds == 0 {
		p.interpret(fn)
	}
	if n := len(fn.readers); n == 0 || fn.readers[n-1] != reader {
		fn.readers = append(fn.readers, reader)
	}
	return fn.Summary
}

func (p *Package) interpret(fn *Func) {
	defer func() {
		if cause := recover(); cause != nil {
			p.skip(fn.SSA, fmt.Sprintf("the analysis panicked: %v", cause))
			fn.Record, fn.Summary, fn.rounds = Record{}, nil, maxRounds
		}
	}()
	fn.rounds++
	if fn.Summary == nil {
		fn.Summary = &Summary{}
	}
	summary := newFrame(p, fn).run()
	if summary.equal(fn.Summary) {
		return
	}
	fn.Summary = summary
	for _, reader := range fn.readers {
		if !reader.queued {
			reader.queued = true
			p.stale = append(p.stale, reader)
		}
	}
	fn.readers = nil
}

// NoReturn reports whether the library tables say that fn never returns.
func NoReturn(fn *types.Func) bool {
	known := library.FuncOf(fn)
	return known != nil && known.NoReturn
}

// Skipped is a function that could not be checked, because it is past a limit or the analysis panicked.
type Skipped struct {
	Pos      token.Pos
	Function string
	Reason   string
}
