package openapi

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/problemlint/problemlint/cmd/problemlint/internal/catalog"
	"github.com/problemlint/problemlint/cmd/problemlint/internal/output"
)

// maxRepeats is how many lines the text gives to one cause.
const maxRepeats = 10

// Text returns the report for people. What fails comes last, where the end of a log shows it.
func (r *Report) Text() string {
	var out strings.Builder
	section := func(title string, lines []string) {
		if len(lines) == 0 {
			return
		}
		out.WriteString(title + ":\n")
		for _, line := range lines {
			out.WriteString("  " + output.Printable(line) + "\n")
		}
		out.WriteByte('\n')
	}
	section("Routes whose pattern could not be read", abridge(lines(r.UnreadRoutes, Route.line)))
	section("Routes without an operation", lines(r.RoutesWithoutOperation, Route.line))
	section("Operations without a route", lines(r.OperationsWithoutRoute, Operation.line))
	section("Documented, but never sent", lines(r.NeverSent, NeverSent.line))
	var failures []string
	for _, u := range r.Undocumented {
		failures = append(failures, u.lines(r.Summary.Compared)...)
	}
	section("Sent, but not documented", failures)
	return out.String() + r.summary() + "\n"
}

func lines[T any](list []T, line func(T) string) []string {
	var all []string
	for _, element := range list {
		all = append(all, line(element))
	}
	return all
}

func abridge(lines []string) []string {
	if len(lines) <= maxRepeats {
		return lines
	}
	const shown = maxRepeats - 1
	return append(lines[:shown], fmt.Sprintf("and %d more, which -format=json lists", len(lines)-shown))
}

func at(place catalog.Place, text string) string { return place.String() + ": " + text }

func (r Route) line() string { return at(r.Declared, r.Name) }

func (o Operation) line() string { return at(o.Declared, o.String()) }

func (n NeverSent) line() string {
	return n.Operation.line() + ": " + strings.Join(lines(n.Statuses, strconv.Itoa), ", ")
}

func (u Undocumented) lines(compared int) []string {
	named := lines(u.Operations, func(o Operation) string { return fmt.Sprintf("%s (%s)", o, o.Declared) })
	head := at(u.Sent, fmt.Sprint(u.Status, " for "))
	switch n := len(named); {
	case n == 1:
		return []string{head + named[0]}
	case n == compared && n > maxRepeats:
		return []string{head + fmt.Sprintf("all %d operations that were compared", n)}
	}
	all := []string{head + output.Count(len(named), "operation")}
	for _, line := range abridge(named) {
		all = append(all, "    "+line)
	}
	return all
}

func (r *Report) summary() string {
	failing := map[Operation]bool{}
	for _, u := range r.Undocumented {
		for _, o := range u.Operations {
			failing[o] = true
		}
	}
	text := fmt.Sprintf("%d of %s compared: %d with an undocumented status", r.Summary.Compared, output.Count(r.Summary.Operations, "operation"), len(failing))
	if n := r.Summary.WithDefault; n > 0 {
		text += fmt.Sprintf(", %d covered by a default response", n)
	}
	if n := r.Summary.Incomplete; n > 0 {
		text += fmt.Sprintf(", %d whose route may send more than is known", n)
	}
	if n := len(r.UnreadRouters); n > 0 {
		text += "; " + output.Count(n, "router") + " could not be read"
	}
	if len(r.Unchecked) > 0 {
		text += "; not everything could be checked"
	}
	return text
}
