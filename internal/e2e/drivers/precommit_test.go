//go:build slow

package drivers

import (
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/problemlint/problemlint/internal/testtree"
)

const releaseTag = "v0.1.0"

var gitEnv = []string{
	"GIT_CONFIG_GLOBAL=" + os.DevNull, "GIT_ALLOW_PROTOCOL=file",
	"GIT_AUTHOR_NAME=test", "GIT_AUTHOR_EMAIL=test@example.com", "GIT_COMMITTER_NAME=test", "GIT_COMMITTER_EMAIL=test@example.com",
}

func init() {
	drivers["pre-commit"] = func(t *testing.T, p project) (string, int, error) {
		return execute(p.repo, addHook(t, p), "pre-commit", "run", "--all-files", "--color=never")
	}
}

// release is a git repository that holds this work tree, with a tag.
var release = once(func() (string, error) {
	dir := filepath.Join(scratch, "release")
	err := walkRepository(func(name string, _ fs.DirEntry) error {
		content, err := os.ReadFile(filepath.Join(root, name))
		if err != nil {
			return err
		}
		if err := os.MkdirAll(filepath.Dir(filepath.Join(dir, name)), 0o755); err != nil {
			return err
		}
		return os.WriteFile(filepath.Join(dir, name), content, 0o644)
	})
	for _, args := range []string{"init -q -b main", "add -A", "commit -q -m release", "tag " + releaseTag} {
		if err == nil {
			_, err = succeed(dir, gitEnv, "git", strings.Fields(args)...)
		}
	}
	return dir, err
})

// addHook stages the project with the documented configuration, and returns the environment for pre-commit.
func addHook(t *testing.T, p project) []string {
	t.Helper()
	config := strings.NewReplacer("../problemlint", release(t), "rev: main", "rev: "+releaseTag).Replace(sample(t, ".pre-commit-config.yaml"))
	config += "        args: [" + strings.Join(p.flags(), ", ") + "]\n"
	testtree.Write(t, p.repo, testtree.Files{".pre-commit-config.yaml": config})
	must(t, p.repo, gitEnv, "git", "init", "-q")
	must(t, p.repo, gitEnv, "git", "add", "-A")
	// pre-commit builds with go.work in force, and would download every module again into a GOPATH of its own.
	return append([]string{"GOWORK=", "GOMODCACHE=" + must(t, root, nil, "go", "env", "GOMODCACHE")}, gitEnv...)
}

func TestHookGuardsCommitsToSeveralModules(t *testing.T) {
	p := project{repo: testtree.New(t, nil)}
	for _, module := range []string{"services/orders", "services/billing"} {
		require.NoError(t, os.CopyFS(filepath.Join(p.repo, module), os.DirFS(filepath.Join(root, "testdata/faulty"))))
		testtree.Write(t, p.repo, testtree.Files{module + "/go.mod": "module example.com/" + module + "\n\ngo 1.26\n"})
	}
	env := addHook(t, p)
	must(t, p.repo, env, "pre-commit", "install")
	commit := func() (string, int) {
		must(t, p.repo, env, "git", "add", "-A")
		output, exit, err := execute(p.repo, env, "git", "commit", "-m", "change")
		require.NoError(t, err)
		return output, exit
	}

	output, exit := commit()
	assert.Contains(t, output, "services/orders/handlers.go:")
	assert.Contains(t, output, "services/billing/handlers.go:")
	require.NotZero(t, exit)

	must(t, p.repo, nil, binary(t), "baseline")
	output, exit = commit()
	assert.Regexp(t, `problemlint\.+Passed`, output)
	require.Zero(t, exit)

	testtree.Write(t, p.repo, testtree.Files{".problemlint.yaml": "profile: strict\n"})
	output, exit = commit()
	assert.Contains(t, output, "(codeheader)", "a commit of the configuration alone runs the hook")
	assert.NotZero(t, exit)
}
