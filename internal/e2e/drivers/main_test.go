package drivers

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/problemlint/problemlint/internal/testtree"
)

const modulePath = "github.com/problemlint/problemlint"

var (
	root    string // of this repository
	scratch string // outlives single tests
)

func TestMain(m *testing.M) {
	var err error
	if root, err = filepath.Abs("../../.."); err != nil {
		panic(err)
	}
	if scratch, err = os.MkdirTemp("", "problemlint-integration"); err != nil {
		panic(err)
	}
	defer os.RemoveAll(scratch)
	m.Run()
}

// execute runs a program in dir, with more environment variables, and returns all its output and its exit status.
func execute(dir string, env []string, name string, args ...string) (string, int, error) {
	cmd := exec.Command(name, args...)
	cmd.Dir = dir
	cmd.Env = append(cmd.Environ(),
		"GOWORK=off",
		"PROBLEMLINT_CACHE="+filepath.Join(scratch, "cache"),
		"GOLANGCI_LINT_CACHE="+filepath.Join(scratch, "golangci-cache"),
		"PRE_COMMIT_HOME="+filepath.Join(scratch, "pre-commit"))
	cmd.Env = append(cmd.Env, env...)
	output, err := cmd.CombinedOutput()
	if exit, ok := errors.AsType[*exec.ExitError](err); ok {
		return string(output), exit.ExitCode(), nil
	}
	return string(output), 0, err
}

func succeed(dir string, env []string, name string, args ...string) (string, error) {
	output, exit, err := execute(dir, env, name, args...)
	if err == nil && exit != 0 {
		err = fmt.Errorf("%s %s: exit status %d\n%s", name, strings.Join(args, " "), exit, output)
	}
	return strings.TrimSpace(output), err
}

func must(t *testing.T, dir string, env []string, name string, args ...string) string {
	t.Helper()
	output, err := succeed(dir, env, name, args...)
	require.NoError(t, err)
	return output
}

// once builds something on first use, and gives its path to every test.
func once(build func() (string, error)) func(*testing.T) string {
	built := sync.OnceValues(build)
	return func(t *testing.T) string {
		t.Helper()
		path, err := built()
		require.NoError(t, err)
		return path
	}
}

var binary = once(func() (string, error) {
	// go test runs this package again after an edit only if the test itself has looked at the file.
	if err := walkRepository(func(string, fs.DirEntry) error { return nil }); err != nil {
		return "", err
	}
	path := filepath.Join(scratch, "problemlint.exe")
	_, err := succeed(root, nil, "go", "build", "-o", path, "./cmd/problemlint")
	return path, err
})

// walkRepository visits each source file by its slash-separated path.
func walkRepository(visit func(name string, entry fs.DirEntry) error) error {
	return fs.WalkDir(os.DirFS(root), ".", func(name string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil:
			return err
		case name == ".git" && entry.IsDir():
			return fs.SkipDir
		case name == ".git" || name == "problemlint" || name == "custom-gcl" || !entry.Type().IsRegular():
			return nil
		}
		return visit(name, entry)
	})
}

// copyOf copies a folder of this repository into a new one.
func copyOf(t *testing.T, name string) string {
	t.Helper()
	dir := testtree.New(t, nil)
	require.NoError(t, os.CopyFS(dir, os.DirFS(filepath.Join(root, name))))
	return dir
}

// faultyModule returns a copy of the faulty example as a module of its own.
func faultyModule(t *testing.T) string {
	t.Helper()
	dir := copyOf(t, "testdata/faulty")
	testtree.Write(t, dir, testtree.Files{"go.mod": "module example.com/faulty\n\ngo 1.26.0\n"})
	return dir
}
