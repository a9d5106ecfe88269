package runner

import (
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func assertFailures(t *testing.T, failures []string, patterns ...string) {
	t.Helper()
	require.Len(t, failures, len(patterns), "%q", failures)
	for i, pattern := range patterns {
		assert.Regexp(t, "^"+pattern, failures[i])
	}
}

// In each case the package m/bad is at fault. Its importer, which has a finding of its own, must still be checked.
func TestBadPackageIsNamedAndTheRestIsChecked(t *testing.T) {
	const importer = "-- user/user.go --\npackage user\nimport (\"m/bad\"; \"m/low\")\nfunc F() { bad.Good(); low.Say() }\n" +
		"-- bad/good.go --\npackage bad\nfunc Good() {}\n"
	for name, c := range map[string]struct{ source, failure string }{
		"syntax in a body":      {"package bad\nfunc F() { if }", `bad/bad.go:2:15: m/bad: syntax error: `},
		"unclosed body":         {"package bad\nfunc F() {", `bad/bad.go:2:12: m/bad: syntax error: expected '}'`},
		"syntax in imports":     {"package bad\nimport (\"fmt\"", `bad/bad.go:2:\d+: m/bad: syntax error: `},
		"no package clause":     {"", `bad/bad.go:1:\d: m/bad: syntax error: expected 'package'`},
		"not text":              {"\x00\xff\xfe", `(bad/bad.go:1:1: )?m/bad: .*(NUL|illegal)`},
		"type in a body":        {"package bad\nfunc F() int { return `` }", `bad/bad.go:2:23: m/bad: cannot use `},
		"type in a declaration": {"package bad\nvar V missing", `bad/bad.go:2:7: m/bad: undefined: missing`},
		"missing module":        {"package bad\nimport _ \"example.test/gone\"", `bad/bad.go:2:10: m/bad: could not import example.test/gone .*no required module`},
		"missing own package":   {"package bad\nimport _ \"m/gone\"", `bad/bad.go:2:10: m/bad: could not import m/gone`},
		"imports itself":        {"package bad\nimport _ \"m/bad\"", `.*m/bad: import cycle`},
		"newer feature":         {"//go:build go1.21\n\npackage bad\nfunc F() { for range 3 {} }", `bad/bad.go:4:22: m/bad: .*go1.22`},
		"analyzer panics":       {"package bad\nfunc Panics() {}", `m/bad: engine: panic in .*summarise: out of luck`},
		"analyzer fails":        {"package bad\nfunc Fails() {}", `m/bad: engine: out of order`},
	} {
		t.Run(name, func(t *testing.T) {
			f := newFixture(t, layers+importer+"-- bad/bad.go --\n"+c.source+"\n")
			for range 2 {
				findings, failures := f.outcome()
				assertFailures(t, failures, c.failure)
				assert.Equal(t, append(layersFindings[:3:3], "user/user.go:3:24: Say println"), findings)
			}
		})
	}
}

func TestImporterOfABrokenDeclarationIsNotPassed(t *testing.T) {
	for _, use := range []string{"_ = bad.V", "_ = bad.C", "bad.F()", "_ = bad.S{}.Field", "var _ bad.T", "bad.S{}.Promoted()"} {
		t.Run(use, func(t *testing.T) {
			f := newFixture(t, goMod+`-- bad/bad.go --
package bad
var V missing
const C = missing
func F() missing { panic(0) }
type S struct{ Field missing; missing }
type T missing
-- m.go --
package m
import "m/bad"
func F() { `+use+" }\n")
			result := f.run(".")
			assert.Equal(t, "m: not checked, because it depends on m/bad: undefined: missing", result.Failures[0].String())
			assert.False(t, result.Packages[0].Checked)
		})
	}
}

func TestBrokenLayouts(t *testing.T) {
	for name, c := range map[string]struct{ archive, failure string }{
		"cycle":            {"-- a/a.go --\npackage a\nimport _ \"m/b\"\n-- b/b.go --\npackage b\nimport _ \"m/a\"\n", "import cycle"},
		"two packages":     {"-- a/a.go --\npackage a\n-- a/b.go --\npackage b\n", `m/a: found packages a \(a.go\) and b`},
		"internal package": {"-- a/internal/i/i.go --\npackage i\n-- b/b.go --\npackage b\nimport _ \"m/a/internal/i\"\n", "use of internal package"},
		"broken go.mod":    {"-- sub/go.mod --\nmodule\n", "sub/go.mod.*usage: module"},
		"newer Go":         {"-- sub/go.mod --\nmodule sub\ngo 1.999\n-- sub/s.go --\npackage s\n", "sub/go.mod: .*requires go >= 1.999"},
		"many errors":      {"-- a/a.go --\npackage a\n" + strings.Repeat("var _ int = ``\n", 25), `\(and 15 more errors\)`},
	} {
		t.Run(name, func(t *testing.T) {
			findings, failures := newFixture(t, layers+c.archive).outcome()
			assert.Equal(t, layersFindings, findings)
			assert.Regexp(t, c.failure, strings.Join(failures, "\n"))
		})
	}
}

func TestUnreadableFile(t *testing.T) {
	f := newFixture(t, layers)
	if err := os.Symlink("gone", filepath.Join(f.root, "top", "link.go")); err != nil {
		t.Skip(err)
	}
	findings, failures := f.outcome()
	assert.Equal(t, layersFindings[:1], findings)
	assertFailures(t, failures, ".*top/link.go")
}

func TestPatternThatMatchesNothing(t *testing.T) {
	f := newFixture(t, layers+"-- docs/readme.txt --\n")
	for _, pattern := range []string{"./docs/...", "./docs", "./gone", "./gone/...", "m/gone/...", "m/gone", "gone.go", "-x"} {
		findings, failures := f.outcome(pattern, "./mid")
		assertFailures(t, failures, ".*"+strings.Trim(pattern, "./"))
		assert.Equal(t, layersFindings[:1], findings, pattern)
	}
}

func TestModuleWithoutPackages(t *testing.T) {
	_, failures := newFixture(t, goMod).outcome()
	assertFailures(t, failures, "no Go packages at or below ")
}

func TestMissingGoMod(t *testing.T) {
	f := newFixture(t, "-- a.go --\npackage a\n")
	for _, f.opts.Patterns = range [][]string{nil, {"./..."}, {"."}, {"a.go"}, {"example.test/a"}} {
		_, err := Run(t.Context(), f.opts)
		assert.ErrorContains(t, err, "no go.mod found")
	}
}

func TestSaltErrorEndsTheRun(t *testing.T) {
	f := newFixture(t, layers)
	want := errors.New("broken configuration")
	f.opts.Salt = func(string) ([]byte, error) { return nil, want }
	_, err := Run(t.Context(), f.opts)
	assert.ErrorIs(t, err, want)
}
