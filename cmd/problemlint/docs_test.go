package main

import (
	"fmt"
	"os"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/problemlint/problemlint/internal/testtree"
)

const docsDir = "../../docs"

// fenced returns the blocks of one language in the given pages.
func fenced(t *testing.T, language string, pages ...string) []string {
	t.Helper()
	var blocks []string
	fence := regexp.MustCompile("(?s)```" + language + "\n(.*?)```")
	for _, page := range pages {
		for _, match := range fence.FindAllStringSubmatch(testtree.Read(t, docsDir, page), -1) {
			blocks = append(blocks, match[1])
		}
	}
	require.NotEmpty(t, blocks)
	return blocks
}

func copyOfFaulty(t *testing.T) string {
	t.Helper()
	dir := testtree.New(t, testtree.Files{"go.mod": "module example.com/faulty\n\ngo 1.26\n"})
	require.NoError(t, os.CopyFS(dir, os.DirFS("../../testdata/faulty")))
	return dir
}

func TestFaultyExampleShowsTheCoreRules(t *testing.T) {
	var found []string
	for _, match := range regexp.MustCompile(`(?m)^(\S+:\d+):\d+: .* \((\w+)\)$`).FindAllStringSubmatch(runIn(t, copyOfFaulty(t)).stdout, -1) {
		found = append(found, match[1]+" "+match[2])
	}
	assert.ElementsMatch(t, []string{
		"errors.go:27 unmappedcode", "errors.go:45 codebranch", "errors.go:57 stacktrace",
		"handlers.go:27 contenttype", "handlers.go:27 rawerror", "handlers.go:38 missingreturn",
	}, found)
}

// In a sample's output, ... stands for any text within a line.
func TestConsoleSamples(t *testing.T) {
	for _, block := range fenced(t, "console", "command.md", "configuration.md") {
		dir := copyOfFaulty(t)
		var last result
		for _, step := range strings.Split("\n"+block, "\n$ ")[1:] {
			line, want, _ := strings.Cut(step, "\n")
			got := fmt.Sprint(last.exit)
			if line != "echo $?" {
				last = runIn(t, dir, strings.Fields(line)[1:]...)
				got = last.stdout + last.stderr
			}
			pattern := strings.ReplaceAll(regexp.QuoteMeta(strings.TrimSpace(want)), `\.\.\.`, ".*")
			assert.Regexp(t, "^"+pattern+"$", strings.TrimSpace(got), line)
		}
	}
}

// The files in docs/samples are what the other tests run.
func TestYAMLSamplesAreTheTestedFiles(t *testing.T) {
	entries, err := os.ReadDir(docsDir + "/samples")
	require.NoError(t, err)
	var files []string
	for _, entry := range entries {
		files = append(files, testtree.Read(t, docsDir, "samples/"+entry.Name()))
	}
	assert.ElementsMatch(t, files, fenced(t, "yaml", "configuration.md", "integrations.md"))
}

func TestDirectiveSampleSuppressesWhatItSays(t *testing.T) {
	sample := fenced(t, "go", "configuration.md")[0]
	dir := testtree.New(t, testtree.Files{
		"go.mod":    "module example.com/admin\n\ngo 1.26\n",
		"admin.go":  sample,
		"reload.go": "package admin\n\nimport \"os\"\n\nfunc reload() error { _, err := os.ReadFile(\"config\"); return err }\n",
	})
	assert.Equal(t, result{exit: exitClean}, runIn(t, dir))

	testtree.Write(t, dir, testtree.Files{"admin.go": strings.ReplaceAll(sample, "//problemlint:", "// ")})
	assert.Equal(t, 3, strings.Count(runIn(t, dir).stdout, "\n"))
}

func TestManualListsEveryCommandAndFlag(t *testing.T) {
	manual := testtree.Read(t, docsDir, "command.md")
	for _, c := range commands() {
		assert.Contains(t, manual, "| `"+c.name+"` |")
	}
	flags := regexp.MustCompile(`(?m)^  (-\w+)`).FindAllStringSubmatch(runIn(t, t.TempDir(), "-h").stdout, -1)
	require.NotEmpty(t, flags)
	for _, flag := range flags {
		assert.Contains(t, manual, "| `"+flag[1]+"` |")
	}
}
