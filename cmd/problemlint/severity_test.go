package main

import (
	"encoding/json"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/problemlint/problemlint/analyzers"
	"github.com/problemlint/problemlint/cmd/problemlint/internal/output"
	"github.com/problemlint/problemlint/internal/baseline"
	"github.com/problemlint/problemlint/internal/testtree"
)

// graded has a high finding, a medium one, and three low ones, of which a directive takes one.
const graded = `package m

import (
	"net/http"
	"os"
)

func Get(w http.ResponseWriter, r *http.Request) {
	if _, err := os.ReadFile("order"); err != nil {
		http.Error(w, err.Error(), 500)
	}
}

func Put(w http.ResponseWriter, r *http.Request) {
	if r.Body == nil {
		http.Error(w, "no body", 400)
	}
	w.Write([]byte("done"))
}

func Delete(w http.ResponseWriter, r *http.Request) {
	http.Error(w, "no", 405) //problemlint:ignore contenttype read by people
}
`

func gradedModule(t *testing.T) string {
	t.Helper()
	return testtree.New(t, testtree.Files{"go.mod": "module example.com/m\n\ngo 1.26\n", "m.go": graded})
}

func severities(t *testing.T, dir string, args ...string) []string {
	t.Helper()
	var doc struct{ Findings []struct{ Severity string } }
	require.NoError(t, json.Unmarshal([]byte(runIn(t, dir, append(args, "-format=json")...).stdout), &doc))
	var names []string
	for _, f := range doc.Findings {
		names = append(names, f.Severity)
	}
	return names
}

func TestSeverityChoosesWhatIsReported(t *testing.T) {
	dir := gradedModule(t)
	all := []string{"high", "medium", "low", "low"}
	assert.ElementsMatch(t, all, severities(t, dir))
	assert.ElementsMatch(t, all[:2], severities(t, dir, "-severity=Medium"))

	testtree.Write(t, dir, testtree.Files{".problemlint.yaml": "severity: high"})
	assert.ElementsMatch(t, all[:1], severities(t, dir))
	assert.ElementsMatch(t, all, severities(t, dir, "-severity=low"))
	assert.Equal(t, result{exit: exitClean}, runIn(t, dir, "-disable=rawerror"))
}

func TestSeverityLeavesTheBaselineWhole(t *testing.T) {
	dir := gradedModule(t)
	assert.Contains(t, runIn(t, dir, "baseline", "-severity=high").stdout, "holds 1 finding (1 added")
	require.Contains(t, runIn(t, dir, "baseline").stdout, "holds 4 findings (3 added")
	frozen := testtree.Read(t, dir, baseline.Name)

	assert.Equal(t, result{exit: exitClean}, runIn(t, dir, "-severity=high"))
	for _, prune := range []string{"-prune=false", "-prune"} {
		assert.Equal(t, exitClean, runIn(t, dir, "baseline", prune, "-severity=high").exit)
		assert.Equal(t, frozen, testtree.Read(t, dir, baseline.Name))
	}
}

func TestCausesAndPathsReachATerminalAndSurviveTheCache(t *testing.T) {
	a := app{dir: gradedModule(t), rules: analyzers.Rules(), style: output.Style{Terminal: true}}
	got := runApp(t, a)
	assert.Regexp(t, `(?s)^HIGH.*> line 9: .*MEDIUM.*LOW.* 2 error bodies .*-expand=contenttype`, got.stdout)
	assert.Equal(t, got, runApp(t, a))
	assert.Equal(t, 2, strings.Count(runApp(t, a, "-expand=ContentType").stdout, "(contenttype)"))
}

func TestSeverityDoesNotRenumberFingerprints(t *testing.T) {
	// The two calls are equal, but the first only sends a second response, and the second lets work run.
	dir := testtree.New(t, testtree.Files{"go.mod": "module example.com/m\n\ngo 1.26\n", "m.go": `package m

import (
	"net/http"
	"os"
)

func Put(w http.ResponseWriter, r *http.Request) {
	if r.Method == "GET" {
		if r.Header.Get("Key") == "" {
			http.Error(w, "no", 401)
		}
		w.Write([]byte("order"))
		return
	}
	if r.Header.Get("Key") == "" {
		http.Error(w, "no", 401)
	}
	os.WriteFile("order", nil, 0o600)
}
`})
	all := fingerprints(runIn(t, dir, "-format=sarif", "-disable=contenttype").stdout)
	require.Len(t, all, 2)
	assert.NotEqual(t, all[0], all[1])
	assert.Equal(t, all[1:], fingerprints(runIn(t, dir, "-format=sarif", "-severity=high").stdout))
}

func fingerprints(sarif string) []string {
	return regexp.MustCompile(`\b[0-9a-f]{32}:\d+`).FindAllString(sarif, -1)
}

func TestSeverityOfWhatAClientGets(t *testing.T) {
	const helpers = `
var errGone, _ = errors.New("gone"), json.Valid
func erase(w http.ResponseWriter, r *http.Request) { os.WriteFile("x", nil, 0); w.WriteHeader(204) }
func byText(err error) int { if strings.Contains(err.Error(), "gone") { return 404 }; return 500 }
`
	for body, want := range map[string]string{
		`err := os.Remove("x"); if strings.Contains(err.Error(), "no such") { http.Error(w, err.Error(), 404) }`: "low",
		`err := os.Remove("x"); if strings.Contains(err.Error(), "no such") { http.Error(w, err.Error(), 500) }`: "high",
		`err := os.Remove("x"); if !strings.Contains(err.Error(), "busy") { http.Error(w, err.Error(), 404) }`:   "high",
		`err, status, text := os.Remove("x"), 500, "failed"
		if errors.Is(err, errGone) { status, text = 404, err.Error() }
		http.Error(w, text, status)`: "low",
		`err := os.Remove("x"); http.Error(w, err.Error(), byText(err))`: "high",
		`err := os.Remove("x"); status, text := byText(err), err.Error()
		if status >= 500 { text = "failed" }
		http.Error(w, text, status)`: "low",
		`err := os.Remove("x"); status, text := byText(err), err.Error()
		if status < 500 { text = "failed" }
		http.Error(w, text, status)`: "high",
		`if r.Host == "" { http.Error(w, "denied", 403) }; erase(w, r)`:    "high",
		`_, err := json.Marshal(os.Args); http.Error(w, err.Error(), 500)`: "low",
		`http.Error(w, r.Context().Err().Error(), 503)`:                    "low",
	} {
		dir := testtree.New(t, testtree.Files{
			"go.mod": "module example.com/m\n\ngo 1.26\n",
			"m.go":   `package m; import ("encoding/json"; "errors"; "net/http"; "os"; "strings")` + helpers + "func Handle(w http.ResponseWriter, r *http.Request) {" + body + "}",
		})
		assert.Equal(t, []string{want}, severities(t, dir, "-disable=contenttype"), body)
	}
}
