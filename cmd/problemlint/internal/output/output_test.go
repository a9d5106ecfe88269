package output

import (
	"encoding/json"
	"fmt"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/tools/go/analysis"

	"github.com/problemlint/problemlint/cmd/problemlint/internal/check"
	"github.com/problemlint/problemlint/cmd/problemlint/internal/runner"
	"github.com/problemlint/problemlint/internal/baseline"
	"github.com/problemlint/problemlint/internal/ruleset"
	"github.com/problemlint/problemlint/internal/testtree"
)

// report has one finding, at send in the second line of the file.
func report(t *testing.T, name, message string) *Report {
	t.Helper()
	dir := testtree.New(t, testtree.Files{name: "package p\n\té := send(err) // \x1b[2J\n"})
	file := filepath.Join(dir, name)
	finding := check.Finding{Occurrence: 1, Place: baseline.Place{Function: "f", Code: "send(err)"}, Finding: runner.Finding{
		Rule: "rawerror", Severity: ruleset.High, Message: message, Fixes: make([]runner.Fix, 1),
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
	assert.Equal(t, `HIGH: a client learns internals, or gets what it was refused.

p.go:2:8: one\np.go:1:1: two (rawerror)
     2 | é := send(err) // \x1b[2J
       |      ^^^^^^^^^

1 finding in 1 file: 1 high.
Saw 2 handlers and 0 error codes in 1 package.

high      1 rawerror      Errors are mapped

  problemlint explain rawerror        what the rule asks for, and why
  problemlint -fix                    mend 1 finding; -diff shows how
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

// mixed has findings of each severity, the mildest first. Their files do not exist, so their source lines are empty.
func mixed() *Report {
	r := &Report{Outcome: &check.Outcome{}, Dir: "/m"}
	at := func(file string, line int) runner.Position {
		return runner.Position{File: "/m/" + file, Line: line, Column: 1}
	}
	add := func(n int, file, rule string, severity ruleset.Severity, cause string, path ...runner.Step) {
		for range n {
			pos := at(file, len(r.Findings)+1)
			r.Findings = append(r.Findings, check.Finding{Finding: runner.Finding{
				Rule: rule, Severity: severity, Cause: cause, Message: "fault", Start: pos, End: pos, Path: path,
			}})
		}
	}
	add(2, "a.go", "rawerror", ruleset.Low, "responses repeat an error")
	add(100, "a.go", "contenttype", ruleset.Low, "bodies are text")
	add(97, "b.go", "contenttype", ruleset.Low, "bodies are text")
	add(1, "b.go", "contenttype", ruleset.Low, "bodies are HTML")
	add(2, "b.go", "codebranch", ruleset.Low, "")
	add(2, "b.go", "errorstatus", ruleset.Medium, "failures are 200")
	add(1, "b.go", "rawerror", ruleset.High, "")
	add(2, "c.go", "rawerror", ruleset.High, "leaks")
	add(1, "d.go", "missingreturn", ruleset.High, "",
		runner.Step{Start: at("e.go", 7), End: at("e.go", 7), Message: "sent\n{0}"},
		runner.Step{Start: at("d.go", 9), End: at("d.go", 9), Message: "goes on"})
	for _, name := range ruleset.Names() {
		r.Rules = append(r.Rules, &analysis.Analyzer{Name: name, Doc: "holds"})
	}
	return r
}

func TestATerminalShowsTheWorstFirst(t *testing.T) {
	const table = `high      1 missingreturn holds
          3 rawerror      holds
medium    2 errorstatus   holds
low       2 rawerror      holds
          2 codebranch    holds
        198 contenttype   holds
`
	source := regexp.MustCompile(`(?m)^.{6} \| .*\n`)
	assert.Equal(t, `208 findings in 4 files: 4 high, 2 medium, 202 low.

`+table+`
HIGH: a client learns internals, or gets what it was refused. Start here.

d.go:208:1: fault (missingreturn)
       > e.go:7: sent\n{0}
       > line 9: goes on

b.go:205:1: fault (rawerror)

c.go:206:1: fault (rawerror)

c.go:207:1: fault (rawerror)

MEDIUM: a client gets the wrong answer.

b.go:203:1: fault (errorstatus)

b.go:204:1: fault (errorstatus)

LOW: format and structure.

b.go:201:1: fault (codebranch)

b.go:202:1: fault (codebranch)

b.go:200:1: fault (contenttype)

   197 bodies are text, in 2 files
     2 responses repeat an error, in a.go
       To list these: -expand=contenttype,rawerror

208 findings in 4 files: 4 high, 2 medium, 202 low.
Saw 0 handlers and 0 error codes in 0 packages.

`+table+`
Start with high: a client learns internals, or gets what it was refused.
  missingreturn at d.go:208:1
  rawerror at c.go:206:1, and 1 more in that file
  rawerror at b.go:205:1

  problemlint -severity=high          show only the worst, and fail only on them
  problemlint explain missingreturn   what the rule asks for, and why
  problemlint baseline                accept all for now, fail only on new ones
`, source.ReplaceAllString(text(t, mixed(), Style{Terminal: true}), ""))
}

func TestExpandListsWhatIsFolded(t *testing.T) {
	for expand, want := range map[string]int{"layering": 9, "rawerror": 11, "contenttype": 206, "all": 208} {
		assert.Equal(t, want, strings.Count(text(t, mixed(), Style{Terminal: true, Expand: []string{expand}}), ": fault ("), expand)
	}
}

func TestPipedTextIsNeitherRankedNorFolded(t *testing.T) {
	r := mixed()
	lines := slices.Collect(strings.Lines(text(t, r, Style{})))
	require.Len(t, lines, len(r.Findings))
	for i, f := range r.Findings {
		assert.Equal(t, fmt.Sprintf("%s:%d:1: fault (%s)\n", filepath.Base(f.Start.File), i+1, f.Rule), lines[i])
	}
}

func TestFormatsCarrySeverityAndPath(t *testing.T) {
	r := mixed()
	r.Findings = []check.Finding{r.Findings[0], r.Findings[202], r.Findings[207]}

	var out strings.Builder
	require.NoError(t, r.GitHub(&out))
	assert.Regexp(t, `^::notice .*\n::warning .*\n::error .*\n$`, out.String())

	out.Reset()
	require.NoError(t, r.JSON(&out))
	assert.Regexp(t, `"severity": "low",\s+"path": \[\]`, out.String())
	var doc jsonReport
	require.NoError(t, json.Unmarshal([]byte(out.String()), &doc))
	assert.Equal(t, "high", doc.Findings[2].Severity)
	assert.Equal(t, []jsonStep{{"e.go", 7, "sent\n{0}"}, {"d.go", 9, "goes on"}}, doc.Findings[2].Path)

	results := sarifResults(t, r)
	assert.Equal(t, []string{"note", "warning", "error"}, []string{results[0].Level, results[1].Level, results[2].Level})
	assert.Empty(t, results[0].CodeFlows)
	steps := results[2].CodeFlows[0].Threads[0].Steps
	require.Len(t, steps, 2)
	assert.Equal(t, "sent\n{{0}}", steps[0].Location.Message.Text)
	assert.Equal(t, "e.go", steps[0].Location.Physical.Artifact.URI)
	assert.Equal(t, 9, steps[1].Location.Physical.Region.StartLine)
}

func TestWhatIsHeldBackIsCounted(t *testing.T) {
	r := &Report{Outcome: &check.Outcome{Frozen: make([]check.Finding, 2), Milder: 3}}
	assert.Contains(t, text(t, r, Style{Terminal: true}), "No findings, apart from 2 in the baseline and 3 of a lower severity.")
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
	r.Findings[1].Occurrence = 2
	moved := sarifResults(t, r)
	assert.Equal(t, sarifResults(t, report(t, "p.go", "message"))[0].Fingerprints, moved[0].Fingerprints)
	assert.NotEqual(t, moved[0].Fingerprints, moved[1].Fingerprints)
}

func TestShorten(t *testing.T) {
	assert.Equal(t, "open a.go, not /usr/src/b.go", Shorten("/src", "open /src/a.go, not /usr/src/b.go"))
}
