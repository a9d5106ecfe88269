// Package handlers sends API errors whose faults were reported where they were made.
package handlers

import (
	"encoding/json"
	"net/http"

	"example.com/cases/rawerror/apierror"
	"example.com/cases/rawerror/apierror/apierr"
	"example.com/cases/shop"
)

func Problem(w http.ResponseWriter, r *http.Request) {
	if p := apierror.InProblem(); p != nil {
		json.NewEncoder(w).Encode(p)
	}
}

func Error(w http.ResponseWriter, r *http.Request) {
	if err := apierror.Literal(); err != nil {
		apierr.Write(w, err)
	}
}

func Private(w http.ResponseWriter, r *http.Request) {
	json.NewEncoder(w).Encode(apierr.Internal("save failed").Because(shop.Save()))
}
