package flow

import (
	"go/types"

	"golang.org/x/tools/go/ssa"

	"github.com/problemlint/problemlint/internal/engine/shape"
	"github.com/problemlint/problemlint/internal/engine/value"
)

// Declared is the fact about a package-level variable or a named type.
type Declared struct {
	Own   bool          // it belongs to the project, not to a dependency
	Value *value.Value  // a variable's content
	Kept  []value.Field // by name, a type's fields that only ever get an error's text or a stack trace
}

// AFact implements analysis.Fact.
func (*Declared) AFact() {}

func (p *Package) declaredAs(obj types.Object) *Declared {
	fact, ok := p.declared[obj]
	if !ok {
		fact = new(Declared)
		if obj != nil && obj.Pkg() != nil && obj.Pkg() != p.in.Pass.Pkg {
			p.in.Pass.ImportObjectFact(obj, fact)
		}
		p.declared[obj] = fact
	}
	return fact
}

// IsOwn reports whether a variable, an error type, an interface or its method belongs to the project. It may only be called during the analysis.
func (p *Package) IsOwn(obj types.Object) bool {
	if obj != nil && obj.Pkg() == p.in.Pass.Pkg {
		return p.in.Own
	}
	if fn, ok := obj.(*types.Func); ok && fn.Signature().Recv() != nil {
		obj = shape.Object(fn.Signature().Recv().Type())
	}
	return p.declaredAs(obj).Own
}

// Variable returns the content of a package-level variable. It may only be called during the analysis.
func (p *Package) Variable(obj *types.Var) *value.Value {
	if obj.Pkg() != p.in.Pass.Pkg {
		return p.declaredAs(obj).Value
	}
	if global, ok := p.in.SSA.Members[obj.Name()].(*ssa.Global); ok {
		return p.global(global)
	}
	return nil
}

// initialise records a store of the package's initialiser. Go runs it before anything that reads the variable.
func (p *Package) initialise(global *ssa.Global, path []string, v *value.Value) {
	content, ok := p.globals[global]
	if !ok {
		content = value.Nil
	}
	p.globals[global] = content.Store(path, detach(v)).Trim()
}

func (p *Package) global(global *ssa.Global) *value.Value {
	obj, t := global.Object(), shape.Deref(global.Type())
	if obj == nil {
		return value.Any
	}
	content, initialised := p.globals[global]
	if global.Pkg != p.in.SSA {
		if known := p.declaredAs(obj).Value; known != nil {
			return known
		}
	}
	name := shape.Qualified(obj)
	switch {
	case p.keptBy(global) != nil:
		return p.keptBy(global)
	case p.reassigned[global] || !initialised && global.Pkg == p.in.SSA:
		return value.Of(value.Atom{Kind: value.Unknown}, value.Atom{Kind: value.Global, Name: name})
	case p.in.Types.Is(t, shape.Error):
		return p.sentinel(obj, content)
	case !initialised:
		content = value.Any
	case p.in.Types.Is(t, shape.Reference) && len(content.Known()) == 0:
		content = value.Join(content, value.Any) // an empty collection is there to be filled
	}
	return content.Plus(value.Atom{Kind: value.Global, Name: name})
}

func (p *Package) sentinel(obj types.Object, content *value.Value) *value.Value {
	a := value.Atom{Kind: value.Sentinel, Name: shape.Qualified(obj)}
	if !p.IsOwn(obj) {
		a.Flags |= value.Foreign
	}
	if p.in.Types.Is(obj.Type(), shape.APIError|shape.InputError) || p.in.Config.InputErrors.Has(obj) {
		a.Flags |= value.Safe
	}
	if obj.Pkg().Path() == "context" {
		a.Flags |= value.Bland
	}
	for _, made := range content.All() {
		a.Flags |= made.Flags & (value.Traced | value.Safe)
	}
	if !a.Has(value.Safe) {
		return value.Of(a)
	}
	return content.Filter(value.Atom.IsTag).Plus(a)
}

func (p *Package) export() {
	pass := p.in.Pass
	for _, fn := range p.Funcs {
		if fn.IsExported() && fn.Summary != nil {
			pass.ExportObjectFact(fn.Object(), fn.Summary)
		}
	}
	for _, name := range pass.Pkg.Scope().Names() {
		obj := pass.Pkg.Scope().Lookup(name)
		fact := &Declared{Own: p.in.Own}
		switch obj := obj.(type) {
		case *types.Var:
			if obj.Exported() {
				fact.Value = p.Variable(obj)
				pass.ExportObjectFact(obj, fact)
			}
		case *types.TypeName:
			for _, field := range p.in.Types.Fields(obj.Type()) {
				if kept := p.fields[field.Var]; kept != nil {
					fact.Kept = append(fact.Kept, value.Field{Key: field.Var.Name(), Value: kept})
				}
			}
			isAskedAbout := types.IsInterface(obj.Type()) || p.in.Types.Is(types.NewPointer(obj.Type()), shape.Error)
			if !obj.IsAlias() && (isAskedAbout || fact.Kept != nil) {
				pass.ExportObjectFact(obj, fact)
			}
		}
	}
}
