// Package shop has findings that releases word differently. The files beside it were written by the first one.
package shop

import (
	"encoding/json"
	"errors"
	"fmt"
	"net/http"
	"os"
	"runtime/debug"
)

type ErrorCode string

const (
	OrderGone   ErrorCode = "ORDER_GONE"
	OrderLocked ErrorCode = "ORDER_LOCKED"
	OrderPaid   ErrorCode = "ORDER_PAID"
)

type Error struct{ Code ErrorCode }

func (e *Error) Error() string { return string(e.Code) }

func statusOf(code ErrorCode) int {
	switch code {
	case OrderGone:
		return http.StatusGone
	case OrderLocked:
		return http.StatusLocked
	}
	return http.StatusInternalServerError
}

func read(name string) error {
	_, err := os.ReadFile(name)
	return err
}

func load() error {
	if err := read("order"); err != nil {
		return fmt.Errorf("load: %w", err)
	}
	return &Error{OrderPaid}
}

func describe(err error) error { return fmt.Errorf("order: %v", err) }

func Get(w http.ResponseWriter, r *http.Request) {
	err := load()
	if known, ok := errors.AsType[*Error](err); ok {
		w.WriteHeader(statusOf(known.Code))
		return
	}
	http.Error(w, describe(err).Error(), http.StatusInternalServerError)
}

func Delete(w http.ResponseWriter, r *http.Request) {
	if r.Header.Get("Key") == "" {
		http.Error(w, "sign in", http.StatusUnauthorized)
	}
	w.WriteHeader(http.StatusAccepted)
	os.WriteFile("order", nil, 0o600)
}

func List(w http.ResponseWriter, r *http.Request) {
	w.WriteHeader(http.StatusOK)
	if err := json.NewEncoder(w).Encode(r.URL.Query()); err != nil {
		http.Error(w, err.Error(), http.StatusInternalServerError)
	}
}

func Put(w http.ResponseWriter, r *http.Request) {
	if err := read("order"); err != nil {
		w.WriteHeader(http.StatusInternalServerError)
		http.Error(w, string(debug.Stack()), http.StatusInternalServerError)
	}
}

func languages(data []byte) ([]string, error) {
	var names []string
	if err := json.Unmarshal(data, &names); err != nil {
		return nil, fmt.Errorf("parsing the languages: %v", err)
	}
	return names, nil
}

func Languages(w http.ResponseWriter, r *http.Request) {
	data, _ := os.ReadFile("languages")
	if _, err := languages(data); err != nil {
		http.Error(w, fmt.Sprintf("loading: %v", err), http.StatusInternalServerError)
	}
}
