// Package rest has a service's own registry of mappers for sentinels and error types.
package rest

import (
	"errors"
	"net/http"

	"example.com/cases/shop"
)

type Mapper interface {
	Supports(error) bool
	Map(error) int
}

type Registry struct{ mappers []Mapper }

func NewRegistry(mappers ...Mapper) *Registry { return &Registry{mappers} }

func (g *Registry) Serve(h func(http.ResponseWriter, *http.Request) error) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		err := h(w, r)
		if err == nil {
			return
		}
		for _, m := range g.mappers {
			if m.Supports(err) {
				w.WriteHeader(m.Map(err))
				return
			}
		}
		w.WriteHeader(500)
	}
}

type Shipping struct{}

func (Shipping) Supports(err error) bool { return errors.Is(err, shop.ErrShipped) }
func (Shipping) Map(error) int           { return http.StatusConflict }

type Stock struct{}

func (Stock) Supports(err error) bool { return errors.As(err, new(*shop.StockError)) }
func (Stock) Map(error) int           { return http.StatusUnprocessableEntity }
