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

func writeError(w http.ResponseWriter, err error) {
	status := http.StatusInternalServerError
	if known, ok := errors.AsType[*Error](err); ok {
		switch known.Code {
		case OrderGone:
			status = http.StatusGone
		case OrderLocked:
			status = http.StatusLocked
		}
	}
	http.Error(w, http.StatusText(status), status)
}

func Handle(h func(http.ResponseWriter, *http.Request) error) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		if err := h(w, r); err != nil {
			writeError(w, err)
		}
	}
}

var Pay = Handle(func(http.ResponseWriter, *http.Request) error { return load() })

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

func languages() ([]string, error) {
	data, err := os.ReadFile("languages")
	if err != nil {
		return nil, fmt.Errorf("reading the languages: %v", err)
	}
	var names []string
	if err := json.Unmarshal(data, &names); err != nil {
		return nil, fmt.Errorf("parsing the languages: %v", err)
	}
	return names, nil
}

func Languages(w http.ResponseWriter, r *http.Request) {
	if _, err := languages(); err != nil {
		http.Error(w, fmt.Sprintf("loading: %v", err), http.StatusInternalServerError)
	}
}

type Result struct{ Err error }

var pending = make(chan *Result)

func outcome() string { return (<-pending).Err.Error() }

func Wait(w http.ResponseWriter, r *http.Request) {
	http.Error(w, outcome(), http.StatusInternalServerError)
}

func Poll(w http.ResponseWriter, r *http.Request) {
	result := <-pending
	http.Error(w, result.Err.Error(), http.StatusInternalServerError)
}
