// Package unsent chooses statuses that no client gets.
package unsent

import (
	"context"
	"net/http"

	"github.com/go-chi/render"

	"example.com/stacks/gen/strictapi"
)

func Show(w http.ResponseWriter, r *http.Request) {
	switch r.FormValue("id") {
	case "":
		render.Status(r, http.StatusBadRequest) // want "errorstatus"
	case "gone":
		render.Status(r, http.StatusGone)
		render.JSON(w, r, "gone")
	case "sealed":
		render.Status(r, http.StatusConflict)
		render.JSON(w, r, nil)
	}
}

type crates struct {
	strictapi.StrictServerInterface
}

func (crates) ShowCrate(_ context.Context, in strictapi.ShowCrateRequestObject) (strictapi.ShowCrateResponseObject, error) {
	if in.Id == "" {
		return strictapi.ShowCrate500ApplicationProblemPlusJSONResponse{Title: "Fault", Status: 500}, nil
	}
	return strictapi.ShowCrate200JSONResponse{}, nil
}

// Warm calls a handler as a plain function, which sends nothing.
func (c crates) Warm(ctx context.Context, first, second string) {
	c.ShowCrate(ctx, strictapi.ShowCrateRequestObject{Id: first})
	c.ShowCrate(ctx, strictapi.ShowCrateRequestObject{Id: second})
}
