package openapi

import (
	"fmt"
	"maps"
	"slices"
	"strings"
)

// A shift is how the start of the routes' paths differs from the file's. At most one field is set:
// a file that says /v1 where the code says /v2 describes something else.
type shift struct {
	added   string // a prefix of the router that the file leaves out
	dropped string // the start of a base path, which a proxy takes off
}

func (s shift) apply(base string) string {
	if strings.HasPrefix(base+"/", s.dropped+"/") {
		return s.added + base[len(s.dropped):]
	}
	return base
}

func (s shift) String() string {
	if s.added != "" {
		return "below " + s.added
	}
	return "without the base path's " + s.dropped
}

// align returns the shift that pairs the most operations, which is none if the file is right as it stands.
// To rule out a fit by chance, a shift must pair at least half of them.
func (t table) align(operations []*operation) (shift, error) {
	// The path /{id} fits below any prefix, so it has no vote.
	voters := slices.DeleteFunc(slices.Clone(operations), func(o *operation) bool { return !hasText(o.shape) })
	votes := t.votes(voters)
	needed := max(len(t.pair(voters, shift{}))+1, (len(voters)+1)/2)
	for _, count := range votes {
		needed = max(needed, count)
	}
	maps.DeleteFunc(votes, func(_ shift, count int) bool { return count < needed })
	best := slices.SortedFunc(maps.Keys(votes), func(a, b shift) int { return strings.Compare(a.String(), b.String()) })
	switch len(best) {
	case 0:
		return shift{}, nil
	case 1:
		return best[0], nil
	}
	return shift{}, fmt.Errorf(`its paths fit the routes both %s and %s; give the right base path in "servers" or "basePath"`, best[0], best[1])
}

// votes counts the operations that each shift would find a route for.
func (t table) votes(operations []*operation) map[shift]int {
	byEnding := map[string][]reading{}
	for _, r := range append(slices.Concat(slices.Collect(maps.Values(t.whole))...), t.endings...) {
		for _, cut := range cuts(r.shape) {
			byEnding[r.shape[cut:]] = append(byEnding[r.shape[cut:]], r)
		}
	}
	votes := map[shift]int{}
	for _, o := range operations {
		wanted := map[shift]bool{}
		for _, base := range o.bases {
			for _, cut := range cuts(base + "/") {
				path := base[cut:] + o.shape
				for _, r := range byEnding[path] {
					s := shift{added: strings.TrimSuffix(r.shape, path), dropped: base[:cut]}
					isOneWay := (s.added == "") != (s.dropped == "")
					if isOneWay && methodFit(r.route, o.Method) > 0 {
						wanted[s] = true
					}
				}
			}
		}
		for s := range wanted {
			votes[s]++
		}
	}
	return votes
}
