// Package helpers shows where the finding stands when helpers write the response.
package helpers

import (
	"encoding/json"
	"io"
	"net/http"

	"example.com/cases/contenttype/helpers/respond"
	"example.com/cases/rfc"
	"example.com/cases/shop"
	"example.com/httpkit"
)

func Handle(w http.ResponseWriter, r *http.Request) {
	switch r.PathValue("helper") {
	case "general, success":
		respond.JSON(w, 200, "ok")
	case "general, error":
		respond.JSON(w, 409, "taken") // want "wrong.*contenttype"
	case "type as an argument":
		respond.As(w, 409, rfc.MediaType, rfc.Problem{Status: 409})
	case "wrong type as an argument":
		respond.As(w, 409, "text/plain", "taken") // want "wrong.*contenttype"
	case "type set, then replaced by the helper":
		w.Header().Set("Content-Type", rfc.MediaType)
		respond.JSON(w, 409, "taken") // want "overwritten.*contenttype"
	case "problem":
		respond.Problem(w, rfc.Problem{Status: 409})
	case "error-shaped body":
		respond.ProblemAsJSON(w, rfc.Problem{Status: 409})
	case "status from an error":
		respond.Error(w, shop.Save())
	case "constant status":
		respond.Forbidden(w)
	case "builder":
		respond.To(w).Status(409).Header("Content-Type", rfc.MediaType).Send("{}")
	case "builder, wrong":
		respond.To(w).Status(409).Header("Content-Type", "application/json").Send("{}") // want "wrong.*contenttype"
	case "dependency":
		httpkit.Problem(w, 409, "taken")
	case "dependency, general":
		httpkit.JSON(w, 409, "taken") // want "wrong.*contenttype"
	}
}

func Closure(w http.ResponseWriter, r *http.Request) {
	reply := func(status int, text string) {
		w.WriteHeader(status)
		io.WriteString(w, text)
	}
	if shop.Save() != nil {
		reply(500, "failed") // want "missing.*contenttype"
		return
	}
	reply(200, "saved")
}

func optional(w http.ResponseWriter, status int, body any) {
	w.WriteHeader(status)
	if body != nil {
		json.NewEncoder(w).Encode(body)
	}
}

func NoBodyThroughAHelper(w http.ResponseWriter, r *http.Request) { optional(w, 404, nil) }
