// Package escorted returns causes that something keeps from the client.
package escorted

import (
	"context"
	"errors"
	"fmt"
	"net/http"

	"github.com/go-kit/kit/endpoint"
	kithttp "github.com/go-kit/kit/transport/http"
	kerrors "github.com/go-kratos/kratos/v2/errors"
	khttp "github.com/go-kratos/kratos/v2/transport/http"
	"github.com/zeromicro/go-zero/rest"
	"github.com/zeromicro/go-zero/rest/httpx"

	"example.com/stacks/depot"
)

var (
	store   depot.Store
	errDown = kerrors.ServiceUnavailable("DOWN", "try again later")
)

func show(c khttp.Context) error {
	_, err := store.Label("a")
	switch c.Request().Method {
	case http.MethodPut:
		return fmt.Errorf("%w: %v", errDown, err)
	case http.MethodPost:
		return errors.Join(errDown, err)
	}
	return fmt.Errorf("%v: %w", errDown, err) // want "rawerror"
}

func Kratos() *khttp.Server {
	s := khttp.NewServer()
	s.Route("/").GET("/show", show)
	return s
}

func mask(next endpoint.Endpoint) endpoint.Endpoint {
	return func(ctx context.Context, in any) (any, error) {
		out, err := next(ctx, in)
		if err != nil {
			return nil, errors.New("try again later")
		}
		return out, nil
	}
}

func masked(context.Context, any) (any, error) { return store.Label("a") }

func bare(context.Context, any) (any, error) {
	return store.Label("b") // want "rawerror"
}

func GoKit() (http.Handler, http.Handler) {
	return kithttp.NewServer(mask(masked), kithttp.NopRequestDecoder, kithttp.EncodeJSONResponse),
		kithttp.NewServer(bare, kithttp.NopRequestDecoder, kithttp.EncodeJSONResponse)
}

func GoZero() *rest.Server {
	s := rest.MustNewServer(rest.RestConf{})
	s.AddRoute(rest.Route{Method: http.MethodGet, Path: "/", Handler: func(w http.ResponseWriter, _ *http.Request) {
		if _, err := store.Label("a"); err != nil {
			httpx.Error(w, err, func(w http.ResponseWriter, _ error) { w.WriteHeader(http.StatusInternalServerError) })
		}
	}})
	return s
}
