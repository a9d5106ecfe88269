package humaapp

import (
	"context"

	"github.com/danielgtaylor/huma/v2"

	"example.com/cases/shop"
)

func Register(api huma.API, orders shop.Service) {
	huma.Get(api, "/order", func(ctx context.Context, _ *struct{}) (*struct{}, error) {
		if _, err := orders.Order(ctx, "1"); err != nil {
			return nil, huma.Error500InternalServerError("lookup failed", err) // want "rawerror"
		}
		if _, err := orders.Order(ctx, "2"); err != nil {
			return nil, huma.Error500InternalServerError("lookup failed")
		}
		return nil, nil
	})
}
