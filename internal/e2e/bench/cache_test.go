package main

import (
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// A toggle changes a file of the generated service, or changes it back. With no old text, it adds or removes the file.
type toggle struct{ file, old, new string }

var toggles = []toggle{
	// Bodies, some of which change facts that packages further up depend on.
	{"text/text.go", `action + ": " + cause`, `action + ": hidden"`},
	{"web/web.go", `"application/problem+json"`, `"text/plain"`},
	{"web/web.go", `status, detail, code})`, `status, "no detail", code})`},
	{"web/web.go", `"Something went wrong."`, `"Failed: " + err.Error()`},
	{"area1/api/api.go", `"health", "down"`, `"health", err.Error()`},
	{"area1/api/api.go", "\t\treturn\n\t}\n\tw.WriteHeader", "\t\t_ = 0\n\t}\n\tw.WriteHeader"},
	{"area0/store/store.go", `"There is no such item."`, `"Missing: " + err.Error()`},
	{"main.go", "api1.Mapper{},", "// no mapper"},
	// Positions, comments and declarations.
	{"area0/api/api.go", "package api", "// Moved down.\n\npackage  api"},
	{"web/web.go", "package web", "// Moved down.\n\npackage  web"},
	{"area0/api/api.go", "\t\tweb.Fail(w, http.StatusServiceUnavailable", "\t\t//problemlint:ignore rawerror operators only\n web.Fail(w, http.StatusServiceUnavailable"},
	{"web/web.go", "`json:\"detail\"`", "`json:\"-\"`"},
	{"area0/domain/more.go", "", "package domain\n\nimport \"example.test/generated/apperr\"\n\nconst Late apperr.ErrorCode = \"too late\"\n"},
	{"area1/domain/http.go", "", "package domain\n\nimport _ \"net/http\"\n"},
	{"area1/domain/tagged.go", "", "//go:build extra\n\npackage domain\n\nimport _ \"net/http/httptest\"\nimport _ \"net/http\"\n"},
	{"area0/domain/domain_test.go", "", "package domain\n\nimport _ \"net/http\"\n"},
	{"go.mod", "go 1.26.0", "go 1.24.0"},
	// Code that does not build.
	{"area1/store/broken.go", "", "package store\n\nfunc broken() { missing() }\n"},
	{"area0/service/broken.go", "", "package service\n\nfunc broken() {\n"},
	// Configuration.
	{".problemlint.yaml", "profile: strict", "profile: default"},
	{".problemlint.yaml", "tests: false", "tests: true"},
	{".problemlint.yaml", "input: allow", "input: report"},
	{".problemlint.yaml", "sanitizers: []", "sanitizers: [example.test/generated/text.Describe]"},
	{"area0/.problemlint.yaml", "", "disable: [rawerror]\n"},
}

const configuration = "profile: strict\ntests: false\nsanitizers: []\nrawerror:\n  input: allow\n"

func (e toggle) apply(t *testing.T, dir string) {
	t.Helper()
	name := filepath.Join(dir, e.file)
	data, err := os.ReadFile(name)
	text := string(data)
	switch {
	case e.old == "" && err == nil:
		require.NoError(t, os.Remove(name))
		return
	case e.old == "":
		text = e.new
	case strings.Contains(text, e.new):
		text = strings.Replace(text, e.new, e.old, 1)
	default:
		require.Contains(t, text, e.old)
		text = strings.Replace(text, e.old, e.new, 1)
	}
	require.NoError(t, os.WriteFile(name, []byte(text), 0o666))
}

type printed struct {
	stdout, stderr string
	exitCode       int
}

func command(dir, cacheDir string, args ...string) *exec.Cmd {
	cmd := exec.Command(binary, args...)
	cmd.Dir = dir
	cmd.Env = append(cmd.Environ(), "PROBLEMLINT_CACHE="+cacheDir)
	return cmd
}

func lint(dir, cacheDir string, args ...string) printed {
	cmd := command(dir, cacheDir, args...)
	var stderr strings.Builder
	cmd.Stderr = &stderr
	stdout, _ := cmd.Output() // the exit code tells
	return printed{string(stdout), stderr.String(), cmd.ProcessState.ExitCode()}
}

func entriesIn(t *testing.T, cacheDir string) []string {
	t.Helper()
	entries, err := filepath.Glob(filepath.Join(cacheDir, "*", "*.entry"))
	require.NoError(t, err)
	return entries
}

func TestCachedRunsEqualUncachedOnes(t *testing.T) { assertCacheIsInvisible(t, 1, 24) }

func assertCacheIsInvisible(t *testing.T, seed uint64, steps int) {
	t.Helper()
	t.Parallel()
	random := rand.New(rand.NewPCG(seed, 0))
	dir, cacheDir := generated(t, size{packages: 12, entities: 1}), t.TempDir()
	require.NoError(t, os.WriteFile(filepath.Join(dir, ".problemlint.yaml"), []byte(configuration), 0o666))
	commandLines := [][]string{
		{"-format=json"}, {"-format=json"}, {"-format=sarif"}, {"-diff"},
		{"-tags=extra"}, {"-disable=contenttype"}, {"./area0/api", "./area1/..."},
	}
	var history []toggle
	distinct := map[printed]bool{}
	for step := range steps {
		edit := toggles[random.IntN(len(toggles))]
		if len(history) > 0 && random.IntN(4) == 0 {
			edit = history[len(history)-1] // undoing an edit meets older entries
		}
		edit.apply(t, dir)
		history = append(history, edit)

		args := commandLines[random.IntN(len(commandLines))]
		want := lint(dir, "off", args...)
		require.Equal(t, want, lint(dir, cacheDir, args...), "step %d, %v, after %q", step, args, history)
		require.NotContains(t, want.stderr, ".problemlint.yaml", "the configuration must stay valid")
		distinct[want] = true
	}
	assert.Greater(t, len(distinct), steps/3, "the edits must change the results")
	assert.NotEmpty(t, entriesIn(t, cacheDir))
}

func TestCacheSurvivesConcurrentAndKilledRuns(t *testing.T) {
	t.Parallel()
	dir, cacheDir := generated(t, size{packages: 60, entities: 2}), t.TempDir()
	want := lint(dir, "off")
	require.Equal(t, 1, want.exitCode, want.stderr)

	// Each victim is killed while it writes entries.
	for range 3 {
		before, victim := len(entriesIn(t, cacheDir)), command(dir, cacheDir)
		require.NoError(t, victim.Start())
		ended := make(chan *os.ProcessState, 1)
		go func() {
			_ = victim.Wait()
			ended <- victim.ProcessState
		}()
		for len(ended) == 0 && len(entriesIn(t, cacheDir)) < before+5 {
			time.Sleep(time.Millisecond)
		}
		_ = victim.Process.Kill() // it may have been quicker
		<-ended
	}
	var group sync.WaitGroup
	for range 3 {
		group.Go(func() { assert.Equal(t, want, lint(dir, cacheDir)) })
	}
	group.Wait()
	assert.Equal(t, want, lint(dir, cacheDir))
}
