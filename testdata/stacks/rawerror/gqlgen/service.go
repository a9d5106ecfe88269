// Package gqlgen is a GraphQL service with the default error presenter.
package gqlgen

import (
	"context"
	"fmt"
	"log/slog"
	"net/http"
	"strconv"

	"github.com/99designs/gqlgen/graphql"
	"github.com/99designs/gqlgen/graphql/handler"
	"github.com/99designs/gqlgen/graphql/handler/transport"
	"github.com/vektah/gqlparser/v2/gqlerror"

	"example.com/stacks/depot"
	"example.com/stacks/gen/kilnql"
)

type crates struct{ store depot.Store }

// New builds the service.
func New(store depot.Store) http.Handler {
	server := handler.New(kilnql.NewExecutableSchema(kilnql.Config{Resolvers: crates{store}}))
	server.AddTransport(transport.POST{})
	server.SetRecoverFunc(func(_ context.Context, cause any) error {
		if cause == http.ErrAbortHandler {
			return fmt.Errorf("aborted")
		}
		return fmt.Errorf("internal error: %v", cause) // want "rawerror"
	})
	return server
}

func (c crates) Query() kilnql.QueryResolver { return c }

func (c crates) Show(_ context.Context, id string) (*string, error) {
	label, err := c.store.Label(id)
	if err != nil {
		return nil, err // want "rawerror"
	}
	return &label, nil
}

func (c crates) Weigh(_ context.Context, id string) (*string, error) {
	label, err := c.store.Label(id)
	if err != nil {
		return nil, gqlerror.Errorf("cannot weigh: %v", err) // want "rawerror"
	}
	return &label, nil
}

func (c crates) Audit(ctx context.Context, id string) (*string, error) {
	label, err := c.store.Label(id)
	if err != nil {
		graphql.AddError(ctx, err) // want "rawerror"
	}
	return &label, nil
}

func (c crates) Peek(_ context.Context, id string) (*string, error) {
	label, err := c.store.Label(id)
	if err != nil {
		slog.Error("peek", "cause", err)
		return nil, &gqlerror.Error{Err: err, Message: "try again later"}
	}
	return &label, nil
}

func (c crates) Count(_ context.Context, id string) (*string, error) {
	if _, err := strconv.Atoi(id); err != nil {
		return nil, gqlerror.Errorf("bad id: %v", err)
	}
	return &id, nil
}
