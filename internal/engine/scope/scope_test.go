package scope_test

import (
	"go/ast"
	"go/importer"
	"go/parser"
	"go/token"
	"go/types"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/problemlint/problemlint/internal/engine/scope"
)

func TestFollows(t *testing.T) {
	fset := token.NewFileSet()
	config := types.Config{Importer: importer.ForCompiler(fset, "source", nil)}
	const apiError = "type E struct{ Status int; Message string }; func (*E) Error() string { return `` }; "
	const codedError = "type ErrorCode string; const Gone ErrorCode = `GONE`; type E struct{ Code ErrorCode; Message string }; " +
		"func (*E) Error() string { return `` }; func New(text string) *E { return nil }; "
	for name, c := range map[string]struct {
		path, source string
		want         bool
	}{
		"writes a body":           {"a.test/p", "func JSON(w http.ResponseWriter, body any) {}", true},
		"has a method that does":  {"a.test/p", "type T struct{}; func (T) Fail(w http.ResponseWriter, err error) {}", true},
		"may refuse a request":    {"a.test/p", "func Stop(w http.ResponseWriter, r *http.Request) {}", true},
		"makes an API error":      {"a.test/p", apiError + "func New(text string) *E { return nil }", true},
		"makes errors with codes": {"a.test/p", codedError, true},
		"is a parser with codes":  {"a.test/p", codedError + "func Tree(string) (any, error) { return nil, nil }; func Size(any) int { return 0 }", false},
		"only has an error type":  {"a.test/p", apiError, false},
		"is a handler":            {"a.test/p", "type T struct{}; func (T) ServeHTTP(w http.ResponseWriter, r *http.Request) {}", false},
		"guards a handler":        {"a.test/p", "type T struct{}; func (T) Allows(w http.ResponseWriter, r *http.Request) bool { return true }", true},
		"has recursive types":     {"a.test/p", "type L []L; type P *P; type G[T any] []G[T]; func F(L, P, G[L]) L { return nil }", false},
		"is unrelated":            {"golang.org/x/net/p", "func JSON(w http.ResponseWriter, body any) {}", false},
		"wraps the writer":        {"a.test/p", "func Zip(w http.ResponseWriter, level int) io.Writer { return w }", false},
		"exports nothing":         {"a.test/p", "func json(w http.ResponseWriter, body any) {}", false},
		"is in the tables":        {"github.com/gin-gonic/gin/render", "func JSON(w http.ResponseWriter, body any) {}", false},
	} {
		t.Run(name, func(t *testing.T) {
			source := `package p; import ("io"; "net/http"); var _ io.Writer = http.ResponseWriter(nil); ` + c.source
			file, err := parser.ParseFile(fset, "p.go", source, 0)
			require.NoError(t, err)
			pkg, err := config.Check(c.path, fset, []*ast.File{file}, nil)
			require.NoError(t, err)
			assert.Equal(t, c.want, scope.Follows(pkg))
		})
	}
}
