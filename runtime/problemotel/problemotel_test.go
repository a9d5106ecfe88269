package problemotel_test

import (
	"errors"
	"log/slog"
	"net/http"
	"net/http/httptest"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"go.opentelemetry.io/otel/attribute"
	"go.opentelemetry.io/otel/codes"
	sdktrace "go.opentelemetry.io/otel/sdk/trace"
	"go.opentelemetry.io/otel/sdk/trace/tracetest"

	"github.com/problemlint/problemlint/runtime/errcode"
	"github.com/problemlint/problemlint/runtime/problem"
	"github.com/problemlint/problemlint/runtime/problemotel"
	"github.com/problemlint/problemlint/runtime/problemtest"
)

func TestProblemAndSpanNameEachOther(t *testing.T) {
	problems, err := problem.NewHandler(problem.Options{
		Trace: problemotel.Trace, Observe: problemotel.Observe, Logger: slog.New(slog.DiscardHandler),
	})
	require.NoError(t, err)
	for _, tc := range []struct {
		err    error
		status int
		code   errcode.ErrorCode
		span   codes.Code
		events int
	}{
		{errcode.StateConflict, 409, errcode.StateConflict, codes.Unset, 0},
		{errors.New("disk full"), 500, errcode.InternalError, codes.Error, 1},
	} {
		recorder := tracetest.NewSpanRecorder()
		ctx, span := sdktrace.NewTracerProvider(sdktrace.WithSpanProcessor(recorder)).Tracer("test").Start(t.Context(), "GET /")
		w := httptest.NewRecorder()
		problems.Write(w, httptest.NewRequestWithContext(ctx, http.MethodGet, "/", http.NoBody), tc.err)
		span.End()

		p := problemtest.AssertProblem(t, w.Result(), tc.status, tc.code)
		ended := recorder.Ended()[0]
		assert.Equal(t, ended.SpanContext().TraceID().String(), p.TraceID)
		assert.Equal(t, ended.SpanContext().SpanID().String(), p.SpanID)
		assert.Contains(t, ended.Attributes(), attribute.String("problem.code", string(tc.code)))
		assert.Equal(t, tc.span, ended.Status().Code)
		assert.Len(t, ended.Events(), tc.events)
	}
}

func TestNoSpanGivesNoIDs(t *testing.T) {
	traceID, spanID := problemotel.Trace(t.Context())
	assert.Empty(t, traceID+spanID)
}

func TestHandlersOwnSuccessLeavesTheSpanAlone(t *testing.T) {
	problems, err := problem.NewHandler(problem.Options{Observe: problemotel.Observe, Logger: slog.New(slog.DiscardHandler)})
	require.NoError(t, err)
	spans := tracetest.NewSpanRecorder()
	ctx, span := sdktrace.NewTracerProvider(sdktrace.WithSpanProcessor(spans)).Tracer("").Start(t.Context(), "DELETE")
	problems.Func(func(w http.ResponseWriter, _ *http.Request) error {
		w.WriteHeader(http.StatusNoContent)
		return errors.New("the cache was not purged")
	})(httptest.NewRecorder(), httptest.NewRequestWithContext(ctx, http.MethodDelete, "/", http.NoBody))
	span.End()
	assert.Equal(t, codes.Unset, spans.Ended()[0].Status().Code)
	assert.Empty(t, spans.Ended()[0].Attributes())
}

func TestAbortedResponseFailsTheSpan(t *testing.T) {
	problems, err := problem.NewHandler(problem.Options{Observe: problemotel.Observe, Logger: slog.New(slog.DiscardHandler)})
	require.NoError(t, err)
	spans := tracetest.NewSpanRecorder()
	ctx, span := sdktrace.NewTracerProvider(sdktrace.WithSpanProcessor(spans)).Tracer("").Start(t.Context(), "GET")
	assert.PanicsWithValue(t, http.ErrAbortHandler, func() {
		problems.Func(func(w http.ResponseWriter, _ *http.Request) error {
			w.WriteHeader(http.StatusOK)
			return errcode.ResourceNotFound
		})(httptest.NewRecorder(), httptest.NewRequestWithContext(ctx, http.MethodGet, "/", http.NoBody))
	})
	span.End()
	ended := spans.Ended()[0]
	assert.Equal(t, codes.Error, ended.Status().Code)
	assert.Equal(t, []attribute.KeyValue{attribute.String("error.type", "aborted")}, ended.Attributes())
	assert.Len(t, ended.Events(), 1)
}
