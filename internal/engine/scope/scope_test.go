package scope_test

import (
	"go/ast"
	"go/importer"
	"go/parser"
	"go/token"
	"go/types"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/problemlint/problemlint/internal/engine/scope"
)

func TestFollows(t *testing.T) {
	fset := token.NewFileSet()
	config := types.Config{Importer: importer.ForCompiler(fset, "source", nil)}
	const apiError = "type E struct{ Status int }; func (*E) Error() string { return `` }; "
	for name, c := range map[string]struct {
		path, source string
		want         bool
	}{
		"writes a body":          {"a.test/p", "func JSON(w http.ResponseWriter, body any) {}", true},
		"has a method that does": {"a.test/p", "type T struct{}; func (T) Fail(w http.ResponseWriter, err error) {}", true},
		"refuses a request":      {"a.test/p", "func Forbidden(w http.ResponseWriter, r *http.Request) {}", true},
		"makes an API error":     {"a.test/p", apiError + "func New(text string) *E { return nil }", true},
		"is a parser with codes": {"a.test/p", strings.Replace(apiError, "Status", "Code", 1) + "func New(text string) *E { return nil }", false},
		"only has an error type": {"a.test/p", apiError, false},
		"is a handler":           {"a.test/p", "func Serve(w http.ResponseWriter, r *http.Request) {}", false},
		"wraps the writer":       {"a.test/p", "func Zip(w http.ResponseWriter, level int) io.Writer { return w }", false},
		"exports nothing":        {"a.test/p", "func json(w http.ResponseWriter, body any) {}", false},
		"is in the tables":       {"github.com/gin-gonic/gin/render", "func JSON(w http.ResponseWriter, body any) {}", false},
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
