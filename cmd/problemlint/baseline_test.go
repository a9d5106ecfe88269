package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/problemlint/problemlint/internal/baseline"
	"github.com/problemlint/problemlint/internal/testtree"
)

func TestBaselineFromFreezingToPruning(t *testing.T) {
	a := toyApp(t, testtree.Files{"api/p.go": source("\tbad(1)\n\tbad(2)\n")})
	edit := func(body string) { testtree.Write(t, a.dir, testtree.Files{"api/p.go": source(body)}) }

	assert.Equal(t, result{baseline.Name + " holds 2 findings (2 added, 0 removed)\n", "", exitClean}, runApp(t, a, "baseline"))
	frozen := testtree.Read(t, a.dir, baseline.Name)
	assert.Equal(t, exitClean, runApp(t, a).exit)

	edit("\n\n\tbad(2) // moved\n\tbad(\n\t\t1,\n\t)\n")
	assert.Equal(t, exitClean, runApp(t, a).exit)

	edit("\tbad(3)\n\tbad(1)\n")
	got := runApp(t, a)
	assert.Equal(t, "api/p.go:4:2: bad call (rawerror)\n", got.stdout, "one finding gone does not pay for a new one")
	assert.Contains(t, got.stderr, "1 baseline entry can be pruned")
	assert.Equal(t, frozen, testtree.Read(t, a.dir, baseline.Name))

	assert.Contains(t, runApp(t, a, "baseline", "-prune").stdout, "holds 1 finding (0 added, 1 removed)")
	got = runApp(t, a)
	assert.Equal(t, exitFindings, got.exit)
	assert.NotContains(t, got.stderr, "pruned")
}

func TestBaselineKeepsWhatTheRunCouldNotJudge(t *testing.T) {
	a := toyApp(t, testtree.Files{
		"a/p.go":      source("\tbad()\n"),
		"a/tagged.go": "//go:build extra\n\npackage p\n\nfunc g() { bad() }\n",
		"b/p.go":      source("\tbad()\n"),
	})
	require.Contains(t, runApp(t, a, "baseline", "-tags=extra").stdout, "holds 3 findings")
	below := a
	below.dir = filepath.Join(a.dir, "a")
	for _, got := range []result{
		runApp(t, a, "baseline"), runApp(t, a, "baseline", "./b"), runApp(t, a, "baseline", "-disable=all"), runApp(t, below, "baseline", "."),
	} {
		assert.Contains(t, got.stdout, "holds 3 findings (0 added, 0 removed)")
	}
	require.NoError(t, os.RemoveAll(filepath.Join(a.dir, "b")))
	assert.Contains(t, runApp(t, a, "baseline").stdout, "holds 2 findings (0 added, 1 removed)")
}

func TestOneBaselineServesSeveralModules(t *testing.T) {
	a := toyApp(t, testtree.Files{
		"a/go.mod": "module a\n\ngo 1.26\n", "a/p.go": source("\tbad()\n"),
		"b/go.mod": "module b\n\ngo 1.26\n", "b/p.go": source("\tbad()\n"),
	})
	require.NoError(t, os.Remove(filepath.Join(a.dir, "go.mod")))
	assert.Equal(t, baseline.Name+" holds 2 findings (2 added, 0 removed)\n", runApp(t, a, "baseline").stdout)
	a.dir = filepath.Join(a.dir, "b")
	assert.Equal(t, exitClean, runApp(t, a).exit)
}

func TestBaselineIsNotWrittenAfterAFailure(t *testing.T) {
	a := toyApp(t, testtree.Files{"a/p.go": source("\tbad()\n"), "b/p.go": source("\tbad()\n")})
	require.Equal(t, exitClean, runApp(t, a, "baseline").exit)
	frozen := testtree.Read(t, a.dir, baseline.Name)

	testtree.Write(t, a.dir, testtree.Files{"a/p.go": source(""), "b/p.go": source("\tmissing()\n")})
	got := runApp(t, a, "baseline")
	assert.Contains(t, got.stderr, "undefined: missing")
	assert.Contains(t, got.stderr, "the baseline was not written")
	assert.Equal(t, exitFailed, got.exit)
	assert.Equal(t, frozen, testtree.Read(t, a.dir, baseline.Name))
}

func TestADamagedBaselineIsAnErrorAndIsKept(t *testing.T) {
	for _, name := range []string{baseline.Name, "api/" + baseline.Name} {
		a := toyApp(t, testtree.Files{"api/p.go": source(""), name: "{"})
		for _, got := range []result{runApp(t, a), runApp(t, a, "baseline")} {
			assert.Contains(t, got.stderr, name+":1: damaged baseline")
			assert.Equal(t, exitFailed, got.exit)
		}
		assert.Equal(t, "{", testtree.Read(t, a.dir, name))
	}
}

// The sample was written by the first release, and is never regenerated: users' baselines must outlive an upgrade.
func TestAVersion1BaselineStillHolds(t *testing.T) {
	dir := copyOfFaulty(t)
	require.Equal(t, exitFindings, runIn(t, dir).exit)
	testtree.Write(t, dir, testtree.Files{baseline.Name: testtree.Read(t, "testdata", "baseline-v1.json")})
	assert.Equal(t, result{exit: exitClean}, runIn(t, dir))
}

// testdata/upgrade holds the baseline and the SARIF fingerprints of the first release, which are never regenerated.
func TestRewordedFindingsOutliveAnUpgrade(t *testing.T) {
	const sample = "testdata/upgrade"
	code, released := testtree.Read(t, sample, "shop.go"), testtree.Read(t, sample, "baseline.json")
	dir := testtree.New(t, testtree.Files{"go.mod": "module example.com/shop\n\ngo 1.26\n", "shop.go": code})
	assert.ElementsMatch(t, strings.Fields(testtree.Read(t, sample, "fingerprints.txt")), fingerprints(runIn(t, dir, "-format=sarif").stdout))

	testtree.Write(t, dir, testtree.Files{baseline.Name: released})
	assert.Equal(t, result{exit: exitClean}, runIn(t, dir))

	testtree.Write(t, dir, testtree.Files{"shop.go": code + "\nconst OrderLate ErrorCode = \"ORDER_LATE\"\n"})
	assert.Regexp(t, `^shop.go:.*OrderLate.*\(unmappedcode\)\n$`, runIn(t, dir).stdout, "one more code is no rewording")

	testtree.Write(t, dir, testtree.Files{"shop.go": code})
	assert.Contains(t, runIn(t, dir, "baseline").stdout, "(0 added, 0 removed)")
	assert.NotEqual(t, released, testtree.Read(t, dir, baseline.Name), "the sample must have messages that have changed")
}
