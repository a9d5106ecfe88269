package respond

import (
	"io"
	"net/http"
	"net/http/httptest"
	"testing"
)

func TestHelpers(t *testing.T) {
	w := httptest.NewRecorder()
	Text(w, http.StatusGone, "gone")
	Error(w, httptest.NewRequest(http.MethodGet, "/", nil), http.StatusGone, io.EOF)
}
