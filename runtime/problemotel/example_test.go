package problemotel_test

import (
	"context"
	"fmt"
	"log"
	"net/http"
	"net/http/httptest"
	"strings"

	sdktrace "go.opentelemetry.io/otel/sdk/trace"

	"github.com/problemlint/problemlint/runtime/errcode"
	"github.com/problemlint/problemlint/runtime/problem"
	"github.com/problemlint/problemlint/runtime/problemotel"
)

func Example() {
	options := problem.Options{Trace: problemotel.Trace, Observe: problemotel.Observe}
	problems, err := problem.NewHandler(options)
	if err != nil {
		log.Fatal(err)
	}

	// In a service, tracing middleware starts the span.
	ctx, span := sdktrace.NewTracerProvider().Tracer("orders").Start(context.Background(), "GET /orders/7")
	defer span.End()
	w := httptest.NewRecorder()
	problems.Write(w, httptest.NewRequestWithContext(ctx, http.MethodGet, "/orders/7", nil), errcode.ResourceNotFound)

	fmt.Println(w.Code, strings.Contains(w.Body.String(), span.SpanContext().TraceID().String()))
	// Output: 404 true
}
