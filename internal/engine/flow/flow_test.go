package flow_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/analysis/analysistest"

	"github.com/problemlint/problemlint/internal/engine"
	"github.com/problemlint/problemlint/internal/engine/flow"
	"github.com/problemlint/problemlint/internal/engine/value"
	"github.com/problemlint/problemlint/internal/testtree"
)

const prelude = `package p
import ("errors"; "fmt"; "net/http"; "os"; "strconv")
var _, _, _, _ = fmt.Sprint, os.Remove, strconv.Atoi, http.Error
var ErrGone = errors.New("gone")
type Item struct { Note string; cause error }
`

// answers lists functions, each called f, with all that flow says of them. Param0 is the first parameter.
var answers = []struct{ name, source, want string }{
	{
		"text is left to the callers",
		`func f(w http.ResponseWriter, text string) { http.Error(w, text, 500) }`,
		"sink Param1+Text with Const(500)",
	},
	{
		"an error is a leak where it is held",
		`func f(w http.ResponseWriter, err error) { http.Error(w, err.Error(), 500) }`,
		"leak Param1+Text+AsError with Const(500)",
	},
	{
		"a helper for client errors is left to the callers",
		`func f(w http.ResponseWriter, err error) { http.Error(w, err.Error(), 400) }`,
		"sink Param1+Text+AsError with Const(400)",
	},
	{
		"a parser's error describes its data",
		`func f(r *http.Request) error { _, err := strconv.Atoi(r.FormValue("n")); return err }`,
		"result Request(strconv.Atoi)+Complaint",
	},
	{
		"%w keeps a sentinel whole",
		`func f(ok bool) error { if ok { return nil }; return fmt.Errorf("load: %w", ErrGone) }`,
		"result Zero Literal Sentinel(p.ErrGone)+Wrapped+Returned+Untraced",
	},
	{
		"a constructor's error is its caller's choice",
		`func f(what string) error { return errors.New(what + " is gone") }`,
		"result Literal Param0+Text Made+Untraced",
	},
	{
		"a store below a parameter",
		`func f(item *Item) { item.cause = os.Remove("x") }`,
		"store Failure(os.Remove)+OfLibrary+Untraced",
	},
	{
		"a loop runs to its fixed point",
		`func f(n int) (a string) { var b, c, d string; for range n { a, b, c, d = b, c, d, os.Remove("x").Error() }; return }`,
		"result Const Failure(os.Remove)+Text+OfLibrary+Untraced",
	},
}

func TestAnswers(t *testing.T) {
	source := prelude
	for i, c := range answers {
		source += strings.Replace(c.source, "func f(", fmt.Sprintf("func f%d(", i), 1) + "\n"
	}
	p := analyse(t, source)
	require.Empty(t, p.Skipped)
	for i, c := range answers {
		assert.Equal(t, c.want, describe(p.Named(fmt.Sprintf("p.f%d", i))), c.name)
	}
}

func TestLoopThatDoesNotSettleIsReported(t *testing.T) {
	var names []string
	for i := range 300 {
		names = append(names, fmt.Sprint("v", i))
	}
	all, shifted := strings.Join(names, ", "), strings.Join(names[1:], ", ")
	p := analyse(t, fmt.Sprintf(`%sfunc f(n int) string { var %s string; for range n { %[2]s = %s, os.Remove("x").Error() }; return v0 }`, prelude, all, shifted))
	require.Len(t, p.Skipped, 1)
	assert.Contains(t, p.Skipped[0].Reason, "did not settle")
}

func analyse(t *testing.T, source string) (p *flow.Package) {
	t.Helper()
	analysistest.Run(t, testtree.New(t, testtree.Files{"go.mod": "module p\ngo 1.26\n", "p.go": source}), &analysis.Analyzer{
		Name: "probe", Doc: "keeps the answers", Requires: []*analysis.Analyzer{engine.Analyzer},
		Run: func(pass *analysis.Pass) (any, error) {
			p = pass.ResultOf[engine.Analyzer].(*engine.Package).Flow
			return nil, nil
		},
	})
	return p
}

func describe(fn *flow.Func) string {
	var lines []string
	for _, result := range fn.Summary.Results {
		lines = append(lines, fmt.Sprint("result ", result.Value))
	}
	for _, store := range fn.Summary.Stores {
		lines = append(lines, fmt.Sprint("store ", store.Value))
	}
	for _, sink := range fn.Summary.Sinks {
		lines = append(lines, fmt.Sprintf("sink %v with %v", sink.Atom, sink.Status))
	}
	for _, leak := range fn.Leaks {
		lines = append(lines, fmt.Sprintf("leak %v with %v", value.Of(leak.Atoms...), leak.Status))
	}
	return strings.Join(lines, "; ")
}
