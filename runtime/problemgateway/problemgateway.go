// Package problemgateway answers the errors of a grpc-gateway mux with problems.
//
//	mux := runtime.NewServeMux(problemgateway.Option(problems))
//
// It protects the HTTP clients only. A gRPC client still gets the text of each error.
package problemgateway

import (
	"cmp"
	"context"
	"net/http"

	"github.com/grpc-ecosystem/grpc-gateway/v2/runtime"
	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"

	"github.com/problemlint/problemlint/runtime/internal/framework"
	"github.com/problemlint/problemlint/runtime/internal/response"
	"github.com/problemlint/problemlint/runtime/problem"
)

// Option makes h answer the mux's errors, its 404 and 405, and the panics of the services
// that it calls in process. A gRPC status that no mapper supports keeps its HTTP status,
// and below 500 its message. Its ErrorInfo, BadRequest and RetryInfo give the problem's
// code, errors and retry delay.
//
// A stream that fails still ends with the gateway's error chunk, but without the message
// and details of a 5xx.
func Option(h *problem.Handler) runtime.ServeMuxOption {
	g := gateway{h}
	return func(mux *runtime.ServeMux) {
		runtime.WithMiddlewares(g.watch)(mux)
		runtime.WithErrorHandler(g.answer)(mux)
		runtime.WithRoutingErrorHandler(g.answerUnrouted)(mux)
		runtime.WithStreamErrorHandler(g.endStream)(mux)
	}
}

type gateway struct{ problems *problem.Handler }

// An exchange is kept in the context for the stream's hook, which is given nothing else.
type exchange struct {
	w http.ResponseWriter
	r *http.Request
}

type exchangeKey struct{}

func (g gateway) watch(next runtime.HandlerFunc) runtime.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request, params map[string]string) {
		g.problems.Func(func(w http.ResponseWriter, r *http.Request) error {
			next(w, r.WithContext(context.WithValue(r.Context(), exchangeKey{}, exchange{w, r})), params)
			return nil
		})(w, r)
	}
}

func (g gateway) answer(ctx context.Context, mux *runtime.ServeMux, m runtime.Marshaler, w http.ResponseWriter, r *http.Request, err error) {
	if _, ok := runtime.ServerMetadataFromContext(ctx); ok {
		// Only the default handler knows which metadata the mux forwards as headers. It
		// gets a request without TE, or it would promise trailers.
		runtime.DefaultHTTPErrorHandler(ctx, mux, m, headerOnly(w.Header()), new(http.Request), status.Error(codes.Unknown, ""))
	}
	framework.Write(g.problems, &response.Resumed{ResponseWriter: w, State: response.Inspect(w)}, r, err, convert)
}

type headerOnly http.Header

func (h headerOnly) Header() http.Header       { return http.Header(h) }
func (headerOnly) WriteHeader(int)             {}
func (headerOnly) Write(p []byte) (int, error) { return len(p), nil }

func (g gateway) answerUnrouted(_ context.Context, _ *runtime.ServeMux, _ runtime.Marshaler, w http.ResponseWriter, r *http.Request, code int) {
	g.problems.Write(w, r, &problem.Problem{Status: code})
}

func (g gateway) endStream(ctx context.Context, err error) *status.Status {
	_, own := statusOf(err)
	code := runtime.HTTPStatusFromCode(own.Code())
	if x, ok := ctx.Value(exchangeKey{}).(exchange); ok {
		// The chunk completes the response, so the error is only logged, under the status that it stands for.
		state := response.State{Request: cmp.Or(response.Inspect(x.w).Request, x.r), Status: code, Whole: true}
		framework.Write(g.problems, &response.Resumed{ResponseWriter: x.w, State: state}, x.r, err, convert)
	}
	if code >= http.StatusInternalServerError {
		return status.New(own.Code(), http.StatusText(code))
	}
	return own
}
