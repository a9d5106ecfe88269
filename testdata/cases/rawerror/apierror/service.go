package apierror

import (
	"context"

	"example.com/cases/rawerror/apierror/apierr"
	"example.com/cases/shop"
)

func Load(ctx context.Context, store *shop.Store) error {
	if _, err := store.Order(ctx, "1"); err != nil {
		return apierr.Internal("load failed: %v", err) // want "rawerror"
	}
	if _, err := store.Order(ctx, "2"); err != nil {
		return apierr.Internal("load failed").Because(err)
	}
	return nil
}
