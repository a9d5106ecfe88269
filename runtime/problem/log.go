package problem

import (
	"errors"
	"fmt"
	"log/slog"
	"net/http"
	"runtime/debug"

	"github.com/problemlint/problemlint/runtime/internal/fault"
	"github.com/problemlint/problemlint/runtime/internal/limit"
)

// report shows the incident to the hook and to the log.
func (h *Handler) report(in *incident, message string) {
	if h.options.Observe != nil {
		h.observe(in)
	}
	logger := h.options.Logger
	if logger == nil {
		logger = slog.Default()
	}
	ctx, level := in.request.Context(), h.level(in)
	if !logger.Enabled(ctx, level) {
		return
	}
	p := in.outcome()
	attrs := append(make([]slog.Attr, 0, 10),
		slog.String("code", limit.Cut(string(p.Code), limit.Text)),
		slog.Int("status", p.Status),
		slog.String("method", limit.Cut(in.request.Method, limit.Text)),
		slog.String("path", cutURI(in.response.Request.URL.EscapedPath())),
		slog.String("trace_id", p.TraceID),
		slog.String("span_id", p.SpanID),
		slog.String("error", limit.Cut(fault.Text(in.err), limit.Logged)),
	)
	if in.unmapped {
		attrs = append(attrs, slog.Bool("unmapped", true))
	}
	trouble := in.trouble
	if in.heldStack {
		trouble = errors.Join(trouble, errHeldStack)
	}
	if trouble != nil {
		attrs = append(attrs, slog.String("handler_error", limit.Cut(trouble.Error(), limit.Text)))
	}
	if level >= slog.LevelError {
		attrs = append(attrs, slog.String("stack", limit.Cut(stackOf(in.err), limit.Logged)))
	}
	logger.LogAttrs(ctx, level, message, attrs...)
}

func (h *Handler) observe(in *incident) {
	defer in.survive("Options.Observe")
	err := in.err
	if in.isCutShort() && in.problem.Status != statusClientClosed { // the status that was sent does not show the failure
		err = &fault.Caused{Public: http.ErrAbortHandler, Cause: err}
	}
	h.options.Observe(in.request, err, in.outcome())
}

// stackOf returns the stack that says most about err: a panic's, the one that the
// error prints with %+v, or else the current one.
func stackOf(err error) (stack string) {
	defer func() {
		if recover() != nil || stack == "" { // a nil pointer's Unwrap may panic
			stack = string(debug.Stack())
		}
	}()
	if panicked, ok := errors.AsType[*fault.Panic](err); ok {
		return string(panicked.Stack)
	}
	if formatter := fmt.Formatter(nil); errors.As(err, &formatter) {
		if verbose := fmt.Sprintf("%+v", formatter); stackStart.MatchString(verbose) {
			return verbose
		}
	}
	return ""
}
