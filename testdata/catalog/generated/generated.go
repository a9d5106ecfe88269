// Package generated adds its routes as generated servers do: through an interface of its own, below a base URL.
package generated

import (
	"net/http"

	"example.com/catalog/api"
	"example.com/catalog/shop"
)

type router interface {
	HandleFunc(pattern string, handler func(http.ResponseWriter, *http.Request))
	ServeHTTP(http.ResponseWriter, *http.Request)
}

type operations interface {
	Get(shop.Case) error
	Pay(shop.Case) error
}

type options struct {
	baseURL string
	onError func(http.ResponseWriter, error)
}

type wrapper struct {
	operations operations
	onError    func(http.ResponseWriter, error)
}

func (x *wrapper) get(w http.ResponseWriter, r *http.Request) {
	if err := x.operations.Get(api.Case(r)); err != nil {
		x.onError(w, err)
	}
}

func (x *wrapper) pay(w http.ResponseWriter, r *http.Request) {
	if err := x.operations.Pay(api.Case(r)); err != nil {
		x.onError(w, err)
	}
}

func register(r router, ops operations, o options) http.Handler {
	x := wrapper{ops, o.onError}
	r.HandleFunc("GET "+o.baseURL+"/orders/{id}", x.get)
	r.HandleFunc("POST "+o.baseURL+"/pay", x.pay)
	return r
}

func New() http.Handler {
	mux := http.NewServeMux()
	register(mux, shop.NewService(), options{baseURL: "/v1", onError: api.Write})
	return register(mux, shop.NewService(), options{onError: api.Write})
}
