package conformance_test

import (
	"net/http"
	"testing"

	"github.com/problemlint/problemlint/runtime/internal/conformance"
)

func TestNetHTTP(t *testing.T) {
	conformance.Run(t, conformance.Target{Start: func(t *testing.T, app conformance.App) string {
		mux := http.NewServeMux()
		for _, route := range app.Routes {
			mux.Handle(route.Method+" "+route.Path, app.Handler(route))
		}
		return conformance.Serve(t, app.Problems.Middleware(app.Inner(mux)), app.Gzip)
	}})
}
