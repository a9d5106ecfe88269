package trace

import (
	"slices"

	"github.com/problemlint/problemlint/cmd/problemlint/internal/catalog/inventory"
)

type storeKey struct {
	key     string
	withNew bool
}

// storedUnder returns all that the program stores under key, apart from the fields of new structs unless those are asked for.
func (t *tracer) storedUnder(key string, withNew bool) set {
	return t.memo(cellIn(t.stored, storeKey{key, withNew}), func() set {
		var all set
		for _, s := range t.stores[key] {
			if s.Object == 0 || withNew {
				for _, f := range t.storeContexts(s) {
					all = append(all, t.eval(f, s.Value)...)
				}
			}
		}
		slices.Sort(all)
		return slices.Compact(all)
	})
}

// storeContexts returns the frames in which a store runs. One that adds to a table has a frame for each call, which keeps a row together:
//
//	func register(code, status int) { table[code] = row{code, status} }
func (t *tracer) storeContexts(s store) []*frame {
	const maxHelpers = 2
	if entry := s.in.Nodes[s.Value]; s.Object == 0 && entry.Op == inventory.Object && entry.Type == "" {
		return t.eachCall(s.in, maxHelpers)
	}
	return s.in.contexts()
}

func (t *tracer) eachCall(fn *function, depth int) []*frame {
	areCallersKnown := len(fn.callers) > 0 && !fn.hasUnknownCallers()
	if depth == 0 || len(fn.wired) > 0 || !areCallersKnown {
		return fn.contexts()
	}
	var frames []*frame
	for _, site := range fn.callers {
		for _, caller := range t.eachCall(site.in, depth-1) {
			frames = append(frames, t.called(callee{fn: fn}, caller, &site.in.Calls[site.index]))
		}
	}
	return frames
}

// provided returns a result of functions that are called by reflection.
func (t *tracer) provided(funcs set, position int) set {
	var all set
	for _, to := range t.resolveValues(funcs).callees {
		all = union(all, t.eval(to.fn.generalFrame(), to.fn.Results[position]))
	}
	return all
}
