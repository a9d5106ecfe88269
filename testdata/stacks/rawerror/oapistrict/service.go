// Package oapistrict is a service on oapi-codegen's strict server, with the default error handlers.
package oapistrict

import (
	"context"
	"log/slog"
	"net/http"
	"strconv"

	"example.com/stacks/depot"
	api "example.com/stacks/gen/strictapi"
)

type crates struct{ store depot.Store }

// New builds the service.
func New(store depot.Store) http.Handler {
	return api.Handler(api.NewStrictHandler(crates{store}, nil))
}

func (c crates) ShowCrate(_ context.Context, req api.ShowCrateRequestObject) (api.ShowCrateResponseObject, error) {
	label, err := c.store.Label(req.Id)
	if err != nil {
		return nil, err // want "rawerror"
	}
	return api.ShowCrate200JSONResponse{Label: label}, nil
}

func (c crates) WeighCrate(_ context.Context, req api.WeighCrateRequestObject) (api.WeighCrateResponseObject, error) {
	label, err := c.store.Label(req.Id)
	if err != nil {
		return api.WeighCrate500ApplicationProblemPlusJSONResponse{Title: "Fault", Status: 500, Detail: err.Error()}, nil // want "rawerror"
	}
	return api.WeighCrate200JSONResponse{Label: label}, nil
}

func (c crates) AuditCrate(_ context.Context, req api.AuditCrateRequestObject) (api.AuditCrateResponseObject, error) {
	label, err := c.store.Label(req.Id)
	if err != nil {
		return api.AuditCrate503JSONResponse{Message: err.Error()}, nil // want "rawerror"
	}
	return api.AuditCrate200JSONResponse{Label: label}, nil
}

func (c crates) PeekCrate(_ context.Context, req api.PeekCrateRequestObject) (api.PeekCrateResponseObject, error) {
	label, err := c.store.Label(req.Id)
	if err != nil {
		slog.Error("peek", "cause", err)
		return api.PeekCrate500ApplicationProblemPlusJSONResponse{Title: "Fault", Status: 500, Detail: "try again later"}, nil
	}
	return api.PeekCrate200JSONResponse{Label: label}, nil
}

func (c crates) CountCrate(_ context.Context, req api.CountCrateRequestObject) (api.CountCrateResponseObject, error) {
	n, err := strconv.Atoi(req.Id)
	if err != nil {
		return api.CountCrate400ApplicationProblemPlusJSONResponse{Title: "Bad id", Status: 400, Detail: err.Error()}, nil
	}
	return api.CountCrate200JSONResponse{Label: strconv.Itoa(n)}, nil
}
