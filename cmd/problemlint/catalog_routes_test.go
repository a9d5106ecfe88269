package main

import (
	"encoding/json"
	"maps"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/problemlint/problemlint/cmd/problemlint/internal/catalog"
	"github.com/problemlint/problemlint/internal/testtree"
)

// catalogIn returns the catalogue of packages that can all be checked.
func catalogIn(t *testing.T, dir string, patterns ...string) *catalog.Catalog {
	t.Helper()
	dir, err := filepath.Abs(dir)
	require.NoError(t, err)
	got := runIn(t, dir, append([]string{"catalog", "-format=json"}, patterns...)...)
	require.Equal(t, exitClean, got.exit, got.stderr)
	c := new(catalog.Catalog)
	require.NoError(t, json.Unmarshal([]byte(got.stdout), c))
	return c
}

// A sighting is what a client sees of a problem.
type sighting struct {
	Code, Title, Type string
	Status            int
}

func sightingsOf(t *testing.T, c *catalog.Catalog, names []string) []sighting {
	t.Helper()
	var all []sighting
	for _, code := range c.Codes {
		if slices.Contains(names, code.Name) {
			require.True(t, code.Value != nil && code.Title != nil && code.Type != nil && code.Status != nil, "%s is not known in full", code.Name)
			all = append(all, sighting{code.Value.Text, *code.Title, *code.Type, *code.Status})
		}
	}
	return all
}

func goBuild(t *testing.T, dir, pkg string) string {
	t.Helper()
	binary := filepath.Join(t.TempDir(), "program.exe")
	build := exec.CommandContext(t.Context(), "go", "build", "-o", binary, pkg)
	build.Dir = dir
	out, err := build.CombinedOutput()
	require.NoError(t, err, "%s", out)
	return binary
}

func TestRoutesAnswerWhatTheCatalogueSays(t *testing.T) {
	const dir = "../../testdata/catalog"
	probe := goBuild(t, dir, "./probe")
	for service, want := range map[string][]string{
		"mux": {
			"DELETE /admin/cache", "POST /archive", "GET /count", "GET /orders/{id}", "PUT /orders/{id}", "POST /pay",
			"PATCH /renew", "POST /reserve", "GET /status", "POST /v2/items", "POST /v2/notes", "/warm",
		},
		"chi": {
			"GET /counter/count", "POST /renewer/renew", "DELETE /v1/archive", "GET /v1/orders", "PUT /v1/orders/{id}",
			"POST /v1/pay", "POST /v1/stock/{sku}/reserve", "GET /warm",
		},
		"gin":       {"GET /v1/orders", "DELETE /v1/orders/:id", "POST /v1/orders/:id/pay", "PATCH /v1/renew", "PUT /v1/renew", "GET /warm"},
		"echo":      {"DELETE /v1/archive", "GET /v1/orders/:id", "POST /v1/orders/:id/pay", "GET /warm"},
		"fiber":     {"GET /v1/orders", "DELETE /v1/orders/:id", "POST /v1/pay", "POST /v1/stock/reserve", "GET /warm"},
		"generated": {"GET /orders/{id}", "POST /pay", "GET /v1/orders/{id}", "POST /v1/pay"},
		"companion": {"GET /own", "GET /prefix", "GET /sentinel", "GET /status", "GET /table", "GET /type", "GET /written"},
	} {
		t.Run(service, func(t *testing.T) {
			c := catalogIn(t, dir, "./"+service)
			var routes []string
			for _, route := range c.Routes {
				routes = append(routes, route.String())
			}
			require.Equal(t, want, routes)

			out, err := exec.CommandContext(t.Context(), probe, append([]string{service}, routes...)...).Output()
			require.NoError(t, err)
			var seen map[string][]sighting
			require.NoError(t, json.Unmarshal(out, &seen))
			for _, route := range c.Routes {
				distinct := map[sighting]bool{}
				for _, s := range seen[route.String()] {
					distinct[s] = true
				}
				// The last resort of the global handler is listed wherever that can run, and no case provokes it.
				listed := slices.DeleteFunc(sightingsOf(t, c, route.Codes), func(s sighting) bool { return s.Status == 500 })
				assert.ElementsMatch(t, slices.Collect(maps.Keys(distinct)), listed, route.String())
				assert.True(t, route.Complete, "%s: %v", route, route.Reasons)
			}
		})
	}
}

func TestCatalogReadsGorillasGroupsAndMethods(t *testing.T) {
	const cases = "../../testdata/cases"
	// The cases' module has the router among its requirements.
	requirements := regexp.MustCompile(`(?m)^module .*|^.*problemlint.*`).ReplaceAllString(testtree.Read(t, cases, "go.mod"), "")
	dir := testtree.New(t, testtree.Files{"go.mod": "module example.com/m\n" + requirements, "go.sum": testtree.Read(t, cases, "go.sum"), "main.go": `package main

import (
	"net/http"

	"github.com/gorilla/mux"
)

type ErrorCode string

const Denied ErrorCode = "DENIED"

func deny(http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) { http.Error(w, string(Denied), 403) })
}

func main() {
	r := mux.NewRouter()
	r.HandleFunc("/health", http.NotFound)
	v1 := r.PathPrefix("/v1").Subrouter()
	v1.HandleFunc("/orders", http.NotFound).Name("orders").Methods("GET", "HEAD")
	v1.Use(deny)
}
`})
	var got []string
	for _, route := range catalogIn(t, dir, ".").Routes {
		got = append(got, strings.Join(append([]string{route.String()}, route.Codes...), " "))
	}
	assert.Equal(t, []string{"/health", "GET /v1/orders main.Denied", "HEAD /v1/orders main.Denied"}, got)
}
