package main

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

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

func repeat(count int, format string) string {
	var text strings.Builder
	for i := range count {
		fmt.Fprintf(&text, format, i)
	}
	return text.String()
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

// Each of these would take for ever if paths or values were not bounded.
func TestExplosiveCodeIsChecked(t *testing.T) {
	for name, source := range map[string]string{
		"paths": "func Paths(w http.ResponseWriter, r *http.Request) {\n" +
			repeat(300, "if r.FormValue(`%[1]d`) != `` { w.Header().Set(`Content-Type`, `text/%[1]d`) }\n") + "w.WriteHeader(404)\n}\n",
		"calls": "func f0(w http.ResponseWriter, n int) { if n > 0 { w.WriteHeader(400) } }\n" +
			chain(60),
		"trees": "func Walk(v any) any {\nm, _ := v.(map[string]any)\nout := map[string]any{}\nfor range m {\n" +
			repeat(40, "out[`k%[1]d`] = []any{Walk(m[`k%[1]d`]), m, out}\n") + "}\nreturn out\n}\n",
	} {
		t.Run(name, func(t *testing.T) {
			r := runOnSource(t, source)
			assert.Equal(t, exitFindings, r.exit, r.stderr)
		})
	}
}

// chain returns functions that each call the one before twice.
func chain(length int) string {
	var text strings.Builder
	for i := range length {
		fmt.Fprintf(&text, "func f%d(w http.ResponseWriter, n int) { f%d(w, n+1); f%[2]d(w, n+2) }\n", i+1, i)
	}
	return text.String()
}
