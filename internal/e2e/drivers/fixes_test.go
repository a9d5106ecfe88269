package drivers

import (
	"flag"
	"fmt"
	"go/format"
	"io/fs"
	"maps"
	"os"
	"path"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/problemlint/problemlint/internal/testtree"
)

var update = flag.Bool("update", false, "write the golden files of the fixes")

const fixCases = "internal/engine/fix/testdata"

// A fixer applies the suggested fixes. Only the command goes on by itself to those that a first round makes possible.
type fixer struct {
	run    driver
	rounds int
}

// fixers gains the drivers that compile the frameworks under the slow tag.
var fixers = map[string]fixer{
	"standalone": {rounds: 1, run: func(t *testing.T, p project) (string, int, error) { return execute(p.dir(), nil, binary(t), "-fix") }},
}

func TestFixes(t *testing.T) {
	for name, f := range fixers {
		t.Run(name, func(t *testing.T) {
			p := fixModule(t)
			fix := func() {
				output, exit, err := f.run(t, p)
				require.NoError(t, err)
				require.LessOrEqual(t, exit, 1, output)
				require.NotContains(t, output, "was not fixed")
			}
			before := goFiles(t, p.dir())
			for range f.rounds {
				fix()
			}
			after := goFiles(t, p.dir())

			left := map[string]bool{}
			for file, text := range after {
				golden := filepath.Join(root, fixCases, file+".golden")
				if *update && text != before[file] {
					require.NoError(t, os.WriteFile(golden, []byte(text), 0o644))
				}
				want, err := os.ReadFile(golden)
				if os.IsNotExist(err) {
					want, err = []byte(before[file]), nil
				}
				require.NoError(t, err)
				assert.Equal(t, string(want), text, file)
				formatted, err := format.Source([]byte(text))
				require.NoError(t, err)
				assert.Equal(t, string(formatted), text, file)
				for i, line := range strings.Split(text, "\n") {
					if strings.HasSuffix(line, "// left") {
						left[fmt.Sprint(file, ":", i+1)] = true
					}
				}
			}

			found := map[string]bool{} // the command also fails on code that does not type-check
			for _, f := range drivers["standalone"].findings(t, p) {
				found[f.file+":"+f.line] = true
			}
			assert.Equal(t, left, found)
			fix()
			assert.True(t, maps.Equal(after, goFiles(t, p.dir())), "one more round changes nothing")
		})
	}
}

func TestFixLogsWithoutSlogBeforeGo121(t *testing.T) {
	dir := testtree.New(t, testtree.Files{"go.mod": "module example.com/m\n\ngo 1.20\n"})
	for _, name := range []string{"imports.go", "store.go", ".problemlint.yaml"} {
		testtree.Write(t, dir, testtree.Files{name: testtree.Read(t, root, fixCases+"/rawerror/"+name)})
	}
	must(t, dir, nil, binary(t), "-fix")
	assert.Contains(t, testtree.Read(t, dir, "imports.go"), `log.Printf("cannot save the order: %v", err)`)
}

func TestFixLogsWithTheOneLibraryThatTheModuleRequires(t *testing.T) {
	p := fixModule(t)
	must(t, p.dir(), nil, "go", "mod", "edit", "-droprequire=github.com/rs/zerolog", "-droprequire=go.uber.org/zap")
	output, exit, err := execute(p.dir(), nil, binary(t), "-fix", "./unlogged")
	require.NoError(t, err)
	require.Zero(t, exit, output)
	assert.Contains(t, testtree.Read(t, p.dir(), "unlogged/unlogged.go"), `logrus.Errorf("Remove: RemoveAll failed: %v", err)`)
}

// fixModule returns a copy of the fixes' cases, as a module that has the frameworks and the runtime.
func fixModule(t *testing.T) project {
	t.Helper()
	dir := copyOf(t, fixCases)
	testtree.Write(t, dir, testtree.Files{
		"go.mod": testtree.Read(t, root, "testdata/cases/go.mod"),
		"go.sum": testtree.Read(t, root, "testdata/cases/go.sum") + testtree.Read(t, root, "go.sum"),
	})
	must(t, dir, nil, "go", "mod", "edit", "-droprequire=example.com/httpkit", "-require="+modulePath+"@v0.0.0", "-replace="+modulePath+"="+root)
	must(t, dir, nil, "go", "list", "-mod=mod", "-deps", "./...")
	return project{repo: dir}
}

func goFiles(t *testing.T, dir string) map[string]string {
	t.Helper()
	files := map[string]string{}
	require.NoError(t, fs.WalkDir(os.DirFS(dir), ".", func(name string, _ fs.DirEntry, err error) error {
		if path.Ext(name) == ".go" {
			files[name] = testtree.Read(t, dir, name)
		}
		return err
	}))
	return files
}
