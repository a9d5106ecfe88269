package frameworks

import (
	"context"
	"net/http"

	"github.com/danielgtaylor/huma/v2"
	"github.com/go-chi/render"

	"example.com/cases/shop"
)

func Render(w http.ResponseWriter, r *http.Request) {
	if shop.Save() != nil {
		render.Status(r, 500) // want "wrong.*contenttype"
		render.JSON(w, r, body)
		return
	}
	render.Status(r, 201)
	render.JSON(w, r, "saved")
}

func Huma(api huma.API) {
	api.UseMiddleware(func(ctx huma.Context, next func(huma.Context)) {
		switch ctx.Header("Authorization") {
		case "":
			huma.WriteErr(api, ctx, 401, "sign in first")
		case "expired":
			ctx.SetHeader("Content-Type", "text/plain")
			ctx.SetStatus(401) // want "wrong.*contenttype"
			ctx.BodyWriter().Write([]byte("expired"))
		default:
			next(ctx)
		}
	})
	huma.Get(api, "/", func(context.Context, *struct{}) (*struct{}, error) {
		return nil, huma.Error404NotFound("missing")
	})
}
