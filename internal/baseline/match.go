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
// Its message may differ, since releases reword them, unless it [listsMore].
// The closest message is preferred, so that the finding left over is the new one.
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
	reworded := func(entry, finding Entry) bool { return !listsMore(entry, finding) }
	alike := func(entry, finding Entry) bool {
		return reworded(entry, finding) && !slices.ContainsFunc(wordsAdded(entry.Message, finding.Message), isName)
	}
	for _, fits := range []func(entry, finding Entry) bool{equal, alike, reworded} {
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

// listsMore reports whether a finding that stands for a list of faults has gained one since its entry was written.
func listsMore(entry, finding Entry) bool {
	if finding.Rule == "unmappedcode" { // each code is a fault, however the sentence goes
		fault, _, _ := strings.Cut(finding.Message, ";") // the remedy names mappers
		return slices.ContainsFunc(wordsAdded(entry.Message, fault), isQualified)
	}
	// Elsewhere a name is only known for an item if the sentence around it is the same:
	//
	//	the error can be store.ErrGone; give each its own status
	//	the error can be store.ErrGone and store.ErrLocked; give each its own status
	added, dropped := wordsAdded(entry.Message, finding.Message), wordsAdded(finding.Message, entry.Message)
	isSameSentence := len(dropped) == 0 && !slices.ContainsFunc(added, isProse)
	return isSameSentence && listItems(finding.Message) > listItems(entry.Message)
}

// wordsAdded returns the words of after that before lacks.
func wordsAdded(before, after string) []string {
	known := words(before)
	return slices.DeleteFunc(words(after), func(word string) bool { return slices.Contains(known, word) })
}

func words(message string) []string {
	return strings.FieldsFunc(message, func(r rune) bool {
		return !unicode.IsLetter(r) && !unicode.IsDigit(r) && r != '_' && r != '.'
	})
}

func isName(word string) bool {
	return strings.ContainsFunc(word, func(r rune) bool { return !unicode.IsLower(r) })
}

func isQualified(word string) bool { return strings.Contains(strings.Trim(word, "."), ".") }

func isProse(word string) bool { return !isName(word) && word != "and" }

func listItems(message string) int {
	return strings.Count(message, ", ") + strings.Count(message, " and ")
}
