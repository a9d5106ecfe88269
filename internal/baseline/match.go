package baseline

import (
	"path"
	"slices"
	"strings"
	"unicode"
)

// Match pairs findings with entries, each entry at most once.
// It returns for each finding the index of its entry, or -1 if the finding is new.
//
// A finding needs an entry for the same rule and code, in the same function of the same folder.
// Among those, one that is equal in everything is preferred, so that the finding left over is the new one.
func (f *File) Match(findings []Entry) []int {
	type key struct{ folder, function, rule, code string }
	keyOf := func(e Entry) key { return key{path.Dir(e.File), e.Function, e.Rule, e.Code} }

	free := make(map[key][]int, len(findings))
	matches := make([]int, len(findings))
	for i, finding := range findings {
		free[keyOf(finding)], matches[i] = nil, -1
	}
	for i, entry := range f.Entries {
		k := keyOf(entry)
		if list, wanted := free[k]; wanted {
			free[k] = append(list, i)
		}
	}
	equal := func(entry, finding Entry) bool { return entry == finding }
	for _, fits := range []func(entry, finding Entry) bool{equal, covers} {
		for i, finding := range findings {
			if matches[i] >= 0 {
				continue
			}
			k := keyOf(finding)
			if at := slices.IndexFunc(free[k], func(e int) bool { return fits(f.Entries[e], finding) }); at >= 0 {
				matches[i] = free[k][at]
				free[k] = slices.Delete(free[k], at, at+1)
			}
		}
	}
	return matches
}

// covers reports whether the finding's message names nothing that the entry's did not.
// So an entry outlives a reworded message and a shrinking list of codes, but not a new code or a new source.
func covers(entry, finding Entry) bool {
	known := words(entry.Message)
	for _, word := range words(finding.Message) {
		if isName(word) && !slices.Contains(known, word) {
			return false
		}
	}
	// A lower-case name reads like prose, but still lengthens its list.
	return listItems(finding.Message) <= listItems(entry.Message)
}

func words(message string) []string {
	return strings.FieldsFunc(message, func(r rune) bool {
		return !unicode.IsLetter(r) && !unicode.IsDigit(r) && r != '_' && r != '.'
	})
}

func isName(word string) bool {
	return strings.ContainsFunc(word, func(r rune) bool { return !unicode.IsLower(r) })
}

func listItems(message string) int {
	return strings.Count(message, ", ") + strings.Count(message, " and ")
}
