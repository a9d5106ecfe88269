// Package verbs answers: which argument does each verb of a printf format print?
package verbs

import (
	"regexp"
	"strconv"
	"strings"
)

// A Verb is one directive that prints an argument.
type Verb struct {
	Start, End int    // the bytes of the format that it takes up
	Flags      string // all between % and the letter, with the width, the precision and any [index]
	Letter     byte
	Arg        int // counted from the first argument after the format, which is 0
}

var (
	directive = regexp.MustCompile(`%[-+# 0-9.*\[\]]*[a-zA-Z%]`)
	// A selector takes an argument for the width or the precision, or picks the next argument.
	selector = regexp.MustCompile(`\*|\[\d+\]`)
)

// Parse returns the verbs of format in order, without %%.
func Parse(format string) []Verb {
	var list []Verb
	next := 0
	for _, at := range directive.FindAllStringIndex(format, -1) {
		verb := Verb{Start: at[0], End: at[1], Flags: format[at[0]+1 : at[1]-1], Letter: format[at[1]-1]}
		for _, text := range selector.FindAllString(verb.Flags, -1) {
			if text == "*" {
				next++
			} else if index, err := strconv.ParseInt(strings.Trim(text, "[]"), 10, 16); err == nil && index > 0 {
				next = int(index) - 1
			}
		}
		if verb.Letter != '%' {
			verb.Arg = next
			list = append(list, verb)
			next++
		}
	}
	return list
}

// ByArgument returns how format prints each argument: "w", "+v", "T", or "" if it does not.
// Of two verbs for one argument it takes the one that shows more.
func ByArgument(format string) []string {
	var list []string
	for _, verb := range Parse(format) {
		for len(list) <= verb.Arg {
			list = append(list, "")
		}
		switch known := list[verb.Arg]; {
		case verb.Letter == 'v' && strings.Contains(verb.Flags, "+") && known != "w":
			list[verb.Arg] = "+v"
		case known == "", known == "T", known == "p":
			list[verb.Arg] = string(verb.Letter)
		}
	}
	return list
}
