//go:build slow

package drivers

import (
	"bytes"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/mod/module"
	"golang.org/x/mod/zip"

	"github.com/problemlint/problemlint/internal/testtree"
)

const commandPath = modulePath + "/cmd/problemlint"

// offline returns an environment with an empty module cache, which is fed by
// the given proxies and then by the machine's own cache, and never by the network.
func offline(t *testing.T, proxies ...string) []string {
	t.Helper()
	must(t, release(t), nil, "go", "mod", "download")
	must(t, release(t), nil, "go", "list", "-m", "all")
	proxies = append(proxies, "file://"+filepath.ToSlash(must(t, root, nil, "go", "env", "GOMODCACHE"))+"/cache/download")
	return slices.Concat(gitEnv, []string{
		"GOMODCACHE=" + t.TempDir(), "GOPROXY=" + strings.Join(proxies, ","), "GOSUMDB=off", "GOFLAGS=-modcacherw -trimpath",
	})
}

func zipProxy(t *testing.T) string {
	t.Helper()
	var archive bytes.Buffer
	require.NoError(t, zip.CreateFromDir(&archive, module.Version{Path: modulePath, Version: releaseTag}, release(t)))
	versions := modulePath + "/@v/"
	return "file://" + filepath.ToSlash(testtree.New(t, testtree.Files{
		versions + "list":               releaseTag + "\n",
		versions + releaseTag + ".info": `{"Version": "` + releaseTag + `"}`,
		versions + releaseTag + ".mod":  testtree.Read(t, root, "go.mod"),
		versions + releaseTag + ".zip":  archive.String(),
	}))
}

func findsFaults(t *testing.T, dir string, env []string, name string, args ...string) {
	t.Helper()
	output, exit, err := execute(dir, env, name, args...)
	require.NoError(t, err)
	assert.Contains(t, output, "(rawerror)")
	assert.Equal(t, 1, exit, output)
}

func TestGoInstall(t *testing.T) {
	for name, env := range map[string][]string{
		"from a module zip": offline(t, zipProxy(t)),
		"from a git URL": append(offline(t), "GONOPROXY="+modulePath, "GIT_CONFIG_COUNT=1",
			"GIT_CONFIG_KEY_0=url.file://"+filepath.ToSlash(release(t))+".insteadOf", "GIT_CONFIG_VALUE_0=https://"+modulePath),
	} {
		t.Run(name, func(t *testing.T) {
			bin := t.TempDir()
			must(t, bin, append(env, "GOBIN="+bin), "go", "install", commandPath+"@"+releaseTag)
			installed := filepath.Join(bin, "problemlint")
			assert.Contains(t, must(t, bin, nil, installed, "version"), releaseTag)
			findsFaults(t, faultyModule(t), nil, installed)
		})
	}
}

func TestGoGetTool(t *testing.T) {
	dir, env := faultyModule(t), offline(t, zipProxy(t))
	must(t, dir, env, "go", "get", "-tool", commandPath+"@"+releaseTag)
	findsFaults(t, dir, env, "go", "tool", "problemlint")
}

func TestDocumentedCIRecipe(t *testing.T) {
	dir, env := faultyModule(t), offline(t)
	setup := regexp.MustCompile("(?s)## CI\n.*?```sh\n(.*?)```").FindStringSubmatch(testtree.Read(t, root, "docs/integrations.md"))
	require.NotNil(t, setup)
	findsFaults(t, dir, env, "sh", "-ec", strings.ReplaceAll(setup[1], "../problemlint", release(t)))

	steps := regexp.MustCompile(`run: (.*)`).FindAllStringSubmatch(sample(t, "workflow.yml"), -1)
	require.Len(t, steps, 2)
	findsFaults(t, dir, env, "sh", "-ec", steps[0][1])
	must(t, dir, env, "sh", "-ec", steps[1][1])
	assert.Contains(t, testtree.Read(t, dir, "problemlint.sarif"), `"ruleId": "rawerror"`)
}
