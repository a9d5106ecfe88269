// Package httpkit is a company's shared HTTP helper module, which the cases require at a version.
package httpkit

import (
	"encoding/json"
	"log/slog"
	"net/http"
)

func JSON(w http.ResponseWriter, status int, body any) {
	w.Header().Set("Content-Type", "application/json")
	w.WriteHeader(status)
	json.NewEncoder(w).Encode(body)
}

func Problem(w http.ResponseWriter, status int, detail string) {
	w.Header().Set("Content-Type", "application/problem+json")
	w.WriteHeader(status)
	json.NewEncoder(w).Encode(map[string]any{"title": http.StatusText(status), "status": status, "detail": detail})
}

// Conceal logs the cause and sends none of it.
func Conceal(w http.ResponseWriter, cause error) {
	slog.Error("request failed", "cause", cause)
	Problem(w, http.StatusInternalServerError, "internal error")
}

// A Refusal is an error for the client, with its status.
type Refusal struct {
	Status int
	Cause  error
}

func (r Refusal) Error() string { return r.Cause.Error() }

func describe(err error) (int, string) {
	if refusal, ok := err.(Refusal); ok {
		return refusal.Status, refusal.Error()
	}
	return http.StatusInternalServerError, err.Error()
}

// Sift shows a refusal, and conceals any other error.
func Sift(w http.ResponseWriter, err error) {
	status, text := describe(err)
	if status >= 500 {
		text = "internal error"
	}
	Problem(w, status, text)
}

func Decode(r *http.Request, into any) error { return json.NewDecoder(r.Body).Decode(into) }

// Authorized answers 401 and returns false for a request without credentials.
func Authorized(w http.ResponseWriter, r *http.Request) bool {
	if r.Header.Get("Authorization") == "" {
		Problem(w, http.StatusUnauthorized, "sign in first")
		return false
	}
	return true
}

// Render falls back on a plain error that its callers cannot change.
func Render(w http.ResponseWriter, status int, body any) {
	encoded, err := json.Marshal(body)
	if err != nil {
		http.Error(w, "cannot encode the response", http.StatusInternalServerError)
		return
	}
	w.Header().Set("Content-Type", "application/json")
	w.WriteHeader(status)
	w.Write(encoded)
}
