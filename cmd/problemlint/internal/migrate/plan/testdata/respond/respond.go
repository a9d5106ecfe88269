package respond

import (
	"encoding/json"
	"net/http"
)

type failure struct {
	Error  string `json:"error"`
	Status int    `json:"status"`
	Trace  string `json:"trace,omitempty"`
}

// Text takes a message, so it gains the cause.
func Text(w http.ResponseWriter, status int, text string) {
	w.Header().Set("Content-Type", "application/json")
	w.WriteHeader(status)
	body := failure{Error: text, Status: status}
	_ = json.NewEncoder(w).Encode(body)
}

func Broken(w http.ResponseWriter, text string) { Text(w, http.StatusInternalServerError, text) }

// Error takes an error, so it gains the detail.
func Error(w http.ResponseWriter, r *http.Request, status int, err error) {
	http.Error(w, err.Error(), status)
}

func Invalid(w http.ResponseWriter, r *http.Request, err error) {
	Error(w, r, http.StatusUnprocessableEntity, err)
}

// JSON sends successes too, so it stays.
func JSON(w http.ResponseWriter, status int, v any) {
	w.Header().Set("Content-Type", "application/json")
	w.WriteHeader(status)
	_ = json.NewEncoder(w).Encode(v)
}
