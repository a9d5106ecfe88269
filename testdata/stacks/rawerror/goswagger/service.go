// Package goswagger is a service on go-swagger's generated server.
package goswagger

import (
	"log/slog"
	"net/http"
	"strconv"

	"github.com/go-openapi/loads"
	"github.com/go-openapi/runtime/middleware"

	"example.com/stacks/depot"
	"example.com/stacks/gen/swaggerapi/models"
	ops "example.com/stacks/gen/swaggerapi/restapi/operations"
)

type crates struct{ store depot.Store }

// New builds the service.
func New(spec *loads.Document, store depot.Store) http.Handler {
	api, c := ops.NewCratesAPI(spec), crates{store}
	api.ShowCrateHandler = ops.ShowCrateHandlerFunc(c.show)
	api.WeighCrateHandler = ops.WeighCrateHandlerFunc(c.weigh)
	api.AuditCrateHandler = ops.AuditCrateHandlerFunc(c.audit)
	api.PeekCrateHandler = ops.PeekCrateHandlerFunc(c.peek)
	api.CountCrateHandler = ops.CountCrateHandlerFunc(c.count)
	return api.Serve(nil)
}

func (c crates) show(p ops.ShowCrateParams) middleware.Responder {
	label, err := c.store.Label(p.ID)
	if err != nil {
		return ops.NewShowCrateInternalServerError().WithPayload(&models.Fault{Message: err.Error()}) // want "rawerror"
	}
	return ops.NewShowCrateOK().WithPayload(label)
}

func (c crates) weigh(p ops.WeighCrateParams) middleware.Responder {
	label, err := c.store.Label(p.ID)
	if err != nil {
		return middleware.Error(http.StatusInternalServerError, err.Error()) // want "rawerror"
	}
	return ops.NewWeighCrateOK().WithPayload(label)
}

func (c crates) audit(p ops.AuditCrateParams) middleware.Responder {
	label, err := c.store.Label(p.ID)
	if err != nil {
		return &ops.AuditCrateInternalServerError{Payload: &models.Fault{Message: "cannot audit: " + err.Error()}} // want "rawerror"
	}
	return ops.NewAuditCrateOK().WithPayload(label)
}

func (c crates) peek(p ops.PeekCrateParams) middleware.Responder {
	label, err := c.store.Label(p.ID)
	if err != nil {
		slog.Error("peek", "cause", err)
		return ops.NewPeekCrateInternalServerError().WithPayload(&models.Fault{Message: "try again later"})
	}
	return ops.NewPeekCrateOK().WithPayload(label)
}

func (c crates) count(p ops.CountCrateParams) middleware.Responder {
	if _, err := strconv.Atoi(p.ID); err != nil {
		return ops.NewCountCrateBadRequest().WithPayload(&models.Fault{Message: err.Error()})
	}
	return ops.NewCountCrateOK().WithPayload(p.ID)
}
