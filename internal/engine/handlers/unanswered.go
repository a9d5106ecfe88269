package handlers

import (
	"slices"

	"github.com/problemlint/problemlint/internal/engine/codes"
	"github.com/problemlint/problemlint/internal/engine/library"
	"github.com/problemlint/problemlint/internal/engine/value"
)

// Unanswered lists the handlers whose unmapped errors reach a library's default error handler.
type Unanswered struct {
	Framework *library.Library
	App       *App     // nil if another package builds it, without seeing these handlers
	Local     []*Local // whose findings stand in their own code
	Remote    []string // the names of the others
}

// judge matches the handlers in use with the apps that keep their default error handler.
func (p *Package) judge() {
	judged := map[string]bool{}
	for _, served := range p.Packages {
		for _, key := range served.Judged {
			judged[key] = true
		}
	}
	collect := func(u Unanswered, serves func(Handler) bool) {
		claims := func(h Handler) bool {
			key := h.Framework + " " + h.FullName
			if judged[key] || !serves(h) || len(p.LeftOver(h.Framework, h.Errors)) == 0 {
				return false
			}
			if u.Framework.Detached {
				judged[key], p.own.Judged = true, append(p.own.Judged, key)
			}
			return true
		}
		for _, h := range p.Handlers {
			switch {
			case !p.InUse(h.Handler) || !claims(h.Handler):
			case h.Func.IsGenerated:
				u.Remote = append(u.Remote, h.Name)
			default:
				u.Local = append(u.Local, h)
			}
		}
		for _, h := range p.Remote() {
			if claims(h) {
				u.Remote = append(u.Remote, h.Name)
			}
		}
		slices.Sort(u.Remote)
		u.Remote = slices.Compact(u.Remote)
		p.Unanswered = append(p.Unanswered, u)
	}
	for _, app := range p.Apps {
		collect(Unanswered{Framework: app.Framework, App: app}, app.Serves)
	}
	for _, name := range p.builtApart() {
		collect(Unanswered{Framework: library.Named(name)}, func(h Handler) bool { return h.Framework == name })
	}
}

// LeftOver returns the errors that no interceptor of the framework maps on their way to its default handler.
func (p *Package) LeftOver(framework string, errs []value.Atom) []value.Atom {
	if !slices.ContainsFunc(p.Packages, func(s *Served) bool { return slices.Contains(s.Partial, framework) }) {
		return errs
	}
	mappers := slices.Clone(p.codes.Mappers())
	for _, served := range p.Packages {
		mappers = append(mappers, codes.Mapper{Errors: served.Known})
	}
	return slices.DeleteFunc(slices.Clone(errs), func(a value.Atom) bool {
		return a.IsDomainError() && len(p.codes.Unsupported([]value.Atom{a}, mappers)) == 0
	})
}

// builtApart returns the libraries that have a server somewhere in a whole program, and no hook anywhere.
func (p *Package) builtApart() []string {
	var names []string
	for _, served := range p.Packages {
		for _, name := range served.Apps {
			if p.isWhole() && !p.IsCustom(name) && !slices.Contains(names, name) {
				names = append(names, name)
			}
		}
	}
	return names
}
