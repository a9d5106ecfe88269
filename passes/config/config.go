// Package config gives analyzers the project's .problemlint.yaml.
// docs/configuration.md describes the file.
package config

import (
	"go/types"
	"reflect"

	"golang.org/x/tools/go/analysis"

	"github.com/problemlint/problemlint/internal/settings"
)

// Analyzer yields the *Config in force for a package: that of the nearest file at or above its folder.
// A dependency gets the default. So does a package whose file is broken, which the rules report.
var Analyzer = &analysis.Analyzer{
	Name:       "problemlintconfig",
	Doc:        "find the problemlint configuration of a package",
	Requires:   []*analysis.Analyzer{settings.Analyzer},
	Run:        run,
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

func run(pass *analysis.Pass) (any, error) {
	s := pass.ResultOf[settings.Analyzer].(*settings.Settings)
	c := &Config{
		Tests:          s.Tests,
		Generated:      s.Generated,
		Sinks:          Names(s.Sinks),
		Sanitizers:     Names(s.Sanitizers),
		InputErrors:    Names(s.InputErrors),
		CodeTypes:      Names(s.CodeTypes),
		GlobalHandlers: Names(s.GlobalHandlers),
		Problems:       Names(s.Problems),
		APIErrors:      Names(s.APIErrors),
		Mappers:        Names(s.Mappers),
	}
	c.RawError.Input = s.RawErrorInput
	c.RawError.Returns = s.RawErrorReturns
	c.UnmappedCode.DefaultCovers = s.DefaultCovers
	c.ProblemShape.Require = s.Required()
	c.CodeFormat.Scheme = s.CodeScheme
	c.Layering.Domain = s.DomainPackages
	return c, nil
}

// Names lists functions, methods, types or variables by qualified name: path.Name, path.Type.Method or
// (*path.Type).Method. The path is an import path, its last elements, or the package's name.
type Names []string

// Has reports whether obj is one of the names.
func (n Names) Has(obj types.Object) bool { return settings.Names(n).Has(obj) }
