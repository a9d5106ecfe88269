package stacks_test

import (
	"context"
	"fmt"
	"go/types"
	"net"
	"net/http"
	"strings"
	"testing"

	"example.com/stacks/gen/lockerpb"
	"example.com/stacks/gen/shelfpb"
	older "github.com/grpc-ecosystem/go-grpc-middleware/recovery"
	"github.com/grpc-ecosystem/go-grpc-middleware/v2/interceptors/recovery"
	"github.com/grpc-ecosystem/grpc-gateway/v2/runtime"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"google.golang.org/grpc"
	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/credentials/insecure"
	"google.golang.org/grpc/metadata"
	"google.golang.org/grpc/status"

	"github.com/problemlint/problemlint/internal/engine/library"
)

const gateway = "github.com/grpc-ecosystem/grpc-gateway/v2/runtime"

// locker fails with err, and panics if it has none.
type locker struct {
	lockerpb.UnimplementedCratesServer
	shelfpb.UnimplementedFeedServer
	err error
}

func (l locker) Show(context.Context, *lockerpb.Ask) (*lockerpb.Crate, error) {
	if l.err == nil {
		panic(secret)
	}
	return nil, l.err
}

func (l locker) Watch(_ *shelfpb.Ask, stream grpc.ServerStreamingServer[shelfpb.Crate]) error {
	_, err := l.Show(stream.Context(), nil)
	return err
}

// dial serves a locker on loopback.
func dial(t *testing.T, server *grpc.Server, fault error) *grpc.ClientConn {
	t.Helper()
	lockerpb.RegisterCratesServer(server, locker{err: fault})
	shelfpb.RegisterFeedServer(server, locker{err: fault})
	listener, err := new(net.ListenConfig).Listen(t.Context(), "tcp", "127.0.0.1:0")
	require.NoError(t, err)
	go func() { _ = server.Serve(listener) }()
	t.Cleanup(server.Stop)
	conn, err := grpc.NewClient("passthrough:///"+listener.Addr().String(), grpc.WithTransportCredentials(insecure.NewCredentials()), grpc.WithNoProxy())
	require.NoError(t, err)
	t.Cleanup(func() { assert.NoError(t, conn.Close()) })
	return conn
}

func received(err error) reply {
	return reply{status: runtime.HTTPStatusFromCode(status.Code(err)), text: status.Convert(err).Proto().String()}
}

func callUnary(t *testing.T, server *grpc.Server, fault error) reply {
	t.Helper()
	_, err := lockerpb.NewCratesClient(dial(t, server, fault)).Show(t.Context(), &lockerpb.Ask{})
	return received(err)
}

func callStream(t *testing.T, server *grpc.Server, fault error) reply {
	t.Helper()
	stream, err := shelfpb.NewFeedClient(dial(t, server, fault)).Watch(t.Context(), &shelfpb.Ask{})
	require.NoError(t, err)
	_, err = stream.Recv()
	return received(err)
}

func serveGRPC(t *testing.T, err error) reply { return callUnary(t, grpc.NewServer(), err) }

func (s spy) unary(ctx context.Context, req any, _ *grpc.UnaryServerInfo, next grpc.UnaryHandler) (any, error) {
	_, err := next(ctx, req)
	return nil, s.replace(err)
}

func (s spy) stream(server any, stream grpc.ServerStream, _ *grpc.StreamServerInfo, next grpc.StreamHandler) error {
	return s.replace(next(server, stream))
}

// missing is an error of a service's own that gRPC takes for a status.
type missing struct{}

func (missing) Error() string              { return secret }
func (missing) GRPCStatus() *status.Status { return status.New(codes.NotFound, replacement) }

func TestGRPCDefault(t *testing.T) {
	checkDefault(t, "gRPC", serveGRPC, status.Error(codes.NotFound, ""))
	checkDefault(t, "gRPC", func(t *testing.T, err error) reply { return callStream(t, grpc.NewServer(), err) }, missing{})
	assert.NotContains(t, serveGRPC(t, missing{}).text, secret)
	assert.Contains(t, serveGRPC(t, fmt.Errorf("%s: %w", secret, status.Error(codes.NotFound, ""))).text, secret, "the whole chain is sent")
	assert.True(t, library.IsUnknownCode(int64(status.Code(errSecret))))
}

func TestGRPCMetadataReachesTheClient(t *testing.T) {
	for name, set := range map[string]func(context.Context, metadata.MD) error{
		"SetHeader": grpc.SetHeader, "SendHeader": grpc.SendHeader, "SetTrailer": grpc.SetTrailer,
	} {
		server := grpc.NewServer(grpc.UnaryInterceptor(func(ctx context.Context, _ any, _ *grpc.UnaryServerInfo, _ grpc.UnaryHandler) (any, error) {
			return &lockerpb.Crate{}, set(ctx, metadata.Pairs("cause", secret))
		}))
		var header, trailer metadata.MD
		_, err := lockerpb.NewCratesClient(dial(t, server, nil)).Show(t.Context(), &lockerpb.Ask{}, grpc.Header(&header), grpc.Trailer(&trailer))
		require.NoError(t, err)
		assert.Equal(t, []string{secret}, metadata.Join(header, trailer).Get("cause"), name)
		assert.Equal(t, library.Expose, library.FuncNamed("google.golang.org/grpc." + name).Steps[0].Op, name)
	}
}

func TestGRPCStatuses(t *testing.T) {
	checkConstructors(t, "google.golang.org/grpc/status", int(codes.NotFound), serveGRPC, map[string]any{
		"Error": status.Error, "Errorf": status.Errorf, "New": status.New, "Newf": status.Newf,
	})
	detailed, err := status.New(codes.NotFound, "").WithDetails(&lockerpb.Crate{Label: secret})
	require.NoError(t, err)
	for _, made := range []*status.Status{detailed, status.Convert(errSecret), status.FromContextError(errSecret), status.FromProto(detailed.Proto())} {
		assert.Contains(t, serveGRPC(t, made.Err()).text, secret)
	}
}

func TestGRPCInterceptorsReplaceErrors(t *testing.T) {
	checkReplaces(t, func(s spy) reply { return callUnary(t, grpc.NewServer(grpc.UnaryInterceptor(s.unary)), errSecret) })
	checkReplaces(t, func(s spy) reply { return callUnary(t, grpc.NewServer(grpc.ChainUnaryInterceptor(s.unary)), errSecret) })
	checkReplaces(t, func(s spy) reply { return callStream(t, grpc.NewServer(grpc.StreamInterceptor(s.stream)), errSecret) })
	checkReplaces(t, func(s spy) reply {
		return callStream(t, grpc.NewServer(grpc.ChainStreamInterceptor(s.stream)), errSecret)
	})
}

func TestGRPCRecovery(t *testing.T) {
	const v1, v2 = "github.com/grpc-ecosystem/go-grpc-middleware/recovery", "github.com/grpc-ecosystem/go-grpc-middleware/v2/interceptors/recovery"
	panicUnder := func(i grpc.UnaryServerInterceptor) reply {
		return callUnary(t, grpc.NewServer(grpc.UnaryInterceptor(i)), nil)
	}
	checkHook(t, v1+".WithRecoveryHandler", library.PanicHandler, func(s spy) reply {
		return panicUnder(older.UnaryServerInterceptor(older.WithRecoveryHandler(s.replace)))
	})
	checkHook(t, v1+".WithRecoveryHandlerContext", library.PanicHandler, func(s spy) reply {
		return panicUnder(older.UnaryServerInterceptor(older.WithRecoveryHandlerContext(s.replaceIn)))
	})
	checkHook(t, v2+".WithRecoveryHandler", library.PanicHandler, func(s spy) reply {
		return panicUnder(recovery.UnaryServerInterceptor(recovery.WithRecoveryHandler(s.replace)))
	})
	checkHook(t, v2+".WithRecoveryHandlerContext", library.PanicHandler, func(s spy) reply {
		return panicUnder(recovery.UnaryServerInterceptor(recovery.WithRecoveryHandlerContext(s.replaceIn)))
	})
	for key, got := range map[string]reply{
		v1 + ".UnaryServerInterceptor":  panicUnder(older.UnaryServerInterceptor()),
		v2 + ".UnaryServerInterceptor":  panicUnder(recovery.UnaryServerInterceptor()),
		v2 + ".StreamServerInterceptor": callStream(t, grpc.NewServer(grpc.StreamInterceptor(recovery.StreamServerInterceptor())), nil),
	} {
		assert.Equal(t, library.Named("gRPC").Funcs[key].Setting == library.SendsStack, strings.Contains(got.text, "goroutine "), key)
	}
}

func (s spy) replaceIn(_ context.Context, given any) error { return s.replace(given) }

func serveGateway(t *testing.T, err error, options ...runtime.ServeMuxOption) reply {
	t.Helper()
	mux := runtime.NewServeMux(options...)
	require.NoError(t, lockerpb.RegisterCratesHandlerServer(t.Context(), mux, locker{err: err}))
	return ask(t, mux, http.MethodPost, "/locker.Crates/Show", "{}")
}

func TestGateway(t *testing.T) {
	checkDefault(t, "grpc-gateway", func(t *testing.T, err error) reply { return serveGateway(t, err) }, missing{})
	checkDefault(t, "grpc-gateway", func(t *testing.T, err error) reply {
		return serveGateway(t, err, runtime.WithErrorHandler(runtime.DefaultHTTPErrorHandler))
	}, missing{})
	checkHook(t, gateway+".WithErrorHandler", library.ErrorHandler, func(s spy) reply {
		return serveGateway(t, errSecret, runtime.WithErrorHandler(s.gatewayError))
	})
}

func TestGatewayGivesAnErrorByHandToItsHook(t *testing.T) {
	checkReplaces(t, func(s spy) reply {
		mux := runtime.NewServeMux(runtime.WithErrorHandler(s.gatewayError))
		require.NoError(t, mux.HandlePath(http.MethodGet, "/show", func(w http.ResponseWriter, r *http.Request, _ map[string]string) {
			runtime.HTTPError(r.Context(), mux, &runtime.JSONPb{}, w, r, errSecret)
		}))
		return get(t, mux, "/show")
	})
}

func (s spy) gatewayError(_ context.Context, _ *runtime.ServeMux, _ runtime.Marshaler, w http.ResponseWriter, _ *http.Request, err error) {
	s.answer(w, err)
}

// checkCodes compares the status that the tables give each code of pkg with the one that the client gets.
func checkCodes(t *testing.T, pkg string, serve func(code uint32) reply) {
	t.Helper()
	codeType := types.NewNamed(types.NewTypeName(0, types.NewPackage(pkg, ""), "Code", nil), types.Typ[types.Uint32], nil)
	for code := codes.Canceled; code <= codes.Unauthenticated; code++ {
		assert.Equal(t, serve(uint32(code)).status, library.StatusOf(codeType, int64(code)), "%s", code)
	}
}

func TestGRPCCodesAreStatuses(t *testing.T) {
	checkCodes(t, "google.golang.org/grpc/codes", func(code uint32) reply { return serveGateway(t, status.Error(codes.Code(code), "")) })
}
