package signals

import (
	"encoding/json"
	"log/slog"
	"net/http"

	"example.com/cases/shop"
)

type server struct {
	metrics interface{ Count(name string) }
}

func (s *server) json(w http.ResponseWriter, status int, body any) {
	encoded, err := json.Marshal(body)
	if err != nil {
		http.Error(w, "failed", 500)
		return
	}
	w.WriteHeader(status)
	w.Write(encoded)
}

func (s *server) audit(r *http.Request) { slog.Info("served", "path", r.URL.Path) }

func (s *server) LoggingHelperFollows(w http.ResponseWriter, r *http.Request) {
	if shop.Save() != nil {
		s.json(w, 500, "failed")
	} else {
		s.json(w, 200, "ok")
	}
	s.audit(r)
	s.metrics.Count("saves")
}

// The helper may fall back to a 500, but what follows was meant to follow the response.
func (s *server) WorkAfterAFallibleSuccess(w http.ResponseWriter, r *http.Request) {
	s.json(w, 202, "accepted")
	shop.Save()
}

func (s *server) order(w http.ResponseWriter, r *http.Request) (*shop.Order, error) {
	order, err := shop.Find(r.PathValue("id"))
	if err != nil {
		s.json(w, 404, "missing")
		return nil, err
	}
	return order, nil
}

func (s *server) PassedOnError(w http.ResponseWriter, r *http.Request) {
	order, err := s.order(w, r)
	if err != nil {
		return
	}
	s.json(w, 200, order)
}

func (s *server) tenant(w http.ResponseWriter, r *http.Request) string {
	name := r.Header.Get("X-Tenant")
	if name == "" {
		s.json(w, 400, "no tenant")
		return ""
	}
	return name
}

func (s *server) EmptyString(w http.ResponseWriter, r *http.Request) {
	if name := s.tenant(w, r); name != "" {
		s.json(w, 200, name)
	}
}

func (s *server) Goto(w http.ResponseWriter, r *http.Request) {
	if shop.Save() != nil {
		s.json(w, 500, "failed")
		goto done
	}
	s.json(w, 200, "ok")
done:
	s.audit(r)
}

func (s *server) HeaderBeforeTheBody(w http.ResponseWriter, r *http.Request) {
	status := 200
	if shop.Save() != nil {
		status = 500
	}
	s.json(w, status, "done")
}

func (s *server) WorkThroughAnInterface(orders shop.Service) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		if r.PathValue("id") == "" {
			s.json(w, 400, "no id") // want "missingreturn"
		}
		orders.Order(r.Context(), r.PathValue("id"))
	}
}
