package rawerror_test

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/tools/go/analysis/analysistest"

	"github.com/problemlint/problemlint/internal/testtree"
	"github.com/problemlint/problemlint/passes/rawerror"
)

const layered = `package p
import ("fmt"; "net/http"; "os")
func load(name string) error {
	if _, err := os.Stat(name); err != nil {
		return fmt.Errorf("load: %w", err)
	}
	return nil
}
func fail(w http.ResponseWriter, text string) { http.Error(w, text, 500) }
func Text(w http.ResponseWriter, r *http.Request) {
	if err := load("a"); err != nil {
		fail(w, fmt.Sprint(err)) // want "error from p.load"
	}
}
func answer(w http.ResponseWriter, err error) {
	http.Error(w, err.Error(), 500) // want "error passed as err"
}
func Whole(w http.ResponseWriter, r *http.Request) {
	err := os.Remove("b")
	println(fmt.Sprint(err)); answer(w, err) // printing carries it nowhere
}
func Later(w http.ResponseWriter, r *http.Request) {
	texts := make(chan string)
	go func() { texts <- os.Chdir("c").Error() }()
	fail(w, <-texts) // want "error from os.Chdir"
}
`

func TestPathLeadsFromTheSourceToTheWrite(t *testing.T) {
	results := analysistest.Run(t, testtree.New(t, testtree.Files{"go.mod": "module p\ngo 1.26\n", "p.go": layered}), rawerror.Analyzer)
	require.Len(t, results, 1)
	var paths [][]string
	for _, d := range results[0].Action.Diagnostics {
		var path []string
		for _, step := range d.Related {
			path = append(path, fmt.Sprint(results[0].Action.Package.Fset.Position(step.Pos).Line, " ", step.Message))
		}
		paths = append(paths, path)
	}
	assert.Equal(t, [][]string{
		{
			"4 the error comes from os.Stat", "5 it is passed to fmt.Errorf", "11 p.load returns it",
			"12 it is passed to fmt.Sprint", "12 it is passed to p.fail", "9 http.Error sends it",
		},
		{"19 the error comes from os.Remove", "20 it is passed to p.answer", "16 http.Error sends it"},
		{"24 the error comes from os.Chdir", "25 it is passed to p.fail", "9 http.Error sends it"},
	}, paths)
}
