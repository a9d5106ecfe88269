package survey

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"

	"github.com/problemlint/problemlint/cmd/problemlint/internal/catalog/inventory"
	"github.com/problemlint/problemlint/internal/engine/codes"
	"github.com/problemlint/problemlint/internal/engine/flow"
	"github.com/problemlint/problemlint/internal/engine/library"
	"github.com/problemlint/problemlint/internal/engine/shape"
	"github.com/problemlint/problemlint/internal/engine/value"
)

func (s *survey) listRegistries() {
	read := map[*flow.Call]bool{}
	for _, r := range s.Codes.Registries {
		if s.isTest(r.Node.Pos()) {
			continue
		}
		registry := inventory.Registry{Types: r.Types, IsFinal: r.IsFinal}
		for _, m := range r.Mappers {
			registry.Mappers = append(registry.Mappers, m.Name)
		}
		for _, table := range s.Codes.Tables {
			if table.IsWhole {
				registry.Mappers = append(registry.Mappers, table.Owner)
			}
		}
		if c := s.callOf(r.Node); c != nil && c.Known != nil && c.Known.Registers {
			read[c] = true
			s.readOptions(&registry, c)
		}
		s.out.Registries = append(s.out.Registries, registry)
	}
	for _, fn := range s.Flow.Funcs { // a handler whose mappers are its caller's
		for _, c := range fn.Calls {
			registers := c.Known != nil && c.Known.Registers
			if registers && !read[c] && !s.isTest(c.Instr.Pos()) {
				registry := inventory.Registry{Types: []string{library.CompanionCode}}
				s.readOptions(&registry, c)
				s.out.Registries = append(s.out.Registries, registry)
			}
		}
	}
}

// readOptions reads the options of the runtime's NewHandler.
func (s *survey) readOptions(registry *inventory.Registry, c *flow.Call) {
	// The options may come from the one caller of a helper.
	given := func(v *value.Value) *value.Value {
		if hasOneCaller := len(c.In.Callers) == 1 && !c.In.IsValue; hasOneCaller && v.Only(value.Param) {
			return v.Bind(c.In.Callers[0].Binding)
		}
		return v
	}
	options := given(c.Arg(1))
	option := func(name string) inventory.Text {
		v := given(options.Field(name))
		text, ok := v.Const()
		return inventory.Text{Value: text, IsUnread: !ok && !v.Only(value.Zero)}
	}
	registry.IsCompanion, registry.Service, registry.BaseURL = true, option(library.ServiceOption), option(library.BaseURLOption)
	registry.HasFallback = !options.Field(library.FallbackOption).Only(value.Zero)
}

// listConversions lists the mappers that a registry asks about errors without a code. The runtime's
// ready-made ones are listed where their calls are outlined.
func (s *survey) listConversions() {
	for owner, decl := range s.declarations {
		fn, ok := decl.(*ast.FuncDecl)
		if !ok || !slices.ContainsFunc(s.Codes.Own.Mappers, func(m codes.Mapper) bool { return m.Name == owner && m.IsPart }) {
			continue
		}
		obj := s.info.Defs[fn.Name].(*types.Func)
		sig := obj.Signature()
		makesProblem := sig.Results().Len() == 1 && library.IsCompanionProblem(sig.Results().At(0).Type())
		if !makesProblem || sig.Recv() == nil || s.Types.ErrorParam(sig) < 0 {
			continue
		}
		conversion := inventory.Conversion{Owner: owner, Func: shape.Qualified(obj)}
		for _, m := range s.Codes.Own.Mappers {
			if m.Name == owner {
				conversion.Errors = append(conversion.Errors, m.Errors...)
			}
		}
		if slices.Contains(conversion.Errors, codes.AnyInterface) {
			conversion.Errors = nil
		}
		s.out.Conversions = append(s.out.Conversions, conversion)
	}
}

// OwnerAt returns the name of the package-level declaration around pos.
func (s *survey) OwnerAt(pos token.Pos) string {
	for owner, decl := range s.declarations {
		if decl.Pos() <= pos && pos < decl.End() {
			return owner
		}
	}
	return ""
}
