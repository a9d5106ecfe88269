// Package web sends each wrong constant more than once.
package web

import (
	"encoding/json"
	"net/http"

	"example.com/cases/problemshape/constants/made"
)

func send(w http.ResponseWriter, p *made.Problem) {
	w.Header().Set("Content-Type", "application/problem+json")
	w.WriteHeader(p.Status)
	json.NewEncoder(w).Encode(p)
}

func busy() *made.Problem {
	return made.Blank(409, "Order is busy") // want "status phrase \"Conflict\""
}

func Show(w http.ResponseWriter, r *http.Request) {
	switch r.FormValue("id") {
	case "":
		send(w, made.Invalid("no id"))
	case "0":
		send(w, made.Invalid("zero"))
	case "1":
		send(w, made.Gone)
	case "2":
		send(w, busy())
	case "3":
		send(w, busy())
	default:
		send(w, made.Right)
	}
}
