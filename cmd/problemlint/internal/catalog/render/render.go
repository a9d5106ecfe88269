// Package render writes a catalogue as Markdown, as OpenAPI components, or as a static site.
//
// All that it is given comes from source code, and is shown as text whatever markup it contains.
package render

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/problemlint/problemlint/cmd/problemlint/internal/catalog"
)

const unknown, noneFound = "unknown", "none found"

// An entry is a code, with what the formats for people show beside it.
type entry struct {
	catalog.Code
	ID     string // unique, and safe in a URL and a file name
	Routes []catalog.Route
	// Heading is what a client knows it by, if that is a text and tells it from the others. Otherwise it is its name.
	Heading string
	// AnyRequest is set if a request can get it whatever its route.
	AnyRequest bool
}

// Paragraphs returns the paragraphs of the code's comment.
func (e *entry) Paragraphs() []string {
	return slices.DeleteFunc(strings.Split(e.Doc, "\n\n"), func(text string) bool { return strings.TrimSpace(text) == "" })
}

// A view is a catalogue in the order in which people read it: the service's own codes by status, and then the built-in ones.
type view struct {
	*catalog.Catalog
	Entries []*entry
	byName  map[string]*entry
	// Routes leaves out the unknown patterns that only stand for another setting of a listed one. Movable counts them.
	Routes  []catalog.Route
	Movable int
	// What is unknown for every row is left out.
	HasValues, HasStatuses, HasTitles, HasTypes, HasRouteCodes bool
}

func newView(c *catalog.Catalog) *view {
	v := &view{Catalog: c, byName: map[string]*entry{}}
	taken := map[string]bool{}
	uses := map[catalog.Value]int{}
	for _, code := range c.Codes {
		if code.Value != nil {
			uses[*code.Value]++
		}
	}
	for _, code := range c.Codes {
		e := &entry{Code: code, ID: unique(identifier(strings.ToLower(code.Name), "-"), "-", taken), AnyRequest: slices.Contains(c.AnyRequest, code.Name)}
		if e.Heading = code.Name; code.Value != nil && !code.Value.IsNumber && uses[*code.Value] == 1 {
			e.Heading = code.Value.Text
		}
		v.HasValues, v.HasStatuses = v.HasValues || code.Value != nil, v.HasStatuses || code.StatusText() != unknown
		v.HasTitles, v.HasTypes = v.HasTitles || code.Title != nil, v.HasTypes || code.Type != nil
		v.Entries, v.byName[code.Name] = append(v.Entries, e), e
	}
	slices.SortStableFunc(v.Entries, compareEntries)
	isListed := map[catalog.Place]bool{}
	for _, route := range c.Routes { // those with a pattern come first
		if route.Pattern == nil && isListed[route.Declared] {
			v.Movable++
			continue
		}
		v.Routes, isListed[route.Declared] = append(v.Routes, route), route.Pattern != nil
		for _, e := range v.Lookup(route.Codes) {
			e.Routes, v.HasRouteCodes = append(e.Routes, route), true
		}
	}
	return v
}

func compareEntries(a, b *entry) int {
	rank := func(e *entry) int {
		const last = 1000 // above every status
		rank := last
		if e.Status != nil {
			rank = *e.Status
		}
		if e.BuiltIn {
			rank += 2 * last
		}
		return rank
	}
	return cmp.Or(cmp.Compare(rank(a), rank(b)), cmp.Compare(a.Heading, b.Heading))
}

// Lookup returns the named codes, in the view's order.
func (v *view) Lookup(names []string) []*entry {
	var found []*entry
	for _, name := range names {
		if e := v.byName[name]; e != nil {
			found = append(found, e)
		}
	}
	slices.SortStableFunc(found, compareEntries)
	return found
}

// StatusesOf returns the error statuses of a route as a list.
func (*view) StatusesOf(route catalog.Route) string {
	return cmp.Or(strings.ReplaceAll(strings.Trim(fmt.Sprint(route.Statuses), "[]"), " ", ", "), noneFound)
}

// identifier returns the ASCII letters and digits of text, in words that separator joins.
func identifier(text, separator string) string {
	const maxLength = 120
	name := strings.Join(strings.FieldsFunc(text, func(r rune) bool {
		return (r < 'a' || r > 'z') && (r < 'A' || r > 'Z') && (r < '0' || r > '9')
	}), separator)
	return cmp.Or(name[max(0, len(name)-maxLength):], "code")
}

func unique(name, separator string, taken map[string]bool) string {
	free := name
	for n := 2; taken[free]; n++ {
		free = fmt.Sprint(name, separator, n)
	}
	taken[free] = true
	return free
}
