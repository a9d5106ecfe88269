// Package overview is what the analysis tells a driver about a package, apart from findings.
package overview

import "go/token"

// Source is implemented by the result of the analyzer that all rules require.
type Source interface{ Overview() Package }

// Package counts what was seen in one package, and lists what was not checked.
type Package struct {
	Handlers int
	Codes    int
	Skipped  []Skipped
}

// Skipped is a function that could not be checked, because it is past a limit or the analysis panicked.
type Skipped struct {
	Pos      token.Pos
	Function string
	Reason   string
}
