// Package connecthook has an interceptor that replaces unknown errors.
package connecthook

import (
	"context"
	"errors"
	"net/http"

	"connectrpc.com/connect"
	"example.com/stacks/gen/kilnpb"
	"example.com/stacks/gen/kilnpb/kilnpbconnect"

	"example.com/stacks/depot"
)

type crates struct {
	kilnpbconnect.UnimplementedCratesHandler
	store depot.Store
}

func (c crates) Show(_ context.Context, req *connect.Request[kilnpb.Ask]) (*connect.Response[kilnpb.Crate], error) {
	_, err := c.store.Label(req.Msg.Id)
	return nil, err
}

func New() (string, http.Handler) {
	return kilnpbconnect.NewCratesHandler(crates{}, connect.WithInterceptors(connect.UnaryInterceptorFunc(conceal)))
}

func conceal(next connect.UnaryFunc) connect.UnaryFunc {
	return func(ctx context.Context, req connect.AnyRequest) (connect.AnyResponse, error) {
		reply, err := next(ctx, req)
		var known *connect.Error
		if err != nil && !errors.As(err, &known) {
			return nil, connect.NewError(connect.CodeInternal, errors.New("try again later"))
		}
		return reply, err
	}
}
