package handlers

import (
	"go/types"
	"iter"
	"slices"
)

// findUses notes which handlers and interceptors of the program this package puts to use.
func (p *Package) findUses() {
	waiting := map[string]string{} // keys, by the name of a function
	p.used = map[string]bool{}
	for _, served := range p.Packages {
		for _, key := range served.Used {
			p.used[key] = true
		}
		for _, h := range served.Handlers {
			if !h.IsUsed {
				waiting[h.FullName] = h.Framework + " " + h.FullName
			}
		}
	}
	for _, fn := range p.flow.Funcs {
		for _, ref := range fn.Refs {
			p.use(waiting[ref.FullName])
		}
	}
	if !p.flow.Services.IsEmpty() {
		for fn := range p.mentioned() {
			if registration := p.flow.Services.Registered(fn); registration != nil {
				p.use(registration.Keys...)
			}
		}
	}
	slices.Sort(p.own.Used)
}

// mentioned yields the functions that the package calls or passes on, outside generated code.
func (p *Package) mentioned() iter.Seq[*types.Func] {
	return func(yield func(*types.Func) bool) {
		for id, obj := range p.in.Pass.TypesInfo.Uses {
			if fn, ok := obj.(*types.Func); ok && !p.flow.IsGenerated(id.Pos()) && !yield(fn) {
				return
			}
		}
	}
}

func (p *Package) use(keys ...string) {
	for _, key := range keys {
		if key != "" && !p.used[key] {
			p.used[key], p.own.Used = true, append(p.own.Used, key)
		}
	}
}

// InUse reports whether the program, as far as this package sees it, routes requests to h.
func (p *Package) InUse(h Handler) bool { return h.IsUsed || p.used[h.Key] }

// Remote returns the handlers of other packages that the program uses and that pass on unmapped errors.
func (p *Package) Remote() []Handler {
	var remote []Handler
	for _, served := range p.Packages {
		for _, h := range served.Handlers {
			if served != p.own && p.InUse(h) {
				remote = append(remote, h)
			}
		}
	}
	return remote
}
