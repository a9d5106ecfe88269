package codes

import (
	"maps"
	"net/http"
	"slices"
	"strings"

	"github.com/problemlint/problemlint/internal/engine/shape"
	"github.com/problemlint/problemlint/internal/engine/value"
)

// Standalone returns the mappers that work without being registered.
func (p *Program) Standalone() []Mapper {
	var used []string
	for _, m := range p.Mappers() {
		if m.IsPart {
			used = append(used, m.Uses...)
		}
	}
	return slices.DeleteFunc(p.Mappers(), func(m Mapper) bool { return m.IsPart || slices.Contains(used, m.Name) })
}

// Unsupported returns the short names of the domain errors among atoms that none of the mappers tells apart.
func (p *Package) Unsupported(atoms []value.Atom, mappers []Mapper) []string {
	var names []string
	for _, a := range atoms {
		supports := func(m Mapper) bool {
			return slices.Contains(m.Errors, a.Name) || a.Kind == value.Typed && slices.Contains(m.Errors, AnyInterface)
		}
		isCode := p.isCode[a.Name] || p.isCandidate[a.Name]
		if a.IsDomainError() && !isCode && !slices.ContainsFunc(mappers, supports) {
			names = append(names, shape.Short(a.Name))
		}
	}
	return sorted(names)
}

// Status returns the status that the program's mappers give code, or 0 if they give none or several.
func (p *Program) Status(code Code) int {
	status := 0
	for _, m := range p.Mappers() {
		for _, e := range m.Entries {
			if m.Type == code.Type && e.Value == code.Value {
				if status != 0 && e.Status != status {
					return 0
				}
				status = e.Status
			}
		}
	}
	return status
}

// Covers reports whether m gives code a status.
func (m Mapper) Covers(code Code, defaultCovers bool) bool {
	if m.Type != code.Type {
		return false
	}
	hasPrefix := slices.ContainsFunc(m.Prefixes, func(prefix string) bool { return strings.HasPrefix(code.Value, prefix) })
	if len(m.Entries) == 0 {
		return hasPrefix
	}
	isAsked := hasPrefix || !m.IsPart
	byDefault := m.Default && defaultCovers && isAsked
	return byDefault || slices.ContainsFunc(m.Entries, func(e Entry) bool { return e.Value == code.Value })
}

// Unmapped returns the codes of a type that need a status and that none of the mappers gives one.
func (p *Package) Unmapped(codeType string, mappers []Mapper) []Code {
	listed := map[string]bool{}
	var general []Mapper
	for _, m := range mappers {
		if m.Type == codeType && (len(m.Prefixes) > 0 || m.Default) {
			general = append(general, m)
		}
		for _, e := range m.Entries {
			listed[e.Value] = listed[e.Value] || m.Type == codeType
		}
	}
	codes := p.Codes(codeType)
	if !slices.ContainsFunc(codes, func(code Code) bool { return !code.IsBlank && !isStatus(code) }) {
		return nil // each code is its own status
	}
	return slices.DeleteFunc(codes, func(code Code) bool {
		isCovered := listed[code.Value] || slices.ContainsFunc(general, func(m Mapper) bool { return m.Covers(code, p.config.DefaultCovers) })
		return isCovered || code.IsAlias || !p.NeedsStatus(code)
	})
}

func isStatus(code Code) bool { return !code.IsString && http.StatusText(code.number()) != "" }

// LeftOver returns the unmapped codes that no table or registry answers for, because it cannot see them or there is none.
func (p *Package) LeftOver() []Code {
	mappers := p.Mappers()
	registered := gather(&p.Program, func(d *Declarations) []string { return d.Registered })
	if len(registered) > 0 && !slices.ContainsFunc(p.Packages, func(d *Declarations) bool { return d.Unreadable }) {
		mappers = append(p.Reach(registered), p.Standalone()...)
	}
	isJudged := func(code Code) bool { return p.lists(code.Name, func(d *Declarations) []string { return d.Judged }) }
	var missing []Code
	for _, codeType := range sorted(append(p.CodeTypes(), slices.Collect(maps.Keys(p.isCandidate))...)) {
		hasPart := slices.ContainsFunc(p.Mappers(), func(m Mapper) bool { return m.Type == codeType && m.IsPart })
		isSent := hasPart || slices.ContainsFunc(p.Codes(codeType), isJudged) || p.ReachesHandler(codeType)
		if isSent && !p.lists(codeType, func(d *Declarations) []string { return d.PerUse }) {
			missing = append(missing, p.Unmapped(codeType, mappers)...)
		}
	}
	return slices.DeleteFunc(missing, isJudged)
}
