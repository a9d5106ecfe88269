package handlers

import (
	"github.com/problemlint/problemlint/internal/engine/flow"
	"github.com/problemlint/problemlint/internal/engine/library"
	"github.com/problemlint/problemlint/internal/engine/shape"
	"github.com/problemlint/problemlint/internal/engine/value"
)

// An Operation is a handler without a context, whose returned errors the library that registers it answers.
type Operation struct {
	Call   *flow.Call
	Name   string
	Local  *Local       // nil if another package declares it
	Errors []value.Atom // if another package declares it
}

func (p *Package) findOperations() {
	for call := range p.calls(func(known *library.Func) bool { return known.Hook == library.Operation }) {
		handler := call.Arg(call.Known.HookAt)
		for _, name := range handler.Names(value.Func) {
			op := Operation{Call: call, Name: shape.Short(name)}
			if fn := p.flow.Named(name); fn != nil {
				op.Local = p.local(fn, call.Known.Library)
			} else {
				op.Errors = Unmapped(handler.Field(value.Result), call.Known.Library)
			}
			p.Operations = append(p.Operations, op)
		}
	}
}
