//go:build slow

package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/problemlint/problemlint/internal/testtree"
)

func init() { migrations = append(migrations, "testdata/migrate/slow/*.txtar") }

func TestMigrateDiffIsTheMigration(t *testing.T) {
	t.Parallel()
	dir := committed(t, plainService)
	got := runIn(t, dir, "migrate", "-diff")
	require.Equal(t, exitClean, got.exit, got.stderr)
	assert.True(t, strings.HasPrefix(got.stderr, "Versions that rise:\n  Go, from 1.22 to 1.26"), got.stderr)
	require.Equal(t, plainService, filesIn(t, dir))

	runProgram(t, dir, got.stdout, "git", "apply")
	patched := filesIn(t, dir)
	runProgram(t, dir, got.stdout, "git", "apply", "-R")
	assert.Equal(t, exitClean, runIn(t, dir, "migrate").exit)
	assert.Equal(t, patched, filesIn(t, dir))
	assert.Regexp(t, `(?m)^replace github.com/problemlint/problemlint => \.\./`, patched["go.mod"])
}

func TestMigrateLeavesTheVendorFolder(t *testing.T) {
	t.Parallel()
	dir := committed(t, plainService, testtree.Files{"vendor/modules.txt": ""})
	assert.Contains(t, runIn(t, dir, "migrate").stdout, `go.mod: run "go mod vendor"`)
	assert.Empty(t, testtree.Read(t, dir, "vendor/modules.txt"))
	runProgram(t, dir, "", "go", "mod", "vendor")
	assert.Equal(t, exitClean, runIn(t, dir).exit)
}

func TestMigrateAddsWhatABuildNeedsIfTidyingFails(t *testing.T) {
	t.Setenv("GOPROXY", "off")
	dir := committed(t, plainService, testtree.Files{"tools.go": "//go:build tools\n\npackage main\n\nimport _ \"example.com/shop/absent\"\n"})
	got := runIn(t, dir, "migrate")
	assert.Contains(t, got.stdout, "go.mod: it has what a build needs, but go mod tidy fails:", got.stderr)
	assert.Equal(t, result{exit: exitClean}, runIn(t, dir))
}

func TestMigrateInAWorkspace(t *testing.T) {
	t.Setenv("GOWORK", "")
	dir := committed(t, testtree.Files{
		"go.work":      "go 1.22\n\nuse (\n\t./shop\n\t./tools\n)\n",
		"shop/go.mod":  plainService["go.mod"],
		"shop/main.go": plainService["main.go"],
		"tools/go.mod": "module example.com/tools\n\ngo 1.22\n",
		"tools/p.go":   "package tools\n",
	})
	got := runIn(t, dir, "migrate")
	require.Equal(t, exitClean, got.exit, got.stderr)
	assert.Contains(t, got.stdout, "Go in go.work, to 1.26")
	assert.FileExists(t, filepath.Join(dir, "shop/internal/problems/problems.go"))
	assert.Equal(t, "module example.com/tools\n\ngo 1.22\n", testtree.Read(t, dir, "tools/go.mod"))
	assert.Equal(t, result{exit: exitClean}, runIn(t, dir))
}

func TestMigrateKeepsAModuleBuildingThatUsesAnother(t *testing.T) {
	t.Parallel()
	dir := committed(t, plainService, testtree.Files{
		"web/web.go":    "package web\n\nimport \"net/http\"\n\nfunc Gone(w http.ResponseWriter, r *http.Request) { http.Error(w, \"gone\", http.StatusGone) }\n",
		"tools/go.mod":  "module example.com/tools\n\ngo 1.22\n\nrequire example.com/shop v0.0.0\n\nreplace example.com/shop => ../\n",
		"tools/main.go": "package main\n\nimport _ \"example.com/shop/web\"\n\nfunc main() {}\n",
	})
	got := runIn(t, dir, "migrate")
	require.Equal(t, exitClean, got.exit, got.stderr)
	runProgram(t, filepath.Join(dir, "tools"), "", "go", "vet", ".")
}

func TestMigrateLeavesABrokenModuleAndMigratesTheOthers(t *testing.T) {
	t.Parallel()
	dir := committed(t, plainService, testtree.Files{
		"tools/go.mod": "module example.com/tools\n\ngo 1.22\n",
		"tools/p.go":   "package tools\n\nvar _ = missing\n",
		"old/go.mod":   "no module",
	})
	got := runIn(t, dir, "migrate")
	assert.Equal(t, exitFailed, got.exit)
	assert.Contains(t, got.stderr, "tools/p.go:3:9: example.com/tools: undefined: missing")
	assert.Contains(t, got.stderr, "old/go.mod: go: errors parsing go.mod")
	assert.Contains(t, got.stdout, "tools/go.mod: this module was left as it was")
	assert.Contains(t, testtree.Read(t, dir, "main.go"), "problems.Write(")
}

func TestMigrateKeepsAHelperThatAnotherModuleCalls(t *testing.T) {
	t.Parallel()
	dir := committed(t, plainService, testtree.Files{
		"web/web.go":    "package web\n\nimport \"net/http\"\n\nfunc Gone(w http.ResponseWriter) { http.Error(w, \"gone\", http.StatusGone) }\n",
		"tools/go.mod":  "module example.com/tools\n\ngo 1.22\n\nrequire example.com/shop v0.0.0\n\nreplace example.com/shop => ../\n",
		"tools/main.go": "package main\n\nimport \"example.com/shop/web\"\n\nfunc main() { web.Gone(nil) }\n",
	})
	got := runIn(t, dir, "migrate")
	assert.Contains(t, got.stdout, "Gone needs another parameter, and is called in a file that is not to be changed (main.go:5)", got.stderr)
	runProgram(t, filepath.Join(dir, "tools"), "", "go", "vet", ".")
}

func TestMigrateKeepsLineEndsAndTakesAFreeName(t *testing.T) {
	t.Parallel()
	files := testtree.Files{"internal/problems": "a file"}
	for name, text := range plainService {
		files[name] = strings.ReplaceAll(text, "\n", "\r\n")
	}
	dir := committed(t, files)
	got := runIn(t, dir, "migrate")
	require.Equal(t, exitClean, got.exit, got.stderr)
	assert.Contains(t, testtree.Read(t, dir, "main.go"), "httpproblems.Write(")
	for name := range plainService {
		assert.NotRegexp(t, `[^\r]\n`, testtree.Read(t, dir, name), name)
	}
}

func TestASecondMigrationUsesTheTeamsPackage(t *testing.T) {
	t.Parallel()
	dir := committed(t, plainService)
	require.Equal(t, exitClean, runIn(t, dir, "migrate").exit)
	theirs := testtree.Read(t, dir, "internal/problems/problems.go") + "\n// ours now\n"
	testtree.Write(t, dir, testtree.Files{
		"internal/problems/problems.go": theirs,
		"later.go":                      "package main\n\nimport \"net/http\"\n\nfunc Later(w http.ResponseWriter, r *http.Request) {\n\thttp.Error(w, \"not yet\", http.StatusNotImplemented)\n}\n",
	})
	assert.Equal(t, exitClean, runIn(t, dir, "migrate", "-force").exit)
	assert.Contains(t, testtree.Read(t, dir, "later.go"), "problems.Write(")
	assert.Equal(t, theirs, testtree.Read(t, dir, "internal/problems/problems.go"))
	assert.Equal(t, 1, strings.Count(testtree.Read(t, dir, "main.go"), "Middleware"))
}

func TestMigrateKeepsUncommittedWork(t *testing.T) {
	t.Parallel()
	dir := committed(t, plainService)
	testtree.Write(t, dir, testtree.Files{"main.go": plainService["main.go"] + "\n// unsaved\n", "notes.txt": "not in the way"})
	before := filesIn(t, dir)
	got := runIn(t, dir, "migrate")
	assert.Equal(t, result{"", "problemlint: uncommitted changes in main.go\nproblemlint: nothing was changed; commit them first, or give -force\n", exitFailed}, got)

	require.NoError(t, os.RemoveAll(filepath.Join(dir, ".git")))
	testtree.Write(t, dir, testtree.Files{".git": "no repository"})
	got = runIn(t, dir, "migrate")
	assert.Contains(t, got.stderr, "git cannot say whether")
	assert.Equal(t, exitFailed, got.exit)
	assert.Equal(t, before["main.go"], testtree.Read(t, dir, "main.go"))
	assert.NoDirExists(t, filepath.Join(dir, "internal"))

	assert.Equal(t, exitClean, runIn(t, dir, "migrate", "-force").exit)
	assert.Regexp(t, `(?s)problems\.Write.*// unsaved`, testtree.Read(t, dir, "main.go"))
}
