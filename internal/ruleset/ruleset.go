// Package ruleset names the rules and the profiles, for the code that cannot import the rules themselves.
package ruleset

import (
	"fmt"
	"slices"
	"strings"
)

// The profiles.
const (
	Default = "default"
	Strict  = "strict"
)

// The categories of diagnostics that belong to no rule.
const (
	Directive = "directive" // a directive that is malformed or suppresses nothing
	Unchecked = "unchecked" // something that kept code from being checked
)

// All stands for every rule in a list of rules.
const All = "all"

var (
	defaultRules = []string{"rawerror", "unmappedcode", "stacktrace", "contenttype", "codebranch", "missingreturn", "problemshape", "errorstatus", "deadmatch"}
	strictRules  = []string{"blanket500", "codeformat", "codeheader", "loglevel", "layering"}
)

// Names returns every rule's name, the default profile first.
func Names() []string { return slices.Concat(defaultRules, strictRules) }

// Profile returns the mildest profile that has the rule.
func Profile(rule string) string {
	if slices.Contains(strictRules, rule) {
		return Strict
	}
	return Default
}

// Lookup returns the rule that name spells in any letter case.
func Lookup(name string) (string, error) { return Choose("rule", name, Names()) }

// Choose returns the valid word that name spells in any letter case, or an error that gives the nearest one.
func Choose(kind, name string, valid []string) (string, error) {
	folded := strings.ToLower(strings.TrimSpace(name))
	if slices.Contains(valid, folded) {
		return folded, nil
	}
	nearest := slices.MinFunc(valid, func(a, b string) int { return distance(folded, a) - distance(folded, b) })
	return "", fmt.Errorf("unknown %s %q; did you mean %q?", kind, name, nearest)
}

// distance is the Levenshtein distance between a and b, in bytes.
func distance(a, b string) int {
	row := make([]int, len(b)+1)
	for j := range row {
		row[j] = j
	}
	for i := range len(a) {
		diagonal := row[0]
		row[0] = i + 1
		for j := range len(b) {
			if a[i] != b[j] {
				diagonal++
			}
			diagonal, row[j+1] = row[j+1], min(diagonal, row[j]+1, row[j+1]+1)
		}
	}
	return row[len(b)]
}

// Label appends a rule's name to a message, since go vet prints nothing else that tells rules apart.
func Label(message, rule string) string { return message + " (" + rule + ")" }

// Unlabel undoes [Label].
func Unlabel(message, rule string) string { return strings.TrimSuffix(message, Label("", rule)) }
