package handlers

import (
	"slices"

	"github.com/problemlint/problemlint/internal/engine/flow"
	"github.com/problemlint/problemlint/internal/engine/value"
)

// PassedTo returns the unmapped errors that reach the global handler which is installed at install.
func (p *Package) PassedTo(install Install) []value.Atom {
	all := p.Remote()
	for _, h := range p.Handlers {
		if p.InUse(h.Handler) {
			all = append(all, h.Handler)
		}
	}
	var errs []value.Atom
	for _, h := range all {
		if h.Framework == install.Framework || slices.Contains(install.Handlers, h.FullName) {
			errs = append(errs, h.Errors...)
		}
	}
	return errs
}

// IsGlobal reports whether fn is a global handler, or part of one.
func (p *Package) IsGlobal(fn *flow.Func) bool {
	return slices.ContainsFunc(p.Globals, func(g *Global) bool { return g.Func == fn })
}
