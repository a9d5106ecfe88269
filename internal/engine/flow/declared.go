package flow

import (
	"go/types"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/problemlint/problemlint/internal/engine/shape"
	"github.com/problemlint/problemlint/internal/engine/value"
)

// Declared is the fact about a package-level variable or a named type.
type Declared struct {
	Own         bool         // it belongs to the project, not to a dependency
	Value       *value.Value // a variable's content
	StackFields []string     // a type's fields that are filled with a stack trace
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

// IsOwn reports whether an error variable or type belongs to the project. It may only be called during the analysis.
func (p *Package) IsOwn(obj types.Object) bool {
	if obj != nil && obj.Pkg() == p.in.Pass.Pkg {
		return p.in.FirstParty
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
	for _, made := range content.All() {
		a.Flags |= made.Flags & (value.Traced | value.Safe)
	}
	if !a.Has(value.Safe) {
		return value.Of(a)
	}
	return content.Filter(value.Atom.IsTag).Plus(a)
}

// holdsStack reports whether a field of the struct type owner is known to be filled with a stack trace.
func (p *Package) holdsStack(field *types.Var, owner types.Type) bool {
	if field.Pkg() == p.in.Pass.Pkg {
		return p.stackFields[field.Origin()]
	}
	return slices.Contains(p.declaredAs(shape.Object(owner)).StackFields, field.Name())
}

// noteStackField remembers a field that is filled with a stack trace, so that reading it anywhere yields one.
// A public field of an API error needs no such memory: that copy is itself the finding.
func (p *Package) noteStackField(field shape.Field, owner types.Type, stored *value.Value) {
	if field.Var.Pkg() != p.in.Pass.Pkg || p.stackFields[field.Var.Origin()] || field.Name != "" && p.in.Types.Is(owner, shape.APIError) {
		return
	}
	if p.in.Types.Is(field.Var.Type(), shape.Scalar|shape.Error) || !stored.Text().May(value.Stack) {
		return
	}
	// A general field, such as a message, holds a stack in one place and harmless text in all the others.
	if stored.Text().Only(value.Stack) && (p.in.Types.Is(types.NewPointer(shape.Deref(owner)), shape.Error) || stackName.MatchString(field.Var.Name())) {
		p.stackFields[field.Var.Origin()], p.learned = true, true
	}
}

// withStackFields adds the stack traces that an error of type t is known to carry, if v does not say what it holds.
func (f *frame) withStackFields(v *value.Value, t types.Type) *value.Value {
	if !v.Only(value.Narrowed) {
		return v
	}
	for _, field := range f.types.Fields(t) {
		if f.holdsStack(field.Var, t) {
			v = v.With(field.Key, value.Of(value.Atom{Kind: value.Stack, Name: "field " + field.Var.Name()}))
		}
	}
	return v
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
		fact := &Declared{Own: p.in.FirstParty}
		switch obj := obj.(type) {
		case *types.Var:
			if obj.Exported() {
				fact.Value = p.Variable(obj)
				pass.ExportObjectFact(obj, fact)
			}
		case *types.TypeName:
			for _, field := range p.in.Types.Fields(obj.Type()) {
				if p.stackFields[field.Var] {
					fact.StackFields = append(fact.StackFields, field.Var.Name())
				}
			}
			if !obj.IsAlias() && (fact.StackFields != nil || shape.HasMethod(types.NewPointer(obj.Type()), "Error", 0, "string")) {
				pass.ExportObjectFact(obj, fact)
			}
		}
	}
}
