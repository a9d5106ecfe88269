package flow

import (
	"cmp"
	"go/constant"
	"go/token"
	"go/types"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/problemlint/problemlint/internal/engine/library"
	"github.com/problemlint/problemlint/internal/engine/shape"
	"github.com/problemlint/problemlint/internal/engine/value"
)

// A location is a place in memory: a path of field keys below the value that made or received it.
type location struct {
	root ssa.Value
	path []string
}

func (l location) below(keys ...string) location {
	return location{l.root, slices.Concat(l.path, keys)}
}

// A state lists the values that have changed since their own block. It is never modified in place.
type state []entry

type entry struct {
	root  ssa.Value // nil for the response's status
	value *value.Value
}

func (s state) get(root ssa.Value) (*value.Value, bool) {
	for _, e := range s {
		if e.root == root {
			return e.value, true
		}
	}
	return nil, false
}

func (s state) without(root ssa.Value) state {
	if _, ok := s.get(root); !ok {
		return s
	}
	return slices.DeleteFunc(slices.Clone(s), func(e entry) bool { return e.root == root })
}

func (s state) with(root ssa.Value, v *value.Value) state {
	changed := slices.Clone(s)
	for i, e := range changed {
		if e.root == root {
			changed[i].value = v
			return changed
		}
	}
	return append(changed, entry{root, v})
}

// merge joins two states that enter block.
func (f *frame) merge(a, b state, block *ssa.BasicBlock) state {
	if slices.Equal(a, b) {
		return a
	}
	var merged state
	for _, e := range slices.Concat(a, b) {
		if _, done := merged.get(e.root); done {
			continue
		}
		if instr, ok := e.root.(ssa.Instruction); ok && !instr.Block().Dominates(block) {
			continue
		}
		x, y := f.rootIn(a, e.root), f.rootIn(b, e.root)
		if e.root == nil { // one side may have set no status
			x, y = cmp.Or(x, value.Nil), cmp.Or(y, value.Nil)
		}
		if joined := value.Join(x, y); !value.Equal(joined, f.rootIn(nil, e.root)) {
			merged = append(merged, entry{e.root, joined})
		}
	}
	return merged
}

func (f *frame) rootIn(s state, root ssa.Value) *value.Value {
	if v, ok := s.get(root); ok {
		return v
	}
	switch root := root.(type) {
	case *ssa.Const:
		return f.constant(root)
	case *ssa.Global:
		return f.global(root)
	case *ssa.Function:
		return f.function(root, nil)
	}
	return f.env[root]
}

func (f *frame) define(v ssa.Value, content *value.Value) {
	f.env[v] = content
	f.state = f.state.without(v)
}

// locate returns the place that v refers to. A value that refers to nothing else is its own root.
func (f *frame) locate(v ssa.Value) location {
	if f.types.Is(v.Type(), shape.Request|shape.Context) {
		return location{root: v}
	}
	switch v := v.(type) {
	case *ssa.FieldAddr:
		if field, ok := f.fieldAt(v); ok {
			return f.locate(v.X).below(field.Key)
		}
	case *ssa.IndexAddr:
		return f.locate(v.X).below(indexKey(v.Index, v.X.Type()))
	case *ssa.UnOp:
		if v.Op == token.MUL && f.sharesLocation(v) {
			return f.locate(v.X)
		}
	case *ssa.Slice:
		if f.types.Is(v.Type(), shape.Reference) {
			return f.locate(v.X)
		}
	case *ssa.ChangeType:
		if f.types.Is(v.Type(), shape.Reference) && f.types.Is(v.X.Type(), shape.Reference) {
			return f.locate(v.X)
		}
	case *ssa.Call:
		if operand, ok := f.aliases[v]; ok {
			return f.target(operand)
		}
	}
	return location{root: v}
}

// sharesLocation reports whether the loaded value is tracked at the place it was loaded from, and not as a copy.
func (f *frame) sharesLocation(load *ssa.UnOp) bool {
	switch addr := load.X.(type) {
	case *ssa.IndexAddr:
		return false // one element of many: a test on it must not speak for the others
	case *ssa.FieldAddr:
		if f.knownField(addr) != nil {
			return false
		}
		if field, ok := f.fieldAt(addr); ok && f.keptIn(addr.X.Type(), field.Var) != nil {
			return false
		}
	}
	return f.types.Is(load.Type(), shape.Reference)
}

// target returns the place that a callee changes through the operand v, looking through interfaces.
func (f *frame) target(v ssa.Value) location {
	switch v := v.(type) {
	case *ssa.MakeInterface:
		if f.types.Is(v.X.Type(), shape.Reference) && !f.types.Is(v.X.Type(), shape.Context) {
			return f.locate(v.X)
		}
	case *ssa.ChangeInterface:
		return f.target(v.X)
	case *ssa.UnOp:
		if v.Op == token.MUL && f.types.Is(v.Type(), shape.Interface) && !f.types.Is(v.Type(), shape.Error|shape.Responds) {
			return f.locate(v.X)
		}
	}
	return f.locate(v)
}

func indexKey(index ssa.Value, collection types.Type) string {
	// Only an array is indexed exactly, since slicing shifts the indexes.
	if _, isArray := shape.Deref(collection).Underlying().(*types.Array); isArray {
		if c, ok := index.(*ssa.Const); ok && c.Value != nil {
			if i, exact := constant.Int64Val(constant.ToInt(c.Value)); exact && i < 1000 {
				return value.IndexKey(int(i))
			}
		}
	}
	return value.Elements
}

// fieldAt returns the field that addr selects. There is none in a type parameter.
func (p *Package) fieldAt(addr *ssa.FieldAddr) (shape.Field, bool) {
	if fields := p.in.Types.Fields(addr.X.Type()); addr.Field < len(fields) {
		return fields[addr.Field], true
	}
	return shape.Field{}, false
}

func (f *frame) knownField(addr *ssa.FieldAddr) *library.Field {
	field, ok := f.fieldAt(addr)
	if !ok || !field.Var.Exported() {
		return nil
	}
	return library.FieldOf(addr.X.Type(), field.Var.Name())
}

// read returns what v holds now.
func (f *frame) read(v ssa.Value) *value.Value {
	content := f.load(f.locate(v))
	if f.types.Is(v.Type(), shape.Writer) && !content.May(value.Writer) {
		return content.Plus(responseWriter)
	}
	return content
}

func (f *frame) load(at location) *value.Value {
	if f.types.Is(at.root.Type(), shape.Request|shape.Context) {
		return value.Input
	}
	return f.rootIn(f.state, at.root).At(at.path)
}

// write stores v at a location. Storing into the response's headers or writer is a step instead.
func (f *frame) write(at location, v *value.Value) {
	if n := len(at.path) - 1; n >= 0 {
		owner := f.load(location{at.root, at.path[:n]})
		switch key := at.path[n]; {
		case owner.May(value.Headers):
			f.step(library.SetHeaders, value.Nil.With(key, v), nil)
			return
		case key == value.Written && f.isResponse(location{at.root, at.path[:n]}):
			f.writeBody(owner, v, nil)
			return
		}
	}
	if len(at.path) > value.MaxDepth { // the deepest owner stands for all that lies below it
		at.path = at.path[:value.MaxDepth]
		v = f.load(at).Plus(v.Data().Filter(value.Atom.MayLeak).All()...).Plus(value.Any.Atoms...)
	}
	switch root := at.root.(type) {
	case *ssa.Const, *ssa.Function:
		return
	case *ssa.Global:
		f.noteVariable(root, v)
		if f.fn.isInitialiser() && root.Pkg == f.in.SSA {
			f.initialise(root, at.path, v)
		}
		return
	case *ssa.Parameter, *ssa.FreeVar:
		if !slices.ContainsFunc(f.written, func(l location) bool { return l.root == root && slices.Equal(l.path, at.path) }) {
			f.written = append(f.written, at)
		}
	}
	changed := f.trim(f.rootIn(f.state, at.root).Store(at.path, v))
	if instr, ok := at.root.(ssa.Instruction); ok && instr.Block() == f.block {
		f.define(at.root, changed)
	} else {
		f.state = f.state.with(at.root, changed)
	}
	if collection := collectionOf(at.root); collection != nil && len(at.path) > 0 && v.Contains(value.Atom.MayLeak) {
		f.write(f.locate(collection).below(value.Elements).below(at.path...), v)
	}
}

// collectionOf returns the slice or map that v is an element of, or nil. A change through the element shows there too:
//
//	for _, item := range items {
//		item.Note = text
func collectionOf(v ssa.Value) ssa.Value {
	switch v := v.(type) {
	case *ssa.UnOp:
		if element, ok := v.X.(*ssa.IndexAddr); ok {
			return element.X
		}
	case *ssa.Lookup:
		return v.X
	case *ssa.Extract:
		return collectionOf(v.Tuple)
	case *ssa.Next:
		return v.Iter.(*ssa.Range).X
	}
	return nil
}

func (f *frame) isResponse(at location) bool {
	return f.load(at).May(value.Writer) || len(at.path) == 0 && f.types.Is(at.root.Type(), shape.Writer)
}

// mayWrite is like write, for a store that leaves some of the old content.
func (f *frame) mayWrite(at location, v *value.Value) { f.write(at, value.Join(f.load(at), v)) }
