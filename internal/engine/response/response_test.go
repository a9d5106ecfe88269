package response_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/analysis/analysistest"

	"github.com/problemlint/problemlint/internal/engine"
	"github.com/problemlint/problemlint/internal/engine/response"
)

// reporter returns an analyzer that reports the overruns, the skipped functions and, if asked, every response.
func reporter(responses bool) *analysis.Analyzer {
	kinds := map[response.OverrunKind]string{
		response.NextHandler: "the next handler", response.Work: "work", response.SecondResponse: "a second response",
	}
	run := func(pass *analysis.Pass) (any, error) {
		answers := pass.ResultOf[engine.Analyzer].(*engine.Package).Responses
		for _, fn := range answers.Funcs {
			for _, r := range fn.Responses {
				if responses {
					pass.Reportf(r.Site.Pos(), "%s", describe(r))
				}
			}
			for _, o := range fn.Overruns {
				pass.Reportf(o.Failed.Pos(), "overruns into %s", kinds[o.Kind])
			}
		}
		for _, skipped := range answers.Skipped {
			pass.Reportf(skipped.Pos, "unchecked: %s", skipped.Reason)
		}
		return nil, nil
	}
	return &analysis.Analyzer{Name: "answers", Doc: "show the answers", Requires: []*analysis.Analyzer{engine.Analyzer}, Run: run}
}

func describe(r *response.Response) string {
	text, isConst := r.Status.Const()
	if r.Status == nil {
		text = "no status"
	} else if !isConst {
		text = "some status"
	}
	if r.IsError() {
		text = "error " + text
	}
	if mediaType, ok := r.Type.Value.Const(); ok {
		text += " as " + mediaType
	}
	if late, ok := r.Type.Late.Const(); ok {
		text += ", too late for " + late
	}
	return text
}

func TestAnswers(t *testing.T) {
	analysistest.Run(t, analysistest.TestData(), reporter(true), "answers")
}

// TestLimitsLoseNoOverrun plants one overrun behind more paths than each limit allows.
func TestLimitsLoseNoOverrun(t *testing.T) {
	repeat := func(n int, format string) string {
		var code strings.Builder
		for i := range n {
			fmt.Fprintf(&code, format+"\n", i)
		}
		return code.String()
	}
	const (
		arm     = `case %d: w.Header().Set("Content-Type", "text/v%[1]d")`
		refuse  = `http.Error(w, "no", 403)`
		planted = ` // want "overruns into the next handler"`
	)
	source := `package wide

import "net/http"

func arms(w http.ResponseWriter, r *http.Request) {
	switch r.ContentLength {
	` + repeat(300, arm) + `default: ` + refuse + `
	}
}

func ManyTraces(w http.ResponseWriter, r *http.Request, next http.Handler) {
	arms(w, r)` + planted + `
	next.ServeHTTP(w, r)
}

func ManyHeaders(w http.ResponseWriter, r *http.Request, next http.Handler) {
	` + repeat(14, `if r.FormValue("%d") != "" { w.Header().Set("Content-Type", "text/v%[1]d") }`) + `
	if r.TLS == nil { ` + refuse + ` }` + planted + `
	next.ServeHTTP(w, r)
}

// The flag that guards the first error survives the widening.
func ManyFacts(w http.ResponseWriter, r *http.Request, next http.Handler) {
	failed := false
	if r.Host == "" { ` + refuse + `; failed = true }
	` + repeat(14, `f%d := r.FormValue("%[1]d") != ""; if f%[1]d { println() }`) + repeat(14, `if f%d { println() }`) + `
	if failed { return }
	if r.TLS == nil { ` + refuse + ` }` + planted + `
	next.ServeHTTP(w, r)
}

func exits(w http.ResponseWriter, r *http.Request) {
	switch r.ContentLength {
	` + repeat(20, `case %d: http.Error(w, "no", 400+%[1]d)`) + `}
}

func TooManyEndings(w http.ResponseWriter, r *http.Request) { // want "unchecked: more than 1024 paths"
	switch r.ContentLength {
	` + repeat(250, arm) + `}
	exits(w, r)
}

func TooMany(w http.ResponseWriter, r *http.Request, next http.Handler) { // want "unchecked: more than 1024 paths"
	switch r.ContentLength {
	` + repeat(1100, arm) + `default: ` + refuse + `
	}
	next.ServeHTTP(w, r)
}
`
	dir, cleanup, err := analysistest.WriteFiles(map[string]string{"wide/wide.go": source})
	require.NoError(t, err)
	t.Cleanup(cleanup)
	analysistest.Run(t, dir, reporter(false), "wide")
}
