// Package outline answers: how do codes, handlers and routers move through this function?
//
// The engine's records say what each call is: its callee, its operands, its table entry and what it
// does to the response. The engine's values stop at an interface or a function value, though, and
// keep neither the type of a constant nor what a closure captured. So the outline adds the edges
// from each definition to its uses, and evaluates nothing. For
//
//	func (s *Service) Get(id int) error { return fmt.Errorf("get: %w", s.store.Find(id)) }
//
// the result is the Faults of the Result of a call of Find, whose receiver Selects store from Param 0.
// Package trace works out what that is, once the whole program is known.
package outline

import (
	"go/ast"
	"go/token"
	"go/types"
	"strings"

	"golang.org/x/tools/go/ssa"

	"github.com/problemlint/problemlint/cmd/problemlint/internal/catalog/inventory"
	"github.com/problemlint/problemlint/internal/engine"
	"github.com/problemlint/problemlint/internal/engine/flow"
	"github.com/problemlint/problemlint/internal/engine/shape"
)

// Names gives the answers that need the package's syntax.
type Names interface {
	// KeyOf returns the code that a constant expression is.
	KeyOf(ast.Expr) (inventory.Key, bool)
	// MayBeCode reports whether a constant expression without a code type may be used as a code.
	MayBeCode(ast.Expr) bool
	// OwnerAt returns the name of the package-level declaration around a position.
	OwnerAt(token.Pos) string
}

// A pkg is what the outlines of one package share.
type pkg struct {
	*engine.Package
	Names
	out *inventory.Package

	outlined   map[string]bool
	matters    map[types.Type]bool
	interfaces map[types.Type]string // the keys of those that are listed
	routers    []types.Type          // the root routers of the imported frameworks
}

// Add adds the functions, types and interfaces of a package to its inventory.
func Add(out *inventory.Package, in *engine.Package, names Names) {
	p := &pkg{Package: in, Names: names, out: out, outlined: map[string]bool{}, matters: map[types.Type]bool{}, interfaces: map[types.Type]string{}}
	p.findRouters()
	for _, fn := range in.Flow.Funcs {
		if !p.place(fn.SSA.Pos()).IsTest() {
			p.outline(fn)
		}
	}
	p.listTypes()
}

func (p *pkg) place(pos token.Pos) inventory.Place { return inventory.PlaceOf(p.Pass.Fset, pos) }

// An outliner reduces one function to an [inventory.Func].
type outliner struct {
	*pkg
	ssa         *ssa.Function
	isGenerated bool
	fn          *inventory.Func

	refs    map[ssa.Value]inventory.Ref
	objects map[ssa.Value]inventory.Ref // the struct at an address
	calls   map[ssa.Instruction]*call
	reaches map[*ssa.BasicBlock]inventory.Ref
	// mentioned has, by value, the codes that the function names. A conversion leaves no trace of them in SSA form.
	mentioned map[string]inventory.Key
	truths    map[*ssa.Phi]inventory.Ref
	searched  map[ssa.Value]ssa.Value // the error that errors.As is given, by its target or its result
	methods   []inventory.Methods     // by block
	usedAt    map[*ssa.Const]ssa.Instruction
	opaque    inventory.Ref
}

func (p *pkg) outline(fn *flow.Func) {
	if p.outlined[fn.FullName] {
		return
	}
	p.outlined[fn.FullName] = true
	o := &outliner{
		pkg: p, ssa: fn.SSA, fn: &inventory.Func{Name: fn.FullName, Nodes: []inventory.Node{{}}},
		refs: map[ssa.Value]inventory.Ref{}, objects: map[ssa.Value]inventory.Ref{}, calls: map[ssa.Instruction]*call{},
		reaches: map[*ssa.BasicBlock]inventory.Ref{}, mentioned: map[string]inventory.Key{}, usedAt: map[*ssa.Const]ssa.Instruction{},
		truths: map[*ssa.Phi]inventory.Ref{}, searched: map[ssa.Value]ssa.Value{}, isGenerated: fn.IsGenerated,
	}
	o.opaque = o.op(inventory.Opaque)
	if o.fn.IsWrapper = fn.SSA.Pkg == nil; !o.fn.IsWrapper {
		o.fn.IsMain = p.Pass.Pkg.Name() == "main" && fn.SSA == fn.SSA.Pkg.Func("main")
		o.fn.IsInit = fn.SSA.Name() == "init" || strings.HasPrefix(fn.SSA.Name(), "init#")
		o.fn.Responds = p.Responses.Of(fn).Responds()
		o.fn.IsOffered = fn.IsGenerated && !o.fn.IsMain
		o.fn.IsStraight = len(fn.SSA.Blocks) == 1
		o.findMentioned()
	}
	o.fn.Outputs = make([]inventory.Ref, len(fn.SSA.Params)+len(fn.SSA.FreeVars))
	for _, param := range fn.SSA.Params {
		o.fn.Params = append(o.fn.Params, p.classOf(param.Type()))
		o.fn.TakesRouter = o.fn.TakesRouter || p.holdsRouter(param.Type())
	}
	for result := range fn.SSA.Signature.Results().Variables() {
		o.fn.Results = append(o.fn.Results, o.add(inventory.Node{Op: inventory.Join, Class: p.classOf(result.Type())}))
	}
	// Calls are numbered, and structs are found, before any value refers to them.
	calls := o.numberCalls(fn)
	o.eachInstruction(o.findObjects)
	o.eachInstruction(o.findConstants)
	o.findMethods()
	for _, c := range calls {
		o.call(c)
	}
	o.eachInstruction(o.effect)
	o.addGeneratedRoutes(calls)
	if !o.fn.IsWrapper && fn.SSA == fn.SSA.Pkg.Func("init") {
		o.widenUnread()
	}
	p.out.Funcs = append(p.out.Funcs, o.fn)
}

func (o *outliner) eachInstruction(visit func(ssa.Instruction)) {
	for _, block := range o.ssa.Blocks {
		for _, instr := range block.Instrs {
			visit(instr)
		}
	}
}

func (o *outliner) findMentioned() {
	visit := func(n ast.Node) bool {
		e, _ := n.(ast.Expr)
		key, isCode := o.KeyOf(e)
		if isCode && shape.Object(o.Pass.TypesInfo.TypeOf(e)) == nil {
			o.mentioned[key.Value] = key
		} else if !isCode && o.MayBeCode(e) {
			if text := flow.ConstantText(o.Pass.TypesInfo.Types[e].Value); o.mentioned[text].Type == "" {
				o.mentioned[text] = inventory.Key{Type: inventory.Untyped, Value: text}
			}
		}
		return !isCode
	}
	if syntax := o.ssa.Syntax(); syntax != nil {
		ast.Inspect(syntax, visit)
		return
	}
	for _, initializer := range o.Pass.TypesInfo.InitOrder {
		ast.Inspect(initializer.Rhs, visit)
	}
}

// findConstants notes where each constant is used, since it has no position of its own.
func (o *outliner) findConstants(instr ssa.Instruction) {
	for _, operand := range instr.Operands(nil) {
		if c, ok := (*operand).(*ssa.Const); ok && o.usedAt[c] == nil {
			o.usedAt[c] = instr
		}
	}
}

// widenUnread makes run-time data of each table that the engine left out of the initialiser for its size.
func (o *outliner) widenUnread() {
	initialised := map[types.Object]bool{}
	o.eachInstruction(func(instr ssa.Instruction) {
		for _, operand := range instr.Operands(nil) {
			if global, ok := (*operand).(*ssa.Global); ok {
				initialised[global.Object()] = true
			}
		}
	})
	for _, initializer := range o.Pass.TypesInfo.InitOrder {
		if lit, ok := initializer.Rhs.(*ast.CompositeLit); ok && len(lit.Elts) > 0 && !initialised[initializer.Lhs[0]] {
			o.store(inventory.Store{Key: shape.Qualified(initializer.Lhs[0]), Value: o.opaque})
		}
	}
}

func (o *outliner) add(n inventory.Node) inventory.Ref {
	o.fn.Nodes = append(o.fn.Nodes, n)
	return inventory.Ref(len(o.fn.Nodes) - 1)
}

func (o *outliner) op(op inventory.Op, args ...inventory.Ref) inventory.Ref {
	return o.add(inventory.Node{Op: op, Args: args})
}

func (o *outliner) join(args ...inventory.Ref) inventory.Ref { return o.op(inventory.Join, args...) }

// extend adds more to what the Join at ref may be.
func (o *outliner) extend(ref, more inventory.Ref) {
	if ref != 0 && more != 0 {
		o.fn.Nodes[ref].Args = append(o.fn.Nodes[ref].Args, more)
	}
}
