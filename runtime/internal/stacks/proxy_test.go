package stacks

import (
	"io"
	"log/slog"
	"net/http"
	"net/http/httptest"
	"net/http/httputil"
	"net/url"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/problemlint/problemlint/runtime/errcode"
	"github.com/problemlint/problemlint/runtime/internal/conformance"
	"github.com/problemlint/problemlint/runtime/internal/logtest"
	"github.com/problemlint/problemlint/runtime/problem"
	"github.com/problemlint/problemlint/runtime/problemtest"
)

func proxyTo(t *testing.T, problems *problem.Handler, address string) *httputil.ReverseProxy {
	t.Helper()
	upstream, err := url.Parse(address)
	require.NoError(t, err)
	proxy := httputil.NewSingleHostReverseProxy(upstream)
	proxy.ErrorHandler = func(w http.ResponseWriter, r *http.Request, err error) {
		problems.Write(w, r, errcode.Wrap(err, errcode.DependencyFailed, ""))
	}
	return proxy
}

// The service's problems pass a proxy unchanged, and the proxy's own middleware adds no record.
func TestBehindAReverseProxy(t *testing.T) {
	conformance.Run(t, conformance.Target{Unflushed: true, Start: func(t *testing.T, app conformance.App) string {
		upstream := app.Serve(t, app.Recovering(app.Mux()))
		return app.Serve(t, app.Problems.Middleware(proxyTo(t, app.Problems, upstream)))
	}})
}

func TestInFrontOfAReverseProxy(t *testing.T) {
	long := strings.Repeat("gone ", 1000)
	upstream := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		switch r.URL.Path {
		case "/api/long":
			http.Error(w, long, http.StatusNotFound)
		case "/api/bodyless":
			w.WriteHeader(http.StatusMethodNotAllowed)
		case "/api/broken":
			panic(http.ErrAbortHandler)
		default:
			http.NotFound(w, r)
		}
	}))
	defer upstream.Close()
	log := new(logtest.Log)
	problems, err := problem.NewHandler(problem.Options{Logger: slog.New(log)})
	require.NoError(t, err)
	mux := http.NewServeMux()
	mux.Handle("/api/", proxyTo(t, problems, upstream.URL))
	front := httptest.NewServer(problems.Middleware(mux))
	defer front.Close()

	for path, want := range map[string]string{"long": long + "\n", "bodyless": "", "stock": "404 page not found\n"} {
		resp, err := front.Client().Get(front.URL + "/api/" + path)
		require.NoError(t, err)
		body, err := io.ReadAll(resp.Body)
		require.NoError(t, err)
		require.NoError(t, resp.Body.Close())
		assert.Equal(t, want, string(body))
		assert.Contains(t, []int{http.StatusNotFound, http.StatusMethodNotAllowed}, resp.StatusCode)
	}
	assert.Empty(t, log.Take())

	resp, err := front.Client().Get(front.URL + "/api/broken")
	require.NoError(t, err)
	defer resp.Body.Close()
	assert.Equal(t, "/api/broken", problemtest.AssertProblem(t, resp, http.StatusBadGateway, errcode.DependencyFailed).Instance)
	assert.Len(t, log.Take(), 1)
}
