package plan

import (
	"cmp"
	"fmt"
	"path/filepath"
	"slices"

	"github.com/problemlint/problemlint/cmd/problemlint/internal/fix"
	"github.com/problemlint/problemlint/cmd/problemlint/internal/runner"
)

// Build returns the plan for the packages that a [Collector] has seen. wired lists the frameworks that the runtime will be in charge of.
func Build(result runner.Result, wired []string) (*Plan, error) {
	changes, problems, err := read(result)
	if err != nil {
		return nil, err
	}
	ch := newChoice(changes)
	for _, c := range changes {
		if c.Wiring != "" && !slices.Contains(wired, c.Wiring) {
			ch.block(c, "it needs the runtime in the "+c.Wiring+" app, which was not wired or is not among these packages")
		}
	}
	ch.settleMembers()
	ch.settleCases(result.Packages, problems)
	ch.spread()
	ch.choose()
	ch.followIntoTests(result.Packages)

	p := &Plan{Notes: ch.notes()}
	names := map[string]int{}
	for _, group := range ch.groups() {
		part := join(group)
		if len(part.Edits) == 0 && len(part.Members) == 0 {
			continue
		}
		if names[part.Name]++; names[part.Name] > 1 {
			part.Name = fmt.Sprintf("%s (%d)", part.Name, names[part.Name])
		}
		p.Parts, p.Mappers = append(p.Parts, part), append(p.Mappers, mappersOf(part.Name, group)...)
	}
	return p, nil
}

// groups returns the changes that are made, in the sets that stand or fall together.
// Those that depend on no other edit are together with their function's.
func (ch *choice) groups() [][]*change {
	leaders := map[string]string{}
	var leader func(string) string
	leader = func(key string) string {
		if leaders[key] == "" {
			return key
		}
		leaders[key] = leader(leaders[key])
		return leaders[key]
	}
	keys := make([]string, len(ch.made))
	for i, c := range ch.made {
		ties := slices.DeleteFunc(slices.Concat(c.Needs, c.Given, []string{c.For}), func(need string) bool { return !ch.edits(need, map[string]bool{}) })
		if len(ties) == 0 {
			ties = []string{c.pkg + " " + c.Name}
		}
		for _, need := range ties {
			if a, b := leader(ties[0]), leader(need); a != b {
				leaders[b] = a
			}
		}
		keys[i] = ties[0]
	}
	var groups [][]*change
	indexes := map[string]int{}
	for i, c := range ch.made {
		index, ok := indexes[leader(keys[i])]
		if !ok {
			index, indexes[leader(keys[i])], groups = len(groups), len(groups), append(groups, nil)
		}
		groups[index] = append(groups[index], c)
	}
	return groups
}

// edits reports whether meeting a need changes any code.
func (ch *choice) edits(need string, seen map[string]bool) bool {
	if seen[need] {
		return false
	}
	seen[need] = true
	return slices.ContainsFunc(ch.byNeed[need], func(c *change) bool {
		return len(c.Edits) > 0 || slices.ContainsFunc(c.Needs, func(next string) bool { return ch.edits(next, seen) })
	})
}

func join(group []*change) Part {
	lead := group[max(slices.IndexFunc(group, func(c *change) bool { return c.Grants && len(c.Edits) > 0 }), 0)]
	mayChangeStatus := func(c *change) bool { return c.SetsStatus || c.Wiring != "" || len(c.Cases) > 0 }
	part := Part{Name: lead.Name, Pos: lead.Pos, IsVerbatim: !slices.ContainsFunc(group, mayChangeStatus)}
	for _, c := range group {
		for _, edit := range c.Edits {
			part.Edits = appendNew(part.Edits, edit)
		}
		for _, needed := range c.Imports {
			part.Imports = appendNew(part.Imports, fix.Import{File: c.Pos.File, Name: needed.Name, Path: needed.Path})
		}
		for _, member := range c.Members {
			part.Members = appendNew(part.Members, member)
		}
		if c.Differs != "" {
			part.Changes = appendNew(part.Changes, Note{c.Pos, c.Differs})
		}
		for _, name := range c.Overrides {
			part.Overrides = appendNew(part.Overrides, name)
		}
		part.Texts = append(part.Texts, c.Texts...)
		if c.Framework != "" {
			part.Frameworks = appendNew(part.Frameworks, c.Framework)
		}
		part.ShowsRecorded = part.ShowsRecorded || c.ShowsRecorded
		part.Responses += c.Sent
		part.WasText, part.KeepsBody = part.WasText || c.WasText, part.KeepsBody || c.KeepsBody
	}
	if slices.ContainsFunc(group, func(c *change) bool { return c.Name != lead.Name && len(c.Edits) > 0 }) {
		part.Name += " and its callers"
	}
	return part
}

func appendNew[T comparable](list []T, element T) []T {
	if slices.Contains(list, element) {
		return list
	}
	return append(list, element)
}

// notes returns a reason for each place whose best change is not made.
func (ch *choice) notes() []Note {
	var notes []Note
	for _, c := range ch.all {
		obstacle := ch.obstacles[c]
		isReplaced := func(made *change) bool {
			onlyConceals := made.For == "" && made.Sent == 0 && made.Wiring == ""
			return made.sharesSpan(c) && (c.Sent == 0 || !onlyConceals)
		}
		isNoted := func(n Note) bool { return n.Pos == c.Pos }
		if c.For != "" || obstacle.Reason == "" || slices.ContainsFunc(ch.made, isReplaced) || slices.ContainsFunc(notes, isNoted) {
			continue
		}
		if obstacle.Pos != c.Pos {
			obstacle.Reason += fmt.Sprintf(" (%s:%d)", filepath.Base(obstacle.Pos.File), obstacle.Pos.Line)
		}
		notes = append(notes, Note{c.Pos, obstacle.Reason})
	}
	slices.SortStableFunc(notes, func(a, b Note) int {
		return cmp.Or(cmp.Compare(a.Pos.File, b.Pos.File), cmp.Compare(a.Pos.Offset, b.Pos.Offset))
	})
	return notes
}
