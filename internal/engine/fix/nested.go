package fix

import (
	"fmt"
	"go/ast"
	"slices"
	"strings"

	"github.com/problemlint/problemlint/internal/engine/library"
)

// separator joins the names on the way to a member of an inner object.
const separator = " > "

// statusAsCode is the one member with the name of a problem's that the runtime sends by itself.
var statusAsCode = Member{Name: library.CompanionCodeMember, Holds: Status}

func lastName(path string) string {
	names := strings.Split(path, separator)
	return names[len(names)-1]
}

// flattened returns the fields with those of each inner literal in its place:
//
//	gin.H{"error": gin.H{"message": text}}
func (s *send) flattened(fields []field) []field {
	var flat []field
	for _, f := range fields {
		e := f.expr
		if address, ok := e.(*ast.UnaryExpr); ok {
			e = address.X
		}
		var inner []field
		if literal, ok := e.(*ast.CompositeLit); ok && len(s.labels) == 0 {
			inner, _ = s.fieldsOf(literal)
		}
		if len(inner) == 0 {
			flat = append(flat, f)
		}
		for _, part := range s.flattened(inner) {
			part.name = f.name + separator + part.name
			flat = append(flat, part)
		}
	}
	return flat
}

// composed undoes [send.flattened], and spells out the members that the runtime would not send under their names.
func composed(flat []Member) []Member {
	var members []Member
	for _, m := range grouped(flat) {
		if Overrides(m.Name) && m.Holds != Constant && m != statusAsCode {
			m.Holds, m.Value = Composed, m.source()
		}
		members = append(members, m)
	}
	return members
}

func grouped(flat []Member) []Member {
	var members []Member
	for _, m := range flat {
		outer, _, isInner := strings.Cut(m.Name, separator)
		if !isInner {
			members = append(members, m)
		} else if !slices.ContainsFunc(members, func(known Member) bool { return known.Name == outer }) {
			members = append(members, Member{Name: outer, Holds: Composed, Value: objectUnder(outer, flat)})
		}
	}
	return members
}

// objectUnder returns the source of the object that has the members below one name.
func objectUnder(outer string, flat []Member) string {
	var inner []Member
	for _, m := range flat {
		if name, ok := strings.CutPrefix(m.Name, outer+separator); ok {
			m.Name = name
			inner = append(inner, m)
		}
	}
	var pairs []string
	for _, m := range grouped(inner) {
		pairs = append(pairs, fmt.Sprintf("%q: %s", m.Name, m.source()))
	}
	return "map[string]any{" + strings.Join(pairs, ", ") + "}"
}

// source returns the expression for what m holds in the problem p.
func (m Member) source() string {
	switch m.Holds {
	case Detail:
		return "p.Detail"
	case Status:
		return "p.Status"
	case Phrase:
		return "http.StatusText(p.Status)"
	default:
		return m.Value
	}
}
