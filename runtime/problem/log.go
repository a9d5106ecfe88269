package problem

import (
	"errors"
	"fmt"
	"log/slog"
	"net/http"
	"runtime/debug"

	"github.com/problemlint/problemlint/runtime/internal/fault"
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
	ctx, level := in.request.Context(), in.level()
	if !logger.Enabled(ctx, level) {
		return
	}
	attrs := append(make([]slog.Attr, 0, 10),
		slog.String("code", string(in.problem.Code)),
		slog.Int("status", in.problem.Status),
		slog.String("method", in.request.Method),
		slog.String("path", in.response.Request.URL.EscapedPath()),
		slog.String("trace_id", in.problem.TraceID),
		slog.String("error", textOf(in.err)),
	)
	if in.unmapped {
		attrs = append(attrs, slog.Bool("unmapped", true))
	}
	if in.trouble != nil {
		attrs = append(attrs, slog.String("handler_error", in.trouble.Error()))
	}
	if level >= slog.LevelError {
		attrs = append(attrs, slog.String("stack", stackOf(in.err)))
	}
	logger.LogAttrs(ctx, level, message, attrs...)
}

func (in *incident) level() slog.Level {
	status := in.problem.Status
	cutShort := in.response.Started && in.response.Answered == nil
	switch {
	case status >= http.StatusInternalServerError, in.trouble != nil, cutShort && status != statusClientClosed:
		return slog.LevelError
	case !in.unmapped && (status == http.StatusNotFound || status == statusClientClosed):
		return slog.LevelDebug
	}
	return slog.LevelWarn
}

func (h *Handler) observe(in *incident) {
	defer in.survive("Options.Observe")
	h.options.Observe(in.request, in.err, in.problem)
}

// survive, when deferred, keeps a panic in a hook from costing the response.
func (in *incident) survive(hook string) {
	if value := recover(); value != nil {
		in.note(fmt.Errorf("%s panicked: %v", hook, value))
	}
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

// textOf is err.Error() for an error that may be a nil pointer.
func textOf(err error) (text string) {
	defer func() {
		if recover() != nil {
			text = fmt.Sprintf("%T whose Error method panics", err)
		}
	}()
	return err.Error()
}
