// Package kratos is a kratos HTTP service with the default error encoder.
package kratos

import (
	"github.com/go-kratos/kratos/v2/errors"
	khttp "github.com/go-kratos/kratos/v2/transport/http"

	"example.com/stacks/depot"
)

type crates struct{ store depot.Store }

// New builds the service.
func New(store depot.Store) *khttp.Server {
	server, c := khttp.NewServer(), crates{store}
	routes := server.Route("/")
	routes.GET("/show", c.show)
	routes.GET("/weigh", c.weigh)
	routes.GET("/audit", c.audit)
	routes.GET("/peek", c.peek)
	routes.GET("/count", c.count)
	return server
}

func (c crates) show(ctx khttp.Context) error {
	label, err := c.store.Label(ctx.Query().Get("id"))
	if err != nil {
		return err // want "rawerror"
	}
	return ctx.Result(200, label)
}

func (c crates) weigh(ctx khttp.Context) error {
	label, err := c.store.Label(ctx.Query().Get("id"))
	if err != nil {
		return errors.InternalServer("WEIGH_FAILED", err.Error()) // want "rawerror"
	}
	return ctx.Result(200, label)
}

func (c crates) audit(ctx khttp.Context) error {
	label, err := c.store.Label(ctx.Query().Get("id"))
	if err != nil {
		return ctx.JSON(503, map[string]string{"message": err.Error()}) // want "rawerror"
	}
	return ctx.Result(200, label)
}

func (c crates) peek(ctx khttp.Context) error {
	label, err := c.store.Label(ctx.Query().Get("id"))
	if err != nil {
		return errors.InternalServer("PEEK_FAILED", "try again later").WithCause(err)
	}
	return ctx.Result(200, label)
}

func (c crates) count(ctx khttp.Context) error {
	var ask struct {
		Limit int `json:"limit"`
	}
	if err := ctx.BindQuery(&ask); err != nil {
		return errors.BadRequest("BAD_LIMIT", err.Error())
	}
	return ctx.Result(200, ask.Limit)
}
