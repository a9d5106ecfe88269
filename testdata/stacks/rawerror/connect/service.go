// Package connect is a connect-go service with no interceptor.
package connect

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"net/http"
	"strconv"

	"connectrpc.com/connect"

	"example.com/stacks/depot"
	pb "example.com/stacks/gen/kilnpb"
	"example.com/stacks/gen/kilnpb/kilnpbconnect"
)

type crates struct{ store depot.Store }

// New builds the service.
func New(store depot.Store) http.Handler {
	mux := http.NewServeMux()
	mux.Handle(kilnpbconnect.NewCratesHandler(crates{store}))
	return mux
}

func (c crates) Show(_ context.Context, req *connect.Request[pb.Ask]) (*connect.Response[pb.Crate], error) {
	label, err := c.store.Label(req.Msg.GetId())
	if err != nil {
		return nil, err // want "rawerror"
	}
	return connect.NewResponse(&pb.Crate{Label: label}), nil
}

func (c crates) Weigh(_ context.Context, req *connect.Request[pb.Ask]) (*connect.Response[pb.Crate], error) {
	label, err := c.store.Label(req.Msg.GetId())
	if err != nil {
		return nil, connect.NewError(connect.CodeInternal, err) // want "rawerror"
	}
	return connect.NewResponse(&pb.Crate{Label: label}), nil
}

func (c crates) Audit(_ context.Context, req *connect.Request[pb.Ask]) (*connect.Response[pb.Crate], error) {
	label, err := c.store.Label(req.Msg.GetId())
	if err != nil {
		return nil, connect.NewError(connect.CodeUnavailable, fmt.Errorf("cannot audit: %w", err)) // want "rawerror"
	}
	return connect.NewResponse(&pb.Crate{Label: label}), nil
}

func (c crates) Peek(_ context.Context, req *connect.Request[pb.Ask]) (*connect.Response[pb.Crate], error) {
	label, err := c.store.Label(req.Msg.GetId())
	if err != nil {
		slog.Error("peek", "cause", err)
		return nil, connect.NewError(connect.CodeInternal, errors.New("try again later"))
	}
	return connect.NewResponse(&pb.Crate{Label: label}), nil
}

func (c crates) Count(_ context.Context, req *connect.Request[pb.Ask]) (*connect.Response[pb.Crate], error) {
	n, err := strconv.Atoi(req.Msg.GetId())
	if err != nil {
		return nil, connect.NewError(connect.CodeInvalidArgument, err)
	}
	return connect.NewResponse(&pb.Crate{Label: strconv.Itoa(n)}), nil
}
