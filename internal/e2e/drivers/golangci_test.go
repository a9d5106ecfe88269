//go:build slow

package drivers

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"go.yaml.in/yaml/v3"

	"github.com/problemlint/problemlint/internal/testtree"
)

func init() {
	drivers["golangci-lint"] = func(t *testing.T, p project) (string, int, error) {
		settings := "" // no settings at all is the hard case for the cache
		if flags := p.flags(); flags != nil {
			settings = "settings: {" + strings.NewReplacer("-", "", "=", ": ").Replace(strings.Join(flags, ", ")) + "}"
		}
		return golangci(t, p, settings)
	}
}

func sample(t *testing.T, name string) string {
	t.Helper()
	return testtree.Read(t, root, "docs/samples/"+name)
}

// golangci runs the documented configuration, with settings in place of its own.
func golangci(t *testing.T, p project, settings string, flags ...string) (string, int, error) {
	t.Helper()
	config := strings.NewReplacer(
		"settings: {}", settings,
		"\nlinters:\n", "\nlinters:\n  exclusions: {generated: disable}\n",
	).Replace(sample(t, ".golangci.yml"))
	testtree.Write(t, p.dir(), testtree.Files{".golangci.yml": config})
	return execute(p.dir(), nil, customGolangci(t), append([]string{
		"run", "--default=none", "--allow-parallel-runners", "--show-stats=false",
		"--output.text.print-linter-name=false", "--output.text.print-issued-lines=false",
	}, flags...)...)
}

// customGolangci builds what "golangci-lint custom" would from the documented
// .custom-gcl.yml, but from golangci-lint's module and not a clone of it.
var customGolangci = once(func() (string, error) {
	var custom struct {
		Version string
		Plugins [1]struct{ Module, Import string }
	}
	text, err := os.ReadFile(filepath.Join(root, "docs/samples/.custom-gcl.yml"))
	if err != nil {
		return "", err
	}
	if err := yaml.Unmarshal(text, &custom); err != nil {
		return "", err
	}
	dir, err := os.MkdirTemp(scratch, "golangci")
	if err != nil {
		return "", err
	}
	for name, content := range map[string]string{
		"go.mod": fmt.Sprintf(`module custom
			go 1.26.0
			require github.com/golangci/golangci-lint/v2 %s
			require %[2]s v0.0.0
			replace %[2]s => %q`, custom.Version, custom.Plugins[0].Module, root),
		"main.go": fmt.Sprintf(`package main
			import ("log"; "github.com/golangci/golangci-lint/v2/pkg/commands"; _ %q)
			func main() {
				if err := commands.Execute(commands.BuildInfo{Version: "(devel)"}); err != nil {
					log.Fatal(err)
				}
			}`, custom.Plugins[0].Import),
	} {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(content), 0o644); err != nil {
			return "", err
		}
	}
	_, err = succeed(dir, nil, "go", "build", "-mod=mod", "-ldflags=-s -w", "-o", "custom-gcl", ".")
	return filepath.Join(dir, "custom-gcl"), err
})

func TestPluginSettingsAreThoseOfTheFile(t *testing.T) {
	p := project{repo: testtree.New(t, testtree.Files{
		"go.mod":            "module example.com/m\n\ngo 1.26\n",
		".problemlint.yaml": "profile: strict\n",
		"codes/codes.go":    "package codes\n\ntype ErrorCode string\n\nconst Taken ErrorCode = \"AUTH_TAKEN\"\n",
	})}
	for settings, want := range map[string]string{
		"{}": "^$",
		"{codeformat: {scheme: category-number}}":                                              `\(codeformat\)`,
		"{codeformat.scheme: category-number, exclude: [{path: /codes, rules: [CodeFormat]}]}": "^$",
		"{codeformat: {schema: category-number}}":                                              `unknown key "schema"; did you mean "scheme"`,
	} {
		output, _, err := golangci(t, p, "settings: "+settings)
		require.NoError(t, err)
		assert.Regexp(t, want, output, settings)
	}
}
