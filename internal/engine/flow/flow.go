// Package flow answers: where did this value come from?
//
// It interprets each function's SSA form over the abstract values of package value, and reduces it to a [Summary].
// A source is what a client should not see: an error, a panic's value, a stack trace. A sink is a parameter that
// reaches the response. A [Leak] is a place where a source, or a parameter that is held as an error, reaches it.
//
//	func fail(w http.ResponseWriter, text string) { http.Error(w, text, 500) }
//
//	if _, err := db.Exec(query); err != nil {
//		fail(w, err.Error())
//	}
//
// The table of net/http says that Error sends its second argument, so the summary of fail has the sink "text, with 500".
// Exec has no summary, so its error is a source. Binding the sink to that argument gives a leak at the call of fail.
//
// What a call does is decided by the configuration, a library table, the callee's summary, its types,
// and last by the names in package convention. Summaries of exported functions become facts.
package flow

import (
	"fmt"
	"go/ast"
	"go/token"
	"go/types"
	"slices"

	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/ssa"

	"github.com/problemlint/problemlint/internal/engine/library"
	"github.com/problemlint/problemlint/internal/engine/service"
	"github.com/problemlint/problemlint/internal/engine/shape"
	"github.com/problemlint/problemlint/internal/engine/value"
	"github.com/problemlint/problemlint/internal/settings"
)

// MaxInstructions is the size of the largest function that is analysed.
const MaxInstructions = 100_000

// FactTypes are the facts that Analyze imports and exports.
var FactTypes = []analysis.Fact{new(Summary), new(Declared)}

// Input is one package to analyse.
type Input struct {
	Pass       *analysis.Pass
	Config     *settings.Settings
	Types      *shape.Types
	SSA        *ssa.Package
	Funcs      []*ssa.Function // the initialiser first, then in source order
	FirstParty bool            // findings can stand in it
	Own        bool            // it belongs to the project, if only through a replace line
}

// Package holds the flow of values through one package.
type Package struct {
	Funcs    []*Func
	Skipped  []Skipped
	Services *service.Finder

	in           Input
	generated    []*ast.File
	responds     bool // some function takes a response, or returns its answer
	byFunc       map[*ssa.Function]*Func
	byName       map[string]*Func
	byPos        map[token.Pos]*Call
	callees      map[*types.Func]*callee
	referenced   map[string]*Summary // of the functions used as values, by full name
	globals      map[*ssa.Global]*value.Value
	initialFuncs map[*ssa.Global]*ssa.Function
	reassigned   map[*ssa.Global]bool
	declared     map[types.Object]*Declared
	boxes        map[types.Type]*boxing
	constants    map[string]*value.Value
	accepted     map[types.Object]bool // by the type of a connection, whether the package only gets it from clients
	kept
	stale []*Func
}

// Analyze interprets every function of a package, and exports the facts about it.
func Analyze(in Input) *Package {
	p := &Package{
		in:           in,
		Services:     service.New(in.Pass.Pkg, in.Types),
		byFunc:       map[*ssa.Function]*Func{},
		byName:       map[string]*Func{},
		byPos:        map[token.Pos]*Call{},
		callees:      map[*types.Func]*callee{},
		referenced:   map[string]*Summary{},
		globals:      map[*ssa.Global]*value.Value{},
		initialFuncs: map[*ssa.Global]*ssa.Function{},
		reassigned:   map[*ssa.Global]bool{},
		declared:     map[types.Object]*Declared{},
		boxes:        map[types.Type]*boxing{},
		constants:    map[string]*value.Value{},
		accepted:     map[types.Object]bool{},
		kept:         kept{stored: map[*types.Var]*value.Value{}, fields: map[*types.Var]*value.Value{}},
	}
	for _, file := range in.Pass.Files {
		if settings.OriginOf(in.Pass.Fset, file).Generated {
			p.generated = append(p.generated, file)
		}
	}
	for _, fn := range in.Funcs {
		p.add(fn)
	}
	for _, fn := range p.Funcs {
		p.findRoles(fn)
		p.survey(fn)
		p.responds = p.responds || fn.Roles != nil || in.Types.Framework(fn.SSA.Signature) != nil
	}
	p.solve()
	p.learn()
	p.solve()
	for _, fn := range p.Funcs {
		for _, call := range fn.Calls {
			p.byPos[call.Instr.Common().Pos()] = call
			if call.Local != nil {
				call.Local.Callers = append(call.Local.Callers, call)
			}
		}
		for _, made := range fn.closures {
			made.Local.Closures = append(made.Local.Closures, made)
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
	f := &Func{SSA: fn, FullName: fullName(fn), Name: displayName(fn), IsGenerated: p.IsGenerated(fn.Pos())}
	switch {
	case size == 0:
	case size <= MaxInstructions:
		p.Funcs = append(p.Funcs, f)
		p.byFunc[fn], p.byName[f.FullName] = f, f
	case fn.Synthetic == "": // a huge initialiser is data, and handles no request
		p.skip(f, fmt.Sprintf("it has %d instructions, and the limit is %d", size, MaxInstructions))
	}
}

// IsGenerated reports whether pos lies in a generated file.
func (p *Package) IsGenerated(pos token.Pos) bool {
	return slices.ContainsFunc(p.generated, func(file *ast.File) bool { return file.FileStart <= pos && pos <= file.FileEnd })
}

// survey notes the functions that fn uses as values, and the package-level variables that it assigns.
func (p *Package) survey(fn *Func) {
	var operands []*ssa.Value
	for _, block := range fn.SSA.Blocks {
		for _, instr := range block.Instrs {
			switch instr := instr.(type) {
			case *ssa.Store:
				if global, ok := instr.Addr.(*ssa.Global); ok && fn.isInitialiser() {
					p.initialFuncs[global], _ = instr.Val.(*ssa.Function)
				} else if ok {
					p.reassigned[global] = true
				}
			case *ssa.FieldAddr:
				p.noteEscape(instr)
			case *ssa.Call:
				p.noteConnection(instr)
				p.noteTarget(instr)
			case *ssa.ChangeType:
				p.noteEndpoint(instr)
			case *ssa.MakeClosure:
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

// NoReturn reports whether the library tables say that fn never returns.
func NoReturn(fn *types.Func) bool {
	known := library.FuncOf(fn)
	return known != nil && known.NoReturn
}
