package settings

import (
	"fmt"
	"path"
	"path/filepath"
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
	Negated bool     // it shows again what an earlier one hid
}

// Excluded reports whether findings of a category are excluded in the file with the given absolute path.
// As in .gitignore, the last pattern that matches decides, and nothing comes back from an excluded folder.
func (s *Settings) Excluded(file, category string) bool {
	for name := file; len(s.Exclusions) > 0 && name != filepath.Dir(name); name = filepath.Dir(name) {
		excluded := false
		for _, e := range s.Exclusions {
			if e.isFor(category) && e.matches(name) {
				excluded = !e.Negated
			}
		}
		if excluded {
			return true
		}
	}
	return false
}

func (e Exclusion) isFor(category string) bool {
	return len(e.Rules) == 0 || slices.Contains(e.Rules, category) || slices.Contains(e.Rules, ruleset.All)
}

func (e Exclusion) matches(name string) bool {
	rel, ok := userfile.Within(e.Dir, name)
	if rel == "." {
		return ok && len(e.Pattern) == 0
	}
	return ok && matches(e.Pattern, strings.Split(rel, "/"))
}

func matches(pattern, elements []string) bool {
	switch {
	case len(pattern) == 0 || len(elements) == 0:
		return len(pattern) == len(elements)
	case len(pattern) == 1 && pattern[0] == "**":
		return true // all that is in the folder, but not the folder
	case pattern[0] == "**":
		return matches(pattern[1:], elements) || matches(pattern, elements[1:])
	}
	matched, _ := path.Match(pattern[0], elements[0]) // parsePattern has checked the syntax
	return matched && matches(pattern[1:], elements[1:])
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
