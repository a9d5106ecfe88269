package humaapp

import (
	"context"
	"errors"
	"net/http"
	"time"

	"github.com/danielgtaylor/huma/v2"
	"github.com/danielgtaylor/huma/v2/adapters/humago"

	"example.com/cases/shop"
)

type input struct {
	Since string `query:"since"`
}

func save(ctx context.Context, in *input) (*struct{}, error) {
	if _, err := time.Parse(time.RFC3339, in.Since); err != nil {
		return nil, huma.Error400BadRequest("bad time", err)
	}
	err := shop.Save()
	if err == nil {
		return nil, nil
	}
	switch in.Since {
	case "message":
		return nil, huma.Error404NotFound(err.Error()) // want "rawerror"
	case "general":
		return nil, huma.NewError(502, "save failed", err) // want "rawerror"
	case "model":
		return nil, &huma.ErrorModel{Status: 500, Detail: err.Error()} // want "rawerror"
	case "plain":
		return nil, err // want "rawerror"
	}
	return nil, huma.Error409Conflict(shop.ErrShipped.Error())
}

func Build(router *http.ServeMux) {
	api := humago.New(router, huma.DefaultConfig("shop", "1"))
	api.UseMiddleware(func(ctx huma.Context, next func(huma.Context)) {
		if err := shop.Save(); err != nil {
			huma.WriteErr(api, ctx, 500, "session lookup failed", err) // want "rawerror"
			return
		}
		next(ctx)
	})
	huma.Register(api, huma.Operation{Method: "PUT", Path: "/"}, save)
}

// toStatus answers server errors too, so it is where the fault is mended, and not its callers.
func toStatus(err error) error {
	if errors.Is(err, shop.ErrNotFound) {
		return huma.Error404NotFound("no such order", err) // want "rawerror"
	}
	return huma.Error500InternalServerError("cannot load", err) // want "rawerror"
}

func Load(id string) error {
	if _, err := shop.Find(id); err != nil {
		return toStatus(err)
	}
	return nil
}
