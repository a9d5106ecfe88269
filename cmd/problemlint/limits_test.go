package main

import (
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/stretchr/testify/require"

	"github.com/problemlint/problemlint/internal/ruleset"
	"github.com/problemlint/problemlint/internal/testtree"
)

const leakingHandler = `package p

import ("net/http"; "os")

func Leak(w http.ResponseWriter, r *http.Request) {
	if err := os.Remove("x"); err != nil {
		http.Error(w, err.Error(), 500)
	}
}
`

func runOnSource(t *testing.T, source string) result {
	t.Helper()
	return runIn(t, testtree.New(t, testtree.Files{"go.mod": "module example.com/p\n\ngo 1.26\n", "p.go": leakingHandler + source}))
}

func TestWhatPassesALimitIsNamed(t *testing.T) {
	for name, source := range map[string]string{
		"instructions": "func Huge(f func()) {\n" + strings.Repeat("f()\n", 100_001) + "}\n",
		"summary":      "type T struct {\n" + repeat(2001, "F%d string\n") + "}\nfunc Huge(t *T) {\n" + repeat(2001, "t.F%d = `x`\n") + "}\n",
	} {
		t.Run(name, func(t *testing.T) {
			r := runOnSource(t, source)
			assert.Equal(t, exitFailed, r.exit)
			assert.Regexp(t, `Huge.*`+name, r.stdout+r.stderr)
			assert.Contains(t, r.stdout, "(rawerror)", "the rest is still checked")
		})
	}
}

// oddModule lays out packages that each send the expression text, a few for each stage.
// It returns the place that sends it in each, and how the text gets there.
func oddModule(t *testing.T, text string, perStage int) (dir string, planted map[oddPlace][]string) {
	t.Helper()
	files := testtree.Files{"go.mod": "module example.com/odd\n\ngo 1.26\n"}
	planted = map[oddPlace][]string{}
	for i := range perStage * len(stages) {
		file := fmt.Sprintf("p%d/p.go", i)
		source, line, between := newOddPackage(rand.New(rand.NewPCG(9457, uint64(i))), stages[i%len(stages)], text)
		files[file], planted[oddPlace{file, line}] = source, between
	}
	return testtree.New(t, files), planted
}

type oddPlace struct {
	File string
	Line int
}

// checkOdd returns the places of the leaks that the check reports, and the files that it could not check.
func checkOdd(t *testing.T, dir string) (leaks map[oddPlace]bool, unchecked map[string]bool) {
	t.Helper()
	r := runIn(t, dir, "-format=json", "-enable=all")
	var out struct {
		Findings []struct {
			oddPlace
			Rule, Message string
		}
	}
	require.NoError(t, json.Unmarshal([]byte(r.stdout), &out), r.stderr)
	assert.NotContains(t, r.stdout+r.stderr, "panic")
	leaks, unchecked = map[oddPlace]bool{}, map[string]bool{}
	for _, f := range out.Findings {
		switch f.Rule {
		case "rawerror":
			leaks[f.oddPlace] = true
		case ruleset.Unchecked:
			unchecked[f.File] = true
			assert.Equal(t, exitFailed, r.exit)
			t.Log(f.File, f.Message)
		}
	}
	return leaks, unchecked
}

func TestOddCodeKeepsItsLeak(t *testing.T) {
	dir, planted := oddModule(t, "err.Error()", 4)
	leaks, unchecked := checkOdd(t, dir)
	for place, between := range planted {
		if !leaks[place] && !unchecked[place.File] {
			t.Errorf("%s: the leak is lost in %s", place.File, strings.Join(between, ", "))
		}
	}
	assert.Less(t, len(unchecked), len(planted)/4, "giving up must stay rare")
}

func TestOddCodeWithoutALeakHasNone(t *testing.T) {
	dir, _ := oddModule(t, "`failed`", 1)
	leaks, _ := checkOdd(t, dir)
	assert.Empty(t, leaks)
}
