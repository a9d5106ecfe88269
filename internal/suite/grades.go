package suite

import (
	"go/token"

	"golang.org/x/tools/go/analysis"

	"github.com/problemlint/problemlint/internal/ruleset"
)

// A Grade is what a rule knows of a finding, and a diagnostic has no field for.
type Grade struct {
	Severity ruleset.Severity
	Cause    string // shared by the findings that one decision would mend
}

// Grades is the result of a rule, and of the combined analyzer. It holds the grade of each finding that was reported.
type Grades map[identity]Grade

type identity struct {
	pos     token.Pos
	message string // ends in the rule's name
}

// Set records the grade of d.
func (g Grades) Set(d analysis.Diagnostic, grade Grade) { g[identity{d.Pos, d.Message}] = grade }

// Of returns the grade of d. One that was given none has the severity of its category.
func (g Grades) Of(d analysis.Diagnostic) Grade {
	if grade, ok := g[identity{d.Pos, d.Message}]; ok {
		return grade
	}
	return Grade{Severity: ruleset.SeverityOf(d.Category)}
}
