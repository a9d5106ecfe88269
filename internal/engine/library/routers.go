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

// StatusOfSentinel returns the status that a library's package-level error stands for, or 0.
func StatusOfSentinel(name string) int { return index().sentinels[name] }
