package echoes

import (
	"net/http"
	"net/http/httptest"
	"testing"

	"github.com/labstack/echo/v4"
)

func TestMissing(t *testing.T) {
	w := httptest.NewRecorder()
	if err := Get(echo.New().NewContext(httptest.NewRequest("GET", "/", nil), w)); err != nil || w.Code != http.StatusNotFound {
		t.Fatal(err, w.Code)
	}
}

func TestFound(t *testing.T) {
	w := httptest.NewRecorder()
	if err := Get(echo.New().NewContext(httptest.NewRequest("GET", "/", nil), w)); err != nil || w.Code != http.StatusOK {
		t.Fatal(err, w.Code)
	}
}
