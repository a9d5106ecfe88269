// Package analyzers offers the problemlint rules to any go/analysis driver.
package analyzers

import (
	"golang.org/x/tools/go/analysis"

	"github.com/problemlint/problemlint/internal/settings"
	"github.com/problemlint/problemlint/internal/suite"
	"github.com/problemlint/problemlint/passes/blanket500"
	"github.com/problemlint/problemlint/passes/codebranch"
	"github.com/problemlint/problemlint/passes/codeformat"
	"github.com/problemlint/problemlint/passes/codeheader"
	"github.com/problemlint/problemlint/passes/contenttype"
	"github.com/problemlint/problemlint/passes/deadmatch"
	"github.com/problemlint/problemlint/passes/errorstatus"
	"github.com/problemlint/problemlint/passes/layering"
	"github.com/problemlint/problemlint/passes/loglevel"
	"github.com/problemlint/problemlint/passes/missingreturn"
	"github.com/problemlint/problemlint/passes/problemshape"
	"github.com/problemlint/problemlint/passes/rawerror"
	"github.com/problemlint/problemlint/passes/stacktrace"
	"github.com/problemlint/problemlint/passes/unmappedcode"
)

// Analyzer runs the rules that each package's .problemlint.yaml turns on, or else the default profile.
// A diagnostic's Category is its rule.
//
// Give a driver either Analyzer or some of [Rules], not both.
var Analyzer = suite.Bind(new(settings.Source), suite.Combine(Rules()))[0]

// Rules returns the analyzer of every rule, those of the default profile first.
// Each runs whatever its profile, unless the configuration disables it.
func Rules() []*analysis.Analyzer {
	return []*analysis.Analyzer{
		rawerror.Analyzer,
		unmappedcode.Analyzer,
		stacktrace.Analyzer,
		contenttype.Analyzer,
		codebranch.Analyzer,
		missingreturn.Analyzer,
		problemshape.Analyzer,
		errorstatus.Analyzer,
		deadmatch.Analyzer,
		blanket500.Analyzer,
		codeformat.Analyzer,
		codeheader.Analyzer,
		loglevel.Analyzer,
		layering.Analyzer,
	}
}
