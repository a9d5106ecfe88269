package main

import (
	"encoding/json"
	"io"
	"net"
	"net/http"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/problemlint/problemlint/internal/testtree"
)

func TestMigratedFaultySampleAnswersWithProblems(t *testing.T) {
	t.Parallel()
	dir := committed(t, filesIn(t, copyOfFaulty(t)))
	got := runIn(t, dir, "migrate")
	require.NotEqual(t, exitFailed, got.exit, got.stderr)
	_, shown, _ := strings.Cut(fenced(t, "console", "migrate.md")[0], "$ problemlint migrate\n")
	assert.Regexp(t, "^"+strings.ReplaceAll(regexp.QuoteMeta(shown), `\.\.\.`, ".*")+"$", got.stdout, "the sample in docs/migrate.md")

	address := start(t, dir)
	for _, c := range []struct {
		request, token string
		status         int
		detail         string
	}{
		{"GET /orders/2", "", http.StatusNotFound, "There is no such order."},
		{"GET /orders/1/invoice", "", http.StatusInternalServerError, ""},
		{"POST /orders/1/refund", "", http.StatusUnauthorized, "Sign in first."},
		{"POST /orders/1/refund", "ada", http.StatusPaymentRequired, "Pay first."},
		{"GET /nowhere", "", http.StatusNotFound, ""},
		{"DELETE /orders/1", "", http.StatusMethodNotAllowed, ""},
	} {
		method, path, _ := strings.Cut(c.request, " ")
		request, err := http.NewRequestWithContext(t.Context(), method, "http://"+address+path, nil)
		require.NoError(t, err)
		request.Header.Set("Authorization", c.token)
		response, err := http.DefaultClient.Do(request)
		require.NoError(t, err)
		body, err := io.ReadAll(response.Body)
		require.NoError(t, err)
		require.NoError(t, response.Body.Close())

		var problem struct {
			Status int
			Detail string
		}
		require.NoError(t, json.Unmarshal(body, &problem), "%s: one whole document, not %s", c.request, body)
		assert.Equal(t, c.status, response.StatusCode, c.request)
		assert.Equal(t, c.status, problem.Status, c.request)
		assert.Equal(t, "application/problem+json", response.Header.Get("Content-Type"), c.request)
		assert.Contains(t, problem.Detail, c.detail, c.request)
		assert.NotContains(t, string(body), "/var/lib", c.request)
	}
}

// start builds the sample in dir for a free port on loopback, runs it until the test ends, and returns its address.
func start(t *testing.T, dir string) string {
	t.Helper()
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	require.NoError(t, err)
	address, binary := listener.Addr().String(), filepath.Join(t.TempDir(), "faulty.exe")
	testtree.Write(t, dir, testtree.Files{"main.go": strings.Replace(testtree.Read(t, dir, "main.go"), "127.0.0.1:8080", address, 1)})
	runProgram(t, dir, "", "go", "build", "-o", binary, ".")
	require.NoError(t, listener.Close())

	service := exec.CommandContext(t.Context(), binary)
	require.NoError(t, service.Start())
	t.Cleanup(func() { _ = service.Wait() }) // it is killed, as the test's context ends
	require.Eventually(t, func() bool {
		conn, err := net.Dial("tcp", address)
		return err == nil && conn.Close() == nil
	}, time.Minute, 10*time.Millisecond)
	return address
}
