package main

import (
	"encoding/json"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/problemlint/problemlint/cmd/problemlint/internal/catalog"
	"github.com/problemlint/problemlint/internal/engine/convention"
	"github.com/problemlint/problemlint/internal/testtree"
)

// oddService has the route /odd, which answers with the error of work, beside one that only ever sends Other.
const oddService = `package main

import "net/http"

type ErrorCode string

const Planted, Other ErrorCode = "PLANTED", "OTHER"

type Error struct{ Code ErrorCode }

func (e *Error) Error() string { return string(e.Code) }

func plant() error { return &Error{Planted} }

func do(work func() error) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		if e, ok := work().(*Error); ok {
			http.Error(w, string(e.Code), 400)
		}
	}
}

func main() {
	http.Handle("/odd", do(work))
	http.Handle("/plain", do(func() error { return &Error{Other} }))
}
`

func routesWith(t *testing.T, work string) (odd, plain catalog.Route) {
	t.Helper()
	routes := catalogIn(t, testtree.New(t, testtree.Files{
		"go.mod": "module example.com/m\n\ngo 1.26\n", "main.go": oddService, "work.go": "package main\n\n" + work,
	}), ".").Routes
	require.Len(t, routes, 2)
	return routes[0], routes[1]
}

func TestCatalogFollowsOddCodeToItsEnd(t *testing.T) {
	for name, work := range map[string]string{
		"recursive types": `
			type Tree map[string]Tree
			type List []List
			type Loop *Loop
			type Pipe chan Pipe
			type Step func() Step
			type Node struct{ *Node; err error }
			var (menu = Tree{}; list List; loop Loop; pipe Pipe; step Step)
			func (n Node) Take(Tree, List, Loop) error { return n.err }
			func work() error { _, _, _ = <-pipe, step()(), menu["a"]; return Node{err: plant()}.Take(menu, list[0], *loop) }`,
		"generic types": `
			type Box[T any] struct{ next *Box[T]; all map[string][]Box[T]; held T }
			func (b *Box[T]) Last() T { for b.next != nil { b = b.next }; return b.held }
			func work() error { return (&Box[error]{next: &Box[error]{held: plant()}}).Last() }`,
		"a deep struct": repeat(12, "type s%[1]d struct{ in s%[2]d }\n") + `type s12 struct{ err error }
			func build() s0 { return ` + repeat(13, "s%[1]d{") + "plant()" + strings.Repeat("}", 13) + ` }
			func work() error { return build()` + strings.Repeat(".in", 12) + ".err }",
		"a long chain": repeat(300, "func f%[1]d() *Error { return f%[2]d() }\n") + "func f300() *Error { return &Error{Planted} }\nfunc work() error { return f0() }",
		"many paths": repeat(60, "func f%[1]d(q *query) error { if err := f%[2]d(&query{q, 1}); err != nil { return err }; return f%[2]d(&query{q, 2}) }\n") + `
			type query struct{ parent any; n int }
			func f60(*query) error { return plant() }
			func work() error { return f0(nil) }`,
		"decorators in any order": repeat(12, `
			type d%[1]d struct{ next Store }
			func (d *d%[1]d) Begin() Store { return &d%[1]d{d.next.Begin()} }
			func (d *d%[1]d) Save() error { return d.next.Begin().Save() }
`) + `
			type Store interface{ Begin() Store; Save() error }
			type base struct{}
			func (b base) Begin() Store { return b }
			func (base) Save() error { return plant() }
			func work() error {
				var s Store = base{}
				for range 2 {
					` + repeat(12, "s = &d%[1]d{s}\n") + `
				}
				return s.Begin().Save()
			}`,
		"a map that a recursion fills": `
			func resolve(seen map[string]error, n int) error {
				if n > 9 { return plant() }
				seen["a"] = nil
				return resolve(map[string]error{"b": seen["a"], "c": plant()}, n+1)
			}
			func work() error { return resolve(nil, 0) }`,
		"wrapping in a loop": `
			type wrapped struct{ err error }
			func (w *wrapped) Error() string { return "wrapped" }
			func work() error { err := plant(); for range 3 { err = &wrapped{err} }; return err }`,
		"a channel that a helper fills": `
			func run(failed chan<- error) { failed <- plant() }
			func work() error { failed := make(chan error); go run(failed); return <-failed }`,
	} {
		t.Run(name, func(t *testing.T) {
			odd, plain := routesWith(t, work)
			assert.Equal(t, []string{"main.Planted"}, odd.Codes)
			assert.Equal(t, []string{"main.Other"}, plain.Codes)
			assert.Empty(t, append(odd.Reasons, plain.Reasons...))
		})
	}
}

func TestCatalogMarksARouteThatMeetsALimit(t *testing.T) {
	for reason, work := range map[string]string{
		"too many ways": repeat(15, `func f%[1]d(next func() error) error {
				if err := f%[2]d(func() error { return next() }); err != nil { return err }
				return f%[2]d(func() error { return next() })
			}
`) + "func f15(next func() error) error { return next() }\nfunc work() error { return f0(plant) }",
		"cannot be followed": "var codes = []ErrorCode{" + strings.Repeat("Planted, ", 4000) + "}\nfunc work() error { return &Error{codes[0]} }",
	} {
		t.Run(reason, func(t *testing.T) {
			odd, plain := routesWith(t, work)
			assert.False(t, odd.Complete)
			assert.Contains(t, strings.Join(odd.Reasons, "\n"), reason)
			assert.Contains(t, plain.Codes, "main.Other")
		})
	}
}

func TestOddCodeKeepsItsCode(t *testing.T) {
	dir, planted := oddModule(t, "string(Gone)", 1)
	got := runIn(t, dir, "catalog", "-format=json")
	var c catalog.Catalog
	require.NoError(t, json.Unmarshal([]byte(got.stdout), &c), got.stderr)
	assert.Less(t, len(c.Unchecked), len(planted)/4, "giving up must stay rare")
	routes := map[string]catalog.Route{}
	for _, route := range c.Routes {
		routes[route.Declared.File] = route
	}
	for place, between := range planted {
		if strings.Contains(got.stderr, "odd/"+path.Dir(place.File)+":") {
			continue
		}
		require.Contains(t, routes, place.File)
		route := routes[place.File]
		isDoubted := slices.ContainsFunc(route.Reasons, func(why string) bool {
			return !strings.Contains(why, "could not be checked") && !strings.Contains(why, "its router")
		})
		assert.True(t, len(route.Codes) > 0 || isDoubted, "%s: the code is lost in %s", place.File, strings.Join(between, ", "))
	}
}

func TestAConstantThatMeansNoErrorIsNoLoss(t *testing.T) {
	dir := shopModule(t, testtree.Files{"shop/none.go": "package shop\n\nconst None ErrorCode = \"\"\n"})
	earlier := catalogIn(t, dir, "./...")
	earlier.Codes = append(earlier.Codes, catalog.Code{Name: "shop.None", Package: "example.com/m/shop", Mapped: []catalog.Place{}})
	text, err := catalog.Encode(earlier)
	require.NoError(t, err)
	testtree.Write(t, dir, testtree.Files{"errors.json": string(text)})
	got := runIn(t, dir, "catalog", "-against", "errors.json")
	assert.Equal(t, exitClean, got.exit, got.stderr)
	assert.Contains(t, got.stdout, "shop.None: removed")
}

func TestEveryMemberConventionDecidesAMember(t *testing.T) {
	dir, err := filepath.Abs("../../testdata/catalog")
	require.NoError(t, err)
	read := func() string {
		return runIn(t, dir, "catalog", "-cache=false", "./tables").stdout
	}
	whole := read()
	for _, row := range convention.Members {
		assert.True(t, row.Matches(row.Example), row.Name)
		assert.False(t, row.Matches(row.Counter), row.Name)
		pattern := row.Pattern
		row.Pattern = regexp.MustCompile(`\b\B`)
		assert.NotEqual(t, whole, read(), row.Name)
		row.Pattern = pattern
	}
}
