package frameworks

import (
	"context"
	"fmt"
	"net/http"

	"github.com/danielgtaylor/huma/v2"
	"github.com/danielgtaylor/huma/v2/adapters/humago"
)

type signed struct {
	Case int `header:"X-Case" maximum:"8"`
}

func (s *signed) Resolve(huma.Context) []error {
	if s.Case == 1 {
		return []error{huma.Error403Forbidden("not yours")}
	}
	return nil
}

type health struct{ Status int }

// get stands between the operation's types and the framework.
func get[I, O any](api huma.API, path string, handle func(context.Context, *I) (*O, error)) {
	huma.Get(api, path, func(ctx context.Context, in *I) (*O, error) { return handle(ctx, in) })
}

type operations struct{}

func (operations) RegisterWrapped(api huma.API) {
	huma.Get(api, "/huma/wrapped", func(context.Context, *struct{}) (*struct{}, error) {
		return nil, fmt.Errorf("order: %w", huma.Error409Conflict("taken"))
	})
}

func onHuma() http.Handler {
	mux := http.NewServeMux()
	api := humago.New(mux, huma.DefaultConfig("Orders", "1"))
	huma.AutoRegister(api, operations{})
	huma.Post(api, "/huma/body", func(context.Context, *struct{ Body order }) (*struct{}, error) { return nil, nil })
	get(api, "/huma/resolved", func(context.Context, *signed) (*struct{}, error) { return nil, nil })
	huma.Get(api, "/huma/health", func(context.Context, *struct{}) (*health, error) {
		return &health{Status: http.StatusServiceUnavailable}, nil
	})
	return mux
}
