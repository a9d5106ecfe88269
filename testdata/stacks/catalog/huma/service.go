// Package huma has operations on an API and on a group.
package huma

import (
	"context"
	"net/http"
	"os"

	"github.com/danielgtaylor/huma/v2"
	"github.com/danielgtaylor/huma/v2/adapters/humago"
)

type byID struct {
	ID string `path:"id"`
}

type labelled struct{ Body struct{ Label string } }

func show(_ context.Context, in *byID) (*labelled, error) {
	if in.ID == "" {
		return nil, huma.Error404NotFound("no such crate")
	}
	return &labelled{}, nil
}

func add(_ context.Context, in *labelled) (*struct{}, error) {
	return nil, os.Mkdir(in.Body.Label, 0o700)
}

type closed struct{}

func (closed) Error() string  { return "closed" }
func (closed) GetStatus() int { return http.StatusServiceUnavailable }

// New builds the service.
func New() http.Handler {
	mux := http.NewServeMux()
	api := humago.New(mux, huma.DefaultConfig("Crates", "1"))
	huma.Register(api, huma.Operation{Method: http.MethodGet, Path: "/crates/{id}"}, show)
	admin := huma.NewGroup(api, "/admin")
	admin.UseMiddleware(func(ctx huma.Context, next func(huma.Context)) {
		if ctx.Header("Authorization") == "" {
			_ = huma.WriteErr(api, ctx, http.StatusUnauthorized, "sign in")
			return
		}
		next(ctx)
	})
	huma.Post(admin, "/crates", add)
	huma.Get(api, "/hours", func(context.Context, *struct{}) (*struct{}, error) { return nil, closed{} })
	return mux
}
