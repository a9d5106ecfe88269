package golangci

import (
	"testing"

	"github.com/golangci/plugin-module-register/register"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/analysis/analysistest"

	"github.com/problemlint/problemlint/analyzers"
	"github.com/problemlint/problemlint/internal/testtree"
)

func build(t *testing.T, raw any) ([]*analysis.Analyzer, error) {
	t.Helper()
	construct, err := register.GetPlugin("problemlint")
	require.NoError(t, err)
	p, err := construct(raw)
	if err != nil {
		return nil, err
	}
	return p.BuildAnalyzers()
}

func TestAnEditChangesTheNamesThatKeyTheCache(t *testing.T) {
	dir := testtree.New(t, testtree.Files{"go.mod": "module m"})
	t.Chdir(dir)
	before, err := build(t, nil)
	require.NoError(t, err)
	require.NoError(t, analysis.Validate(before))

	testtree.Write(t, dir, testtree.Files{"api/.problemlint.yaml": "profile: strict"})
	after, err := build(t, nil)
	require.NoError(t, err)
	assert.Equal(t, "problemlint", after[0].Name)
	assert.NotEqual(t, before[1].Name, after[1].Name)
	assert.NotEqual(t, before[0].Requires[0].Name, after[0].Requires[0].Name)
	assert.NotContains(t, analyzers.Rules()[0].Requires[0].Name, "_", "the rules themselves keep their names")
}

func TestBrokenSettingsStopTheRun(t *testing.T) {
	t.Chdir(testtree.New(t, testtree.Files{".problemlint.yaml": "profil: strict"}))
	_, err := build(t, map[string]any{"rawerror": map[string]any{"inptu": "report"}})
	require.ErrorContains(t, err, `settings: unknown key "inptu"; did you mean "input"?`)
	_, err = build(t, nil)
	require.ErrorContains(t, err, `.problemlint.yaml:1: unknown key "profil"`)
}

func TestThePluginFiltersBySeverityAndDropsPaths(t *testing.T) {
	dir := testtree.New(t, testtree.Files{"go.mod": "module example.com/m\ngo 1.26\n", "m.go": `package m

import (
	"net/http"
	"os"
)

func Get(w http.ResponseWriter, r *http.Request) {
	if _, err := os.ReadFile("order"); err != nil {
		http.Error(w, err.Error(), 500) // want "rawerror"
	}
}
`})
	t.Chdir(dir)
	built, err := build(t, map[string]any{"severity": "high"})
	require.NoError(t, err)
	assert.Empty(t, analysistest.Run(t, dir, built[0], ".")[0].Diagnostics[0].Related)

	testtree.Write(t, dir, testtree.Files{".problemlint.yaml": "severity: high"})
	assert.NotEmpty(t, analysistest.Run(t, dir, analyzers.Analyzer, ".")[0].Diagnostics[0].Related)
}
