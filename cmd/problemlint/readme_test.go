package main

import (
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/problemlint/problemlint/internal/testtree"
)

const readme = "../README.md"

func TestReadmeCommands(t *testing.T) {
	root, err := filepath.Abs(filepath.Join(docsDir, ".."))
	require.NoError(t, err)
	var results []result
	for _, block := range fenced(t, "sh", readme) {
		if args, ok := strings.CutPrefix(block, "go run ./cmd/problemlint "); ok {
			results = append(results, runIn(t, root, strings.Fields(args)...))
		}
	}
	require.Len(t, results, 2)

	check, catalogue := results[0], results[1]
	assert.Equal(t, exitFindings, check.exit, check.stderr)
	assert.Equal(t, 6, strings.Count(check.stdout, "\n"))
	for line := range strings.Lines(fenced(t, "text", readme)[0]) {
		assert.Contains(t, check.stdout, line)
	}
	assert.Equal(t, exitClean, catalogue.exit, catalogue.stderr)
	assert.Contains(t, catalogue.stdout, "Order not found")
}

// The runtime's own tests build a service by its guide's commands.
func TestReadmeInstallsTheRuntimeAsItsGuideDoes(t *testing.T) {
	assert.Contains(t, fenced(t, "sh", readme), fenced(t, "sh", "runtime.md")[0])
}

func TestLinksInTheDocsLeadSomewhere(t *testing.T) {
	pages, err := fs.Glob(os.DirFS(docsDir), "*.md")
	require.NoError(t, err)
	link := regexp.MustCompile(`\]\(([^):#]*)(?:#([\w-]+))?\)`)
	for _, page := range append(pages, readme) {
		prose := regexp.MustCompile("(?s)```.*?```|`.*?`").ReplaceAllString(testtree.Read(t, docsDir, page), "code")
		for _, match := range link.FindAllStringSubmatch(prose, -1) {
			target := page
			if match[1] != "" {
				target = path.Join(path.Dir(page), match[1])
			}
			if _, err := os.Stat(filepath.Join(docsDir, target)); assert.NoError(t, err, page) && match[2] != "" {
				assert.Contains(t, anchors(testtree.Read(t, docsDir, target)), match[2], "%s links to %s", page, match[0])
			}
		}
	}
}

// anchors names a page's headings as GitHub does: lower case, without punctuation, and with hyphens for spaces.
func anchors(page string) []string {
	var names []string
	punctuation := regexp.MustCompile(`[^\w -]`)
	for _, heading := range regexp.MustCompile(`(?m)^#+ (.*)$`).FindAllStringSubmatch(page, -1) {
		names = append(names, strings.ReplaceAll(punctuation.ReplaceAllString(strings.ToLower(heading[1]), ""), " ", "-"))
	}
	return names
}
