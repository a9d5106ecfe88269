// Package ruletest runs rules on the services in testdata/cases and testdata/stacks.
package ruletest

import (
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"runtime/debug"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/analysis/analysistest"
)

// Run checks that the rule reports exactly the marked lines in the folder of its name.
func Run(t *testing.T, rule *analysis.Analyzer) {
	t.Helper()
	findings := 0
	for _, result := range analysistest.Run(t, Cases(t), rule, "./"+rule.Name+"/...") {
		findings += len(result.Diagnostics)
	}
	require.Positive(t, findings, "the cases of %s gave no finding", rule.Name)
}

// Cases returns the folder of the cases module, ready to be loaded without a network.
func Cases(t *testing.T) string {
	t.Helper()
	return module(t, "cases")
}

// Stacks is Cases for the module of services on RPC stacks and generated servers, whose libraries are slow to compile.
func Stacks(t *testing.T) string {
	t.Helper()
	return module(t, "stacks")
}

func module(t *testing.T, name string) string {
	t.Helper()
	dir := find(t, name)

	// Listing downloads just the modules that the cases import.
	list := exec.CommandContext(t.Context(), "go", "list", "-deps", "./...")
	list.Dir = dir
	list.Env = append(os.Environ(), "GOWORK=off")
	var stderr strings.Builder
	list.Stderr = &stderr
	require.NoError(t, list.Run(), "downloading the dependencies of %s: %s", dir, &stderr)

	// go test notices a new case only if this process has read its folder.
	require.NoError(t, filepath.WalkDir(dir, func(_ string, _ fs.DirEntry, err error) error { return err }))

	// Nearly all that loading allocates stays live, so collecting often only costs time.
	previous := debug.SetGCPercent(400)
	t.Cleanup(func() { debug.SetGCPercent(previous) })
	return dir
}

func find(t *testing.T, name string) string {
	t.Helper()
	dir, err := os.Getwd()
	require.NoError(t, err)
	for {
		cases := filepath.Join(dir, "testdata", name)
		if _, err := os.Stat(filepath.Join(cases, "go.mod")); err == nil {
			return cases
		}
		parent := filepath.Dir(dir)
		require.NotEqual(t, dir, parent, "no testdata/%s at or above the test's folder", name)
		dir = parent
	}
}
