// Package typedadapter has handlers that return their body, and an adapter of its own that sends it.
package typedadapter

import (
	"encoding/json"
	"net/http"

	"example.com/cases/shop"
)

func sending[T any](handle func(*http.Request) (T, error)) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		body, err := handle(r)
		if err != nil {
			w.WriteHeader(500)
			return
		}
		json.NewEncoder(w).Encode(body)
	}
}

func dropping(handle func(*http.Request) (any, error)) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		if _, err := handle(r); err != nil {
			w.WriteHeader(500)
		}
	}
}

type health struct {
	Store string `json:"store"`
	Cause string `json:"-"`
}

func told(*http.Request) (health, error) {
	if err := shop.Save(); err != nil {
		return health{Store: err.Error()}, nil // want "rawerror"
	}
	return health{}, nil
}

func hidden(*http.Request) (health, error) {
	if err := shop.Save(); err != nil {
		return health{Store: "down", Cause: err.Error()}, nil
	}
	return health{}, nil
}

func unsent(*http.Request) (any, error) { return shop.Save().Error(), nil }

func Mount(mux *http.ServeMux) {
	mux.Handle("/told", sending(told))
	mux.Handle("/hidden", sending(hidden))
	mux.Handle("/unsent", dropping(unsent))
}
