package chi

import (
	"net/http"

	"github.com/go-chi/chi/v5"
	"github.com/go-chi/chi/v5/middleware"

	"example.com/catalog/api"
	"example.com/catalog/shop"
)

const version = "/v1"

func New() http.Handler {
	s := shop.NewService()
	r := newRouter()
	r.Use(middleware.RequestID, api.Guard(9, shop.Throttled))
	r.Get("/warm", api.Do(s.Warm))
	r.Route(version, func(r chi.Router) {
		r.Route("/orders", orders{s}.routes)
		r.Group(func(r chi.Router) {
			r.Use(api.Guard(8, shop.Unauthorized))
			r.Method(http.MethodPost, "/pay", api.Do(s.Pay))
			r.With(api.Guard(7, shop.Forbidden)).Delete("/archive", api.Do(s.Archive))
		})
		r.Mount("/stock", stock(s))
	})
	for _, m := range []module{counter{s}, renewer{s}} {
		r.Route(m.Prefix(), m.Register)
	}
	return r
}

func newRouter() *chi.Mux { return chi.NewRouter() }

type orders struct{ *shop.Service }

func (o orders) routes(r chi.Router) {
	r.Get("/", api.Do(o.Get))
	r.Put("/{id}", api.Do(o.Upsert))
}

func stock(s *shop.Service) http.Handler {
	r := newRouter()
	r.Use(api.Guard(6, shop.Invalid))
	r.Post("/{sku}/reserve", api.Do(s.Reserve))
	return r
}

type module interface {
	Prefix() string
	Register(chi.Router)
}

type counter struct{ shop *shop.Service }

func (counter) Prefix() string          { return "/counter" }
func (c counter) Register(r chi.Router) { r.Get("/count", api.Do(c.shop.Count)) }

type renewer struct{ shop *shop.Service }

func (renewer) Prefix() string          { return "/renewer" }
func (n renewer) Register(r chi.Router) { r.Post("/renew", api.Do(n.shop.Renew)) }
