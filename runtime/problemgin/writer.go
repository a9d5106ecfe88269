package problemgin

import (
	"bufio"
	"net"
	"net/http"

	"github.com/gin-gonic/gin"

	"github.com/problemlint/problemlint/runtime/internal/response"
)

// A writer keeps gin from sending a header before there is a body that needs one,
// and notes what the handlers have chosen.
type writer struct {
	gin.ResponseWriter
	watched *response.Writer
	context *gin.Context

	chosen          int // the last status that was set; gin's own may be a default
	errorsBefore    int // how many errors had been recorded by then
	renderedNothing bool
}

func (w *writer) Header() http.Header { return w.watched.Header() }

func (w *writer) WriteHeader(status int) {
	if status > 0 && !w.Written() {
		w.chosen, w.errorsBefore = status, len(w.context.Errors)
	}
	w.ResponseWriter.WriteHeader(status)
}

// WriteHeaderNow is how AbortWithStatus and Bind would send an error with no body.
func (w *writer) WriteHeaderNow() {
	if w.Status() < http.StatusBadRequest {
		w.watched.Start(w.Status())
		w.ResponseWriter.WriteHeaderNow()
	}
}

func (w *writer) Write(p []byte) (int, error) {
	if !w.begin(len(p)) {
		return 0, nil
	}
	return w.watched.Write(p)
}

func (w *writer) WriteString(s string) (int, error) {
	if !w.begin(len(s)) {
		return 0, nil
	}
	return w.watched.WriteString(s)
}

// begin reports whether a write of this size goes on. An empty one does not, since gin's
// gzip middleware makes one as it returns, also when a panic passes.
func (w *writer) begin(size int) bool {
	if size == 0 {
		w.renderedNothing = w.chosen >= http.StatusBadRequest
		return false
	}
	w.watched.Start(w.Status())
	return true
}

func (w *writer) Flush() {
	w.watched.Start(w.Status())
	w.ResponseWriter.Flush()
}

func (w *writer) Hijack() (net.Conn, *bufio.ReadWriter, error) { return w.watched.Hijack() }

func (w *writer) Unwrap() http.ResponseWriter { return w.watched }

func (w *writer) resume() *response.Resumed {
	state := response.Inspect(w.watched)
	isStopgap := w.chosen == http.StatusInternalServerError && w.context.GetBool(stopgap)
	if w.Written() {
		state.Commit(w.Status())
	} else if w.chosen >= http.StatusBadRequest && !isStopgap {
		state.Pending = w.chosen
	}
	return &response.Resumed{ResponseWriter: w.ResponseWriter, State: state}
}

// answeredItself reports whether the handlers have recorded errors only for the log.
func (w *writer) answeredItself() bool {
	status := w.Status()
	if status >= http.StatusBadRequest {
		return w.Written()
	}
	isMoreThanADefault := w.Written() || status != http.StatusOK
	choseLast := w.chosen != 0 && w.errorsBefore == len(w.context.Errors)
	if w.context.IsAborted() {
		return isMoreThanADefault && choseLast || redirects(w)
	}
	return isMoreThanADefault || choseLast
}

// redirects reports whether w has a redirect, of which nothing is written unless it answers a GET.
func redirects(w gin.ResponseWriter) bool {
	status := w.Status()
	return status >= http.StatusMultipleChoices && status < http.StatusBadRequest && w.Header().Get("Location") != ""
}
