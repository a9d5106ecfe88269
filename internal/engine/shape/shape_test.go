package shape_test

import (
	"go/ast"
	"go/importer"
	"go/parser"
	"go/token"
	"go/types"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/problemlint/problemlint/internal/engine/shape"
	"github.com/problemlint/problemlint/internal/settings"
)

var (
	fset = token.NewFileSet()
	std  = importer.ForCompiler(fset, "gc", nil)
)

// declare checks the declarations, and returns a function that gives the type of a name among them.
func declare(t *testing.T, source string) (*shape.Types, func(string) types.Type) {
	t.Helper()
	file, err := parser.ParseFile(fset, "shop.go", `package shop; import "net/http"; var _ http.Header;`+source, 0)
	require.NoError(t, err)
	pkg, err := (&types.Config{Importer: std}).Check("example.com/shop", fset, []*ast.File{file}, nil)
	require.NoError(t, err)
	return shape.New(new(settings.Settings)), func(name string) types.Type { return pkg.Scope().Lookup(name).Type() }
}

func TestPurposes(t *testing.T) {
	const isError = `; func (T) Error() string { return "" }`
	const purposes = shape.Responds | shape.Problem | shape.APIError | shape.Stringy
	for name, c := range map[string]struct {
		source string
		want   shape.Traits
	}{
		"writer":               {`type T struct{ http.ResponseWriter }`, shape.Writer},
		"carrier":              {`type T struct{ w http.ResponseWriter }`, shape.Carrier},
		"carrier by method":    {`type T interface{ Out() http.ResponseWriter }`, shape.Carrier},
		"deep carrier":         {`type (a struct{ w http.ResponseWriter }; b struct{ *a }; c struct{ b }; d struct{ c }; T struct{ *T; d })`, shape.Carrier},
		"holder of a carrier":  {`type (a struct{ w http.ResponseWriter }; T struct{ last a })`, 0},
		"problem":              {"type T struct{ A int `json:\"status\"`; B string `json:\"title\"`; C string `json:\"detail\"` }", shape.Problem | shape.APIError},
		"ticket":               {"type T struct{ A int `json:\"status\"`; B string `json:\"title\"`; C string `json:\"type\"`; D int `json:\"id\"` }", 0},
		"status and message":   {`type T struct{ Status int; Message string }` + isError, shape.APIError},
		"status method":        {`type T struct{}; func (*T) HTTPStatus() int { return 404 }` + isError, shape.APIError},
		"deeply embedded":      {`type (A struct{ Status int; Message string }; B struct{ A }; C struct{ B }; D struct{ C }; T struct{ D })` + isError, shape.APIError},
		"only a message":       {`type T struct{ Message string }` + isError, 0},
		"a client's error":     {`type T struct{ Status int; Message string; From *http.Response }` + isError, 0},
		"nested text":          {`type T map[string][]map[string][]string`, shape.Stringy},
		"recursive map":        {`type T map[string]T`, 0},
		"recursive list":       {`type (U []T; T []U)`, 0},
		"recursive pointer":    {`type T *T`, 0},
		"recursive generic":    {`type L[E any] []L[E]; type T = L[string]`, 0},
		"embeds its instances": {`type G[A, B any] struct{ *G[B, A] }; type T = G[int, string]`, 0},
		"its own reason":       {`type T struct{ Status int; Reason *T }` + isError, 0},
	} {
		t.Run(name, func(t *testing.T) {
			ts, typeOf := declare(t, c.source)
			var got shape.Traits
			for trait := shape.Error; trait <= shape.Stringy; trait <<= 1 {
				if ts.Is(typeOf("T"), trait&purposes) {
					got |= trait
				}
			}
			assert.Equal(t, c.want, got)
		})
	}
}

func TestCodeField(t *testing.T) {
	const enumerations = `
		type Book int; const (B1 Book = iota; B2; B3)
		type Level int; const (L1 Level = iota; L2)
		type State int; const (S1 State = iota; S2; S3; S4); type Order struct{ State State }
		type UserID string
		type ErrorCode string
		func (T) Error() string { return "" }
	`
	for fields, want := range map[string]string{
		"A Book; B ErrorCode": "B",
		"A Book; Code string": "Code",
		"A Level; B Book":     "B",
		"A State; B Level":    "B",
		"A State":             "",
		"A UserID":            "",
		"A http.ConnState":    "",
	} {
		ts, typeOf := declare(t, enumerations+"type T struct{"+fields+"}")
		got := ""
		if field := ts.CodeField(typeOf("T")); field != nil {
			got = field.Name()
		}
		assert.Equal(t, want, got, fields)
	}
}

func TestHandlers(t *testing.T) {
	ts, typeOf := declare(t, `
		type base struct{ w http.ResponseWriter }
		type controller struct{ base }
		func plain(http.ResponseWriter, *http.Request) {}
		func own(*controller) error { return nil }
		func helper(http.ResponseWriter, *http.Request, error) {}
		func client(*http.Request) {}
	`)
	for name, want := range map[string]bool{"plain": true, "own": true, "helper": false, "client": false} {
		sig := typeOf(name).(*types.Signature)
		assert.Equal(t, want, ts.IsHandler(sig), name)
		assert.Equal(t, name != "client", ts.Framework(sig) != nil, name)
	}
}

func TestShort(t *testing.T) {
	assert.Equal(t, "shop.ErrGone", shape.Short("example.com/shop/v2.ErrGone"))
	assert.Equal(t, "(*shop.Store).Order", shape.Short("(*example.com/shop.Store[example.com/shop.T]).Order"))
}
