package plan

import (
	"flag"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/tools/go/analysis"

	"github.com/problemlint/problemlint/analyzers"
	"github.com/problemlint/problemlint/cmd/problemlint/internal/check"
	"github.com/problemlint/problemlint/cmd/problemlint/internal/fix"
	"github.com/problemlint/problemlint/cmd/problemlint/internal/runner"
	edits "github.com/problemlint/problemlint/internal/engine/fix"
	"github.com/problemlint/problemlint/internal/engine/library"
	"github.com/problemlint/problemlint/internal/ruleset"
	"github.com/problemlint/problemlint/internal/settings"
	"github.com/problemlint/problemlint/internal/testtree"
)

var update = flag.Bool("update", false, "write the golden files")

// A service is a copy of testdata, as a module that has the frameworks and the runtime.
type service struct {
	dir     string
	checker *check.Checker
}

func newService(t *testing.T) service {
	t.Helper()
	t.Setenv("GOWORK", "off")
	root, err := filepath.Abs("../../../../..")
	require.NoError(t, err)
	dir := testtree.New(t, testtree.Files{
		"go.mod": testtree.Read(t, root, "testdata/cases/go.mod"),
		"go.sum": testtree.Read(t, root, "testdata/cases/go.sum") + testtree.Read(t, root, "go.sum"),
		// It makes the module require what the migrated code imports.
		"tools/tools.go": fmt.Sprintf("package tools\n\nimport _ %q\nimport _ %q\n", library.CompanionHTTP+"gin", library.CompanionHTTP+"echo"),
	})
	require.NoError(t, os.CopyFS(dir, os.DirFS("testdata")))
	edit := []string{"mod", "edit", "-droprequire=example.com/httpkit"}
	for _, module := range []string{"", "/runtime/problemecho", "/runtime/problemgin", "/runtime/problemvalidator"} {
		path := "github.com/problemlint/problemlint" + module
		edit = append(edit, "-require="+path+"@v0.0.0", "-replace="+path+"="+root+module)
	}
	for _, args := range [][]string{edit, {"list", "-mod=mod", "-deps", "./..."}} {
		cmd := exec.CommandContext(t.Context(), "go", args...)
		cmd.Dir = dir
		output, err := cmd.CombinedOutput()
		require.NoError(t, err, string(output))
	}
	rules := slices.DeleteFunc(analyzers.Rules(), func(rule *analysis.Analyzer) bool { return ruleset.Profile(rule.Name) != ruleset.Default })
	options := runner.Options{Dir: dir, Patterns: []string{"./..."}, CacheDir: t.TempDir()}
	return service{dir, &check.Checker{Options: options, Source: &settings.Source{LeaveBaseline: true}, Rules: rules}}
}

func (s service) plan(t *testing.T) *Plan {
	t.Helper()
	result, err := s.checker.Analyze(t.Context(), nil, []*analysis.Analyzer{Collector("example.com/cases/internal/problems", nil)})
	require.NoError(t, err)
	require.Empty(t, result.Failures)
	p, err := Build(result, []string{"gin", "echo v4", "fiber v2"}, []Unseen{{filepath.Join(s.dir, "respond", "respond_test.go"), true}})
	require.NoError(t, err)
	return p
}

// apply makes the parts' edits, and returns the files as they were.
func (s service) apply(t *testing.T, parts []Part) testtree.Files {
	t.Helper()
	edits, imports, before := map[string][]runner.Edit{}, map[string][]fix.Import{}, testtree.Files{}
	for _, part := range parts {
		for _, edit := range part.Edits {
			edits[edit.File] = append(edits[edit.File], edit)
		}
		for _, needed := range part.Imports {
			imports[needed.File] = append(imports[needed.File], needed)
		}
	}
	for file := range edits {
		name := s.name(file)
		before[name] = testtree.Read(t, s.dir, name)
		after, err := fix.Rewrite([]byte(before[name]), edits[file], imports[file])
		require.NoError(t, err, name)
		testtree.Write(t, s.dir, testtree.Files{name: string(after)})
	}
	return before
}

func (s service) name(file string) string {
	return filepath.ToSlash(strings.TrimPrefix(file, s.dir+string(filepath.Separator)))
}

// describe returns all of a plan but its edits.
func (s service) describe(p *Plan) string {
	var text strings.Builder
	note := func(indent string, n Note) {
		fmt.Fprintf(&text, "%s%s:%d: %s\n", indent, s.name(n.Pos.File), n.Pos.Line, n.Reason)
	}
	contents := map[edits.Content]string{edits.Detail: "the detail", edits.Status: "the status", edits.Phrase: "the phrase"}
	for _, part := range p.Parts {
		fmt.Fprintf(&text, "%s:%d: responses %d, text %t\n", s.name(part.Pos.File), part.Pos.Line, part.Responses, part.WasText)
		if part.KeepsBody {
			fmt.Fprintf(&text, "\tkeeps its body, which overrides %q\n", part.Overrides)
		}
		for _, m := range part.Members {
			fmt.Fprintf(&text, "\t%q is %s%s\n", m.Name, contents[m.Holds], m.Value)
		}
		for _, n := range part.Changes {
			note("\t", n)
		}
		for _, m := range part.Mappers {
			fmt.Fprintf(&text, "\t%s\n", m.Source)
		}
	}
	for _, n := range p.Notes {
		note("", n)
	}
	return text.String()
}

// assertGolden compares got with the golden file of name, or with unchanged if there is none.
func assertGolden(t *testing.T, name, got, unchanged string) {
	t.Helper()
	golden := filepath.Join("testdata", name+".golden")
	if *update && got != unchanged {
		require.NoError(t, os.WriteFile(golden, []byte(got), 0o644))
	}
	if want, err := os.ReadFile(golden); err == nil {
		unchanged = string(want)
	}
	assert.Equal(t, unchanged, got, name)
}

func TestPlan(t *testing.T) {
	s := newService(t)
	p := s.plan(t)
	assertGolden(t, "plan", s.describe(p), "")

	// Each part is in one half, and so is tried both with and without others.
	for half := range 2 {
		var parts []Part
		for i := half; i < len(p.Parts); i += 2 {
			parts = append(parts, p.Parts[i])
		}
		before := s.apply(t, parts)
		out, err := s.checker.Run(t.Context())
		require.NoError(t, err)
		assert.Empty(t, out.Failures, "any selection of parts compiles")
		testtree.Write(t, s.dir, before)
	}

	s.apply(t, p.Parts)
	s.checker.Options.Tests = true
	withTests, err := runner.Run(t.Context(), s.checker.Options)
	require.NoError(t, err)
	assert.Empty(t, withTests.Failures, "the tests compile")

	var left, found []string
	require.NoError(t, fs.WalkDir(os.DirFS("testdata"), ".", func(name string, _ fs.DirEntry, err error) error {
		if filepath.Ext(name) != ".go" {
			return err
		}
		after := testtree.Read(t, s.dir, name)
		assertGolden(t, name, after, testtree.Read(t, "testdata", name))
		for i, line := range strings.Split(after, "\n") {
			if strings.HasSuffix(line, "// left") {
				left = append(left, fmt.Sprint(name, ":", i+1))
			}
		}
		return err
	}))
	out, err := s.checker.Run(t.Context())
	require.NoError(t, err)
	require.Empty(t, out.Failures)
	for _, f := range out.Findings {
		found = appendNew(found, fmt.Sprint(s.name(f.Start.File), ":", f.Start.Line))
	}
	assert.ElementsMatch(t, left, found)

	// The command refuses a later part with a member that the handler does not send.
	isNew := func(m edits.Member) bool {
		return !slices.ContainsFunc(p.Parts, func(part Part) bool { return slices.Contains(part.Members, m) })
	}
	for _, part := range s.plan(t).Parts {
		assert.True(t, len(part.Edits) == 0 || slices.ContainsFunc(part.Members, isNew), "a second run changes %v", part.Pos)
	}
}
