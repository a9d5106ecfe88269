// Package oapiplain is a service on oapi-codegen's plain net/http server.
package oapiplain

import (
	"encoding/json"
	"log/slog"
	"net/http"
	"strconv"

	"example.com/stacks/depot"
	api "example.com/stacks/gen/plainapi"
)

type crates struct{ store depot.Store }

// New builds the service. Its hook only ever gets parameter errors.
func New(store depot.Store) http.Handler {
	return api.HandlerWithOptions(crates{store}, api.StdHTTPServerOptions{
		ErrorHandlerFunc: func(w http.ResponseWriter, _ *http.Request, err error) {
			send(w, api.Problem{Title: "Bad parameter", Status: 400, Detail: err.Error()})
		},
	})
}

func send(w http.ResponseWriter, p api.Problem) {
	w.Header().Set("Content-Type", "application/problem+json")
	w.WriteHeader(p.Status)
	json.NewEncoder(w).Encode(p)
}

func (c crates) ShowCrate(w http.ResponseWriter, _ *http.Request, id string, _ api.ShowCrateParams) {
	if _, err := c.store.Label(id); err != nil {
		http.Error(w, err.Error(), http.StatusInternalServerError) // want "rawerror"
	}
}

func (c crates) WeighCrate(w http.ResponseWriter, _ *http.Request, id string, _ api.WeighCrateParams) {
	if _, err := c.store.Label(id); err != nil {
		send(w, api.Problem{Title: "Fault", Status: 500, Detail: err.Error()}) // want "rawerror"
	}
}

func (c crates) AuditCrate(w http.ResponseWriter, _ *http.Request, id string, _ api.AuditCrateParams) {
	if _, err := c.store.Label(id); err != nil {
		w.WriteHeader(http.StatusServiceUnavailable)
		json.NewEncoder(w).Encode(api.Note{Message: err.Error()}) // want "rawerror"
	}
}

func (c crates) PeekCrate(w http.ResponseWriter, _ *http.Request, id string, _ api.PeekCrateParams) {
	if _, err := c.store.Label(id); err != nil {
		slog.Error("peek", "cause", err)
		send(w, api.Problem{Title: "Fault", Status: 500, Detail: "try again later"})
	}
}

func (c crates) CountCrate(w http.ResponseWriter, _ *http.Request, id string, _ api.CountCrateParams) {
	if _, err := strconv.Atoi(id); err != nil {
		send(w, api.Problem{Title: "Bad id", Status: 400, Detail: err.Error()})
	}
}
