package problemgin

import (
	"bufio"
	"net"
	"net/http"

	"github.com/gin-gonic/gin"

	"github.com/problemlint/problemlint/runtime/internal/framework"
	"github.com/problemlint/problemlint/runtime/internal/response"
	"github.com/problemlint/problemlint/runtime/problem"
)

// A writer keeps AbortWithStatus and Bind from sending an error's header before there is a body.
type writer struct {
	gin.ResponseWriter
	preset int // 404 or 405 when no route matched
	state  response.State
}

func (w *writer) WriteHeaderNow() {
	if w.Status() < http.StatusBadRequest {
		w.ResponseWriter.WriteHeaderNow()
	}
}

func (w *writer) Hijack() (net.Conn, *bufio.ReadWriter, error) {
	conn, buffer, err := w.ResponseWriter.Hijack()
	w.state.Hijacked = conn
	return conn, buffer, err
}

func (w *writer) Unwrap() http.ResponseWriter { return w.ResponseWriter }

// choseErrorStatus reports whether a handler set an error status that says more than 500 does.
func (w *writer) choseErrorStatus() bool {
	status := w.Status()
	return status >= http.StatusBadRequest && status != http.StatusInternalServerError && status != w.preset
}

func (w *writer) answer(h *problem.Handler, c *gin.Context, err error) {
	if w.Written() {
		framework.Commit(&w.state, w.Status())
	}
	// A handler may record an error for the log, and still succeed.
	if !c.IsAborted() && (w.Written() || w.Status() > http.StatusOK && w.Status() < http.StatusBadRequest) {
		w.state.Answered = framework.ErrOwnAnswer
	}
	h.Write(response.Resume(w.ResponseWriter, w.state), c.Request, err)
}
