package output

import (
	"encoding/json"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/tools/go/analysis"

	"github.com/problemlint/problemlint/cmd/problemlint/internal/check"
	"github.com/problemlint/problemlint/cmd/problemlint/internal/runner"
	"github.com/problemlint/problemlint/internal/baseline"
	"github.com/problemlint/problemlint/internal/testtree"
)

// report has one finding, at send in the second line of the file.
func report(t *testing.T, name, message string) *Report {
	t.Helper()
	dir := testtree.New(t, testtree.Files{name: "package p\n\té := send(err) // \x1b[2J\n"})
	file := filepath.Join(dir, name)
	finding := check.Finding{Place: baseline.Place{Function: "f", Code: "send(err)"}, Finding: runner.Finding{
		Rule: "rawerror", Message: message, Fixes: make([]runner.Fix, 1),
		Start: runner.Position{File: file, Line: 2, Column: 8}, End: runner.Position{File: file, Line: 2, Column: 17},
	}}
	return &Report{
		Outcome: &check.Outcome{Findings: []check.Finding{finding}, Packages: 1, Handlers: 2},
		Dir:     dir,
		Rules:   []*analysis.Analyzer{{Name: "rawerror", Doc: "Errors are mapped\n\nMore."}},
	}
}

func text(t *testing.T, r *Report, style Style) string {
	t.Helper()
	var out strings.Builder
	require.NoError(t, r.Text(&out, style))
	return out.String()
}

func TestText(t *testing.T) {
	r := report(t, "p.go", "one\np.go:1:1: two")
	assert.Equal(t, `p.go:2:8: one\np.go:1:1: two (rawerror)`+"\n", text(t, r, Style{}))
	assert.Equal(t, `p.go:2:8: one\np.go:1:1: two (rawerror)
     2 | é := send(err) // \x1b[2J
       |      ^^^^^^^^^

1 finding in 1 file. Saw 2 handlers and 0 error codes in 1 package.

     1  rawerror       Errors are mapped (1 fixable)

  problemlint explain rawerror                     what the rule asks for, and why
  problemlint -fix                                 apply the fixes; -diff shows them first
`, text(t, r, Style{Terminal: true}))
	assert.Contains(t, text(t, r, Style{Terminal: true, Color: true}), "é := \x1b[31msend(err)\x1b[0m")
}

func TestAWrappedCallIsQuotedUpToALimit(t *testing.T) {
	r := report(t, "p.go", "message")
	testtree.Write(t, r.Dir, testtree.Files{"p.go": "package p\n\té := send(500,\n\t\terr) // why\nfourth\nfifth\n"})
	r.Findings[0].End.Line, r.Findings[0].End.Column = 3, 7
	assert.Contains(t, text(t, r, Style{Terminal: true}), `
     2 | é := send(500,
       |      ^^^^^^^^^
     3 |     err) // why
       |     ^^^^

`)
	r.Findings[0].End.Line = 5
	got := text(t, r, Style{Terminal: true})
	assert.Contains(t, got, "fourth")
	assert.NotContains(t, got, "fifth")
}

func TestManyFindingsGetASurvey(t *testing.T) {
	r := report(t, "p.go", "message")
	other := r.Findings[0]
	other.Rule, other.Start.File = "contenttype", filepath.Join(r.Dir, "q.go")
	for range surveyFrom {
		r.Findings = append(r.Findings, other)
	}
	got := text(t, r, Style{Terminal: true})
	assert.Contains(t, got, "Most are in:\n    10  q.go\n     1  p.go\n")
	assert.Contains(t, got, "problemlint baseline")
}

func TestAFailedRunDoesNotReadAsClean(t *testing.T) {
	r := &Report{Outcome: &check.Outcome{Failures: []runner.Failure{{Message: "broken"}}}}
	assert.Contains(t, text(t, r, Style{Terminal: true}), "No findings in what could be checked")
}

func TestGitHubKeepsTextAsText(t *testing.T) {
	r := report(t, "a,b%.go", "100%\r\n::stop-commands::x")
	r.Failures = []runner.Failure{{Package: "m", Message: "no\ngo.mod"}}
	var out strings.Builder
	require.NoError(t, r.GitHub(&out))
	assert.Equal(t, "::error file=a%2Cb%25.go,line=2,endLine=2,col=8,endColumn=17,title=problemlint (rawerror)::100%25%0D%0A::stop-commands::x\n"+
		"::error title=problemlint could not check everything::m: no%0Ago.mod\n", out.String())
}

func sarifResults(t *testing.T, r *Report) []sarifResult {
	t.Helper()
	var out strings.Builder
	require.NoError(t, r.SARIF(&out))
	var log sarifLog
	require.NoError(t, json.Unmarshal([]byte(out.String()), &log))
	return log.Runs[0].Results
}

func TestSARIFKeepsTextAsText(t *testing.T) {
	result := sarifResults(t, report(t, "a b#.go", "{0} [here](https://example.com)"))[0]
	assert.Equal(t, `{{0}} \[here\](https://example.com)`, result.Message.Text)
	assert.Equal(t, "a%20b%23.go", result.Locations[0].Physical.Artifact.URI)
	assert.Equal(t, sarifRegion{2, 7, 2, 16}, result.Locations[0].Physical.Region)
}

func TestFingerprintsSurviveMovesAndTellTwinsApart(t *testing.T) {
	r := report(t, "p.go", "reworded")
	r.Findings[0].Start.Line = 1
	r.Findings = append(r.Findings, r.Findings[0])
	moved := sarifResults(t, r)
	assert.Equal(t, sarifResults(t, report(t, "p.go", "message"))[0].Fingerprints, moved[0].Fingerprints)
	assert.NotEqual(t, moved[0].Fingerprints, moved[1].Fingerprints)
}

func TestShorten(t *testing.T) {
	assert.Equal(t, "open a.go, not /usr/src/b.go", Shorten("/src", "open /src/a.go, not /usr/src/b.go"))
}
