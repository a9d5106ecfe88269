package flow

import (
	"go/types"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/problemlint/problemlint/internal/engine/library"
	"github.com/problemlint/problemlint/internal/engine/shape"
	"github.com/problemlint/problemlint/internal/engine/value"
)

// A send is text on its way to the client, before it is known whether this function or its caller answers for it.
type send struct {
	Leak
	textOnly bool
}

// step records an effect of the current instruction on the response.
func (f *frame) step(op library.Op, v *value.Value, lib *library.Library) {
	s := Step{Instr: f.instr, Op: op, Value: v, Library: lib}
	if op == library.SetHeaders {
		if loop := rangedKey(f.instr); loop != nil {
			s.Instr, s.Value = loop, f.read(loop.X) // as one step, or a path that skips the loop would lack them all
		}
	}
	f.Steps = append(f.Steps, s)
	switch op {
	case library.SetStatus:
		f.setStatus(v)
	case library.Body, library.Expose:
		f.send(f.via(), v.Text(), f.status(), false)
	case library.SetHeaders:
		f.send(f.via(), v.Text(), nil, false)
	default:
	}
}

// rangedKey returns the loop over a map whose key instr uses, or nil.
//
//	for name, v := range headers { w.Header().Set(name, v) }
func rangedKey(instr ssa.Instruction) *ssa.Range {
	for _, operand := range instr.Operands(nil) {
		if key, ok := (*operand).(*ssa.Extract); ok && key.Index == 1 {
			if next, ok := key.Tuple.(*ssa.Next); ok && !next.IsString {
				return next.Iter.(*ssa.Range)
			}
		}
	}
	return nil
}

func (f *frame) via() string {
	if n := len(f.Calls); n > 0 && f.Calls[n-1].Instr == f.instr {
		return f.Calls[n-1].Callee
	}
	return ""
}

func (f *frame) status() *value.Value {
	status, _ := f.state.get(nil)
	return status
}

func (f *frame) setStatus(status *value.Value) {
	f.state = f.state.with(nil, status)
	f.sent = value.Join(f.sent, status)
	// A status may follow the text in one call, as with a redirect.
	for i := len(f.sends) - 1; i >= 0 && f.sends[i].Instr == f.instr; i-- {
		if f.sends[i].Status == nil {
			f.sends[i].Status = status
		}
	}
}

func (f *frame) send(via string, text, status *value.Value, textOnly bool) {
	text = text.Filter(func(a value.Atom) bool { return a.IsSource() || a.Kind == value.Param && !a.Has(value.Derived) })
	if text != nil {
		f.sends = append(f.sends, send{Leak{Instr: f.instr, Via: via, Atoms: text.Atoms, Status: status}, textOnly})
	}
}

// sendThrough sends the arguments of c that the callee's sinks send. A nil filter accepts every sink.
func (f *frame) sendThrough(c *Call, sinks []Sink, filter func(Sink) bool) {
	for _, sink := range sinks {
		if int(sink.Atom.Param) >= len(c.Args) || filter != nil && !filter(sink) {
			continue
		}
		if sink.TextOnly && holdsError(c.Args[sink.Atom.Param].At(sink.Atom.Path())) {
			continue
		}
		status := sink.Status.Bind(c.Binding)
		if status == nil {
			status = f.status()
		}
		f.send(c.Callee, c.Binding.Atom(sink.Atom).Text(), status, sink.TextOnly)
	}
}

// answersFor reports whether the function itself is where the Param atom a should be fixed, and not its callers.
func (f *frame) answersFor(a value.Atom, status *value.Value) bool {
	switch {
	case !f.in.FirstParty:
		return false // a finding cannot stand in a dependency
	case a.Has(value.Complaint):
		return true
	case !a.Has(value.AsError):
		return false
	}
	// A helper that only sends client errors exists to echo input errors, so each caller must pass one.
	isReceiver := a.Param == 0 && f.fn.SSA.Signature.Recv() != nil && !f.types.Is(f.fn.SSA.Params[0].Type(), shape.Carrier)
	isHelper := !f.fn.IsValue && !isReceiver && !f.isMapperMethod() && !slices.Contains(a.Path(), value.Result)
	return a.Has(value.Verbose) || !isHelper || !isClientError(status) || f.sent != nil && !isClientError(f.sent)
}

// isMapperMethod reports whether the function's receiver also says which errors it supports. Such a method is called through an interface.
func (f *frame) isMapperMethod() bool {
	recv := f.fn.SSA.Signature.Recv()
	if recv == nil || f.types.Framework(f.fn.SSA.Signature) != nil {
		return false
	}
	named, ok := types.Unalias(shape.Deref(recv.Type())).(*types.Named)
	return ok && slices.ContainsFunc(slices.Collect(named.Methods()), func(method *types.Func) bool {
		sig := method.Signature()
		return sig.Params().Len() == 1 && f.types.ErrorParam(sig) == 0 && sig.Results().Len() == 1 && f.types.Is(sig.Results().At(0).Type(), shape.Scalar)
	})
}

func isClientError(status *value.Value) bool {
	codes := status.Ints()
	return len(codes) > 0 && status.Only(value.Const) && slices.Min(codes) >= 400 && slices.Max(codes) < 500
}

// settleSends turns each send into a leak here, or into a sink that the callers answer for.
func (f *frame) settleSends() []Sink {
	var sinks []Sink
	var answered []value.Atom
	for _, s := range f.sends {
		leak := s.Leak
		leak.Atoms = nil
		for _, a := range s.Atoms {
			if a.Kind == value.Param && !f.answersFor(a, s.Status) {
				sinks = addSink(sinks, Sink{Atom: detachAtom(a).Without(value.Public), Status: detach(s.Status), TextOnly: s.textOnly})
				continue
			}
			leak.Atoms = append(leak.Atoms, a)
			if a.Kind == value.Param && a.Has(value.AsError) {
				answered = append(answered, a)
			}
		}
		if leak.Atoms != nil {
			f.Leaks = append(f.Leaks, leak)
		}
	}
	for i, sink := range sinks {
		// An empty interface that is sent both as an error and as anything else is one fault, which stands here.
		sinks[i].TextOnly = sink.TextOnly || slices.ContainsFunc(answered, func(a value.Atom) bool {
			return a.Param == sink.Atom.Param && a.Name == sink.Atom.Name && !sink.Atom.Has(value.AsError)
		})
	}
	return sinks
}

func addSink(sinks []Sink, sink Sink) []Sink {
	for i, other := range sinks {
		if other.Atom == sink.Atom && other.TextOnly == sink.TextOnly {
			sinks[i].Status = value.Join(other.Status, sink.Status)
			return sinks
		}
	}
	return append(sinks, sink)
}

// settleCopies records the leaks in the API errors that v takes out of the function, and returns v without them.
func (f *frame) settleCopies(v *value.Value) *value.Value {
	if !f.in.FirstParty || !v.Contains(func(a value.Atom) bool { return a.Site != 0 }) {
		return v
	}
	status := v.Status()
	return v.MapDeep(func(a value.Atom) (value.Atom, bool) {
		if a.Site == 0 || a.Kind == value.Param && !f.answersFor(a, status) {
			return a, true
		}
		if int(a.Site) <= len(f.sites) && !f.isSent(a) {
			f.addCopy(f.sites[a.Site-1], a, status)
		}
		return value.Atom{Kind: value.Literal}, true
	})
}

func (f *frame) isSent(copied value.Atom) bool {
	return slices.ContainsFunc(f.sends, func(s send) bool {
		return slices.ContainsFunc(s.Atoms, func(a value.Atom) bool { return a.Site == copied.Site && a.Kind == copied.Kind })
	})
}

func (f *frame) addCopy(instr ssa.Instruction, a value.Atom, status *value.Value) {
	for i, leak := range f.Leaks {
		if leak.Copied && leak.Instr == instr {
			if !slices.Contains(leak.Atoms, a) {
				f.Leaks[i].Atoms = append(leak.Atoms, a)
			}
			if leak.Status == nil {
				f.Leaks[i].Status = status
			}
			return
		}
	}
	leak := Leak{Instr: instr, Copied: true, Atoms: []value.Atom{a}, Status: status}
	for _, c := range f.Calls {
		if c.Instr == instr {
			leak.Via = c.Callee
		}
	}
	f.Leaks = append(f.Leaks, leak)
}
