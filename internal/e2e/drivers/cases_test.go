//go:build slow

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

	"github.com/problemlint/problemlint/internal/testtree"
)

// The rules' own tests hold the marks of testdata/cases against analysistest. This one holds
// them against the other drivers, which must also agree on all that the marks leave open.
func TestAllDriversAgreeOnTheCases(t *testing.T) {
	p := project{repo: testtree.New(t, nil), module: "cases", allRules: true}
	for _, module := range []string{"cases", "httpkit"} {
		require.NoError(t, os.CopyFS(filepath.Join(p.repo, module), os.DirFS(filepath.Join(root, "testdata", module))))
	}
	must(t, p.dir(), nil, "go", "list", "-deps", "-test", "./...")
	want := drivers["standalone"].findings(t, p)

	checkMarks(t, p, want)

	for name, d := range drivers {
		t.Run(name, func(t *testing.T) {
			// pre-commit also checks the module beside the cases, which to the others is a dependency.
			got := slices.DeleteFunc(d.findings(t, p), func(f finding) bool { return name == "pre-commit" && strings.HasPrefix(f.file, "httpkit/") })
			assert.Equal(t, lines(want), lines(got))
		})
	}
}

func TestVetAgreesOnTheStacks(t *testing.T) {
	p := stacks(t)
	want := drivers["standalone"].findings(t, p)
	require.NotEmpty(t, want)
	assert.Equal(t, lines(want), lines(drivers["vet"].findings(t, p)))
}

// lines makes a failed comparison show as a short diff.
func lines(found []finding) string {
	var text strings.Builder
	for _, f := range found {
		fmt.Fprintln(&text, f)
	}
	return text.String()
}
