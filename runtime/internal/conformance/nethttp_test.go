package conformance_test

import (
	"testing"

	"github.com/problemlint/problemlint/runtime/internal/conformance"
)

func TestNetHTTP(t *testing.T) {
	conformance.Run(t, conformance.Target{Start: func(t *testing.T, app conformance.App) string {
		return app.Serve(t, app.Recovering(app.Mux()))
	}})
}
