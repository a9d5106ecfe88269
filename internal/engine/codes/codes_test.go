package codes_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/analysis/analysistest"

	"github.com/problemlint/problemlint/internal/engine"
	"github.com/problemlint/problemlint/internal/engine/codes"
	"github.com/problemlint/problemlint/internal/engine/shape"
	"github.com/problemlint/problemlint/internal/testtree"
)

// prelude is the example of the package's comment, without its mapper.
const prelude = `
type Kind int
const (None Kind = iota; Missing; Denied)
type Error struct{ Kind Kind }
func (*Error) Error() string { return "failed" }
`

const kind = "example.com/shop.Kind"

// analyse returns the answers for a package made of source and the prelude.
func analyse(t *testing.T, source string) *codes.Package {
	t.Helper()
	dir := testtree.New(t, testtree.Files{"go.mod": "module example.com/shop\ngo 1.26\n", "shop.go": "package shop\n" + source + prelude})
	var p *engine.Package
	analysistest.Run(t, dir, &analysis.Analyzer{
		Name: "probe", Doc: "keeps the engine's answers", Requires: []*analysis.Analyzer{engine.Analyzer},
		Run: func(pass *analysis.Pass) (any, error) {
			p = pass.ResultOf[engine.Analyzer].(*engine.Package)
			return nil, nil
		},
	})
	require.Empty(t, p.Overview().Skipped)
	return p.Codes
}

func unmapped(p *codes.Package, mappers []codes.Mapper) []string {
	var names []string
	for _, code := range p.Unmapped(kind, mappers) {
		names = append(names, shape.Short(code.Name))
	}
	return names
}

func TestATableConfirmsACandidate(t *testing.T) {
	p := analyse(t, "")
	assert.Equal(t, []codes.Carrier{{Error: "example.com/shop.Error", Type: kind, IsInferred: true}}, p.Own.Carriers)
	assert.Empty(t, p.CodeTypes())

	p = analyse(t, `func status(e *Error) int { switch e.Kind { case Missing: return 404 }; return 500 }`)
	assert.Equal(t, []string{kind}, p.CodeTypes())
	assert.Equal(t, []codes.Mapper{
		{Name: "example.com/shop.status", Type: kind, Entries: []codes.Entry{{Value: "1", Status: 404}}, Default: true},
	}, p.Mappers())
	require.Len(t, p.Tables, 1)
	assert.True(t, p.Tables[0].IsWhole)
}

func TestUnmapped(t *testing.T) {
	const table = "var statuses = map[Kind]int{Missing: 404}\n"
	for name, c := range map[string]struct {
		source string
		want   []string
	}{
		"zero is blank":       {table, []string{"shop.Denied"}},
		"zero is raised":      {table + `var err error = &Error{None}`, []string{"shop.None", "shop.Denied"}},
		"zero is also held":   {table + `var err error = &Error{None}; func kindOf(error) Kind { return None }`, []string{"shop.Denied"}},
		"amounts":             {table + `func wait(k Kind) int { return 2 * statuses[k] }`, []string{"shop.Missing", "shop.Denied"}},
		"computed":            {`func status(k Kind) int { if k > Missing { return 403 }; return 404 }`, nil},
		"type parameters":     {table + `func retries[T ~int](k Kind) T { if k == Denied { return 403 }; return 0 }`, []string{"shop.Denied"}},
		"recursive types":     {table + `type Tree map[Kind]Tree; type List []List; var tree, list = Tree{Denied: {}}, List{{}}; func walk(List, Tree) {}`, []string{"shop.Denied"}},
		"spread over several": {table + `func refuse(k Kind) int { if k == Denied { return 403 }; return 0 }`, nil},
	} {
		t.Run(name, func(t *testing.T) {
			p := analyse(t, c.source)
			assert.Equal(t, c.want, unmapped(p, p.Mappers()))
		})
	}
}

func TestARegistryHoldsWhatIsCollected(t *testing.T) {
	p := analyse(t, `
		type Part map[Kind]int
		type Registry struct{ parts []Part }
		func (r *Registry) Take(p Part) { r.parts = append(r.parts, p) }
		func (r *Registry) Register(p Part) int { return len(p) }
		var first, second = Part{Missing: 404}, Part{Denied: 403}
		func setUp(r *Registry) { r.Take(first); r.Register(second) }
	`)
	require.Len(t, p.Registries, 1)
	assert.Equal(t, []string{"shop.Denied"}, unmapped(p, p.Registries[0].Mappers))
}

func TestReachesHandler(t *testing.T) {
	p := analyse(t, `
		import "net/http"
		type Idle int
		const (I1 Idle = iota; I2)
		func (Idle) Error() string { return "" }
		func background() error { return I2 }

		type Entity int
		const (E1 Entity = iota; E2)
		type Absent struct{ Entity Entity }
		func (Absent) Error() string { return "" }
		func remove() error { return Absent{E2} }

		func find() error { return &Error{Missing} }
		func handle(w http.ResponseWriter, r *http.Request) { _ = find(); _, _ = remove().(Absent) }
	`)
	assert.True(t, p.ReachesHandler(kind))
	assert.False(t, p.ReachesHandler("example.com/shop.Idle"), "no handler calls background")
	assert.False(t, p.ReachesHandler("example.com/shop.Entity"), "its carrier is told apart as a whole")
}
