package doctest

import (
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

const (
	root   = "../../.."
	module = "github.com/problemlint/problemlint"
)

func read(t *testing.T, path string) string {
	t.Helper()
	content, err := os.ReadFile(path)
	require.NoError(t, err)
	return strings.ReplaceAll(string(content), "\r\n", "\n")
}

// blocks returns a page's fenced code in one language.
func blocks(t *testing.T, page, language string) (code []string) {
	t.Helper()
	fence := regexp.MustCompile("(?s)```" + language + "\n(.*?)```")
	for _, match := range fence.FindAllStringSubmatch(read(t, filepath.Join(root, "docs", page)), -1) {
		code = append(code, match[1])
	}
	require.NotEmpty(t, code, page)
	return code
}

func run(t *testing.T, dir string, command ...string) string {
	t.Helper()
	cmd := exec.CommandContext(t.Context(), command[0], command[1:]...)
	cmd.Dir, cmd.Env = dir, append(os.Environ(), "GOWORK=off")
	var stderr strings.Builder
	cmd.Stderr = &stderr
	out, err := cmd.Output()
	require.NoError(t, err, "%v: %s", command, stderr.String())
	return string(out)
}

func TestGoCodeInTheDocsIsQuotedFromCodeThatIsBuilt(t *testing.T) {
	squeeze := func(code string) string { return strings.Join(strings.Fields(code), " ") }
	var sources strings.Builder
	require.NoError(t, filepath.WalkDir(filepath.Join(root, "runtime"), func(path string, _ fs.DirEntry, err error) error {
		if strings.HasSuffix(path, ".go") {
			sources.WriteString(squeeze(read(t, path)))
		}
		return err
	}))
	for _, page := range []string{"runtime.md", "runtime-adopting.md", "runtime-frameworks.md", "runtime-spring.md"} {
		for _, code := range blocks(t, page, "go") {
			if !strings.Contains(sources.String(), squeeze(code)) {
				t.Errorf("docs/%s: no file under runtime has this code:\n%s", page, code)
			}
		}
	}
}

func TestCoreImportsOnlyTheStandardLibraryAndXText(t *testing.T) {
	modules := run(t, root, "go", "list", "-deps", "-f", "{{with .Module}}{{.Path}}{{end}}", "./runtime/problemtest", "./runtime/problemoapi", "./runtime/example")
	for path := range strings.FieldsSeq(modules) {
		assert.Contains(t, []string{module, "golang.org/x/text"}, path)
	}
	assert.NotContains(t, strings.Fields(run(t, root, "go", "list", "-deps", "./runtime/errcode")), "net/http")
}

func TestRequiredVersionsAreThoseOfTheModules(t *testing.T) {
	page := read(t, filepath.Join(root, "docs", "runtime-frameworks.md"))
	files, err := filepath.Glob(filepath.Join(root, "runtime", "*", "go.mod"))
	require.NoError(t, err)
	require.NotEmpty(t, files)
	for _, file := range files {
		name, requires := filepath.Base(filepath.Dir(file)), read(t, file)
		row := regexp.MustCompile("(?m)^\\| `" + name + "` \\|.*").FindString(page)
		versions := regexp.MustCompile("`(\\S+)` (v[\\d.]+)").FindAllStringSubmatch(row, -1)
		assert.NotEmpty(t, versions, name)
		for _, version := range versions {
			assert.Contains(t, requires, version[1]+" "+version[2], name)
		}
		assert.Contains(t, page, "requires Go "+regexp.MustCompile(`(?m)^go (\d+\.\d+)`).FindStringSubmatch(requires)[1], name)
	}
}
