package orders

import (
	"errors"
	"net/http"
	"strconv"

	reply "example.com/cases/respond"
	"example.com/cases/store"
)

func Get(w http.ResponseWriter, r *http.Request) {
	if r.FormValue("id") == "" {
		reply.Text(w, http.StatusBadRequest, "send an id")
		return
	}
	load(w, r.FormValue("id"))
}

func load(w http.ResponseWriter, id string) {
	order, err := store.Load(id)
	if err != nil {
		reply.Broken(w, "cannot load: "+err.Error())
		return
	}
	reply.JSON(w, http.StatusOK, order)
}

func Delete(w http.ResponseWriter, r *http.Request) {
	n, err := strconv.Atoi(r.FormValue("n"))
	if err != nil {
		reply.Invalid(w, r, err)
		return
	}
	if n < 0 {
		reply.Error(w, r, http.StatusBadRequest, errors.New("n is negative"))
		return
	}
	if n == 0 {
		reply.JSON(w, http.StatusConflict, map[string]string{"error": "nothing to delete"})
		return
	}
	if err := store.Delete("a"); err != nil {
		reply.Error(w, r, http.StatusInternalServerError, err)
	}
}
