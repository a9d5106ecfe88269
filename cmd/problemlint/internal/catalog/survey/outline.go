package survey

import (
	"go/ast"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/problemlint/problemlint/cmd/problemlint/internal/catalog/inventory"
	"github.com/problemlint/problemlint/internal/engine/flow"
	"github.com/problemlint/problemlint/internal/engine/library"
	"github.com/problemlint/problemlint/internal/engine/shape"
)

// An outliner reduces one function to an [inventory.Func].
type outliner struct {
	*survey
	ssa *ssa.Function
	fn  *inventory.Func

	refs    map[ssa.Value]inventory.Ref
	objects map[ssa.Value]inventory.Ref // the struct at an address
	calls   map[ssa.CallInstruction]int
	reaches map[*ssa.BasicBlock]inventory.Ref
	sinks   map[ssa.Instruction]bool
	// mentioned has, by value, the codes that the function names. A conversion leaves no trace of them in SSA form.
	mentioned map[string]inventory.Key
	opaque    inventory.Ref
}

// nameOf returns the name of fn in the inventory. A wrapper has no source to be found by, so it is outlined now.
func (s *survey) nameOf(fn *ssa.Function) string {
	if origin := fn.Origin(); origin != nil {
		fn = origin
	}
	if fn.Synthetic != "" && fn.Pkg == nil && len(fn.Blocks) > 0 {
		s.outline(fn, nil)
	}
	return fn.String()
}

// outline adds fn to the inventory. seen is what the engine made of it, if anything.
func (s *survey) outline(fn *ssa.Function, seen *flow.Func) {
	if s.outlined[fn.String()] {
		return
	}
	s.outlined[fn.String()] = true
	o := &outliner{
		survey: s, ssa: fn, fn: &inventory.Func{Name: fn.String(), Nodes: []inventory.Node{{}}},
		refs: map[ssa.Value]inventory.Ref{}, objects: map[ssa.Value]inventory.Ref{}, calls: map[ssa.CallInstruction]int{},
		reaches: map[*ssa.BasicBlock]inventory.Ref{}, sinks: map[ssa.Instruction]bool{}, mentioned: map[string]inventory.Key{},
	}
	o.opaque = o.add(inventory.Node{Op: inventory.Opaque})
	o.fn.IsMain = fn.Name() == "main" && fn.Parent() == nil && s.Pass.Pkg.Name() == "main" && fn.Signature.Recv() == nil
	o.fn.IsWrapper = seen == nil
	for _, param := range fn.Params {
		o.fn.Params = append(o.fn.Params, s.classOf(param.Type()))
		var output inventory.Ref
		if o.pointsToError(param) {
			output = o.add(inventory.Node{Op: inventory.Join, Class: inventory.IsError})
		}
		o.fn.Outputs = append(o.fn.Outputs, output)
		o.fn.TakesRouter = o.fn.TakesRouter || s.holdsRouter(param.Type())
	}
	for result := range fn.Signature.Results().Variables() {
		o.fn.MakesRouter = o.fn.MakesRouter || s.holdsRouter(result.Type())
		o.fn.Results = append(o.fn.Results, o.add(inventory.Node{Op: inventory.Join, Class: s.classOf(result.Type())}))
	}
	if seen != nil {
		o.fn.Responds = s.Responses.Of(seen).Responds()
		for _, step := range seen.Steps {
			o.sinks[step.Instr] = o.sinks[step.Instr] || step.Op != library.Next
		}
		o.findMentioned()
	}
	o.run()
	s.out.Funcs = append(s.out.Funcs, o.fn)
}

func (o *outliner) findMentioned() {
	visit := func(n ast.Node) {
		ast.Inspect(n, func(n ast.Node) bool {
			if e, ok := n.(ast.Expr); ok {
				if key, ok := o.keyOf(e); ok {
					if shape.Object(o.info.TypeOf(e)) == nil {
						o.mentioned[key.Value] = key
					}
					return false
				}
			}
			return true
		})
	}
	if syntax := o.ssa.Syntax(); syntax != nil {
		visit(syntax)
		return
	}
	for _, initializer := range o.info.InitOrder {
		visit(initializer.Rhs)
	}
}

func (o *outliner) run() {
	blocks, _ := flow.Order(o.ssa)
	if o.ssa.Recover != nil && !slices.Contains(blocks, o.ssa.Recover) {
		blocks = append(blocks, o.ssa.Recover)
	}
	var instrs []ssa.Instruction
	for _, block := range blocks {
		instrs = append(instrs, block.Instrs...)
	}
	// Calls are numbered, and structs are found, before any value refers to them.
	for _, instr := range instrs {
		if call, ok := instr.(ssa.CallInstruction); ok && o.isWorthListing(call) {
			o.calls[call] = len(o.fn.Calls)
			o.fn.Calls = append(o.fn.Calls, inventory.Call{})
		}
		if store, ok := instr.(*ssa.Store); ok {
			o.findObjects(store.Addr)
		}
		if alloc, ok := instr.(*ssa.Alloc); ok && isNewStruct(alloc) {
			o.addObject(alloc)
		}
	}
	for _, instr := range instrs {
		switch instr := instr.(type) {
		case ssa.CallInstruction:
			o.call(instr)
		case *ssa.Store:
			o.store(instr)
		case *ssa.MapUpdate:
			o.update(instr)
		case *ssa.Send:
			o.put(instr.Chan, o.use(instr.X, instr.Block()))
		case *ssa.Panic:
			if thrown := o.value(instr.X); thrown != 0 {
				o.putOnce(inventory.Store{Key: inventory.PanicKey, Value: thrown})
			}
		case *ssa.MakeClosure:
			o.value(instr)
		case *ssa.Return:
			for i, result := range instr.Results {
				o.extend(o.fn.Results[i], o.guarded(o.use(result, instr.Block()), o.reach(instr.Block())))
			}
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

// extend adds more to what the Join at ref may be.
func (o *outliner) extend(ref, more inventory.Ref) {
	if ref != 0 && more != 0 && !slices.Contains(o.fn.Nodes[ref].Args, more) {
		o.fn.Nodes[ref].Args = append(o.fn.Nodes[ref].Args, more)
	}
}
