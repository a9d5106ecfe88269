//go:build slow

package ruletest_test

import (
	"os"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/tools/go/analysis/checker"
	"golang.org/x/tools/go/packages"

	"github.com/problemlint/problemlint/internal/ruleset"
	"github.com/problemlint/problemlint/internal/ruletest"
)

// TestRulesSurviveTheLibraries runs every rule over the standard library, the frameworks and all that they import.
func TestRulesSurviveTheLibraries(t *testing.T) {
	loaded, err := packages.Load(&packages.Config{
		Mode: packages.LoadAllSyntax | packages.NeedModule,
		Dir:  ruletest.Cases(t),
		Env:  append(os.Environ(), "GOWORK=off", "CGO_ENABLED=0"),
	}, "std", "./...")
	require.NoError(t, err)
	var roots []*packages.Package
	for pkg := range packages.Postorder(loaded) {
		require.Empty(t, pkg.Errors, pkg.PkgPath)
		if pkg.Module == nil || pkg.Module.Version != "" {
			pkg.Module = &packages.Module{Path: "library"} // or the analysis would take it from the tables
			roots = append(roots, pkg)
		}
	}

	graph, err := checker.Analyze(rules, roots, nil)
	require.NoError(t, err)
	findings := map[string]int{}
	for _, action := range graph.Roots {
		require.NoError(t, action.Err, "%s", action)
		for _, d := range action.Diagnostics {
			assert.NotEqual(t, ruleset.Unchecked, d.Category, "%s: %s", action.Package.Fset.Position(d.Pos), d.Message)
			findings[action.Package.PkgPath]++
		}
	}
	t.Logf("%d packages", len(roots))
	for _, path := range []string{"net/http/pprof", "github.com/gofiber/fiber/v2", "github.com/danielgtaylor/huma/v2"} {
		assert.Positive(t, findings[path], "%s was not analysed", path)
	}
}
