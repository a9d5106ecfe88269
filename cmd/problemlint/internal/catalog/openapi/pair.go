package openapi

import (
	"maps"
	"net/http"
	"slices"
	"strings"

	"github.com/problemlint/problemlint/cmd/problemlint/internal/catalog"
)

// A reading is a route with one template of its pattern.
type reading struct {
	route *catalog.Route
	template
}

// A table holds the routes whose patterns can be compared.
type table struct {
	whole   map[string][]reading // by shape
	endings []reading            // of routes whose prefix is unknown
}

func newTable(routes []catalog.Route) table {
	t := table{whole: map[string][]reading{}}
	for i := range routes {
		route := &routes[i]
		if route.Pattern == nil {
			continue
		}
		for _, spelled := range templatesOfPattern(*route.Pattern, !route.PrefixUnknown) {
			switch isAnyPath := !hasText(spelled.shape); {
			case isAnyPath && (spelled.isWildcard || route.PrefixUnknown): // it would fit by chance
			case route.PrefixUnknown:
				t.endings = append(t.endings, reading{route, spelled})
			default:
				t.whole[spelled.shape] = append(t.whole[spelled.shape], reading{route, spelled})
			}
		}
	}
	return t
}

// partners are the routes that serve each operation. One without any has no entry.
type partners map[*operation][]*catalog.Route

// pair looks for each operation where the shift puts it, then where the file does, then below an unknown prefix.
func (t table) pair(operations []*operation, s shift) partners {
	found := partners{}
	guessed := map[*catalog.Route][]*operation{}
	for _, o := range operations {
		routes := t.at(o, s)
		if routes == nil {
			routes = t.at(o, shift{})
		}
		if routes != nil {
			found[o] = routes
		} else if route := t.ending(o, s); route != nil {
			guessed[route] = append(guessed[route], o)
		}
	}
	for route, fitting := range guessed {
		// (unknown)/items fits /a/items and /b/items, and serves one at most. If it also fits /items, that is the one.
		if hasSeveralPaths(fitting) {
			own := templatesOfPattern(*route.Pattern, false)[0]
			fitting = slices.DeleteFunc(fitting, func(o *operation) bool { return o.shape != own.shape })
		}
		for _, o := range fitting {
			found[o] = []*catalog.Route{route}
		}
	}
	return found
}

func hasSeveralPaths(operations []*operation) bool {
	return slices.ContainsFunc(operations, func(o *operation) bool { return o.shape != operations[0].shape })
}

// at returns the routes that serve o below any of its base paths.
func (t table) at(o *operation, s shift) []*catalog.Route {
	var routes []*catalog.Route
	for _, base := range o.bases {
		routes = append(routes, closest(t.whole[s.apply(base)+o.shape], o)...)
	}
	return routes
}

// ending returns the route of an unknown prefix that fits most of o's path, if only one does.
func (t table) ending(o *operation, s shift) *catalog.Route {
	byLength := map[int][]reading{}
	for _, r := range t.endings {
		fits := func(base string) bool { return strings.HasSuffix(s.apply(base)+o.shape, r.shape) }
		if methodFit(r.route, o.Method) > 0 && slices.ContainsFunc(o.bases, fits) {
			byLength[len(r.shape)] = append(byLength[len(r.shape)], r)
		}
	}
	if len(byLength) == 0 {
		return nil
	}
	if routes := closest(byLength[slices.Max(slices.Collect(maps.Keys(byLength)))], o); len(routes) == 1 {
		return routes[0]
	}
	return nil
}

// closest returns those of the candidates, all of one shape, that fit o best.
func closest(candidates []reading, o *operation) []*catalog.Route {
	var routes []*catalog.Route
	var best []int
	for _, r := range candidates {
		method := methodFit(r.route, o.Method)
		fit := []int{point(r.hasSlash == o.hasSlash), method, point(r.sharesNames(o.template)), point(!r.isWildcard)}
		switch order := slices.Compare(fit, best); {
		case method == 0:
		case order > 0:
			routes, best = []*catalog.Route{r.route}, fit
		case order == 0:
			routes = append(routes, r.route)
		}
	}
	return routes
}

// methodFit is 0 if a route does not take the method, and higher the more surely it gets such a request.
func methodFit(route *catalog.Route, method string) int {
	switch {
	case route.Method == method:
		return 3
	case route.Method == http.MethodGet && method == http.MethodHead:
		return 2
	}
	return point(route.Method == "")
}

func point(holds bool) int {
	if holds {
		return 1
	}
	return 0
}
