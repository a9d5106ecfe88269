package plan

import "fmt"

// settleMembers blocks the changes whose old members cannot go into every problem of the service.
// A name has the content that most bodies give it. A text or a number has to be in more than half of them.
func (ch *choice) settleMembers() {
	counts, usual, bodies := map[Member]int{}, map[string]Member{}, 0
	for _, c := range ch.all {
		if c.For != "" || !ch.isPossible(c) || len(c.Members) == 0 {
			continue
		}
		bodies++
		for _, m := range c.Members {
			if counts[m]++; counts[m] > counts[usual[m.Name]] {
				usual[m.Name] = m
			}
		}
	}
	for _, c := range ch.all {
		for _, m := range c.Members {
			saysNothing := m.Holds != Constant || m.Value == "false" || m.Value == "true" || m.Value == "nil" || m.Value == `""`
			switch {
			case counts[m] == 0:
			case usual[m.Name] != m:
				ch.block(c, fmt.Sprintf("its member %q holds something else in the service's other errors", m.Name))
			case !saysNothing && 2*counts[m] <= bodies:
				ch.block(c, fmt.Sprintf("its member %q, which is %s, is not in the service's other errors", m.Name, m.Value))
			}
		}
	}
}
