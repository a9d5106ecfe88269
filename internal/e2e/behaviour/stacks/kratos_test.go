package stacks_test

import (
	"context"
	"io"
	"net/http"
	"net/url"
	"reflect"
	"strings"
	"testing"

	"github.com/go-kratos/kratos/v2/errors"
	"github.com/go-kratos/kratos/v2/log"
	"github.com/go-kratos/kratos/v2/middleware"
	"github.com/go-kratos/kratos/v2/middleware/recovery"
	kgrpc "github.com/go-kratos/kratos/v2/transport/grpc"
	khttp "github.com/go-kratos/kratos/v2/transport/http"
	"github.com/stretchr/testify/assert"
	"google.golang.org/grpc"

	"github.com/problemlint/problemlint/internal/engine/library"
	"github.com/problemlint/problemlint/internal/ruletest/predict"
)

const kratos = "github.com/go-kratos/kratos/v2"

func routeKratos(t *testing.T, h khttp.HandlerFunc, options ...khttp.ServerOption) reply {
	t.Helper()
	server := khttp.NewServer(options...)
	server.Route("/").GET("/show", h)
	return get(t, server, "/show")
}

// serveKratos runs a method inside the server's middleware. It fails with err, and panics if there is none.
func serveKratos(t *testing.T, err error, options ...khttp.ServerOption) reply {
	t.Helper()
	return routeKratos(t, func(ctx khttp.Context) error {
		return ctx.Returns(ctx.Middleware(func(context.Context, any) (any, error) {
			if err == nil {
				panic(secret)
			}
			return nil, err
		})(ctx, nil))
	}, options...)
}

func TestKratosErrors(t *testing.T) {
	serve := func(t *testing.T, err error) reply { return serveKratos(t, err) }
	own := errors.NotFound("MISSING", "")
	checkDefault(t, "kratos", serve, own)
	checkDefault(t, "kratos", func(t *testing.T, err error) reply {
		return serveKratos(t, err, khttp.ErrorEncoder(khttp.DefaultErrorEncoder))
	}, missing{})
	checkConstructors(t, kratos+"/errors", http.StatusNotFound, serve, map[string]any{
		"New": errors.New, "Newf": errors.Newf, "Errorf": errors.Errorf, "Error.WithCause": own.WithCause, "Error.WithMetadata": own.WithMetadata,
		"BadRequest": errors.BadRequest, "Unauthorized": errors.Unauthorized, "Forbidden": errors.Forbidden, "NotFound": errors.NotFound,
		"Conflict": errors.Conflict, "ClientClosed": errors.ClientClosed, "InternalServer": errors.InternalServer,
		"ServiceUnavailable": errors.ServiceUnavailable, "GatewayTimeout": errors.GatewayTimeout,
	})
	assert.Contains(t, serve(t, errors.FromError(errSecret)).text, secret)
	assert.NotContains(t, serveGRPC(t, own.WithCause(errSecret)).text, secret, "the cause is private over gRPC too")
}

func (s spy) around(next middleware.Handler) middleware.Handler {
	return func(ctx context.Context, request any) (any, error) {
		_, err := next(ctx, request)
		return nil, s.replace(err)
	}
}

// kratosGRPC has an endpoint, which kratos would otherwise find when it starts the server itself.
func kratosGRPC(option kgrpc.ServerOption) *grpc.Server {
	return kgrpc.NewServer(option, kgrpc.Endpoint(&url.URL{Scheme: "grpc", Host: "127.0.0.1"})).Server
}

func TestKratosHooks(t *testing.T) {
	log.SetLogger(log.NewStdLogger(io.Discard))
	checkHook(t, kratos+"/transport/http.ErrorEncoder", library.ErrorHandler, func(s spy) reply {
		return serveKratos(t, errSecret, khttp.ErrorEncoder(s.serveError))
	})
	checkHook(t, kratos+"/middleware/recovery.WithHandler", library.PanicHandler, func(s spy) reply {
		return serveKratos(t, nil, khttp.Middleware(recovery.Recovery(recovery.WithHandler(func(_ context.Context, _, p any) error { return s.replace(p) }))))
	})
	checkReplaces(t, func(s spy) reply { return serveKratos(t, errSecret, khttp.Middleware(s.around)) })
	checkReplaces(t, func(s spy) reply { return callUnary(t, kratosGRPC(kgrpc.Middleware(s.around)), errSecret) })
	checkReplaces(t, func(s spy) reply {
		return callUnary(t, kratosGRPC(kgrpc.UnaryInterceptor(s.unary)), errSecret)
	})
	checkReplaces(t, func(s spy) reply {
		return callStream(t, kratosGRPC(kgrpc.StreamInterceptor(s.stream)), errSecret)
	})
}

func TestStepsPredictWhatKratosSends(t *testing.T) {
	called := 0
	for key, entry := range library.Named("kratos").Funcs {
		method, ok := strings.CutPrefix(key, kratos+"/transport/http.Context.")
		if !ok || !predict.IsPossible(entry.Steps) {
			continue
		}
		called++
		checkSteps(t, key, func(write func(http.ResponseWriter, reflect.Value, ...any)) reply {
			return routeKratos(t, func(ctx khttp.Context) error {
				write(ctx.Response(), reflect.ValueOf(ctx).MethodByName(method))
				return nil
			})
		})
	}
	assert.Greater(t, called, 5)
}
