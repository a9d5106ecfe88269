package runner

import (
	"reflect"
	"slices"

	"golang.org/x/tools/go/analysis"

	"github.com/problemlint/problemlint/cmd/problemlint/internal/load"
)

// suite says which analyzers run where.
type suite struct {
	reporting  []*analysis.Analyzer
	collecting []*analysis.Analyzer
	factual    []*analysis.Analyzer // those with facts, among the others and all that they require
	factTypes  []reflect.Type
}

func newSuite(opts Options) *suite {
	s := &suite{reporting: opts.Analyzers, collecting: opts.Collect}
	for _, a := range withRequirements(slices.Concat(opts.Analyzers, opts.Collect)) {
		if len(a.FactTypes) > 0 {
			s.factual = append(s.factual, a)
		}
		for _, fact := range a.FactTypes {
			s.factTypes = append(s.factTypes, reflect.TypeOf(fact))
		}
	}
	s.numberGobTypes()
	return s
}

// rootsFor returns the analyzers to run on p, without those that they require.
func (s *suite) rootsFor(p *load.Package) []*analysis.Analyzer {
	switch {
	case p.Matched:
		return slices.Concat(s.factual, s.collecting, s.reporting)
	case p.FirstParty():
		return slices.Concat(s.factual, s.collecting)
	}
	return s.factual
}

// withRequirements returns each analyzer once, after all that it requires.
func withRequirements(roots []*analysis.Analyzer) (ordered []*analysis.Analyzer) {
	var visit func([]*analysis.Analyzer)
	visit = func(analyzers []*analysis.Analyzer) {
		for _, a := range analyzers {
			if !slices.Contains(ordered, a) {
				visit(a.Requires)
				ordered = append(ordered, a)
			}
		}
	}
	visit(roots)
	return ordered
}

func namesOf(analyzers []*analysis.Analyzer) []string {
	names := make([]string, len(analyzers))
	for i, a := range analyzers {
		names[i] = a.Name
	}
	return names
}
