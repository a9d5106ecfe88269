package plan

import (
	"slices"

	"github.com/problemlint/problemlint/cmd/problemlint/internal/runner"
)

// A choice decides which of the drafted changes are made.
type choice struct {
	all    []*change
	byNeed map[string][]*change
	// obstacles has the changes that cannot be made. The note is empty where nothing offers what one needs.
	obstacles map[*change]Note
	made      []*change
}

func newChoice(changes []*change) *choice {
	ch := &choice{all: changes, byNeed: map[string][]*change{}, obstacles: map[*change]Note{}}
	for _, c := range changes {
		if c.For != "" {
			ch.byNeed[c.For] = append(ch.byNeed[c.For], c)
		}
		if c.Blocked != "" {
			ch.block(c, c.Blocked)
		}
	}
	ch.spread()
	return ch
}

func (ch *choice) block(c *change, reason string) {
	if ch.isPossible(c) {
		ch.obstacles[c] = Note{c.Pos, reason}
	}
}

func (ch *choice) isPossible(c *change) bool {
	_, isBlocked := ch.obstacles[c]
	return !isBlocked
}

// spread blocks each change with a need that is not granted, or that a blocked change is for.
func (ch *choice) spread() {
	for changed := true; changed; {
		changed = false
		for _, c := range ch.all {
			for _, need := range slices.Concat(c.Needs, c.Given) {
				if obstacle, ok := ch.obstacleTo(need); ok && ch.isPossible(c) {
					ch.obstacles[c], changed = obstacle, true
				}
			}
		}
	}
}

func (ch *choice) obstacleTo(need string) (Note, bool) {
	if !slices.ContainsFunc(ch.byNeed[need], func(c *change) bool { return c.Grants }) {
		return Note{}, true
	}
	for _, c := range ch.byNeed[need] {
		standsIn := func(other *change) bool { return other.hasSpanOf(c) && ch.isPossible(other) }
		if obstacle, ok := ch.obstacles[c]; ok && !slices.ContainsFunc(ch.byNeed[need], standsIn) {
			return obstacle, true
		}
	}
	return Note{}, false
}

// choose makes the first possible change for each span, and all that those need.
func (ch *choice) choose() {
	byFile := map[string][]*change{}
	for _, c := range ch.all {
		if c.For == "" && ch.isPossible(c) && !slices.ContainsFunc(byFile[c.Pos.File], c.clashes) {
			ch.made, byFile[c.Pos.File] = append(ch.made, c), append(byFile[c.Pos.File], c)
		}
	}
	var needed []*change
	met := map[string]bool{}
	var meet func(*change)
	meet = func(c *change) {
		for _, need := range c.Needs {
			if _, isBlocked := ch.obstacleTo(need); met[need] || isBlocked {
				continue
			}
			met[need] = true
			for i, next := range ch.byNeed[need] {
				isPreferred := func(other *change) bool { return other.hasSpanOf(next) && ch.isPossible(other) }
				if ch.isPossible(next) && !slices.ContainsFunc(ch.byNeed[need][:i], isPreferred) {
					needed = append(needed, next)
					meet(next)
				}
			}
		}
	}
	for _, c := range ch.made {
		meet(c)
	}
	for _, c := range needed {
		// It takes the place of the changes in its span, or else gives way to one that replaces the code around it.
		ch.made = slices.DeleteFunc(ch.made, func(other *change) bool { return other.For == "" && c.encloses(other) })
		if !slices.ContainsFunc(ch.made, c.overwrites) {
			ch.made = append(ch.made, c)
		}
	}
}

func (c *change) hasSpanOf(other *change) bool {
	return c.Pos == other.Pos && c.End == other.End && c.Pos.Offset < c.End
}

func (c *change) encloses(other *change) bool {
	return c.sharesSpan(other) && c.Pos.Offset <= other.Pos.Offset && other.End <= c.End
}

func (c *change) sharesSpan(other *change) bool {
	haveSpans := c.Pos.Offset < c.End && other.Pos.Offset < other.End
	return haveSpans && c.Pos.File == other.Pos.File && c.Pos.Offset < other.End && other.Pos.Offset < c.End
}

func (c *change) clashes(other *change) bool { return c.sharesSpan(other) || c.overwrites(other) }

// overwrites reports whether the two edit the same text.
func (c *change) overwrites(other *change) bool {
	return c.Pos.File == other.Pos.File && slices.ContainsFunc(c.Edits, func(a runner.Edit) bool {
		return slices.ContainsFunc(other.Edits, func(b runner.Edit) bool { return a.Start < b.End && b.Start < a.End })
	})
}
