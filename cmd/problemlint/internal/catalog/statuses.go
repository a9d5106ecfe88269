package catalog

import (
	"maps"
	"slices"
	"strings"

	"github.com/problemlint/problemlint/cmd/problemlint/internal/catalog/inventory"
	"github.com/problemlint/problemlint/cmd/problemlint/internal/catalog/trace"
)

// addStatuses gives a route, which has its codes, the statuses of an answer and the sentinels that get those.
func (p *program) addStatuses(route *Route, answer trace.Answer) {
	add := func(status int, at Place) {
		// The first line is kept, and that of the route only for want of any other.
		known, ok := route.Senders[status]
		isBetter := at != route.Declared && (known == route.Declared || comparePlaces(at, known) < 0)
		if inventory.IsErrorStatus(int64(status)) && (!ok || isBetter) {
			route.Senders[status] = at
		}
	}
	sent := answer.Sent
	if p.options.isSet {
		sent = slices.Concat(sent, answer.Uncoded)
	}
	for _, s := range sent {
		switch {
		case route.Method != "" && s.NotFor&inventory.MethodOf(route.Method) != 0:
		case s.Place.Line == 0:
			add(s.Status, route.Declared)
		default:
			add(s.Status, p.place(s.Place))
		}
	}
	// Where a library looks the status up, the codes' own rows say what it finds.
	isLookedUp := p.options.isSet || slices.ContainsFunc(answer.Doubts, func(why string) bool { return strings.HasPrefix(why, trace.UnknownStatus) })
	for _, name := range route.Codes {
		if code := p.listed[name]; isLookedUp && code.Statuses == nil {
			for _, status := range code.possibleStatuses() {
				add(status, append(slices.Clip(code.Mapped), route.Declared)[0])
			}
		}
	}
	route.Statuses = sorted(slices.Collect(maps.Keys(route.Senders)))
	for _, sentinel := range answer.Sentinels {
		code := p.listed[p.names[inventory.Key{Type: inventory.SentinelType, Value: sentinel}]]
		if slices.ContainsFunc(code.possibleStatuses(), func(status int) bool { return slices.Contains(route.Statuses, status) }) {
			route.Codes = append(route.Codes, code.Name)
		}
	}
}

func (c Code) possibleStatuses() []int {
	switch {
	case c.Status != nil:
		return []int{*c.Status}
	case c.Fallback != 0:
		return []int{c.Fallback}
	}
	return c.Statuses
}
