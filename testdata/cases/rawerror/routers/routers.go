// Package routers uses chi, gorilla/mux and httprouter.
package routers

import (
	"fmt"
	"net/http"
	"net/http/httputil"
	"strconv"

	"github.com/go-chi/chi/v5"
	"github.com/go-chi/render"
	"github.com/gorilla/mux"
	"github.com/julienschmidt/httprouter"

	"example.com/cases/shop"
)

type bound struct{ Name string }

func (*bound) Bind(*http.Request) error { return nil }

type errResponse struct {
	Err  error  `json:"-"`
	Text string `json:"error"`
}

func (*errResponse) Render(w http.ResponseWriter, r *http.Request) error {
	render.Status(r, 500)
	return nil
}

func Chi(router chi.Router) {
	router.Post("/{id}", func(w http.ResponseWriter, r *http.Request) {
		if _, err := strconv.Atoi(chi.URLParam(r, "id")); err != nil {
			render.PlainText(w, r, err.Error())
		} else if err := render.Bind(r, new(bound)); err != nil {
			render.JSON(w, r, render.M{"error": err.Error()})
		} else if err := render.DecodeJSON(r.Body, new(bound)); err != nil {
			render.JSON(w, r, render.M{"error": err.Error()})
		} else if err := shop.Save(); err != nil {
			render.JSON(w, r, render.M{"error": err.Error()}) // want "rawerror"
		} else if err := shop.Save(); err != nil {
			render.PlainText(w, r, err.Error()) // want "rawerror"
		} else if err := shop.Save(); err != nil {
			render.Render(w, r, &errResponse{Text: err.Error()}) // want "rawerror"
		} else if err := shop.Save(); err != nil {
			render.Render(w, r, &errResponse{Err: err, Text: "failed"})
		}
	})
}

func Gorilla(router *mux.Router) {
	router.HandleFunc("/{id}", func(w http.ResponseWriter, r *http.Request) {
		if _, err := strconv.Atoi(mux.Vars(r)["id"]); err != nil {
			http.Error(w, err.Error(), 400)
		} else if err := shop.Save(); err != nil {
			http.Error(w, err.Error(), 500) // want "rawerror"
		}
	})
}

func HTTPRouter(router *httprouter.Router) {
	router.GET("/:id", func(w http.ResponseWriter, r *http.Request, params httprouter.Params) {
		if _, err := strconv.Atoi(params.ByName("id")); err != nil {
			http.Error(w, err.Error(), 400)
		} else if err := shop.Save(); err != nil {
			http.Error(w, err.Error(), 500) // want "rawerror"
		}
	})
	router.PanicHandler = func(w http.ResponseWriter, r *http.Request, v any) {
		http.Error(w, fmt.Sprint(v), 500) // want "rawerror"
	}
}

func Proxy(proxy *httputil.ReverseProxy) {
	proxy.ErrorHandler = func(w http.ResponseWriter, r *http.Request, err error) {
		http.Error(w, err.Error(), http.StatusBadGateway) // want "rawerror"
	}
}
