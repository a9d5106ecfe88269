package problemgateway_test

import (
	"context"
	"errors"
	"fmt"
	"io"
	"log/slog"
	"net"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"
	"time"

	"github.com/grpc-ecosystem/grpc-gateway/v2/runtime"
	"github.com/grpc-ecosystem/grpc-gateway/v2/utilities"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"google.golang.org/genproto/googleapis/rpc/errdetails"
	"google.golang.org/grpc"
	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/credentials/insecure"
	health "google.golang.org/grpc/health/grpc_health_v1"
	"google.golang.org/grpc/metadata"
	"google.golang.org/grpc/status"
	"google.golang.org/protobuf/proto"
	"google.golang.org/protobuf/types/known/durationpb"

	"github.com/problemlint/problemlint/runtime/errcode"
	"github.com/problemlint/problemlint/runtime/internal/conformance"
	"github.com/problemlint/problemlint/runtime/internal/logtest"
	"github.com/problemlint/problemlint/runtime/problem"
	"github.com/problemlint/problemlint/runtime/problemgateway"
	"github.com/problemlint/problemlint/runtime/problemtest"
)

// route passes the error of serve on as generated code does.
func route(mux *runtime.ServeMux, serve func(http.ResponseWriter, *http.Request) error) runtime.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request, _ map[string]string) {
		if err := serve(w, r); err != nil {
			_, marshaler := runtime.MarshalerForRequest(mux, r)
			runtime.HTTPError(runtime.NewServerMetadataContext(r.Context(), runtime.ServerMetadata{}), mux, marshaler, w, r, err)
		}
	}
}

func TestConformance(t *testing.T) {
	target := conformance.Target{NoAllow: true, OwnError: status.Error(codes.ResourceExhausted, "slow down")}
	target.Start = func(t *testing.T, app conformance.App) string {
		mux := runtime.NewServeMux(problemgateway.Option(app.Problems))
		for _, r := range app.Routes {
			require.NoError(t, mux.HandlePath(r.Method, r.Path, route(mux, func(w http.ResponseWriter, req *http.Request) error {
				call := conformance.HTTPCall(w, req)
				call.Refuse = func(status int) error { return &runtime.HTTPStatusError{HTTPStatus: status, Err: io.EOF} }
				return r.Serve(call)
			})))
		}
		return app.Serve(t, app.Recovering(app.Inner(mux)))
	}
	conformance.Run(t, target)
}

func TestGatewaysOwnErrors(t *testing.T) {
	type handler = func(http.ResponseWriter, *http.Request) error
	fail := func(err error) handler { return func(http.ResponseWriter, *http.Request) error { return err } }
	invalid := func(err error) error { return status.Errorf(codes.InvalidArgument, "%v", err) }
	decode := func(_ http.ResponseWriter, r *http.Request) error {
		return invalid(new(runtime.JSONPb).NewDecoder(r.Body).Decode(new(durationpb.Duration)))
	}
	_, notANumber := runtime.Int64("x")
	conformance.RunCases(t, map[string]conformance.Case[handler]{
		"message is public, but not what wraps it": {
			Serve:  fail(fmt.Errorf(conformance.Secret+": %w", status.Error(codes.AlreadyExists, "It is taken."))),
			Status: 409, Code: errcode.StateConflict, Contains: "It is taken.",
		},
		"5xx message is not": {Serve: fail(status.Error(codes.Unavailable, conformance.Secret)), Status: 503, Code: errcode.ServiceUnavailable},
		"as a cause": {
			Serve:  fail(errcode.Wrap(status.Error(codes.NotFound, conformance.Secret), errcode.DependencyFailed, "")),
			Status: 502, Code: errcode.DependencyFailed,
		},
		"status is overridden": {
			Serve:  fail(&runtime.HTTPStatusError{HTTPStatus: 410, Err: status.Error(codes.NotFound, "It is gone.")}),
			Status: 410, Code: "GONE", Contains: "It is gone.",
		},
		"panic":          {Serve: func(http.ResponseWriter, *http.Request) error { panic(conformance.Secret) }, Status: 500, Code: errcode.InternalError},
		"malformed body": {Serve: decode, Body: "{x", Status: 400, Code: errcode.InvalidFormat},
		"misshapen body": {Serve: decode, Body: "[]", Status: 400, Code: errcode.BindingFailed},
		"path parameter": {
			Serve:  fail(status.Errorf(codes.InvalidArgument, "type mismatch, parameter: %s, error: %v", "id", notANumber)),
			Status: 400, Code: errcode.TypeMismatch, Contains: `"field":"id"`,
		},
		"missing parameter": {
			Serve: fail(status.Error(codes.InvalidArgument, "missing parameter id")), Status: 400, Code: errcode.MissingParameter, Contains: `"field":"id"`,
		},
		"query parameter": {
			Serve: func(_ http.ResponseWriter, r *http.Request) error {
				return invalid(runtime.PopulateQueryParameters(new(durationpb.Duration), r.URL.Query(), utilities.NewDoubleArray(nil)))
			},
			Query: "seconds=x", Status: 400, Code: errcode.TypeMismatch, Contains: `"field":"seconds"`,
		},
	}, func(problems *problem.Handler, serve handler, r *http.Request) *http.Response {
		mux := runtime.NewServeMux(problemgateway.Option(problems))
		require.NoError(t, mux.HandlePath(http.MethodPost, "/{path=**}", route(mux, serve)))
		return conformance.Record(mux, r)
	})
}

// backend fails in the way that a request's service names.
type backend struct {
	health.UnimplementedHealthServer
}

func (backend) Check(ctx context.Context, r *health.HealthCheckRequest) (*health.HealthCheckResponse, error) {
	if r.GetService() == "plain" {
		return nil, errors.New(conformance.Secret)
	}
	detailed, err := status.New(codes.ResourceExhausted, "Too many orders.").WithDetails(
		&errdetails.ErrorInfo{Reason: "ORDER_QUOTA"},
		&errdetails.RetryInfo{RetryDelay: durationpb.New(time.Minute)},
		&errdetails.BadRequest{FieldViolations: []*errdetails.BadRequest_FieldViolation{{Field: "count", Description: "Too high."}}},
		&errdetails.DebugInfo{Detail: conformance.Secret},
	)
	if err = errors.Join(err, grpc.SetHeader(ctx, metadata.Pairs("shard", "7"))); err != nil {
		return nil, err
	}
	return nil, detailed.Err()
}

func (backend) Watch(_ *health.HealthCheckRequest, stream health.Health_WatchServer) error {
	return errors.Join(stream.Send(new(health.HealthCheckResponse)), errors.New(conformance.Secret))
}

func TestAcrossAGRPCConnection(t *testing.T) {
	server := grpc.NewServer()
	health.RegisterHealthServer(server, backend{})
	address := conformance.Listen(t, func(l net.Listener) error { return server.Serve(l) }, func() error { server.Stop(); return nil })
	conn, err := grpc.NewClient(strings.TrimPrefix(address, "http://"), grpc.WithTransportCredentials(insecure.NewCredentials()))
	require.NoError(t, err)
	defer conn.Close()
	client, log := health.NewHealthClient(conn), new(logtest.Log)
	problems, err := problem.NewHandler(problem.Options{Logger: slog.New(log)}, problem.Table{"ORDER_QUOTA": {Status: 429, Title: "Quota used up"}})
	require.NoError(t, err)

	mux := runtime.NewServeMux(problemgateway.Option(problems), runtime.WithHealthzEndpoint(client))
	require.NoError(t, mux.HandlePath(http.MethodGet, "/watch", func(w http.ResponseWriter, r *http.Request, _ map[string]string) {
		stream, err := client.Watch(r.Context(), new(health.HealthCheckRequest))
		assert.NoError(t, err)
		ctx := runtime.NewServerMetadataContext(r.Context(), runtime.ServerMetadata{})
		runtime.ForwardResponseStream(ctx, mux, new(runtime.JSONPb), w, r, func() (proto.Message, error) { return stream.Recv() })
	}))
	get := func(target string) *httptest.ResponseRecorder {
		w := httptest.NewRecorder()
		mux.ServeHTTP(w, httptest.NewRequest(http.MethodGet, target, http.NoBody))
		assert.NotContains(t, w.Body.String(), conformance.Secret)
		return w
	}

	problemtest.AssertProblem(t, get("/healthz?service=plain").Result(), 500, errcode.InternalError)
	assert.Contains(t, log.Take()[0].Attrs["error"], conformance.Secret)

	w := get("/healthz")
	p := problemtest.AssertProblem(t, w.Result(), 429, "ORDER_QUOTA")
	assert.Equal(t, []any{"Quota used up", "Too many orders.", time.Minute}, []any{p.Title, p.Detail, p.RetryAfter})
	assert.Equal(t, []errcode.FieldError{{Field: "count", Message: "Too high."}}, p.Errors)
	assert.Equal(t, "7", w.Header().Get("Grpc-Metadata-Shard"))
	assert.Len(t, log.Take(), 1)

	w = get("/watch")
	assert.Equal(t, http.StatusOK, w.Code)
	assert.Regexp(t, `(?s)"result".*"error".*Internal Server Error`, w.Body.String())
	records := log.Take()
	require.Len(t, records, 1)
	assert.Equal(t, slog.LevelError, records[0].Level)
	assert.Contains(t, records[0].Attrs["error"], conformance.Secret)
}
