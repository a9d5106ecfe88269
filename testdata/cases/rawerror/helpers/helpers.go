package helpers

import (
	"encoding/json"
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

type document struct {
	Error struct {
		Code    int    `json:"code"`
		Message string `json:"message"`
	} `json:"error"`
}

func serverError(err error) (d document) {
	d.Error.Code, d.Error.Message = 500, err.Error() // want "rawerror"
	return d
}

// A variable, so that tests can replace it.
var checkPage = func(r *http.Request) error {
	_, err := strconv.Atoi(r.FormValue("page"))
	return err
}

func Documents(w http.ResponseWriter, r *http.Request) {
	if err := checkPage(r); err != nil {
		http.Error(w, err.Error(), 400)
	} else if err := shop.Save(); err != nil {
		json.NewEncoder(w).Encode(serverError(err))
	}
}

// Only some of its answers are a 400, so it is no helper for client errors.
func summarise(w http.ResponseWriter, failed int, last error) {
	if failed > 3 {
		w.WriteHeader(http.StatusBadRequest)
	}
	json.NewEncoder(w).Encode(map[string]string{"last": last.Error()}) // want "rawerror"
}

func Batch(w http.ResponseWriter, r *http.Request) { summarise(w, len(r.URL.Query()), shop.Save()) }
