package main

import (
	"flag"
	"io/fs"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/aymanbagabas/go-udiff"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/tools/txtar"

	"github.com/problemlint/problemlint/internal/testtree"
)

var rewriteMigrations = flag.Bool("rewrite-migrations", false, "rewrite the expected reports and patches in testdata/migrate")

// migrations are the patterns for the archives. Each takes seconds, so all but one need the tag slow.
var migrations = []string{"testdata/migrate/*.txtar"}

// plainService needs nothing but net/http.
var plainService = testtree.Files{
	"go.mod": "module example.com/shop\n\ngo 1.22\n",
	"main.go": `package main

import "net/http"

func main() {
	http.HandleFunc("GET /tags", func(w http.ResponseWriter, r *http.Request) {
		http.Error(w, "tags are gone", http.StatusGone)
	})
	panic(http.ListenAndServe("127.0.0.1:8080", nil))
}
`,
}

// runProgram runs a program in dir, and returns what it printed.
func runProgram(t *testing.T, dir, input, name string, args ...string) string {
	t.Helper()
	cmd := exec.CommandContext(t.Context(), name, args...)
	cmd.Dir, cmd.Stdin = dir, strings.NewReader(input)
	out, err := cmd.CombinedOutput()
	require.NoError(t, err, "%s", out)
	return string(out)
}

// committed lays out the files as a repository with one commit.
func committed(t *testing.T, files ...testtree.Files) string {
	t.Helper()
	dir := testtree.New(t, nil)
	for _, more := range files {
		testtree.Write(t, dir, more)
	}
	runProgram(t, dir, "", "git", "init", "-q")
	runProgram(t, dir, "", "git", "add", ".")
	runProgram(t, dir, "", "git", "-c", "user.name=test", "-c", "user.email=test@example.com", "-c", "commit.gpgsign=false", "commit", "-qm", "first")
	return dir
}

func filesIn(t *testing.T, dir string) testtree.Files {
	t.Helper()
	files := testtree.Files{}
	require.NoError(t, fs.WalkDir(os.DirFS(dir), ".", func(name string, entry fs.DirEntry, err error) error {
		if name == ".git" {
			return fs.SkipDir
		} else if err == nil && !entry.IsDir() {
			files[name] = testtree.Read(t, dir, name)
		}
		return err
	}))
	return files
}

// withFrameworks returns a go.mod and a go.sum with the frameworks that the rules' cases use.
func withFrameworks(t *testing.T) testtree.Files {
	t.Helper()
	goMod := regexp.MustCompile(`(?m)^.*example.com/httpkit.*\n`).ReplaceAllString(testtree.Read(t, "../../testdata/cases", "go.mod"), "")
	return testtree.Files{
		"go.mod": strings.Replace(goMod, "example.com/cases", "example.com/shop", 1),
		"go.sum": testtree.Read(t, "../../testdata/cases", "go.sum"),
	}
}

// Each archive holds a service, and then the report and the patch of its migration.
func TestMigrations(t *testing.T) {
	var names []string
	for _, pattern := range migrations {
		found, err := filepath.Glob(pattern)
		require.NoError(t, err)
		require.NotEmpty(t, found)
		names = append(names, found...)
	}
	for _, name := range names {
		t.Run(strings.TrimSuffix(filepath.Base(name), ".txtar"), func(t *testing.T) {
			t.Parallel()
			archive, err := txtar.ParseFile(name)
			require.NoError(t, err)
			want := string(txtar.Format(archive))
			archive.Files = slices.DeleteFunc(archive.Files, func(f txtar.File) bool { return f.Name == "report" || f.Name == "patch" })
			before := withFrameworks(t)
			for _, file := range archive.Files {
				before[file.Name] = string(file.Data)
			}
			dir := committed(t, before)

			got := runIn(t, dir, "migrate")
			require.Empty(t, got.stderr)
			assert.Equal(t, strings.HasSuffix(got.stdout, " 0 left.\n"), got.exit == exitClean)
			after := filesIn(t, dir)
			var patch string
			for _, file := range slices.Sorted(maps.Keys(after)) {
				if strings.HasSuffix(file, ".go") {
					patch += udiff.Unified(file, file, before[file], after[file])
				}
			}
			report := regexp.MustCompile(`(?s)^Versions that rise:.*?\n\n`).ReplaceAllString(got.stdout, "") // these change with each upgrade
			archive.Files = append(archive.Files, txtar.File{Name: "report", Data: []byte(report)}, txtar.File{Name: "patch", Data: []byte(patch)})
			if *rewriteMigrations {
				require.NoError(t, os.WriteFile(name, txtar.Format(archive), 0o644))
			} else {
				assert.Equal(t, want, string(txtar.Format(archive)))
			}

			if before["main_test.go"] != "" {
				runProgram(t, dir, "", "go", "test", ".")
			}

			again := runIn(t, dir, "migrate")
			assert.Contains(t, again.stdout, "Nothing to change.", again.stderr)
			assert.Equal(t, got.exit, again.exit)
			assert.Equal(t, after, filesIn(t, dir))
		})
	}
}

func TestMigrateSaysWhyItCannotRun(t *testing.T) {
	t.Parallel()
	dir := committed(t, plainService, testtree.Files{"broken/p.go": "package p\n\nvar _ = missing\n"})
	before := filesIn(t, dir)
	for args, want := range map[string]string{
		"migrate":                       "broken/p.go:3:9: example.com/shop/broken: undefined: missing",
		"migrate -runtime=broken":       "-runtime: broken is not a clone of problemlint",
		"migrate ./absent":              "absent",
		"migrate net/http":              "net/http is not in a module that is being worked on",
		"migrate -config=absent.yaml .": "cannot read the configuration: open absent.yaml",
	} {
		got := runIn(t, dir, strings.Fields(args)...)
		assert.Contains(t, got.stderr, want, args)
		assert.Equal(t, exitFailed, got.exit, args)
	}
	assert.Equal(t, before, filesIn(t, dir))
}

func TestMigrateLeavesExcludedFiles(t *testing.T) {
	t.Parallel()
	dir := committed(t, plainService, testtree.Files{".problemlint.yaml": "exclude: [main.go]\n"})
	before := filesIn(t, dir)
	assert.Contains(t, runIn(t, dir, "migrate").stdout, "Nothing to change.")
	assert.Equal(t, before, filesIn(t, dir))
}

func TestMigratePageListsEveryFlag(t *testing.T) {
	page := testtree.Read(t, docsDir, "migrate.md") + testtree.Read(t, docsDir, "command.md")
	for _, flag := range regexp.MustCompile(`(?m)^  (-\w+)`).FindAllStringSubmatch(runIn(t, t.TempDir(), "migrate", "-h").stdout, -1) {
		assert.Contains(t, page, "| `"+flag[1])
	}
}
