// Package oapistrict answers with two of the generated response types.
package oapistrict

import (
	"context"

	api "example.com/stacks/gen/strictapi"
)

// Crates serves two operations.
type Crates struct{ api.StrictServerInterface }

func (Crates) ShowCrate(context.Context, api.ShowCrateRequestObject) (api.ShowCrateResponseObject, error) {
	return api.ShowCrate503JSONResponse{Message: "busy"}, nil // want "contenttype"
}

func (Crates) PeekCrate(context.Context, api.PeekCrateRequestObject) (api.PeekCrateResponseObject, error) {
	return api.PeekCrate500ApplicationProblemPlusJSONResponse{Title: "Fault", Status: 500, Detail: "try again later"}, nil
}
