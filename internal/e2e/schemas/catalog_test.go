package schemas

import (
	"bufio"
	"encoding/json"
	"io"
	"net/http"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

const exampleDir = root + "/runtime/example"

// A catalog is the part of the JSON format that the tests read.
type catalog struct {
	Codes  []code
	Routes []struct {
		Method, Pattern string
		Codes           []string
		Complete        bool
	}
	AnyRequest []string
}

type code struct {
	Name, Title, Type string
	Value             any // a string or a number
	Status            int
	BuiltIn           bool
}

func describeExample(t *testing.T, format string) []byte {
	t.Helper()
	return run(t, exampleDir, nil, 0, "problemlint", "catalog", "-format", format, ".")
}

func parseCatalog(t *testing.T, text []byte) (c catalog) {
	t.Helper()
	require.NoError(t, json.Unmarshal(text, &c))
	return c
}

// startExample runs the example service on a free port, and returns its address.
func startExample(t *testing.T) string {
	t.Helper()
	binary := filepath.Join(t.TempDir(), "example.exe")
	build := exec.CommandContext(t.Context(), "go", "build", "-o", binary, ".")
	build.Dir = exampleDir
	out, err := build.CombinedOutput()
	require.NoError(t, err, "%s", out)

	service := exec.CommandContext(t.Context(), binary, "-addr", "127.0.0.1:0")
	log, err := service.StderrPipe()
	require.NoError(t, err)
	require.NoError(t, service.Start())
	t.Cleanup(func() { _ = service.Wait() }) // the end of the test kills it
	line, err := bufio.NewReader(log).ReadString('\n')
	require.NoError(t, err)
	go func() { _, _ = io.Copy(io.Discard, log) }()
	address := regexp.MustCompile(`http://127\.0\.0\.1:\d+`).FindString(line)
	require.NotEmpty(t, address, line)
	return address
}

// An exchange is a request to the example that failed.
type exchange struct {
	request *http.Request
	status  int
	body    []byte
	problem struct{ Code, Title, Type string }
}

// provokeErrors drives the running example through its errors.
func provokeErrors(t *testing.T) []exchange {
	t.Helper()
	var all []exchange
	address := startExample(t)
	for _, tc := range []struct{ request, body, mediaType string }{
		{request: "GET /api/members/99"},
		{request: "GET /api/members/abc"},
		{request: "POST /api/members", body: `{"name":"A","age":1,"email":"taken@example.com"}`},
		{request: "POST /api/members", body: `{"name":"","email":"x"}`},
		{request: "POST /api/members", body: `{"name":`},
		{request: "POST /api/members", body: `{"age":"old"}`},
		{request: "POST /api/members"},
		{request: "POST /api/members", body: "name=A", mediaType: "text/plain"},
		{request: "POST /api/members", body: strings.Repeat(" ", 1<<20+1)},
		{request: "GET /api/orders/12345"},
		{request: "GET /api/orders/abc"},
		{request: "POST /api/orders/12345/cancel"},
		{request: "POST /api/orders/1/cancel"},
		{request: "GET /problems/no-such-problem"},
		{request: "GET /demo/panic"},
		{request: "DELETE /api/members"},
		{request: "GET /nowhere"},
	} {
		method, path, _ := strings.Cut(tc.request, " ")
		r, err := http.NewRequestWithContext(t.Context(), method, address+path, strings.NewReader(tc.body))
		require.NoError(t, err)
		r.Header.Set("Content-Type", tc.mediaType)
		resp, err := http.DefaultClient.Do(r)
		require.NoError(t, err)
		body, err := io.ReadAll(resp.Body)
		require.NoError(t, err)
		require.NoError(t, resp.Body.Close())
		got := exchange{request: r, status: resp.StatusCode, body: body}
		require.NoError(t, json.Unmarshal(body, &got.problem), tc.request)
		all = append(all, got)
	}
	return all
}

func codeOf(t *testing.T, c catalog, got exchange) code {
	t.Helper()
	i := slices.IndexFunc(c.Codes, func(code code) bool { return code.Value == got.problem.Code })
	require.GreaterOrEqual(t, i, 0, "the catalogue lacks %s", got.body)
	return c.Codes[i]
}

func TestTheExampleAnswersAsItsCatalogueSays(t *testing.T) {
	c := parseCatalog(t, describeExample(t, "json"))
	routes, codesOf := http.NewServeMux(), map[string][]string{"": c.AnyRequest}
	for _, route := range c.Routes {
		pattern := strings.TrimSpace(route.Method + " " + route.Pattern)
		assert.True(t, route.Complete, pattern)
		routes.Handle(pattern, http.NotFoundHandler())
		codesOf[pattern] = route.Codes
	}

	seen := map[string]bool{}
	for _, got := range provokeErrors(t) {
		code := codeOf(t, c, got)
		assert.Equal(t, []any{got.status, got.problem.Title, got.problem.Type}, []any{code.Status, code.Title, code.Type})
		_, pattern := routes.Handler(got.request)
		assert.Contains(t, codesOf[pattern], code.Name, pattern)
		seen[code.Name] = true
	}
	for _, code := range c.Codes {
		assert.True(t, code.BuiltIn || seen[code.Name], "no request provokes %s", code.Name)
	}
}
