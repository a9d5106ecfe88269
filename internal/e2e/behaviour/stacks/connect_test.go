package stacks_test

import (
	"context"
	"net/http"
	"testing"

	"connectrpc.com/connect"
	"example.com/stacks/gen/kilnpb"
	"example.com/stacks/gen/kilnpb/kilnpbconnect"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/problemlint/problemlint/internal/engine/library"
)

// kiln fails with err, and panics if it has none.
type kiln struct {
	kilnpbconnect.UnimplementedCratesHandler
	err error
}

func (k kiln) Show(context.Context, *connect.Request[kilnpb.Ask]) (*connect.Response[kilnpb.Crate], error) {
	if k.err == nil {
		panic(secret)
	}
	return nil, k.err
}

func serveConnect(t *testing.T, err error, options ...connect.HandlerOption) reply {
	t.Helper()
	_, h := kilnpbconnect.NewCratesHandler(kiln{err: err}, options...)
	return ask(t, h, http.MethodPost, kilnpbconnect.CratesShowProcedure, "{}")
}

func TestConnectErrors(t *testing.T) {
	const pkg = "connectrpc.com/connect"
	serve := func(t *testing.T, err error) reply { return serveConnect(t, err) }
	own := connect.NewError(connect.CodeNotFound, nil)
	checkDefault(t, "connect", serve, own)
	noted := connect.NewError(connect.CodeNotFound, nil)
	noted.Meta().Set("X-Cause", secret)
	assert.Contains(t, serve(t, noted).text, secret, "Meta becomes headers")
	checkConstructors(t, pkg, int(connect.CodeNotFound), serve, map[string]any{"NewError": connect.NewError, "NewWireError": connect.NewWireError})
	checkCodes(t, pkg, func(code uint32) reply { return serve(t, connect.NewError(connect.Code(code), nil)) })
}

func TestConnectSendsDetailsHeadersAndTrailers(t *testing.T) {
	detailed := connect.NewError(connect.CodeNotFound, nil)
	detail, err := connect.NewErrorDetail(&kilnpb.Crate{Label: secret})
	require.NoError(t, err)
	detailed.AddDetail(detail)
	assert.Contains(t, serveConnect(t, detailed).text, secret)

	type response = connect.Response[kilnpb.Crate]
	for _, metadata := range []func(*response) http.Header{(*response).Header, (*response).Trailer} {
		h := connect.NewUnaryHandler("/show", func(context.Context, *connect.Request[kilnpb.Ask]) (*response, error) {
			answer := connect.NewResponse(&kilnpb.Crate{})
			metadata(answer).Set("X-Cause", secret)
			return answer, nil
		})
		assert.Contains(t, ask(t, h, http.MethodPost, "/show", "{}").text, secret)
	}
}

func TestConnectHooks(t *testing.T) {
	checkReplaces(t, func(s spy) reply {
		return serveConnect(t, errSecret, connect.WithInterceptors(connect.UnaryInterceptorFunc(func(next connect.UnaryFunc) connect.UnaryFunc {
			return func(ctx context.Context, req connect.AnyRequest) (connect.AnyResponse, error) {
				_, err := next(ctx, req)
				return nil, s.replace(err)
			}
		})))
	})
	checkHook(t, "connectrpc.com/connect.WithRecover", library.PanicHandler, func(s spy) reply {
		return serveConnect(t, nil, connect.WithRecover(func(_ context.Context, _ connect.Spec, _ http.Header, p any) error { return s.replace(p) }))
	})
}
