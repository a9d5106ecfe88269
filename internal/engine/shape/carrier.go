package shape

import (
	"go/types"
	"slices"

	"github.com/problemlint/problemlint/internal/engine/library"
)

// carried returns the libraries' writers and contexts that a project's own context gives access to:
//
//	type Base struct{ Ctx *web.Context }
//	type Orders struct{ Base }
//	type Context interface{ Writer() http.ResponseWriter }
func (ts *Types) carried(t types.Type) []*library.Type {
	var found []*library.Type
	add := func(t types.Type) {
		if known := library.TypeOf(t); known != nil && roleTraits[known.Role]&Responds != 0 {
			found = append(found, known)
		}
	}
	for queue, i := []types.Type{Deref(t)}, 0; i < len(queue); i++ {
		for _, f := range ts.Fields(queue[i]) {
			add(f.Var.Type())
			if inner := Deref(f.Var.Type()); f.Var.Embedded() && library.TypeOf(inner) == nil && !containsType(queue, inner) {
				queue = append(queue, inner)
			}
		}
		if methods, ok := queue[i].Underlying().(*types.Interface); ok {
			for method := range methods.Methods() {
				if sig := method.Signature(); sig.Params().Len() == 0 && sig.Results().Len() == 1 {
					add(sig.Results().At(0).Type())
				}
			}
		}
	}
	return found
}

func containsType(list []types.Type, t types.Type) bool {
	return slices.ContainsFunc(list, func(other types.Type) bool { return types.Identical(other, t) })
}
