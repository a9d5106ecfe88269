package codes

import (
	"net/http"
	"slices"
	"strconv"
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
		if a.IsDomainError() && !p.isCode[a.Name] && !slices.ContainsFunc(mappers, supports) {
			names = append(names, shape.Short(a.Name))
		}
	}
	slices.Sort(names)
	return slices.Compact(names)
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
	matches := slices.ContainsFunc(m.Prefixes, func(prefix string) bool { return strings.HasPrefix(code.Value, prefix) })
	if len(m.Entries) == 0 || m.Default && defaultCovers && len(m.Prefixes) > 0 && matches {
		return matches
	}
	return m.Default && defaultCovers && !m.IsPart || slices.ContainsFunc(m.Entries, func(e Entry) bool { return e.Value == code.Value })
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
	if !slices.ContainsFunc(p.Codes(codeType), func(code Code) bool { return !code.IsBlank && !isStatus(code) }) {
		return nil // each code is its own status
	}
	return slices.DeleteFunc(p.Codes(codeType), func(code Code) bool {
		return code.IsBlank || code.IsAlias || listed[code.Value] ||
			slices.ContainsFunc(general, func(m Mapper) bool { return m.Covers(code, p.config.DefaultCovers) })
	})
}

func isStatus(code Code) bool {
	n, err := strconv.Atoi(code.Value)
	return err == nil && !code.IsString && http.StatusText(n) != ""
}
