package stacks_test

import (
	"context"
	"net/http"
	"testing"

	"example.com/stacks/gen/ogenapi"
	"example.com/stacks/gen/ogenerrapi"
	"github.com/ogen-go/ogen/middleware"
	"github.com/ogen-go/ogen/ogenerrors"
	"github.com/stretchr/testify/require"

	"github.com/problemlint/problemlint/internal/engine/library"
)

type onOgen struct{ err error }

func (o onOgen) ShowLabel(context.Context, ogenapi.ShowLabelParams) (ogenapi.ShowLabelRes, error) {
	return nil, o.err
}

func serveOgen(t *testing.T, fault error, options ...ogenapi.ServerOption) reply {
	t.Helper()
	server, err := ogenapi.NewServer(onOgen{fault}, options...)
	require.NoError(t, err)
	return get(t, server, "/label?id=1")
}

func TestOgen(t *testing.T) {
	checkDefault(t, "ogen", func(t *testing.T, err error) reply { return serveOgen(t, err) }, nil)
	checkDefault(t, "ogen", func(t *testing.T, err error) reply {
		return serveOgen(t, err, ogenapi.WithErrorHandler(ogenerrors.DefaultErrorHandler))
	}, nil)
	checkHook(t, "*.WithErrorHandler", library.ErrorHandler, func(s spy) reply {
		return serveOgen(t, errSecret, ogenapi.WithErrorHandler(func(_ context.Context, w http.ResponseWriter, _ *http.Request, err error) { s.answer(w, err) }))
	})
	checkReplaces(t, func(s spy) reply {
		return serveOgen(t, errSecret, ogenapi.WithMiddleware(func(req middleware.Request, next middleware.Next) (middleware.Response, error) {
			resp, err := next(req)
			return resp, s.replace(err)
		}))
	})
}

type convenient struct{ spy }

func (convenient) ShowLabel(context.Context, ogenerrapi.ShowLabelParams) (*ogenerrapi.Label, error) {
	return nil, errSecret
}

func (c convenient) NewError(_ context.Context, err error) *ogenerrapi.FaultStatusCode {
	return &ogenerrapi.FaultStatusCode{StatusCode: http.StatusInternalServerError, Response: ogenerrapi.Fault{Message: c.replace(err).Error()}}
}

func TestOgenGivesErrorsToNewError(t *testing.T) {
	checkReplaces(t, func(s spy) reply {
		server, err := ogenerrapi.NewServer(convenient{s})
		require.NoError(t, err)
		return get(t, server, "/label?id=1")
	})
}
