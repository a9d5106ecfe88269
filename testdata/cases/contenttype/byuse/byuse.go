// Package byuse has helpers whose names mislead. What they take, send and are given decides where a finding stands.
package byuse

import (
	"encoding/json"
	"io"
	"log"
	"net/http"

	"example.com/cases/shop"
)

// greet is only given errors.
func greet(w http.ResponseWriter, status int, text string) {
	w.WriteHeader(status) // want "missing"
	io.WriteString(w, text)
}

// writeError is given a success too.
func writeError(w http.ResponseWriter, status int, text string) {
	w.WriteHeader(status)
	io.WriteString(w, text)
}

// Celebrate takes an error, and no payload.
func Celebrate(w http.ResponseWriter, status int, cause error) {
	log.Print(cause)
	w.WriteHeader(status) // want "missing"
	io.WriteString(w, "sorry")
}

type receipt struct {
	Code    string `json:"code"`
	Message string `json:"message"`
}

// Thank sends a document that has no room for data.
func Thank(w http.ResponseWriter, status int, r receipt) {
	w.WriteHeader(status) // want "missing"
	json.NewEncoder(w).Encode(r)
}

// Applaud sends two members of a problem beside its protocol's own.
func Applaud(w http.ResponseWriter, status int, text string) {
	w.WriteHeader(status) // want "missing"
	json.NewEncoder(w).Encode(map[string]any{"schemas": []string{"urn:shop"}, "status": status, "detail": text})
}

type ErrorResponse struct {
	Body   any
	status int
}

// fail sends any payload.
func (e *ErrorResponse) fail(w http.ResponseWriter) {
	w.WriteHeader(e.status)
	json.NewEncoder(w).Encode(e.Body)
}

func Order(w http.ResponseWriter, r *http.Request) {
	switch {
	case r.PathValue("id") == "":
		greet(w, http.StatusBadRequest, "no id")
	case r.Method == http.MethodPost:
		greet(w, http.StatusMethodNotAllowed, "use PUT")
	case r.Method == http.MethodPut:
		(&ErrorResponse{Body: "no", status: http.StatusConflict}).fail(w) // want "missing"
	case shop.Save() != nil:
		writeError(w, http.StatusInternalServerError, "failed") // want "missing"
	default:
		writeError(w, http.StatusOK, "saved")
	}
}
