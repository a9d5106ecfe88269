// Package goswagger replaces go-swagger's ServeError, which also gets the errors of authenticators.
package goswagger

import (
	"net/http"

	"github.com/go-openapi/errors"

	ops "example.com/stacks/gen/swaggerapi/restapi/operations"
)

func Telling(api *ops.CratesAPI) {
	api.ServeError = func(w http.ResponseWriter, _ *http.Request, err error) {
		http.Error(w, err.Error(), 500) // want "rawerror"
	}
}

func Quiet(api *ops.CratesAPI) {
	api.ServeError = func(w http.ResponseWriter, _ *http.Request, err error) {
		if sendable, ok := err.(errors.Error); ok {
			http.Error(w, sendable.Error(), int(sendable.Code()))
			return
		}
		http.Error(w, "try again later", 500)
	}
}
