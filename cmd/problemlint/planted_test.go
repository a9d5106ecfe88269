package main

import (
	"encoding/json"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/tools/txtar"

	"github.com/problemlint/problemlint/internal/ruleset"
	"github.com/problemlint/problemlint/internal/testtree"
)

const (
	projectPath = "github.com/problemlint/problemlint"
	examplePath = projectPath + "/runtime/example"
)

// TestPlantedFaults changes a copy of the runtime's example as each archive in testdata/planted says,
// and expects under the strict profile exactly the findings that the archive marks.
func TestPlantedFaults(t *testing.T) {
	archives, err := filepath.Glob(filepath.Join("testdata", "planted", "*.txtar"))
	require.NoError(t, err)
	planted := map[string]bool{}
	for _, name := range archives {
		t.Run(strings.TrimSuffix(filepath.Base(name), ".txtar"), func(t *testing.T) {
			archive, err := txtar.ParseFile(name)
			require.NoError(t, err)
			files := copyOfExample(t)
			for _, change := range archive.Files {
				plant(t, files, change)
			}
			want := marksIn(files)
			got := strictFindings(t, testtree.New(t, files))
			assert.ElementsMatch(t, keysOf(want), keysOf(got), "findings: %v", got)
			for place, pattern := range want {
				assert.Regexp(t, pattern, got[place], place)
				planted[place[strings.LastIndex(place, " ")+1:]] = true
			}
		})
	}
	assert.Len(t, planted, len(ruleset.Names()), "every rule has a planted fault: %v", planted)
}

func TestExampleIsClean(t *testing.T) {
	assert.Empty(t, strictFindings(t, testtree.New(t, copyOfExample(t))))
}

// copyOfExample returns the example as a module of its own, which requires the runtime as a user's would.
func copyOfExample(t *testing.T) testtree.Files {
	t.Helper()
	root, err := filepath.Abs(filepath.Join("..", ".."))
	require.NoError(t, err)
	goMod := strings.Replace(testtree.Read(t, root, "go.mod"), "module "+projectPath, "module example.com/shop", 1)
	files := testtree.Files{
		"go.mod": fmt.Sprintf("%s\nrequire %s v0.0.0\n\nreplace %[2]s => %q\n", goMod, projectPath, root),
		"go.sum": testtree.Read(t, root, "go.sum"),
	}
	dir := filepath.Join(root, "runtime", "example")
	require.NoError(t, fs.WalkDir(os.DirFS(dir), ".", func(name string, _ fs.DirEntry, err error) error {
		if strings.HasSuffix(name, ".go") && !strings.HasSuffix(name, "_test.go") {
			files[name] = strings.ReplaceAll(testtree.Read(t, dir, name), examplePath, "example.com/shop")
		}
		return err
	}))
	return files
}

// plant adds a file. In one that exists, it replaces the text above a line "=>" with the text below.
func plant(t *testing.T, files testtree.Files, change txtar.File) {
	t.Helper()
	old, replacement, isEdit := strings.Cut(string(change.Data), "\n=>\n")
	if !isEdit {
		require.NotContains(t, files, change.Name)
		files[change.Name] = old
		return
	}
	require.Contains(t, files[change.Name], old, change.Name)
	files[change.Name] = strings.Replace(files[change.Name], old, strings.TrimSuffix(replacement, "\n"), 1)
}

var plantedMark = regexp.MustCompile(`// want (\w+) ?(.*)$`)

// marksIn returns the pattern of each "// want RULE pattern", by "file:line rule".
func marksIn(files testtree.Files) map[string]string {
	marks := map[string]string{}
	for name, content := range files {
		for i, line := range strings.Split(content, "\n") {
			if mark := plantedMark.FindStringSubmatch(line); mark != nil {
				marks[fmt.Sprintf("%s:%d %s", name, i+1, mark[1])] = mark[2]
			}
		}
	}
	return marks
}

// strictFindings returns the messages by "file:line rule".
func strictFindings(t *testing.T, dir string) map[string]string {
	t.Helper()
	r := runIn(t, dir, "-profile=strict", "-format=json", "./...")
	require.NotEqual(t, exitFailed, r.exit, r.stderr)
	var report struct {
		Findings []struct {
			Rule, File, Message string
			Line                int
		}
	}
	require.NoError(t, json.Unmarshal([]byte(r.stdout), &report))
	messages := map[string]string{}
	for _, f := range report.Findings {
		place := fmt.Sprintf("%s:%d %s", f.File, f.Line, f.Rule)
		require.NotContains(t, messages, place, "reported twice")
		messages[place] = f.Message
	}
	return messages
}

func keysOf(m map[string]string) []string {
	keys := []string{}
	for key := range m {
		keys = append(keys, key)
	}
	return keys
}
