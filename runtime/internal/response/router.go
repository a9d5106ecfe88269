package response

import (
	"net/http"
	"slices"
	"strings"
)

// A routerAnswer is a 404 or 405 that is held back until its body shows whether
// a router or a handler wrote it.
type routerAnswer struct {
	request *http.Request // as given to the router, which sets its Pattern on a match
	status  int
	stock   bool
}

// Route makes w hold back the stock 404 and 405 of the router that serves r.
func (w *Writer) Route(r *http.Request) { w.router.request = r }

// Unrouted returns the status of the router's stock answer, which has been
// discarded, or 0 if there was none.
func (w *Writer) Unrouted() int {
	// chi and gorilla/mux send their 405 with no body.
	if status := w.router.status; w.router.stock || status == http.StatusMethodNotAllowed {
		w.router = routerAnswer{}
		return status
	}
	w.release()
	return 0
}

func (t *tracker) hold(status int) bool {
	if status != http.StatusNotFound && status != http.StatusMethodNotAllowed {
		return false
	}
	if r := t.router.request; r == nil || matched(r.Pattern) || t.Started {
		return false
	}
	mediaType := t.Header().Get("Content-Type")
	if mediaType != "" && !strings.HasPrefix(mediaType, "text/plain") {
		return false
	}
	t.router.status = status
	return true
}

// matched reports whether pattern is a route's, and not that of a subtree with its own router.
func matched(pattern string) bool {
	return pattern != "" && !strings.HasSuffix(pattern, "/") && !strings.HasSuffix(pattern, "*")
}

// swallow reports whether body is part of a stock answer. If not, the held status is sent.
func (t *tracker) swallow(body string) bool {
	if body == "" && t.router.status == http.StatusMethodNotAllowed {
		return true
	}
	// Inner middleware that compresses hides the text, so http.Error's header must do.
	hidden := !slices.Equal(t.Header()["Content-Encoding"], t.Encoding) &&
		t.Header().Get("X-Content-Type-Options") == "nosniff"
	if t.router.stock || hidden || body == "404 page not found\n" || body == "Method Not Allowed\n" {
		t.router.stock = true
		return true
	}
	t.release()
	return false
}

func (t *tracker) release() {
	if status := t.router.status; status != 0 {
		t.router.status, t.Started = 0, true
		t.ResponseWriter.WriteHeader(status)
	}
}
