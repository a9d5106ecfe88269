package ruletest_test

import (
	"regexp"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/tools/go/analysis/checker"

	"github.com/problemlint/problemlint/internal/engine/convention"
	"github.com/problemlint/problemlint/internal/ruletest"
)

// A row that no case needs is a guess that nobody would miss.
func TestEveryConventionDecidesAFinding(t *testing.T) {
	dir := ruletest.Cases(t)
	program := loadCases(t, dir)
	check := func(t *testing.T) []string {
		t.Helper()
		graph, err := checker.Analyze(rules, program.Packages, nil)
		require.NoError(t, err)
		return findings(t, graph, program, dir)
	}
	want := check(t)
	for _, row := range convention.All {
		t.Run(row.Name, func(t *testing.T) {
			pattern := row.Pattern
			defer func() { row.Pattern = pattern }()
			row.Pattern = regexp.MustCompile(`^ $`) // no name
			assert.False(t, slices.Equal(want, check(t)), "no finding changes without this row")
		})
	}
}
