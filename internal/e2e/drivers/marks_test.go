package drivers

import (
	"fmt"
	"io/fs"
	"os"
	"path"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/problemlint/problemlint/internal/testtree"
)

// The command compiles nothing, so the heavy libraries of these cases cost only their download.
func TestCommandFindsTheMarksOfTheStacks(t *testing.T) {
	p := stacks(t)
	checkMarks(t, p, drivers["standalone"].findings(t, p))

	older := project{repo: p.repo, module: "older"}
	must(t, older.dir(), nil, "go", "list", "-deps", "-test", "./...")
	assert.Empty(t, drivers["standalone"].findings(t, older))
}

func stacks(t *testing.T) project {
	t.Helper()
	p := project{repo: copyOf(t, "testdata/stacks"), allRules: true}
	must(t, p.dir(), nil, "go", "list", "-deps", "./...")
	return p
}

// checkMarks checks that each rule reports exactly the marked lines in the folder of its name.
func checkMarks(t *testing.T, p project, all []finding) {
	t.Helper()
	found := map[string]bool{}
	for _, f := range all {
		if rule, _, _ := strings.Cut(f.file, "/"); strings.HasSuffix(f.message, "("+rule+")") {
			found[f.file+":"+f.line] = true
		}
	}
	assert.Equal(t, markedLines(t, p.dir()), found)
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
