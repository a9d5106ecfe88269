// Package gqllist must stay silent: a list of gqlgen's errors is made to be sent.
package gqllist

import (
	"context"
	"example.com/stacks/gen/kilnql"
	"github.com/99designs/gqlgen/graphql/handler"
	"github.com/vektah/gqlparser/v2/gqlerror"
	"net/http"
)

type root struct{}

func (r *root) Query() kilnql.QueryResolver { return &query{} }

type query struct{ kilnql.QueryResolver }

func (q *query) Show(ctx context.Context, id string) (*string, error) {
	if id == "" {
		return nil, gqlerror.List{gqlerror.Errorf("id is required"), gqlerror.Errorf("name is required")}
	}
	return nil, nil
}

func New() http.Handler {
	srv := handler.New(kilnql.NewExecutableSchema(kilnql.Config{Resolvers: &root{}}))
	return srv
}
