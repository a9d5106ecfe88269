package main

import (
	"fmt"
	"net/http"
	"net/http/httptest"
	"os"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/problemlint/problemlint/internal/testtree"
)

func TestOpenAPI(t *testing.T) {
	dir := testtree.New(t, testtree.Files{"go.mod": "module example.com/orders\n\ngo 1.26\n"})
	require.NoError(t, os.CopyFS(dir, os.DirFS("testdata/openapi")))
	stale := testtree.Read(t, dir, "openapi.yaml")
	mended := strings.ReplaceAll(stale, `"404":`, "4XX:")
	compare := func(t *testing.T, file string, args ...string) result {
		t.Helper()
		testtree.Write(t, dir, testtree.Files{"api.yaml": file})
		return runIn(t, dir, append([]string{"catalog", "-openapi", "api.yaml"}, args...)...)
	}

	t.Run("the manual's sample", func(t *testing.T) {
		sample := fenced(t, "console", "openapi.md")[0]
		command, _, _ := strings.Cut(sample, "\n")
		got := runIn(t, dir, strings.Fields(command)[2:]...)
		assert.Equal(t, sample, fmt.Sprintf("%s\n%s%s$ echo $?\n%d\n", command, got.stderr, got.stdout, got.exit))
	})
	t.Run("the lists alone do not fail", func(t *testing.T) {
		got := compare(t, mended)
		assert.Equal(t, exitClean, got.exit, got.stderr)
		for _, listed := range []string{"GET /health", "GET /invoices", "410", "0 with an undocumented status"} {
			assert.Contains(t, got.stdout, listed)
		}
	})
	t.Run("JSON", func(t *testing.T) {
		got := compare(t, strings.ReplaceAll(stale, `"200":`, "401:"), "-format=json")
		assert.Equal(t, exitFindings, got.exit)
		assert.JSONEq(t, `{
			"undocumented": [{"status": 409, "sent": {"file": "main.go", "line": 41}, "operations": [
				{"method": "DELETE", "path": "/orders/{orderId}", "declared": {"file": "api.yaml", "line": 19}}]}],
			"neverSent": [{"statuses": [410], "operation": {"method": "GET", "path": "/orders/{orderId}", "declared": {"file": "api.yaml", "line": 14}}}],
			"routesWithoutOperation": [{"route": "GET /health", "declared": {"file": "main.go", "line": 16}}],
			"operationsWithoutRoute": [{"method": "GET", "path": "/invoices", "declared": {"file": "api.yaml", "line": 25}}],
			"unreadRoutes": [],
			"summary": {"operations": 3, "compared": 2, "withDefault": 0, "incomplete": 0}
		}`, got.stdout)
		manual := testtree.Read(t, docsDir, "openapi.md")
		for _, member := range regexp.MustCompile(`"(\w+)":`).FindAllStringSubmatch(got.stdout, -1) {
			assert.Regexp(t, "[`\"]"+member[1]+"[`\"]", manual)
		}
	})
	t.Run("a file of something else", func(t *testing.T) {
		got := compare(t, strings.ReplaceAll(stale, "/orders", "/pets"))
		assert.Equal(t, exitFailed, got.exit)
		assert.Empty(t, got.stdout)
		assert.Contains(t, got.stderr, "problemlint: api.yaml: no operation matches a route")
	})
	t.Run("nothing is fetched", func(t *testing.T) {
		server := httptest.NewServer(http.HandlerFunc(func(_ http.ResponseWriter, r *http.Request) { t.Errorf("%s was fetched", r.URL) }))
		defer server.Close()
		got := compare(t, strings.Replace(mended, "paths:\n", "paths:\n  /health: {$ref: '"+server.URL+"/health.yaml'}\n", 1))
		assert.Equal(t, exitFailed, got.exit)
		assert.Contains(t, got.stderr, "api.yaml:8: "+server.URL+"/health.yaml is outside the file")
		assert.Contains(t, got.stdout, "2 of 3 operations compared")
	})
	t.Run("a package that cannot be checked", func(t *testing.T) {
		testtree.Write(t, dir, testtree.Files{"broken/p.go": source("\tmissing()\n")})
		got := compare(t, stale)
		assert.Equal(t, exitFailed, got.exit)
		assert.Equal(t, 1, strings.Count(got.stderr, "undefined: missing"), got.stderr)
		assert.Contains(t, got.stdout, "main.go:41: 409", "what could be checked is still reported")
		assert.NotContains(t, got.stdout, "never sent")
	})
}

// The folder has no module, so each of these is found before any code is read.
func TestBadUseOfOpenAPI(t *testing.T) {
	dir := testtree.New(t, testtree.Files{"api.yaml": "openapi: 3.1.0\npaths: 1\n"})
	for args, want := range map[string]string{
		"-openapi=":                          "-openapi needs the name of a file",
		"-openapi=a.yaml -openapi=b.yaml":    "-openapi takes one file",
		"-openapi=api.yaml -against=a.json":  "give each a run of its own",
		"-openapi=api.yaml -o=api.yaml":      "-openapi prints the differences",
		"-openapi=api.yaml -format=html":     "-openapi prints the differences",
		"-openapi=api.yaml -format=openapi":  "-openapi prints the differences",
		"-openapi=absent.yaml":               "problemlint: absent.yaml: cannot read the OpenAPI file",
		"-openapi=./api.yaml -format=json .": "problemlint: api.yaml:2: paths must be a mapping",
	} {
		got := runIn(t, dir, append([]string{"catalog"}, strings.Fields(args)...)...)
		assert.Equal(t, exitFailed, got.exit, args)
		assert.Empty(t, got.stdout, args)
		assert.Contains(t, got.stderr, want, args)
	}
}
