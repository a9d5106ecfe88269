package main

import (
	"fmt"
	"go/ast"
	"maps"
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/tools/go/analysis"

	"github.com/problemlint/problemlint/analyzers"
	"github.com/problemlint/problemlint/internal/ruleset"
	"github.com/problemlint/problemlint/internal/settings"
	"github.com/problemlint/problemlint/internal/testtree"
)

func TestMain(m *testing.M) {
	cache, err := os.MkdirTemp("", "problemlint-cache")
	if err != nil {
		panic(err)
	}
	defer os.RemoveAll(cache)
	for name, value := range map[string]string{"PROBLEMLINT_CACHE": cache, "GOWORK": "off", "GITHUB_WORKSPACE": ""} {
		if err := os.Setenv(name, value); err != nil {
			panic(err)
		}
	}
	m.Run()
}

type result struct {
	stdout, stderr string
	exit           int
}

// runApp runs a copy of a in this process.
func runApp(t *testing.T, a app, args ...string) result {
	t.Helper()
	var stdout, stderr strings.Builder
	a.stdout, a.stderr = &stdout, &stderr
	exit := a.run(t.Context(), args)
	return result{stdout.String(), stderr.String(), exit}
}

// runIn runs the command in dir.
func runIn(t *testing.T, dir string, args ...string) result {
	t.Helper()
	return runApp(t, app{dir: dir, rules: analyzers.Rules()}, args...)
}

// toyApp lays out a module and returns the command with toyRule in place of the rules.
// The toy needs no net/http, so each run takes a moment.
func toyApp(t *testing.T, files testtree.Files) app {
	t.Helper()
	all := testtree.Files{"go.mod": "module example.com/m\n\ngo 1.26\n"}
	maps.Copy(all, files)
	return app{dir: testtree.New(t, all), rules: []*analysis.Analyzer{toyRule}}
}

// toyRule goes by the name of rawerror. It reports each call of a function whose name starts with bad,
// and suggests to replace a call of badly by its first argument.
var toyRule = &analysis.Analyzer{
	Name:     "rawerror",
	Doc:      "Nothing is bad\n\nReports bad calls.",
	Requires: []*analysis.Analyzer{settings.Analyzer},
	Run: func(pass *analysis.Pass) (any, error) {
		s := pass.ResultOf[settings.Analyzer].(*settings.Settings)
		if s.Err != nil {
			pass.Report(analysis.Diagnostic{Pos: pass.Files[0].Package, Category: ruleset.Unchecked, Message: s.Err.Error()})
		} else if s.Enabled("rawerror") {
			for _, file := range pass.Files {
				reportBadCalls(pass, file)
			}
		}
		return nil, nil
	},
}

func reportBadCalls(pass *analysis.Pass, file *ast.File) {
	for n := range ast.Preorder(file) {
		call, ok := n.(*ast.CallExpr)
		if !ok || !strings.HasPrefix(fmt.Sprint(call.Fun), "bad") {
			continue
		}
		d := analysis.Diagnostic{Pos: call.Pos(), End: call.End(), Category: "rawerror", Message: "bad call (rawerror)"}
		if fmt.Sprint(call.Fun) == "badly" {
			d.SuggestedFixes = []analysis.SuggestedFix{{Message: "unwrap", TextEdits: []analysis.TextEdit{
				{Pos: call.Pos(), End: call.Args[0].Pos()},
				{Pos: call.Args[0].End(), End: call.End()},
			}}}
		}
		pass.Report(d)
	}
}

// source returns a file of package p with the given body of func f, which starts on line 4.
func source(body string) string {
	return "package p\n\nfunc f() {\n" + body + "}\n\nfunc bad(...any) {}\n\nfunc badly(...any) int { return 0 }\n"
}

func TestExitStatus(t *testing.T) {
	a := toyApp(t, testtree.Files{"clean/p.go": source(""), "faulty/p.go": source("\tbad()\n"), "broken/p.go": source("\tmissing()\n")})
	const finding = "faulty/p.go:4:2: bad call (rawerror)\n"

	assert.Equal(t, result{"", "problemlint: saw no HTTP handler in 1 package, so there was little to check\n", exitClean}, runApp(t, a, "./clean"))

	got := runApp(t, a, "./clean", "-cache=false", "./faulty")
	assert.Equal(t, finding, got.stdout)
	assert.Equal(t, exitFindings, got.exit)

	got = runApp(t, a)
	assert.Equal(t, finding, got.stdout, "what could be checked is still reported")
	assert.Contains(t, got.stderr, "problemlint: broken/p.go:4:2: example.com/m/broken: undefined: missing")
	assert.Equal(t, exitFailed, got.exit)
}

func TestBadUseSaysWhatIsWrong(t *testing.T) {
	a := toyApp(t, testtree.Files{"p.go": source("")})
	for args, want := range map[string]string{
		"-enabled=all":          `flag provided but not defined: -enabled; see "problemlint -h"`,
		"-enable=rawerorr":      `unknown rule "rawerorr"; did you mean "rawerror"?`,
		"-profile=hard":         `unknown profile "hard"`,
		"-severity=hihg":        `unknown severity "hihg"; did you mean "high"?`,
		"-expand=content":       `did you mean "contenttype"?`,
		"-format=jsno":          `did you mean "json"?`,
		"-diff -format=json":    "-diff prints a patch",
		"-config=absent.yaml":   "cannot read the configuration: open absent.yaml",
		"-enable=all baseline":  `put "baseline" before the flags`,
		"./absent/...":          "./absent/...",
		"explain":               "takes one rule: rawerror, ",
		"explain content-type":  `did you mean "contenttype"?`,
		"rules rawerror":        "takes no arguments",
		"baseline -prune":       "there is no .problemlint-baseline.json to prune",
		"baseline -format=json": `see "problemlint baseline -h"`,
	} {
		got := runApp(t, a, strings.Fields(args)...)
		assert.Contains(t, got.stderr, want, args)
		assert.Equal(t, exitFailed, got.exit, args)
	}
}

func TestFlagsWinOverTheConfiguration(t *testing.T) {
	a := toyApp(t, testtree.Files{"p.go": source("\tbad()\n"), ".problemlint.yaml": "disable: rawerror", "other.yaml": ""})
	assert.Equal(t, exitClean, runApp(t, a).exit)
	assert.Equal(t, exitClean, runApp(t, a, "-profile=strict").exit)
	assert.Equal(t, exitFindings, runApp(t, a, "-enable=RawError").exit)
	assert.Equal(t, exitFindings, runApp(t, a, "-config=other.yaml").exit)
	assert.Equal(t, exitClean, runApp(t, a, "-config=other.yaml", "-enable=all", "-disable=rawerror").exit)
}

func TestABrokenConfigurationIsOneError(t *testing.T) {
	a := toyApp(t, testtree.Files{
		"p.go": source("\tbad()\n"), "sub/a/p.go": source(""), "sub/b/p.go": source(""), "sub/.problemlint.yaml": "profil: strict",
	})
	got := runApp(t, a)
	assert.Equal(t, "p.go:4:2: bad call (rawerror)\n", got.stdout)
	assert.Equal(t, 1, strings.Count(got.stderr, `problemlint: sub/.problemlint.yaml:1: unknown key "profil"`), got.stderr)
	assert.Equal(t, exitFailed, got.exit)

	testtree.Write(t, a.dir, testtree.Files{".problemlint.yaml": "tests: 2"})
	got = runApp(t, a, "-format=json")
	assert.JSONEq(t, `{"findings": [], "errors": [{"message": ".problemlint.yaml:1: expected true or false, not \"2\""}],
		"remarks": [], "summary": {"packages": 0, "handlers": 0, "codes": 0, "baselined": 0, "prunable": 0, "stacks": []}}`, got.stdout)
	assert.Equal(t, exitFailed, got.exit)
}

func TestAConfigurationFurtherDownLoadsTestFiles(t *testing.T) {
	a := toyApp(t, testtree.Files{"sub/p.go": source(""), "sub/p_test.go": "package p\n\nfunc g() { bad() }\n", "sub/.problemlint.yaml": "tests: true"})
	assert.Equal(t, "sub/p_test.go:3:12: bad call (rawerror)\n", runApp(t, a).stdout)
}

func TestGitHubPathsStartAtTheWorkspace(t *testing.T) {
	a := toyApp(t, testtree.Files{"sub/p.go": source("\tbad()\n")})
	t.Setenv("GITHUB_WORKSPACE", a.dir)
	a.dir += "/sub"
	assert.Equal(t, "::error file=sub/p.go,line=4,endLine=4,col=2,endColumn=7,title=problemlint (rawerror)::bad call\n", runApp(t, a, "-format=github", ".").stdout)
}

func TestCommandsThatDescribe(t *testing.T) {
	dir := testtree.New(t, testtree.Files{".problemlint.yaml": "enable: layering"})
	rules := runIn(t, dir, "rules").stdout
	assert.Regexp(t, `(?m)^layering +strict +on +\w`, rules)
	assert.Regexp(t, `(?m)^loglevel +strict +off +\w`, rules)
	for _, rule := range ruleset.Names() {
		got := runIn(t, dir, "explain", strings.ToUpper(rule))
		assert.Regexp(t, `^`+rule+` \(\w+ profile\)\n\n\w`, got.stdout)
		assert.Equal(t, exitClean, got.exit)
	}
	assert.Contains(t, runIn(t, dir, "explain", "directive").stdout, "//problemlint:ignore RULE reason")
	assert.Regexp(t, `^problemlint \S+, built with go`, runIn(t, dir, "version").stdout)
	assert.Equal(t, runIn(t, dir, "-h"), runIn(t, dir, "help"))
	assert.Contains(t, runIn(t, dir, "help", "baseline").stdout, "-prune")
}

func TestFix(t *testing.T) {
	a := toyApp(t, testtree.Files{
		"a/p.go": source("\t_ = badly(badly(1))\n\t_ = badly(2, badly(3))\n\tbad()\n"),
		"b/p.go": source("\tvar _ int = badly(\"no int\")\n"),
	})
	before := testtree.Read(t, a.dir, "a/p.go")

	got := runApp(t, a, "-diff", "./a")
	assert.Contains(t, got.stdout, "--- a/a/p.go\n+++ b/a/p.go\n")
	assert.Contains(t, got.stdout, "+\t_ = 1\n+\t_ = 2\n")
	assert.Contains(t, got.stderr, "overlapping those shown: 1 fix,")
	assert.Contains(t, got.stderr, "there is no fix for 1 finding")
	assert.Equal(t, exitFindings, got.exit)
	require.Equal(t, before, testtree.Read(t, a.dir, "a/p.go"))

	got = runApp(t, a, "-fix")
	assert.Equal(t, source("\t_ = 1\n\t_ = 2\n\tbad()\n"), testtree.Read(t, a.dir, "a/p.go"))
	assert.Equal(t, source("\tvar _ int = badly(\"no int\")\n"), testtree.Read(t, a.dir, "b/p.go"))
	assert.Equal(t, "a/p.go:6:2: bad call (rawerror)\nb/p.go:4:14: bad call (rawerror)\n", got.stdout)
	assert.Contains(t, got.stderr, "b/p.go was not fixed: the result would not compile: cannot use")
	assert.Contains(t, got.stderr, "applied 3 fixes to 1 file")
	assert.Equal(t, exitFindings, got.exit)

	assert.Contains(t, runApp(t, a, "-fix").stderr, "applied 0 fixes")
}
