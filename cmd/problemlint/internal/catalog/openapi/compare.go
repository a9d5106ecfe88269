package openapi

import (
	"cmp"
	"fmt"
	"net/http"
	"slices"
	"strconv"

	"github.com/problemlint/problemlint/cmd/problemlint/internal/catalog"
)

// A Report says where a file and the code differ. It is also the JSON format. Only Undocumented is a failure.
type Report struct {
	Undocumented           []Undocumented `json:"undocumented"`
	NeverSent              []NeverSent    `json:"neverSent"`
	RoutesWithoutOperation []Route        `json:"routesWithoutOperation"`
	OperationsWithoutRoute []Operation    `json:"operationsWithoutRoute"`
	// UnreadRoutes have patterns that are not constants.
	UnreadRoutes []Route `json:"unreadRoutes"`
	// UnreadRouters have routes that are missing altogether.
	UnreadRouters []string `json:"unreadRouters,omitempty"`
	// Unchecked says what could not be read, of the code or the file. If it is set, anything may be missing.
	Unchecked []string `json:"unchecked,omitempty"`
	Summary   Summary  `json:"summary"`
	// Remarks say what the comparison has assumed.
	Remarks []string `json:"remarks,omitempty"`
}

// Undocumented is a status that one line of code sends, with the operations that do not document it.
type Undocumented struct {
	Status     int           `json:"status"`
	Sent       catalog.Place `json:"sent"`
	Operations []Operation   `json:"operations"`
}

// NeverSent holds the error statuses that an operation documents, and that its complete routes cannot send.
type NeverSent struct {
	Operation Operation `json:"operation"`
	Statuses  []int     `json:"statuses"`
}

// A Route names one of the catalogue's routes.
type Route struct {
	Name     string        `json:"route"`
	Declared catalog.Place `json:"declared"`
}

// A Summary counts operations, to say how much a clean report means.
type Summary struct {
	Operations int `json:"operations"`
	Compared   int `json:"compared"`
	// Of those compared: with a default response, which documents every status; and else with a route that may send more.
	WithDefault int `json:"withDefault"`
	Incomplete  int `json:"incomplete"`
}

// Compare compares the routes of c with the operations of d. It is an error if no route has an operation.
func Compare(c *catalog.Catalog, d *Document) (*Report, error) {
	routes := newTable(c.Routes)
	s, err := routes.align(d.operations)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", d.name, err)
	}
	found := routes.pair(d.operations, s)
	if len(found) == 0 {
		return nil, fmt.Errorf("%s: no operation matches a route: %s", d.name, mismatch(c, d))
	}
	r := &Report{
		Undocumented: []Undocumented{}, NeverSent: []NeverSent{}, RoutesWithoutOperation: []Route{}, OperationsWithoutRoute: []Operation{},
		UnreadRoutes: []Route{}, UnreadRouters: c.Unread, Unchecked: slices.Clone(c.Unchecked),
		Summary: Summary{Operations: len(d.operations), Compared: len(found)},
	}
	served := map[*catalog.Route][]*operation{}
	for _, o := range d.operations {
		r.addOperation(o, found[o])
		for _, route := range found[o] {
			served[route] = append(served[route], o)
		}
	}
	for i := range c.Routes {
		route := &c.Routes[i]
		if served[route] == nil && route.Method == http.MethodHead {
			served[route] = operationsOfGet(route, served)
		}
		r.addRoute(route, served[route])
	}
	r.UnreadRoutes = withoutTwins(r.UnreadRoutes, c.Routes)
	r.group()
	r.addRemarks(d, s)
	return r, nil
}

// mismatch shows a path of each side, which is mostly enough to see what is wrong.
func mismatch(c *catalog.Catalog, d *Document) string {
	if len(c.Routes) == 0 {
		return "no route was found in the code; name the service's main package"
	}
	o := d.operations[len(d.operations)/2]
	return fmt.Sprintf("for example, the file has %s %s%s, and the code %s", o.Method, o.bases[0], o.Path, c.Routes[len(c.Routes)/2])
}

// operationsOfGet returns the GET operations of the routes beside a HEAD route. Files seldom document HEAD, which answers as GET does.
func operationsOfGet(head *catalog.Route, served map[*catalog.Route][]*operation) []*operation {
	get := *head
	get.Method = http.MethodGet
	var found []*operation
	for route, operations := range served {
		if route.String() == get.String() {
			found = append(found, operations...)
		}
	}
	return slices.DeleteFunc(found, func(o *operation) bool { return o.Method != http.MethodGet })
}

func (r *Report) addOperation(o *operation, routes []*catalog.Route) {
	if routes == nil {
		r.OperationsWithoutRoute = append(r.OperationsWithoutRoute, o.Operation)
		return
	}
	isIncomplete := slices.ContainsFunc(routes, func(route *catalog.Route) bool { return !route.Complete })
	if slices.Contains(o.responses, "default") {
		r.Summary.WithDefault++
	} else if isIncomplete {
		r.Summary.Incomplete++
	}
	var unsent []int
	for _, key := range o.responses {
		status, _ := strconv.Atoi(key) // 0 for a range, which promises no status in particular
		sends := func(route *catalog.Route) bool { return slices.Contains(route.Statuses, status) }
		if status >= http.StatusBadRequest && !slices.ContainsFunc(routes, sends) {
			unsent = append(unsent, status)
		}
	}
	if unsent != nil && !isIncomplete {
		r.NeverSent = append(r.NeverSent, NeverSent{o.Operation, unsent})
	}
}

func (r *Report) addRoute(route *catalog.Route, operations []*operation) {
	switch name := (Route{route.String(), route.Declared}); {
	case route.Pattern == nil:
		r.UnreadRoutes = append(r.UnreadRoutes, name)
	case len(operations) == 0:
		r.RoutesWithoutOperation = append(r.RoutesWithoutOperation, name)
	}
	for _, status := range route.Statuses {
		for _, o := range lacking(route, status, operations) {
			sent := cmp.Or(route.Senders[status], route.Declared)
			r.Undocumented = append(r.Undocumented, Undocumented{status, sent, []Operation{o.Operation}})
		}
	}
}

// withoutTwins drops each unread route whose line has one known pattern too, which is the same route under its default:
//
//	mux.HandleFunc("GET "+config.Root+"orders", list)
//
// A line with several known patterns is a loop or a helper, and its unread route may be another one.
func withoutTwins(unread []Route, routes []catalog.Route) []Route {
	known := map[catalog.Place]int{}
	for _, route := range routes {
		known[route.Declared] += point(route.Pattern != nil)
	}
	return slices.DeleteFunc(unread, func(r Route) bool { return known[r.Declared] == 1 })
}

// lacking returns those of a route's operations that ought to document a status, and do not.
func lacking(route *catalog.Route, status int, operations []*operation) []*operation {
	mayDocument := func(o *operation) bool { return o.isPartial || o.documents(status) }
	// A route for any method may switch on it. Then any one operation may be the status's own, and a 405 is none's.
	if route.Method == "" && (status == http.StatusMethodNotAllowed || slices.ContainsFunc(operations, mayDocument)) {
		return nil
	}
	return slices.DeleteFunc(slices.Clone(operations), mayDocument)
}

// group makes one entry for each line and status, so that a middleware is reported once.
func (r *Report) group() {
	order := func(a, b Undocumented) int {
		return cmp.Or(comparePlaces(a.Sent, b.Sent), cmp.Compare(a.Status, b.Status))
	}
	slices.SortFunc(r.Undocumented, func(a, b Undocumented) int {
		x, y := a.Operations[0], b.Operations[0]
		return cmp.Or(order(a, b), cmp.Compare(x.Path, y.Path), cmp.Compare(x.Method, y.Method))
	})
	groups := []Undocumented{}
	for _, u := range r.Undocumented {
		if last := len(groups) - 1; last >= 0 && order(groups[last], u) == 0 {
			groups[last].Operations = slices.Compact(append(groups[last].Operations, u.Operations...))
		} else {
			groups = append(groups, u)
		}
	}
	r.Undocumented = groups
}

func comparePlaces(a, b catalog.Place) int {
	return cmp.Or(cmp.Compare(a.File, b.File), cmp.Compare(a.Line, b.Line))
}

func (r *Report) addRemarks(d *Document, s shift) {
	if s != (shift{}) {
		r.Remarks = append(r.Remarks, fmt.Sprintf("%s: its paths fit the routes %s, so they were compared that way", d.name, s))
	}
	if len(d.borrowed) > 0 {
		first := d.borrowed[0]
		r.Remarks = append(r.Remarks, fmt.Sprintf("%s: responses in other files, such as %s, are not read; their statuses count as documented", first.place, first.target))
	}
	seen := map[reference]bool{}
	for _, ref := range d.unread {
		if !seen[ref] {
			seen[ref] = true
			r.Unchecked = append(r.Unchecked, fmt.Sprintf("%s: %s is outside the file, so what it holds was not compared; %s", ref.place, ref.target, bundleRemedy))
		}
	}
}
