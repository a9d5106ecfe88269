package drivers

import (
	"go/parser"
	"go/token"
	"io/fs"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// The linter's layers, from the bottom. A package imports only from its own layer and those below.
const (
	outside = iota // the runtime, which shares no code with the linter
	shared
	engine
	rule
	suite
	command
)

func layerOf(dir string) int {
	under := func(folder string) bool { return dir == folder || strings.HasPrefix(dir, folder+"/") }
	switch {
	case under("cmd"), under("internal/e2e"):
		return command
	case under("analyzers"):
		return suite
	case under("internal/engine"), under("internal/ruletest"):
		return engine
	case under("passes"):
		return rule
	case under("internal"):
		return shared
	}
	return outside
}

func mayImport(from, to string) bool {
	a, b := layerOf(from), layerOf(to)
	if a == outside || b == outside {
		return a == b
	}
	return b < a || b == a && a != rule
}

func TestMayImport(t *testing.T) {
	assert.True(t, mayImport("passes/rawerror", "internal/engine"))
	for from, to := range map[string]string{
		"internal/engine":   "passes/rawerror",
		"passes/rawerror":   "passes/stacktrace",
		"internal/project":  "internal/engine/library",
		"internal/settings": "passes/config",
		"analyzers":         "cmd/problemlint",
		"runtime/problem":   "internal/ruleset",
		"cmd/problemlint":   "runtime/problem",
	} {
		assert.False(t, mayImport(from, to), "%s may not import %s", from, to)
	}
}

func TestImportsRunOneWay(t *testing.T) {
	seen := 0
	require.NoError(t, walkRepository(func(name string, _ fs.DirEntry) error {
		if path.Ext(name) != ".go" || strings.HasSuffix(name, "_test.go") || slices.Contains(strings.Split(name, "/"), "testdata") {
			return nil
		}
		file, err := parser.ParseFile(token.NewFileSet(), filepath.Join(root, name), nil, parser.ImportsOnly)
		if err != nil {
			return err
		}
		for _, spec := range file.Imports {
			if imported, ours := strings.CutPrefix(strings.Trim(spec.Path.Value, `"`), modulePath+"/"); ours {
				seen++
				assert.True(t, mayImport(path.Dir(name), imported), "%s imports %s", name, imported)
			}
		}
		return nil
	}))
	assert.Positive(t, seen)
}
