package shape

import (
	"go/types"
	"slices"
)

// IsData reports whether t holds only text and numbers, at any depth. A handle on a store or a service
// never does: it needs a lock, a channel, a function or an interface with methods.
func IsData(t types.Type) bool {
	for queue, i := []types.Type{t}, 0; i < len(queue); i++ {
		var parts []types.Type
		switch u := queue[i].Underlying().(type) {
		case *types.Basic:
		case *types.Chan, *types.Signature:
			return false
		case *types.Interface:
			if u.NumMethods() > 0 {
				return false
			}
		case *types.Struct:
			if u.NumFields() == 0 || len(queue) > maxDataParts { // one without fields finds its state elsewhere
				return false
			}
			for field := range u.Fields() {
				parts = append(parts, field.Type())
			}
		case interface{ Elem() types.Type }:
			parts = append(parts, u.Elem())
		}
		queue = append(queue, slices.DeleteFunc(parts, func(part types.Type) bool { return containsType(queue, part) })...)
	}
	return true
}

// maxDataParts is how many types a struct may be made of. A larger one is taken for a handle, which excuses no error.
const maxDataParts = 100
