package flow

import (
	"go/token"
	"slices"
	"strings"

	"golang.org/x/tools/go/ssa"

	"github.com/problemlint/problemlint/internal/engine/library"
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
		} else if guard := f.emptinessGuard(v); guard != nil {
			s.Instr = guard // an empty header is as good as none
		}
	}
	if op == library.SetStatus && v.May(value.Const) { // a helper with a status of its own answers for the format, whatever an option sets
		s.Value = v.Filter(func(a value.Atom) bool { return a.Kind != value.Param || !slices.Contains(a.Path(), value.Applies) })
	}
	f.Steps = append(f.Steps, s)
	switch op {
	case library.SetStatus:
		f.setStatus(v, v)
	case library.Body, library.Expose:
		f.send(f.via(), v.Text(), f.status(), false)
	case library.SetHeaders:
		f.send(f.via(), v.Text(), nil, false)
	default:
	}
}

// writeBody writes v to the response, or to a socket, where it is no part of any one answer.
func (f *frame) writeBody(writer, v *value.Value, lib *library.Library) {
	if slices.Contains(writer.All(), socket) {
		f.send(f.via(), v.Text(), nil, false)
	} else {
		f.step(library.Body, v, lib)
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

// emptinessGuard returns the branch that skips the current instruction if the field which it puts into headers is empty, or nil.
//
//	if p.Code != "" { w.Header().Set("X-Error-Code", p.Code) }
func (f *frame) emptinessGuard(headers *value.Value) *ssa.If {
	if len(f.block.Preds) != 1 || len(headers.Known()) != 1 || strings.EqualFold(headers.Fields[0].Key, "Content-Type") {
		return nil
	}
	before := f.block.Preds[0]
	branch, ok := before.Instrs[len(before.Instrs)-1].(*ssa.If)
	if !ok || before.Succs[0] != f.block {
		return nil
	}
	test, ok := branch.Cond.(*ssa.BinOp)
	if ok && test.Op == token.NEQ && value.Equal(f.read(test.Y), value.Constant("")) && value.Equal(f.read(test.X), headers.Fields[0].Value) {
		return branch
	}
	return nil
}

// via names the function that the current instruction calls, if any.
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

// setStatus records the status that the response may now have, and the part of it that this function chose.
func (f *frame) setStatus(status, chosen *value.Value) {
	f.state = f.state.with(nil, status)
	f.chosen = value.Join(f.chosen, chosen)
	// A status may follow the text in one call, as with a redirect.
	for i := len(f.sends) - 1; i >= 0 && f.sends[i].Instr == f.instr; i-- {
		if f.sends[i].Status == nil {
			f.sends[i].Status = status
		}
	}
}

func (f *frame) send(via string, text, status *value.Value, textOnly bool) {
	if text = text.Filter(value.Atom.MayLeak); text != nil {
		f.sends = append(f.sends, send{Leak{Instr: f.instr, Via: via, Atoms: text.Atoms, Status: status}, textOnly})
	}
}

// sendThrough sends the arguments of c that the callee's sinks send.
func (f *frame) sendThrough(c *Call, sinks []Sink) {
	for _, sink := range sinks {
		if int(sink.Atom.Param) >= len(c.Args) {
			continue
		}
		isJudgedInside := sink.TextOnly && holdsError(c.Args[sink.Atom.Param].At(sink.Atom.Path()))
		if isJudgedInside || IsWithheld(sink.Atom, sink.Status, c.Binding) {
			continue
		}
		if path := sink.Atom.Path(); slices.Contains(path, value.Answer) {
			f.install(library.Operation, c.Args[sink.Atom.Param].At(path[:slices.Index(path, value.Answer)]))
		}
		status := requested(sink.Status).Bind(c.Binding)
		if !status.Within(400, 599) {
			status = sink.Status.Bind(c.Binding)
		}
		if status == nil {
			status = f.status()
		}
		f.send(c.Callee, c.Binding.Atom(sink.Atom).Text(), status, sink.TextOnly)
	}
}
