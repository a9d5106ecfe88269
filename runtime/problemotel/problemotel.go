// Package problemotel ties problems to OpenTelemetry traces.
//
//	problem.Options{Trace: problemotel.Trace, Observe: problemotel.Observe}
//
// The middleware that starts spans must be outside the one that answers errors.
package problemotel

import (
	"cmp"
	"context"
	"errors"
	"net/http"
	"strconv"

	"go.opentelemetry.io/otel/attribute"
	"go.opentelemetry.io/otel/codes"
	"go.opentelemetry.io/otel/trace"

	"github.com/problemlint/problemlint/runtime/internal/fault"
	"github.com/problemlint/problemlint/runtime/internal/limit"
	"github.com/problemlint/problemlint/runtime/problem"
)

// Trace returns the ids of the span in ctx. It is for [problem.Options.Trace].
func Trace(ctx context.Context) (traceID, spanID string) {
	span := trace.SpanContextFromContext(ctx)
	if !span.IsValid() {
		return "", ""
	}
	return span.TraceID().String(), span.SpanID().String()
}

// Observe sets problem.code on the request's span. For a 5xx or an aborted response it
// also records err and marks the span as failed; by OpenTelemetry's conventions a 4xx is
// not a server's failure. It is for [problem.Options.Observe].
func Observe(r *http.Request, err error, p problem.Problem) {
	span := trace.SpanFromContext(r.Context())
	if p.Code != "" { // the handler's own response has none
		span.SetAttributes(attribute.String("problem.code", string(p.Code)))
	}
	kind := cmp.Or(string(p.Code), strconv.Itoa(p.Status))
	if p.Code == "" && errors.Is(err, http.ErrAbortHandler) {
		kind = "aborted"
	} else if p.Status < http.StatusInternalServerError {
		return
	}
	span.SetAttributes(attribute.String("error.type", kind))
	span.SetStatus(codes.Error, kind)
	if text := fault.Text(err); len(text) > limit.Logged {
		err = errors.New(limit.Cut(text, limit.Logged))
	}
	span.RecordError(err)
}
