package drivers

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/tools/go/analysis/analysistest"

	"github.com/problemlint/problemlint/analyzers"
	"github.com/problemlint/problemlint/internal/baseline"
	"github.com/problemlint/problemlint/internal/testtree"
	"github.com/problemlint/problemlint/internal/userfile"
)

// The service has directives, two configuration files and a baseline in force, and its go.mod is in a subfolder.
func TestAllDriversAgree(t *testing.T) {
	p := project{repo: copyOf(t, "internal/e2e/drivers/testdata"), module: "service"}
	must(t, p.dir(), nil, binary(t), "baseline", "./frozen", "./native")
	for _, name := range []string{"frozen/frozen.go", "native/native.go"} {
		testtree.Write(t, p.dir(), testtree.Files{name: strings.ReplaceAll(testtree.Read(t, p.dir(), name), "//NEW ", "")})
	}

	var want []finding
	for _, result := range analysistest.Run(t, p.dir(), analyzers.Analyzer, "./...") {
		for _, d := range result.Diagnostics {
			at := result.Pass.Fset.Position(d.Pos)
			file, _ := userfile.Within(p.dir(), at.Filename)
			want = append(want, finding{file, fmt.Sprint(at.Line), fmt.Sprint(at.Column), d.Message})
		}
	}
	want = slices.Compact(sorted(want)) // a package with tests is analysed twice
	require.NotEmpty(t, want)

	for name, d := range drivers {
		t.Run(name, func(t *testing.T) {
			assert.Equal(t, want, d.findings(t, p))
			assert.Equal(t, want, d.findings(t, p), "from the cache")
		})
	}
}

// The module imports nothing, so that go vet has no standard library to go through after each edit.
func TestEditsAreSeenDespiteCaches(t *testing.T) {
	const config = ".problemlint.yaml"
	for name, d := range drivers {
		t.Run(name, func(t *testing.T) {
			p := project{repo: testtree.New(t, testtree.Files{
				"go.mod":         "module example.com/m\n\ngo 1.26\n",
				"codes/codes.go": "package codes\n\ntype ErrorCode string\n\nconst Taken ErrorCode = \"name-taken\"\n",
			})}
			write := func(name, content string) { testtree.Write(t, p.repo, testtree.Files{name: content}) }
			failsEveryTime := func(cause string) {
				t.Helper()
				for range 2 {
					output, exit, err := d(t, p)
					require.NoError(t, err)
					assert.Contains(t, output, cause)
					assert.NotZero(t, exit)
				}
			}

			assert.Empty(t, d.findings(t, p))
			write(config, "profile: strict\n")
			assert.Len(t, d.findings(t, p), 1)
			write("codes/"+config, "disable: codeformat\n")
			assert.Empty(t, d.findings(t, p))
			write("codes/"+config, "enable: codeformt\n")
			failsEveryTime(`unknown rule "codeformt"`)
			require.NoError(t, os.Remove(filepath.Join(p.repo, "codes", config)))

			must(t, p.repo, nil, binary(t), "baseline")
			assert.Empty(t, d.findings(t, p))
			write(baseline.Name, `{"version": 1, "findings": [`)
			failsEveryTime("damaged baseline")
			write(baseline.Name, `{"version": 1, "findings": []}`)
			assert.Len(t, d.findings(t, p), 1)

			write(config, "profil: strict\n")
			failsEveryTime(`unknown key "profil"`)
		})
	}
}

// A name in the configuration changes the facts of one package, and so the findings of its importer.
func TestEditsReachCachedFacts(t *testing.T) {
	for name, d := range drivers {
		t.Run(name, func(t *testing.T) {
			p := project{repo: testtree.New(t, testtree.Files{
				"go.mod": "module example.com/m\n\ngo 1.26\n",
				"a/a.go": "package a\n\ntype Verdict string\n\nconst Taken Verdict = \"TAKEN\"\n",
				"b/b.go": "package b\n\nimport \"example.com/m/a\"\n\nconst Again a.Verdict = \"TAKEN\"\n",
			}), allRules: true}
			assert.Empty(t, d.findings(t, p))
			testtree.Write(t, p.repo, testtree.Files{".problemlint.yaml": "code-types: [a.Verdict]\n"})
			assert.Len(t, d.findings(t, p), 1)
		})
	}
}

// Each driver has a cache, which must not answer for another severity.
func TestSeverityInEveryDriver(t *testing.T) {
	for name, d := range drivers {
		t.Run(name, func(t *testing.T) {
			p := project{repo: faultyModule(t)}
			rules := func() []string {
				var names []string
				for _, f := range d.findings(t, p) {
					names = append(names, strings.Trim(f.message[strings.LastIndex(f.message, " "):], " ()"))
				}
				return names
			}
			high := []string{"rawerror", "stacktrace"}
			assert.Subset(t, rules(), []string{"contenttype", "unmappedcode"})
			p.severity = "high"
			assert.ElementsMatch(t, high, rules())
			p.severity = ""
			testtree.Write(t, p.repo, testtree.Files{".problemlint.yaml": "severity: medium\n"})
			assert.ElementsMatch(t, append(high, "missingreturn", "unmappedcode"), rules())
		})
	}
}
