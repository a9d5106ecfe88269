// Package orderapi serves package order over HTTP.
package orderapi

import (
	"net/http"
	"strconv"

	"github.com/problemlint/problemlint/runtime/example/internal/api/respond"
	"github.com/problemlint/problemlint/runtime/example/internal/domain/order"
	"github.com/problemlint/problemlint/runtime/problem"
)

// An API holds the handlers for orders.
type API struct{ Orders *order.Book }

// Get answers with one order.
func (a API) Get(w http.ResponseWriter, r *http.Request) error {
	id, err := problem.Param("id", r.PathValue("id"), strconv.Atoi)
	if err != nil {
		return err
	}
	found, err := a.Orders.Find(id)
	if err != nil {
		return err
	}
	return respond.JSON(w, http.StatusOK, found)
}

// Cancel cancels an order.
func (a API) Cancel(w http.ResponseWriter, r *http.Request) error {
	id, err := problem.Param("id", r.PathValue("id"), strconv.Atoi)
	if err != nil {
		return err
	}
	canceled, err := a.Orders.Cancel(id)
	if err != nil {
		return err
	}
	return respond.JSON(w, http.StatusOK, canceled)
}
