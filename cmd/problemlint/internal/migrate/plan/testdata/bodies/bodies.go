package bodies

import (
	"encoding/json"
	"errors"
	"fmt"
	"net/http"

	"example.com/cases/store"
)

func Members(w http.ResponseWriter, r *http.Request) {
	if err := store.Delete("a"); err != nil {
		w.WriteHeader(http.StatusInternalServerError)
		json.NewEncoder(w).Encode(map[string]any{"code": 7, "error": err.Error()})
		return
	}
	if r.FormValue("a") != "" {
		w.WriteHeader(http.StatusConflict)
		json.NewEncoder(w).Encode(map[string]any{"error": []string{"taken", r.Host}})
		return
	}
	w.WriteHeader(http.StatusServiceUnavailable)
	json.NewEncoder(w).Encode(map[string]any{"error": true, "message": "we are closed"})
}

type reason struct {
	Code    string `json:"code"`
	Message string `json:"message"`
}

func nested(code string, err error) map[string]any {
	return map[string]any{"error": reason{code, err.Error()}}
}

func wrapped(err error) map[string]any {
	return map[string]any{"error": map[string]string{"message": err.Error()}}
}

func Nested(w http.ResponseWriter, r *http.Request) {
	if err := store.Delete("a"); err != nil {
		body := nested("DELETE", err)
		w.WriteHeader(http.StatusBadGateway)
		json.NewEncoder(w).Encode(body)
		return
	}
	w.WriteHeader(http.StatusGone)
	json.NewEncoder(w).Encode(wrapped(errors.New("it is gone")))
}

func Stepwise(w http.ResponseWriter, r *http.Request) {
	body := reason{Code: "DELETE"}
	if err := store.Delete("a"); err != nil {
		body.Message = err.Error()
		w.WriteHeader(http.StatusBadGateway)
		json.NewEncoder(w).Encode(body)
		return
	}
	if err := store.Delete("b"); err != nil {
		w.WriteHeader(http.StatusBadGateway)
		json.NewEncoder(w).Encode(reason{Code: codeOf(err), Message: err.Error()})
	}
}

func Wrapped(w http.ResponseWriter, r *http.Request) {
	if err := store.Delete("a"); err != nil {
		w.WriteHeader(http.StatusBadGateway)
		json.NewEncoder(w).Encode(nested("DELETE", fmt.Errorf("cannot delete: %w", err)))
	}
}

func codeOf(err error) string {
	if errors.Is(err, store.ErrGone) {
		return "GONE"
	}
	return "OTHER"
}

type envelope map[string]any

func write(w http.ResponseWriter, status int, data envelope, headers http.Header) error {
	text, err := json.MarshalIndent(data, "", "\t")
	if err != nil {
		return err
	}
	w.Header().Set("Content-Type", "application/json")
	w.WriteHeader(status)
	_, err = w.Write(append(text, '\n'))
	return err
}

func Enveloped(w http.ResponseWriter, r *http.Request) {
	if r.Host == "" {
		write(w, http.StatusBadRequest, envelope{"error": map[string]string{r.Method: "needs a host"}}, nil)
		return
	}
	write(w, http.StatusOK, envelope{"host": r.Host}, nil)
}

var closed = []byte(`{"error": {"message": "closed"}}`)

func refuse(w http.ResponseWriter, r *http.Request, body []byte) {
	w.WriteHeader(http.StatusForbidden)
	w.Write(body)
}

func Encoded(w http.ResponseWriter, r *http.Request) {
	if r.Host == "" {
		refuse(w, r, closed)
		return
	}
	w.WriteHeader(http.StatusNotFound)
	fmt.Fprintf(w, `{"missing": %q}`, r.Host)
}

// Fail gets the causes of its messages from its callers.
func Fail(w http.ResponseWriter, r *http.Request, status int, code, message string) {
	w.WriteHeader(status)
	json.NewEncoder(w).Encode(reason{Code: code, Message: message})
}

func Helped(w http.ResponseWriter, r *http.Request) {
	if err := store.Delete("a"); err != nil {
		Fail(w, r, http.StatusInternalServerError, "DELETE", err.Error())
		return
	}
	Fail(w, r, http.StatusGone, "GONE", "it is gone")
}
