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
func Build(result runner.Result, wired []string, unseen []Unseen) (*Plan, error) {
	changes, problems, err := read(result)
	if err != nil {
		return nil, err
	}
	altering := slices.DeleteFunc(slices.Clone(changes), func(c *change) bool { return c.Alters == nil })
	for _, file := range unseen {
		changes = append(changes, file.follow(altering)...)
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

	p := &Plan{Notes: ch.notes()}
	for _, group := range ch.groups() {
		if part := join(group); len(part.Edits) > 0 || len(part.Members) > 0 {
			p.Parts = append(p.Parts, part)
		}
	}
	return p, nil
}

// groups returns the changes that are made, in the sets that stand or fall together.
// Those that depend on no other edit are together with their function's, unless a route's statuses may speak against them.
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
		if len(ties) == 0 && c.mayChangeStatus() {
			ties = []string{fmt.Sprint(c.Pos)}
		} else if len(ties) == 0 {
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
	whole := Part{Pos: lead.Pos, Mappers: mappersOf(group), IsVerbatim: !slices.ContainsFunc(group, (*change).mayChangeStatus)}
	for _, c := range group {
		part := Part{
			Edits: c.Edits, Responses: c.Sent, Members: c.Members, KeepsBody: c.KeepsBody, Overrides: c.Overrides,
			Texts: c.Texts, ShowsRecorded: c.ShowsRecorded, WasText: c.WasText,
		}
		for _, needed := range c.Imports {
			part.Imports = append(part.Imports, fix.Import{File: c.Pos.File, Name: needed.Name, Path: needed.Path})
		}
		if len(c.Cases) > 0 {
			part.Changes = []Note{{c.Pos, "its errors now have their statuses on every route, also when they are wrapped"}}
		} else if c.Differs != "" {
			part.Changes = []Note{{c.Pos, c.Differs}}
		}
		if c.Framework != "" {
			part.Frameworks = []string{c.Framework}
		}
		whole.Absorb(part)
	}
	return whole
}

func (c *change) mayChangeStatus() bool { return c.SetsStatus || c.Wiring != "" || len(c.Cases) > 0 }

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
