package stacks_test

import (
	"context"
	"fmt"
	"net/http"
	"strings"
	"testing"

	"example.com/stacks/gen/kilnql"
	"github.com/99designs/gqlgen/graphql"
	"github.com/99designs/gqlgen/graphql/handler"
	"github.com/99designs/gqlgen/graphql/handler/transport"
	"github.com/stretchr/testify/assert"
	"github.com/vektah/gqlparser/v2/gqlerror"

	"github.com/problemlint/problemlint/internal/engine/library"
)

type resolver struct {
	kilnql.QueryResolver
	show func(context.Context) error
}

func (r resolver) Query() kilnql.QueryResolver { return r }

func (r resolver) Show(ctx context.Context, _ string) (*string, error) { return nil, r.show(ctx) }

func graphServer(show func(context.Context) error) *handler.Server {
	server := handler.New(kilnql.NewExecutableSchema(kilnql.Config{Resolvers: resolver{show: show}}))
	server.AddTransport(transport.POST{})
	return server
}

func query(t *testing.T, server *handler.Server) reply {
	t.Helper()
	return ask(t, server, http.MethodPost, "/", `{"query": "{show(id: \"1\")}"}`)
}

func failing(err error) func(context.Context) error {
	return func(context.Context) error { return err }
}

func TestGqlgenErrors(t *testing.T) {
	serve := func(t *testing.T, err error) reply { return query(t, graphServer(failing(err))) }
	want := library.Named("gqlgen").Default
	assert.Equal(t, want.SendsText, strings.Contains(serve(t, errSecret).text, secret))

	// Every status is 200, so an error's kind is in its extensions.
	own := &gqlerror.Error{Message: replacement, Err: errSecret, Rule: secret, Extensions: map[string]any{"code": "MISSING"}}
	got := serve(t, fmt.Errorf("%s: %w", secret, own))
	assert.Equal(t, want.Relays, strings.Contains(got.text, "MISSING"))
	assert.Equal(t, want.Unwraps, !strings.Contains(got.text, secret))
	listed := serve(t, gqlerror.List{own})
	assert.Contains(t, listed.text, "MISSING")
	assert.NotContains(t, listed.text, secret)

	checkConstructors(t, "github.com/vektah/gqlparser/v2/gqlerror", 0, serve, map[string]any{
		"Errorf": gqlerror.Errorf, "ErrorPathf": gqlerror.ErrorPathf, "ErrorPosf": gqlerror.ErrorPosf, "ErrorLocf": gqlerror.ErrorLocf,
		"Wrap": gqlerror.Wrap, "WrapIfUnwrapped": gqlerror.WrapIfUnwrapped, "WrapPath": gqlerror.WrapPath, "WrapPos": gqlerror.WrapPos,
	})
	assert.Contains(t, query(t, graphServer(func(ctx context.Context) error { graphql.AddErrorf(ctx, "%v", errSecret); return nil })).text, secret)
}

func TestGqlgenHooks(t *testing.T) {
	const pkg = "github.com/99designs/gqlgen/graphql/handler"
	for _, show := range []func(context.Context) error{
		failing(errSecret),
		func(ctx context.Context) error { graphql.AddError(ctx, errSecret); return nil },
	} {
		checkHook(t, pkg+".Server.SetErrorPresenter", library.ErrorHandler, func(s spy) reply {
			server := graphServer(show)
			server.SetErrorPresenter(func(_ context.Context, err error) *gqlerror.Error { return gqlerror.Wrap(s.replace(err)) })
			return query(t, server)
		})
	}
	checkHook(t, pkg+".Server.SetRecoverFunc", library.PanicHandler, func(s spy) reply {
		server := graphServer(func(context.Context) error { panic(secret) })
		server.SetRecoverFunc(s.replaceIn)
		return query(t, server)
	})
	checkReplaces(t, func(s spy) reply {
		server := graphServer(failing(errSecret))
		server.AroundFields(func(ctx context.Context, next graphql.Resolver) (any, error) {
			_, err := next(ctx)
			return nil, s.replace(err)
		})
		return query(t, server)
	})
}
