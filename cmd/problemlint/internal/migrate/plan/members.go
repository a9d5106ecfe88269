package plan

import (
	"fmt"
	"slices"

	"github.com/problemlint/problemlint/cmd/problemlint/internal/runner"
	edits "github.com/problemlint/problemlint/internal/engine/fix"
)

// settleMembers blocks the changes whose old members cannot go into every problem of the service.
// A name has the content that most bodies give it. A constant other than a flag, or a composed member, has to be in more than half of all
// the responses, and in more than one unless that is a global handler's.
func (ch *choice) settleMembers() {
	counts, usual, bodies := map[edits.Member]int{}, map[string]edits.Member{}, map[runner.Position]bool{}
	isGlobal := map[edits.Member]bool{}
	for _, c := range ch.all {
		hasOwnBody := len(c.Members) > 0 || c.Sent > 0 && c.Wiring == ""
		if c.For != "" || !ch.isPossible(c) || !hasOwnBody || bodies[c.Pos] {
			continue
		}
		bodies[c.Pos] = true
		for _, m := range c.Members {
			isGlobal[m] = isGlobal[m] || c.IsGlobal
			if counts[m]++; counts[m] > counts[usual[m.Name]] {
				usual[m.Name] = m
			}
		}
	}
	isRare := func(m edits.Member) bool {
		isFlag := (m.Value == "true" || m.Value == "false") && !edits.Overrides(m.Name)
		isUsual := 2*counts[m] > len(bodies) && (counts[m] > 1 || isGlobal[m])
		return (m.Holds == edits.Constant && !isFlag || m.Holds == edits.Composed) && !isUsual
	}
	const differs = "its member %q holds something else in the service's other errors"
	for _, c := range ch.all {
		for _, m := range c.Members {
			if counts[m] > 0 && (usual[m.Name] != m || isRare(m)) {
				ch.block(c, fmt.Sprintf(differs, m.Name))
			}
		}
		// The handler would overwrite it.
		isEverywhere := func(name string) bool { return counts[usual[name]] > 0 && !isRare(usual[name]) }
		if i := slices.IndexFunc(c.Extensions, isEverywhere); i >= 0 {
			ch.block(c, fmt.Sprintf(differs, c.Extensions[i]))
		}
	}
}
