package helpers

import (
	"net/http"
	"strconv"

	"example.com/cases/rawerror/helpers/respond"
	"example.com/cases/shop"
)

type API struct{ Orders shop.Service }

func (a API) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	if _, err := strconv.Atoi(r.PathValue("id")); err != nil {
		respond.BadRequest(w, err)
		return
	}
	_, err := a.Orders.Order(r.Context(), r.PathValue("id"))
	if err == nil {
		return
	}
	switch r.Method {
	case "A":
		respond.Message(w, 500, err.Error()) // want "rawerror"
	case "B":
		respond.JSON(w, 500, []string{err.Error()}) // want "rawerror"
	case "C":
		respond.ServerError(w, err)
	case "D":
		respond.BadRequest(w, err) // want "rawerror"
	case "E":
		respond.Hidden(w, "lookup: %v", err)
	case "F":
		respond.New(w).Body(err.Error()).Send() // want "rawerror"
	}
}
