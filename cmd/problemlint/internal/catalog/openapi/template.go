package openapi

import (
	"regexp"
	"slices"
	"strings"
)

// A template is a path, whichever router or file has spelled it.
type template struct {
	// shape has {} for each parameter, and no slash at its end: /orders/{}. The root is "".
	shape string
	// names are those of the parameters, in lower case.
	names      []string
	hasSlash   bool // at its end
	isWildcard bool // its last parameter takes the rest of the path
}

const parameter = "{}"

var (
	// {id}, {id:[0-9]{3}}, {path...}, {name=shelves/*}
	braced = `\{(?:[^{}]|\{[^{}]*\})*\}`
	// *, *path, and fiber's +
	wildcard = `\*\w*|/\+$`
	// In gin and echo a parameter fills its segment: /:user-id. Any other colon is text, as in /orders:batch.
	wholeSegments = regexp.MustCompile(braced + `|\\:|/:[^/\\]+|` + wildcard)
	// In fiber a segment can hold several: /:from-:to, /:name.json, /v:version<int>.
	partsOfSegments = regexp.MustCompile(braced + `|\\:|:\w+(?:<[^>]*>)?\??|` + wildcard)

	parameterName = regexp.MustCompile(`^/?[{:*]([\w-]*)`)
	takesRest     = regexp.MustCompile(`^\*|^/\+|(\.\.\.|:\.[*+]|\*\*)\}$`)
	lastOptional  = regexp.MustCompile(`/:[^/]+\?$`)
	slashes       = regexp.MustCompile(`/+`)
)

func parseTemplate(path string, parameters *regexp.Regexp) template {
	var t template
	shape := parameters.ReplaceAllStringFunc("/"+path, func(spelled string) string {
		switch spelled {
		case `\:`:
			return ":"
		case "{$}":
			return ""
		}
		name := ""
		if match := parameterName.FindStringSubmatch(spelled); match != nil {
			name = strings.ToLower(match[1])
		}
		t.names, t.isWildcard = append(t.names, name), takesRest.MatchString(spelled)
		if spelled[0] == '/' {
			return "/" + parameter
		}
		return parameter
	})
	t.shape, t.hasSlash = strings.CutSuffix(slashes.ReplaceAllString(shape, "/"), "/")
	return t
}

// templateOfPath reads a path of the file. Some files tell operations apart by a query or a fragment.
func templateOfPath(path string) template {
	if i := strings.IndexAny(path, "?#"); i >= 0 {
		path = path[:i]
	}
	return parseTemplate(path, wholeSegments)
}

// templatesOfPattern returns each reading of a route's pattern, since a catalogue does not say which router has it.
func templatesOfPattern(pattern string, mayHaveHost bool) []template {
	if i := strings.Index(pattern, "/"); i > 0 && mayHaveHost {
		pattern = pattern[i:]
	}
	templates := []template{parseTemplate(pattern, wholeSegments)}
	if other := parseTemplate(pattern, partsOfSegments); other.shape != templates[0].shape {
		templates = append(templates, other)
	}
	if at := lastOptional.FindStringIndex(pattern); at != nil {
		templates = append(templates, templatesOfPattern(pattern[:at[0]], false)...)
	}
	return templates
}

// hasText reports whether a shape says more than how many segments there are.
func hasText(shape string) bool { return strings.Trim(shape, "/"+parameter) != "" }

// cuts returns the offsets of the slashes in a shape. Each parts it into a prefix and a shape.
func cuts(shape string) []int {
	var offsets []int
	for i := range len(shape) {
		if shape[i] == '/' {
			offsets = append(offsets, i)
		}
	}
	return offsets
}

// sharesNames reports whether the parameters that both have, counted from the end, are named alike.
func (t template) sharesNames(other template) bool {
	n := min(len(t.names), len(other.names))
	return slices.Equal(t.names[len(t.names)-n:], other.names[len(other.names)-n:])
}
