package settings

import (
	"fmt"
	"path"
	"slices"
	"strings"

	"github.com/problemlint/problemlint/internal/ruleset"
	"github.com/problemlint/problemlint/internal/userfile"
)

// An Exclusion hides findings in the files that a pattern matches.
type Exclusion struct {
	Dir     string   // the absolute folder that the pattern starts from
	Pattern []string // a glob for each path element; ** stands for any number of them
	Rules   []string // none means all
}

func (e Exclusion) covers(file, category string) bool {
	if len(e.Rules) > 0 && !slices.Contains(e.Rules, category) && !slices.Contains(e.Rules, ruleset.All) {
		return false
	}
	rel, ok := userfile.Within(e.Dir, file)
	return ok && matchesPrefix(e.Pattern, strings.Split(rel, "/"))
}

// matchesPrefix reports whether the pattern matches the path or one of the folders above it.
func matchesPrefix(pattern, elements []string) bool {
	switch {
	case len(pattern) == 0:
		return true
	case pattern[0] == "**":
		return matchesPrefix(pattern[1:], elements) || len(elements) > 0 && matchesPrefix(pattern, elements[1:])
	case len(elements) == 0:
		return false
	}
	matched, _ := path.Match(pattern[0], elements[0]) // parsePattern has checked the syntax
	return matched && matchesPrefix(pattern[1:], elements[1:])
}

// parsePattern reads a pattern as .gitignore does: without a slash before its end, it matches at any depth.
func parsePattern(text string) ([]string, error) {
	slashed := strings.TrimRight(strings.ReplaceAll(text, `\`, "/"), "/")
	var pattern []string
	if !strings.Contains(slashed, "/") {
		pattern = []string{"**"}
	}
	for element := range strings.SplitSeq(slashed, "/") {
		switch element {
		case "", ".":
			continue
		case "..":
			return nil, fmt.Errorf("path %q leaves the configuration's folder", text)
		case "...":
			element = "**"
		}
		if _, err := path.Match(element, ""); err != nil {
			return nil, fmt.Errorf("path %q: %w", text, err)
		}
		pattern = append(pattern, element)
	}
	return slices.CompactFunc(pattern, func(a, b string) bool { return a == "**" && b == "**" }), nil
}
