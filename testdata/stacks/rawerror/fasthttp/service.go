// Package fasthttp is a service on bare fasthttp.
package fasthttp

import (
	"encoding/json"
	"log/slog"

	"github.com/valyala/fasthttp"

	"example.com/stacks/depot"
)

type crates struct{ store depot.Store }

// New builds the service.
func New(store depot.Store) *fasthttp.Server {
	c := crates{store}
	return &fasthttp.Server{Handler: func(ctx *fasthttp.RequestCtx) {
		switch string(ctx.Path()) {
		case "/show":
			c.show(ctx)
		case "/weigh":
			c.weigh(ctx)
		case "/audit":
			c.audit(ctx)
		case "/peek":
			c.peek(ctx)
		case "/count":
			c.count(ctx)
		}
	}}
}

func (c crates) show(ctx *fasthttp.RequestCtx) {
	if _, err := c.store.Label(string(ctx.FormValue("id"))); err != nil {
		ctx.Error(err.Error(), fasthttp.StatusInternalServerError) // want "rawerror"
	}
}

func (c crates) weigh(ctx *fasthttp.RequestCtx) {
	if _, err := c.store.Label(string(ctx.FormValue("id"))); err != nil {
		ctx.SetStatusCode(fasthttp.StatusInternalServerError)
		ctx.SetBodyString(err.Error()) // want "rawerror"
	}
}

func (c crates) audit(ctx *fasthttp.RequestCtx) {
	if _, err := c.store.Label(string(ctx.FormValue("id"))); err != nil {
		ctx.SetStatusCode(fasthttp.StatusServiceUnavailable)
		json.NewEncoder(ctx).Encode(map[string]string{"message": err.Error()}) // want "rawerror"
	}
}

func (c crates) peek(ctx *fasthttp.RequestCtx) {
	if _, err := c.store.Label(string(ctx.FormValue("id"))); err != nil {
		slog.Error("peek", "cause", err)
		ctx.Error("try again later", fasthttp.StatusInternalServerError)
	}
}

func (c crates) count(ctx *fasthttp.RequestCtx) {
	var ask struct{ Limit int }
	if err := json.Unmarshal(ctx.PostBody(), &ask); err != nil {
		ctx.Error(err.Error(), fasthttp.StatusBadRequest)
	}
}
