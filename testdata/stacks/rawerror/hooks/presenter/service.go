// Package presenter has a presenter that gives unknown errors another message.
package presenter

import (
	"context"
	"errors"
	"net/http"

	"example.com/stacks/gen/kilnql"
	"github.com/99designs/gqlgen/graphql"
	"github.com/99designs/gqlgen/graphql/handler"
	"github.com/vektah/gqlparser/v2/gqlerror"

	"example.com/stacks/depot"
)

type root struct{}

type query struct {
	kilnql.QueryResolver
	store depot.Store
}

func (root) Query() kilnql.QueryResolver { return query{} }

func (q query) Show(_ context.Context, id string) (*string, error) {
	label, err := q.store.Label(id)
	return &label, err
}

func New() http.Handler {
	server := handler.New(kilnql.NewExecutableSchema(kilnql.Config{Resolvers: root{}}))
	server.SetErrorPresenter(func(ctx context.Context, err error) *gqlerror.Error {
		shown := graphql.DefaultErrorPresenter(ctx, err)
		if !errors.Is(err, context.Canceled) {
			shown.Message = "try again later"
		}
		return shown
	})
	return server
}
