package openapi

import (
	"path"
	"regexp"
	"slices"
	"strings"

	"go.yaml.in/yaml/v3"
)

const (
	maxURLs   = 1000 // that one list of servers and their variables can spell
	maxLength = 2000 // of a path or URL, in bytes
)

// bases returns the base paths of a list of servers, or the inherited ones if it is empty.
func (r *reader) bases(servers member, inherited []string) []string {
	var bases []string
	for _, m := range r.list(servers, "servers") {
		server := r.object(m, "a server")
		if server["url"].node == nil {
			r.failf(m.line, `the server has no "url"`)
		}
		for _, url := range r.urls(server) {
			bases = append(bases, r.base(m.line, origin.ReplaceAllString(r.short(m.line, url), "")))
		}
		if len(bases) > maxURLs {
			r.failf(servers.line, "the servers and their variables spell more than the limit of %d URLs", maxURLs)
		}
	}
	if bases == nil {
		return inherited
	}
	r.spend(servers.line, len(bases))
	slices.Sort(bases)
	return slices.Compact(bases)
}

var variable = regexp.MustCompile(`\{[^{}]*\}`)

// urls spells a server's URL with each value of its variables, and stops once it is past maxURLs.
// A variable also stands for itself, since a router may have a parameter there.
func (r *reader) urls(server object) []string {
	if !r.has(server["url"], yaml.ScalarNode, "url") {
		return []string{""}
	}
	spelled, variables := r.short(server["url"].line, server["url"].text()), r.object(server["variables"], "variables")
	urls, done := []string{""}, 0
	for _, at := range variable.FindAllStringIndex(spelled, -1) {
		text, name := spelled[done:at[0]], spelled[at[0]:at[1]]
		declared := r.object(variables[strings.Trim(name, "{}")], "the variable "+name)
		values := []string{name}
		for _, value := range append(r.list(declared["enum"], "enum"), declared["default"]) {
			if value.node != nil {
				values = append(values, value.text())
			}
		}
		slices.Sort(values)
		var longer []string
		for _, value := range slices.Compact(values) {
			for _, url := range urls {
				longer = append(longer, r.short(server["url"].line, url+text+value))
				if len(longer) > maxURLs || r.err != nil {
					return longer
				}
			}
		}
		urls, done = longer, at[1]
	}
	for i := range urls {
		urls[i] += spelled[done:]
	}
	return urls
}

// origin matches a scheme and a host, or a host alone as people write it: localhost:8080, example.com, {host}.
var origin = regexp.MustCompile(`^([^/]*//[^/]*|localhost\b[^/]*|[^/]*(:|\.[a-zA-Z]|\})[^/]*)`)

// base returns the shape of a base path.
func (r *reader) base(line int, spelled string) string {
	return templateOfPath(path.Clean("/" + r.short(line, spelled))).shape
}

// short returns a path or URL that is within the limit.
func (r *reader) short(line int, text string) string {
	if len(text) > maxLength {
		r.failf(line, "the path or URL is longer than the limit of %d bytes", maxLength)
		return ""
	}
	return text
}
