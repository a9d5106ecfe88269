// Package config reads .problemlint.yaml.
package config

import (
	"go/types"
	"reflect"
	"slices"

	"golang.org/x/tools/go/analysis"
)

// Analyzer yields the *Config in force for a package.
var Analyzer = &analysis.Analyzer{
	Name:       "problemlintconfig",
	Doc:        "find the problemlint configuration of a package",
	Run:        func(*analysis.Pass) (any, error) { return new(Config), nil },
	ResultType: reflect.TypeFor[*Config](),
}

// Config is a project's configuration. The zero value is the default.
type Config struct {
	Tests     bool // report in test files too
	Generated bool // report in generated files too

	Sinks          Names // functions that send their arguments to the client
	Sanitizers     Names // functions whose results are safe to send
	InputErrors    Names // functions and error types that only describe the client's input
	CodeTypes      Names
	GlobalHandlers Names
	Problems       Names // types
	APIErrors      Names // types
	Mappers        Names // functions and tables

	RawError struct {
		Input   string // "report", or else input errors are left alone
		Returns string // "always", or else only unhandled returns are reported
	}
	UnmappedCode struct{ DefaultCovers bool }
	ProblemShape struct{ Require []string } // with the profile's default filled in
	CodeFormat   struct{ Scheme string }    // empty means upper-snake
	Layering     struct{ Domain []string }  // import path patterns, with ... as in the go command
}

// Names lists functions, methods, types or variables by qualified name.
type Names []string

// Has reports whether obj is one of the names.
func (n Names) Has(obj types.Object) bool {
	if len(n) == 0 || obj == nil || obj.Pkg() == nil {
		return false
	}
	if fn, ok := obj.(*types.Func); ok {
		return slices.Contains(n, fn.Origin().FullName())
	}
	return slices.Contains(n, obj.Pkg().Path()+"."+obj.Name())
}
