package main

import (
	"encoding/json"
	"fmt"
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

// An answer is an error response that the probe got.
type answer struct {
	Status int
	Body   string
}

// ask has the probe send every case to each route of a service.
func ask(t *testing.T, probe, service string, c *catalog.Catalog) (seen map[string][]answer) {
	t.Helper()
	args := []string{service}
	for _, route := range c.Routes {
		args = append(args, route.String())
	}
	out, err := exec.CommandContext(t.Context(), probe, args...).Output()
	require.NoError(t, err)
	require.NoError(t, json.Unmarshal(out, &seen))
	return seen
}

func statusesIn(answers []answer) []int {
	statuses := []int{}
	for _, a := range answers {
		statuses = append(statuses, a.Status)
	}
	slices.Sort(statuses)
	return slices.Compact(statuses)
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

			seen := ask(t, probe, service, c)
			for _, route := range c.Routes {
				distinct := map[sighting]bool{}
				for _, a := range seen[route.String()] {
					var s sighting
					require.NoError(t, json.Unmarshal([]byte(a.Body), &s))
					distinct[s] = true
				}
				isUnprovoked := func(status int) bool { return status == 500 || status == 503 } // the latter of http.TimeoutHandler
				assert.Equal(t, statusesIn(seen[route.String()]), slices.DeleteFunc(route.Statuses, isUnprovoked), route.String())
				// The last resort of the global handler is listed wherever that can run, and no case provokes it.
				listed := slices.DeleteFunc(sightingsOf(t, c, route.Codes), func(s sighting) bool { return s.Status == 500 })
				assert.ElementsMatch(t, slices.Collect(maps.Keys(distinct)), listed, route.String())
				assert.True(t, route.Complete, "%s: %v", route, route.Reasons)
			}
		})
	}
}

func TestRoutesGetOnlyTheirOwnStatuses(t *testing.T) {
	const dir = "../../testdata/catalog"
	c := catalogIn(t, dir, "./statuses")
	require.Len(t, c.Routes, 17)
	seen, codes := ask(t, goBuild(t, dir, "./probe"), "statuses", c), map[string][]string{}
	for _, route := range c.Routes {
		assert.Equal(t, statusesIn(seen[route.String()]), route.Statuses, route.String())
		assert.True(t, route.Complete, "%s: %v", route, route.Reasons)
		if len(route.Codes) > 0 {
			codes[route.String()] = route.Codes
		}
		if *route.Pattern == "/guarded" {
			lines := strings.Split(testtree.Read(t, dir, "statuses/statuses.go"), "\n")
			for status, at := range route.Senders {
				assert.Contains(t, lines[at.Line-1], fmt.Sprint("// sends ", status))
			}
		}
	}
	assert.Equal(t, map[string][]string{
		"GET /cursor": {"statuses.BadCursor"}, "GET /gin/recorded": {"statuses.ErrMissing"}, "GET /missing": {"statuses.ErrMissing"},
		"GET /taken": {"statuses.ErrQuota", "statuses.ErrTaken"}, "GET /typed": {"statuses.ErrLocked"},
	}, codes)

	var own []string
	for _, code := range c.Codes {
		if name, ok := strings.CutPrefix(code.Name, "statuses."); ok {
			own = append(own, name+" "+known(code.Value)+" "+code.StatusText())
		}
	}
	assert.Equal(t, []string{`BadCursor "BAD_CURSOR" 422`, "Declined 110001 402", "ErrLocked ? 423", "ErrMissing ? 404", `ErrQuota "quota" 429`, "ErrTaken ? 409"}, own)
}

func TestRoutesGetTheStatusesThatTheirFrameworkChooses(t *testing.T) {
	const dir = "../../testdata/catalog"
	c := catalogIn(t, dir, "./frameworks")
	require.Len(t, c.Routes, 33)
	seen := ask(t, goBuild(t, dir, "./probe"), "frameworks", c)
	for _, route := range c.Routes {
		assert.NotEmpty(t, route.Statuses, route.String())
		assert.Equal(t, statusesIn(seen[route.String()]), route.Statuses, route.String())
		assert.True(t, route.Complete, "%s: %v", route, route.Reasons)
	}
}

// describeRoutes returns each route with its statuses.
func describeRoutes(c *catalog.Catalog) string {
	var routes []string
	for _, route := range c.Routes {
		routes = append(routes, fmt.Sprint(route, " ", route.Statuses))
	}
	return strings.Join(routes, ", ")
}

func TestCatalogReadsTheRoutesOfEachStack(t *testing.T) {
	for pkg, want := range map[string]string{
		"catalog/huma":            "POST /admin/crates [400 401 413 415 422 500], GET /crates/{id} [404 422], GET /hours [503]",
		"catalog/gorilla":         "GET /a [400], PUT /b [409], DELETE /c [410], POST /d [422], /files/* [404], /health [404], GET /v1/orders [403], HEAD /v1/orders [403]",
		"catalog/rows":            "GET /crates [404], POST /kilns [409]",
		"catalog/gozero":          "POST /v1/buy [401 409 429 500], GET /v1/list [401 429]",
		"rawerror/gozero":         "GET /audit [], GET /count [400], GET /peek [400], GET /show [400], GET /weigh [500]",
		"rawerror/kratos":         "GET /audit [503], GET /count [400], GET /peek [500], GET /show [500], GET /weigh [500]",
		"rawerror/oapiecho":       "GET /label [400 500]",
		"rawerror/hooks/ogenhook": "GET /label [400 500]",
		"rawerror/connect": "POST /kiln.Crates/Audit [503], POST /kiln.Crates/Count [400], POST /kiln.Crates/Peek [500], " +
			"POST /kiln.Crates/Show [500], POST /kiln.Crates/Weigh [500]",
		"rawerror/grpcgateway": "POST /locker.Crates/Audit [400 503], POST /locker.Crates/Count [400], POST /locker.Crates/Peek [400 500], " +
			"POST /locker.Crates/Show [400 500], POST /locker.Crates/Weigh [400 500]",
		"rawerror/goswagger": "GET /crates/{id}/audit [500], GET /crates/{id}/count [400], GET /crates/{id}/peek [500], " +
			"GET /crates/{id}/show [500], GET /crates/{id}/weigh [500]",
		"rawerror/oapistrict": "GET /crates/{id}/audit [400 500 503], GET /crates/{id}/count [400 500], GET /crates/{id}/peek [400 500], " +
			"GET /crates/{id}/show [400 500], GET /crates/{id}/weigh [400 500]",
	} {
		c := catalogIn(t, "../../testdata/stacks", "./"+pkg)
		assert.Equal(t, want, describeRoutes(c), pkg)
		assert.Empty(t, c.Unread, pkg)
	}
}

func TestCatalogReadsChiBeforeV5(t *testing.T) {
	assert.Equal(t, "GET /crates/{id} [404]", describeRoutes(catalogIn(t, "../../testdata/stacks/older", "./catalog/chi")))
}

func TestCatalogReadsFibersRouteChain(t *testing.T) {
	const cases = "../../testdata/cases"
	// The cases' module has the framework among its requirements.
	requirements := regexp.MustCompile(`(?m)^module .*|^.*problemlint.*`).ReplaceAllString(testtree.Read(t, cases, "go.mod"), "")
	dir := testtree.New(t, testtree.Files{"go.mod": "module example.com/m\n" + requirements, "go.sum": testtree.Read(t, cases, "go.sum"), "main.go": `package main

import "github.com/gofiber/fiber/v3"

func main() {
	orders := fiber.New().Group("/v1").RouteChain("/orders").
		Get(func(fiber.Ctx) error { return fiber.ErrNotFound }).
		Post(func(c fiber.Ctx) error { return c.SendStatus(409) })
	orders.RouteChain("/:id").Delete(func(fiber.Ctx) error { return fiber.NewError(423, "locked") })
}
`})
	assert.Equal(t, "GET /v1/orders [404], POST /v1/orders [409], DELETE /v1/orders/:id [423]", describeRoutes(catalogIn(t, dir, ".")))
}

func TestCatalogNamesARouterThatItCannotRead(t *testing.T) {
	dir := testtree.New(t, testtree.Files{
		"go.mod":                      "module example.com/m\n\ngo 1.26\n\nrequire example.org/way v1.0.0\n",
		"vendor/modules.txt":          "# example.org/way v1.0.0\n## explicit; go 1.26\nexample.org/way\n",
		"vendor/example.org/way/w.go": "package way\n\nimport \"net/http\"\n\ntype Router struct{}\n\nfunc (Router) Get(string, ...http.HandlerFunc) {}\n",
		"main.go":                     "package main\n\nimport (\n\t\"net/http\"\n\n\t\"example.org/way\"\n)\n\nfunc main() { way.Router{}.Get(\"/a\", http.NotFound) }\n",
	})
	assert.Equal(t, []string{"example.org/way"}, catalogIn(t, dir, ".").Unread)
	got := runIn(t, dir, "catalog", ".")
	assert.Contains(t, got.stderr, "the routes of example.org/way cannot be read")
	assert.Contains(t, got.stdout, "The routes of `example.org/way` cannot be read")
}
