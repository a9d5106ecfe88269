package behaviour_test

import (
	"errors"
	"net/http"
	"net/http/httptest"
	"testing"

	echo4 "github.com/labstack/echo/v4"
	echo5 "github.com/labstack/echo/v5"
	"github.com/stretchr/testify/assert"

	"github.com/problemlint/problemlint/internal/engine/library"
)

// The table says whether the router's own errors are of the framework's error type.
func TestEchoRoutingErrors(t *testing.T) {
	var got error
	v4, v5 := echo4.New(), echo5.New()
	v4.HTTPErrorHandler = func(err error, _ echo4.Context) { got = err }
	v5.HTTPErrorHandler = func(_ *echo5.Context, err error) { got = err }
	v4.POST("/", func(echo4.Context) error { return nil })
	v5.POST("/", func(*echo5.Context) error { return nil })
	reader := func(version string) string {
		return library.Named("echo " + version).Types["github.com/labstack/echo/"+version+".HTTPError"].RouterStatus
	}

	for path, status := range map[string]int{"/nowhere": 404, "/": 405} {
		request := httptest.NewRequestWithContext(t.Context(), http.MethodGet, path, nil)

		v4.ServeHTTP(httptest.NewRecorder(), request)
		assert.Equal(t, errors.As(got, new(*echo4.HTTPError)), reader("v4") == "")

		v5.ServeHTTP(httptest.NewRecorder(), request)
		assert.Equal(t, errors.As(got, new(*echo5.HTTPError)), reader("v5") == "")
		assert.Equal(t, status, echo5.StatusCode(got))
	}
}
