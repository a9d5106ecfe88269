package mux

import (
	"net/http"
	"time"

	"example.com/catalog/api"
	"example.com/catalog/shop"
)

type server struct {
	mux  *http.ServeMux
	shop *shop.Service
}

func (s *server) ServeHTTP(w http.ResponseWriter, r *http.Request) { s.mux.ServeHTTP(w, r) }

func New() http.Handler {
	s := &server{shop: shop.NewService()}
	s.routes()
	return api.Guard(9, shop.Throttled)(s)
}

func (s *server) routes() {
	s.mux = http.NewServeMux()
	s.mux.Handle("GET /orders/{id}", api.Handler(s.get))
	s.mux.HandleFunc("PUT /orders/{id}", api.Do(s.shop.Upsert))
	s.mux.HandleFunc("/warm", api.Do(s.shop.Warm))
	s.handle("POST", "/pay", s.shop.Pay)
	s.handle("POST", "/archive", s.shop.Archive)
	for _, route := range []struct {
		method, path string
		work         func(shop.Case) error
	}{
		{"POST", "/reserve", s.shop.Reserve},
		{"PATCH", "/renew", s.shop.Renew},
	} {
		s.mux.Handle(route.method+" "+route.path, http.TimeoutHandler(api.Do(route.work), time.Minute, ""))
	}
	for pattern, handler := range map[string]http.Handler{"GET /count": api.Do(s.shop.Count), "GET /status": status{}} {
		s.mux.Handle(pattern, chain(handler, api.Guard(7, shop.Forbidden)))
	}

	admin := http.NewServeMux()
	admin.HandleFunc("DELETE /cache", func(w http.ResponseWriter, r *http.Request) {
		fail := func(code shop.ErrorCode) { api.Refuse(w, code) }
		if api.Case(r) == 1 {
			fail(shop.Locked)
		}
	})
	s.mux.Handle("/admin/", http.StripPrefix("/admin", api.Guard(8, shop.Unauthorized)(admin)))

	v2 := http.NewServeMux()
	v2.Handle("POST /v2/items", decoded[item](s.shop.Reserve))
	v2.Handle("POST /v2/notes", decoded[note](s.shop.Warm))
	s.mux.Handle("/v2/", v2)
}

func (s *server) handle(method, path string, work func(shop.Case) error) {
	s.mux.Handle(method+" "+path, api.Do(work))
}

func (s *server) get(w http.ResponseWriter, r *http.Request) error { return s.shop.Get(api.Case(r)) }

func chain(h http.Handler, middleware ...func(http.Handler) http.Handler) http.Handler {
	for _, wrap := range middleware {
		h = wrap(h)
	}
	return h
}

type status struct{}

func (status) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	if api.Case(r) == 1 {
		api.Refuse(w, shop.Expired)
	}
}

type item struct{}

func (item) Validate(c shop.Case) error { return shop.Check(c, 3, shop.Invalid) }

type note struct{}

func (note) Validate(c shop.Case) error { return shop.Check(c, 3, shop.TooMany) }

func decoded[T interface{ Validate(shop.Case) error }](work func(shop.Case) error) api.Handler {
	return func(w http.ResponseWriter, r *http.Request) error {
		var body T
		if err := body.Validate(api.Case(r)); err != nil {
			return err
		}
		return work(api.Case(r))
	}
}
