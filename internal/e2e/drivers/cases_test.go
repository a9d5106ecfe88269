//go:build slow

package drivers

import (
	"fmt"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/problemlint/problemlint/internal/testtree"
)

// The rules' own tests hold the marks of testdata/cases against analysistest. This one holds
// them against the other drivers, which must also agree on all that the marks leave open.
func TestAllDriversAgreeOnTheCases(t *testing.T) {
	p := project{repo: testtree.New(t, nil), module: "cases", allRules: true}
	for _, module := range []string{"cases", "httpkit"} {
		require.NoError(t, os.CopyFS(filepath.Join(p.repo, module), os.DirFS(filepath.Join(root, "testdata", module))))
	}
	must(t, p.dir(), nil, "go", "list", "-deps", "-test", "./...")
	want := drivers["standalone"].findings(t, p)

	found := map[string]bool{}
	for _, f := range want {
		if rule, _, _ := strings.Cut(f.file, "/"); strings.HasSuffix(f.message, "("+rule+")") {
			found[f.file+":"+f.line] = true
		}
	}
	assert.Equal(t, markedLines(t, p.dir()), found)

	for name, d := range drivers {
		t.Run(name, func(t *testing.T) {
			// pre-commit also checks the module beside the cases, which to the others is a dependency.
			got := slices.DeleteFunc(d.findings(t, p), func(f finding) bool { return name == "pre-commit" && strings.HasPrefix(f.file, "httpkit/") })
			assert.Equal(t, lines(want), lines(got))
		})
	}
}

// lines makes a failed comparison show as a short diff.
func lines(found []finding) string {
	var text strings.Builder
	for _, f := range found {
		fmt.Fprintln(&text, f)
	}
	return text.String()
}

var mark = regexp.MustCompile("(//|/\\*) want [\"`]")

func markedLines(t *testing.T, dir string) map[string]bool {
	t.Helper()
	marked := map[string]bool{}
	require.NoError(t, fs.WalkDir(os.DirFS(dir), ".", func(name string, _ fs.DirEntry, err error) error {
		if path.Ext(name) == ".go" {
			for i, line := range strings.Split(testtree.Read(t, dir, name), "\n") {
				if mark.MatchString(line) {
					marked[fmt.Sprint(name, ":", i+1)] = true
				}
			}
		}
		return err
	}))
	require.NotEmpty(t, marked)
	return marked
}
