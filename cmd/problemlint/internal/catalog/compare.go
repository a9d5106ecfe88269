package catalog

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"
)

// A Change is one difference between two catalogues.
type Change struct {
	Breaking bool   `json:"breaking"`
	Subject  string `json:"subject"` // a code's name, or a route
	Message  string `json:"message"`
}

// Compare returns what changed from before to after, what breaks clients first. Places do not count.
func Compare(before, after *Catalog) []Change {
	changes := []Change{}
	successors := match(before.Codes, after.Codes)
	renamed, isKept := map[string]string{}, map[string]bool{}
	for i, old := range before.Codes {
		if successors[i] == nil {
			// An earlier release may have listed a constant that is still there, and was never seen with a status.
			wasNoError := slices.Contains(after.blank, old.Name) && old.Status == nil && old.Statuses == nil
			changes = append(changes, Change{!wasNoError, old.Name, "removed" + summary(old)})
			continue
		}
		renamed[old.Name], isKept[successors[i].Name] = successors[i].Name, true
		changes = append(changes, compareCodes(old, *successors[i])...)
	}
	for _, code := range after.Codes {
		if !isKept[code.Name] {
			changes = append(changes, Change{false, code.Name, "added" + summary(code)})
		}
	}
	changes = append(changes, compareRoutes(before.Routes, after.Routes, renamed)...)
	slices.SortStableFunc(changes, func(a, b Change) int {
		return cmp.Compare(strconv.FormatBool(b.Breaking), strconv.FormatBool(a.Breaking))
	})
	return changes
}

// match returns what became of each code, or nil. Clients do not see Go names, so a constant may be renamed or
// moved. But a name that stays decides: two constants that swap their values have both changed.
func match(before, after []Code) []*Code {
	successors, isTaken := make([]*Code, len(before)), map[*Code]bool{}
	baseName := func(name string) string { return name[strings.LastIndexByte(name, '.')+1:] }
	for _, identity := range []func(Code) []string{
		func(c Code) []string { return []string{c.Package + " " + baseName(c.Name)} },
		func(c Code) []string { return append([]string{c.Name}, c.Aliases...) },
		func(c Code) []string { return []string{identityOf(c) + " " + c.StatusText() + " " + show(c.Type)} },
		func(c Code) []string { return []string{identityOf(c)} },
	} {
		free := map[string][]*Code{}
		for i := range after {
			for _, key := range identity(after[i]) {
				free[key] = append(free[key], &after[i])
			}
		}
		for i, old := range before {
			for _, key := range identity(old) {
				if j := slices.IndexFunc(free[key], func(c *Code) bool { return !isTaken[c] }); j >= 0 && successors[i] == nil {
					successors[i], isTaken[free[key][j]] = free[key][j], true
				}
			}
		}
	}
	return successors
}

// identityOf returns what a client knows a code by, as far as that is known.
func identityOf(c Code) string {
	if c.Value != nil {
		return show(c.Value)
	}
	return "constant " + show(&c.Constant)
}

func compareCodes(old, now Code) []Change {
	var changes []Change
	add := func(breaking bool, what, from, to string) {
		if from != to {
			changes = append(changes, Change{breaking, old.Name, what + " changed from " + from + " to " + to})
		}
	}
	// What was known and no longer is cannot be shown to hold, so it counts as a break.
	add(old.Value != nil, "value", show(old.Value), show(now.Value))
	if old.Value == nil && old.Constant != now.Constant {
		add(true, "the constant, and so most likely the value,", show(&old.Constant), show(&now.Constant))
	}
	add(losesStatus(old, now), "status", old.StatusText(), now.StatusText())
	add(old.Type != nil, "type", show(old.Type), show(now.Type))
	add(false, "title", show(old.Title), show(now.Title))
	add(false, "name", old.Name, now.Name)
	if old.Doc != now.Doc {
		changes = append(changes, Change{false, old.Name, "its comment changed"})
	}
	return changes
}

// losesStatus reports whether a client that relied on the old status is let down. Of several, none may go.
func losesStatus(old, now Code) bool {
	statuses := now.Statuses
	if now.Status != nil {
		statuses = []int{*now.Status}
	}
	if old.Status != nil {
		return *cmp.Or(now.Status, &now.Fallback) != *old.Status
	}
	if old.Fallback != 0 { // giving it a status of its own is a repair
		return now.Status == nil && now.Fallback != old.Fallback
	}
	return slices.ContainsFunc(old.Statuses, func(status int) bool { return !slices.Contains(statuses, status) })
}

// StatusText returns the status, or says what is known in its place.
func (c Code) StatusText() string {
	if c.Status == nil && c.Fallback != 0 {
		return fmt.Sprintf("unmapped (falls back to %d)", c.Fallback)
	}
	if c.Status == nil && len(c.Statuses) > 0 {
		return fmt.Sprintf("varying (seen with %s)", strings.ReplaceAll(strings.Trim(fmt.Sprint(c.Statuses), "[]"), " ", ", "))
	}
	return show(c.Status)
}

func show[T int | string | Value](known *T) string {
	if known == nil {
		return "unknown"
	}
	text, _ := Encode(*known) // none of these types can fail
	return strings.TrimSpace(string(text))
}

func summary(c Code) string { return " (value " + show(c.Value) + ", status " + c.StatusText() + ")" }

func compareRoutes(before, after []Route, renamed map[string]string) []Change {
	codesByRoute := func(routes []Route, rename map[string]string) map[string][]string {
		byRoute := map[string][]string{}
		for _, route := range routes {
			names := byRoute[route.String()]
			for _, name := range route.Codes {
				names = append(names, cmp.Or(rename[name], name))
			}
			byRoute[route.String()] = sorted(names)
		}
		return byRoute
	}
	without := func(a, b []string) string {
		return strings.Join(slices.DeleteFunc(slices.Clone(a), func(name string) bool { return slices.Contains(b, name) }), ", ")
	}
	var changes []Change
	old, now := codesByRoute(before, renamed), codesByRoute(after, nil)
	for _, route := range sorted(slices.AppendSeq(slices.Collect(maps.Keys(old)), maps.Keys(now))) {
		switch {
		case old[route] == nil:
			changes = append(changes, Change{false, route, "route added"})
		case now[route] == nil:
			changes = append(changes, Change{false, route, "route removed"})
		default:
			if gained := without(now[route], old[route]); gained != "" {
				changes = append(changes, Change{false, route, "can now answer with " + gained})
			}
			if lost := without(old[route], now[route]); lost != "" {
				changes = append(changes, Change{false, route, "no longer answers with " + lost})
			}
		}
	}
	return changes
}
