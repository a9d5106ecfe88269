package library

import (
	"go/types"
	"net/http"
	"slices"
	"strings"
)

// A Router describes a type that routes are added to.
type Router struct {
	Framework  string // the name of its table
	IsRoot     bool   // a value of it is never a group
	Paths      PathStyle
	Middleware Reach
}

// PathStyle is how a router puts a pattern below a prefix.
type PathStyle uint8

// The path styles.
const (
	OneSlash        PathStyle = iota // there is one slash between the two
	NoTrailingSlash                  // and the pattern "/" is the prefix itself
	Concatenated                     // nothing is put between them
	WithHost                         // as OneSlash, but a pattern without a prefix may start with a host
)

// Reach says which routes a router's middleware runs for.
type Reach uint8

// The reaches.
const (
	ForAllRoutes          Reach = iota // of the router and its groups
	ForLaterRoutes                     // those of them that are added afterwards
	ForLaterRoutesOfGroup              // the same for a group, and all of them for the root
	ForLaterPaths                      // the routes added afterwards whose paths have its prefix, whichever group has them
)

// Join puts a pattern below a prefix, as the router does.
func (r Router) Join(prefix, pattern string) string {
	switch {
	case pattern == "":
		return prefix
	case prefix == "" && r.Paths == WithHost, prefix != "" && r.Paths == Concatenated:
		return prefix + pattern
	case prefix != "" && r.Paths == NoTrailingSlash && pattern == "/":
		return prefix
	}
	return strings.TrimSuffix(prefix, "/") + "/" + strings.TrimPrefix(pattern, "/")
}

// addRouters lists the space-separated router types of a package.
func (l *Library) addRouters(pkg, roots, groups string, r Router) {
	if l.Routers == nil {
		l.Routers = map[string]Router{}
	}
	for name := range strings.FieldsSeq(roots + " " + groups) {
		r.Framework, r.IsRoot = l.Name, slices.Contains(strings.Fields(roots), name)
		l.Routers[pkg+"."+name] = r
	}
}

// The fields of a [Route.Row].
const (
	MethodField     = "Method"
	PathField       = "Path"
	HandlerField    = "Handler"
	MiddlewareField = "Middlewares"
)

// addRoutes lists r under each of the space-separated names.
func (l *Library) addRoutes(prefix, names string, r Route) {
	if l.Routes == nil {
		l.Routes = map[string]*Route{}
	}
	for name := range strings.FieldsSeq(names) {
		l.Routes[prefix+"."+name] = &r
	}
}

// addRefusals lists the statuses under each of the space-separated names.
func (l *Library) addRefusals(prefix, names string, statuses ...int) {
	if l.Refusals == nil {
		l.Refusals = map[string][]int{}
	}
	for name := range strings.FieldsSeq(names) {
		l.Refusals[prefix+"."+name] = statuses
	}
}

// RouteOf returns what fn does to a router, or nil.
func RouteOf(fn *types.Func) *Route {
	if fn == nil {
		return nil
	}
	if route := index().routes[Key(fn)]; route != nil {
		return route
	}
	if known := FuncOf(fn); known != nil {
		return known.Route
	}
	return nil
}

// RefusalsOf returns the statuses that the function with this key answers with by itself, or the handler that it makes.
func RefusalsOf(key string) []int { return index().refusals[key] }

// ResponseMethods are those through which a library lets a value write itself as the response.
var ResponseMethods = []string{"WriteResponse", RenderMethod}

// addSentinels lists the errors that a framework has for each status, which are named after its phrase.
func (l *Library) addSentinels(prefixes ...string) {
	l.Sentinels = map[string]int{}
	for status := http.StatusBadRequest; status <= http.StatusNetworkAuthenticationRequired; status++ {
		for _, prefix := range prefixes {
			if phrase := http.StatusText(status); phrase != "" {
				l.Sentinels[prefix+strings.ReplaceAll(phrase, " ", "")] = status
			}
		}
	}
}

// RouterOf returns what is known of the router that t is or points to.
func RouterOf(t types.Type) (Router, bool) {
	router, ok := index().routers[typeKey(t)]
	return router, ok
}

// RootRouters returns the names of the root routers that the package at path declares.
func RootRouters(path string) []string {
	var names []string
	for key, router := range index().routers {
		if name, ok := strings.CutPrefix(key, path+"."); ok && router.IsRoot {
			names = append(names, name)
		}
	}
	slices.Sort(names)
	return names
}

// StatusOfSentinel returns the status that a library's package-level error, or type of error, stands for, or 0.
func StatusOfSentinel(name string) int { return index().sentinels[name] }

// Reading returns the name of the table that stands in for the package at path, or "".
func Reading(path string) string {
	for _, lib := range libraries {
		if isBelow(path, lib.Paths) || isBelow(path, lib.Unread) {
			return lib.Name
		}
	}
	return ""
}
