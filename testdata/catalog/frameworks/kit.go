package frameworks

import (
	"context"
	"errors"
	"net/http"

	kit "github.com/go-kit/kit/transport/http"
)

var errMissing, errTaken = errors.New("missing"), errors.New("taken")

type shown struct{ err error }

func (s shown) failed() error { return s.err }

type added struct{ err error }

func (a added) failed() error { return a.err }

type busy struct{}

func (busy) StatusCode() int { return http.StatusTooManyRequests }

func encode(_ context.Context, w http.ResponseWriter, response any) error {
	if outcome, ok := response.(interface{ failed() error }); ok {
		switch outcome.failed() {
		case errMissing:
			w.WriteHeader(http.StatusNotFound)
		case errTaken:
			w.WriteHeader(http.StatusConflict)
		}
	}
	return nil
}

func onKit() http.Handler {
	mux := http.NewServeMux()
	decode := func(context.Context, *http.Request) (any, error) { return nil, nil }
	fail := func(context.Context, any) (any, error) { return nil, errPlain }
	hook := kit.ServerErrorEncoder(func(_ context.Context, _ error, w http.ResponseWriter) { w.WriteHeader(http.StatusTeapot) })
	mux.Handle("GET /kit/shown", kit.NewServer(func(context.Context, any) (any, error) { return shown{errMissing}, nil }, decode, encode))
	mux.Handle("GET /kit/added", kit.NewServer(func(context.Context, any) (any, error) { return added{errTaken}, nil }, decode, encode))
	mux.Handle("GET /kit/busy", kit.NewServer(func(context.Context, any) (any, error) { return busy{}, nil }, decode, kit.EncodeJSONResponse))
	mux.Handle("GET /kit/hooked", kit.NewServer(fail, decode, encode, hook))
	mux.Handle("GET /kit/plain", kit.NewServer(fail, decode, encode))
	return mux
}
