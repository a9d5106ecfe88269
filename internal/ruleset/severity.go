package ruleset

import "slices"

// Severity says how much a finding matters. A graver one is larger.
type Severity int

// The severities.
const (
	Low    Severity = iota + 1 // format and structure
	Medium                     // a client gets the wrong answer
	High                       // a client learns internals, or gets what it was refused
)

var severityNames = []string{"low", "medium", "high"}

func (s Severity) String() string { return severityNames[s-Low] }

// ParseSeverity returns the severity that name spells in any letter case.
func ParseSeverity(name string) (Severity, error) {
	name, err := Choose("severity", name, severityNames)
	return Severity(slices.Index(severityNames, name)) + Low, err
}

// SeverityOf returns the severity of a rule's findings, where the rule says no other.
func SeverityOf(rule string) Severity {
	switch rule {
	case "rawerror", "stacktrace":
		return High
	case "missingreturn", "unmappedcode", "errorstatus", "deadmatch", "blanket500":
		return Medium
	}
	return Low
}
