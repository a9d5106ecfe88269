// This service tests for the one type that wraps all invalid input.
package main

import (
	"context"
	"encoding/json"
	"errors"
	"github.com/go-kit/kit/endpoint"
	kithttp "github.com/go-kit/kit/transport/http"
	"net/http"
)

type ValidationError struct{ error }

func dec(_ context.Context, r *http.Request) (any, error) {
	var s string
	if err := json.NewDecoder(r.Body).Decode(&s); err != nil {
		return nil, ValidationError{err}
	}
	return s, nil
}

func onErr(_ context.Context, err error, w http.ResponseWriter) {
	if errors.As(err, &ValidationError{}) {
		w.WriteHeader(400)
		return
	}
	w.WriteHeader(500)
}

func main() {
	http.Handle("/", kithttp.NewServer(endpoint.Nop, dec, kithttp.EncodeJSONResponse, kithttp.ServerErrorEncoder(onErr)))
}
