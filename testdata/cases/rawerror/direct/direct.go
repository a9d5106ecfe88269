package direct

import (
	"encoding/json"
	"errors"
	"fmt"
	"html"
	"io"
	"log/slog"
	"net/http"
	"strings"

	"example.com/cases/shop"
)

type API struct{ Orders shop.Service }

func (a API) Forms(w http.ResponseWriter, r *http.Request) {
	_, err := a.Orders.Order(r.Context(), r.PathValue("id"))
	if err == nil {
		return
	}
	switch r.Method {
	case "A":
		http.Error(w, err.Error(), 500) // want "rawerror"
	case "B":
		http.Error(w, "lookup: "+html.EscapeString(err.Error()), 400) // want "rawerror"
	case "C":
		fmt.Fprintf(w, "failed: %v", err) // want "rawerror"
	case "D":
		json.NewEncoder(w).Encode(map[string]any{"error": err.Error()}) // want "rawerror"
	case "E":
		body, _ := json.Marshal(struct{ Detail string }{fmt.Errorf("get: %w", err).Error()})
		w.Write(body) // want "rawerror"
	case "F":
		var b strings.Builder
		b.WriteString(err.Error())
		io.WriteString(w, b.String()) // want "rawerror"
	case "G":
		w.Header().Set("X-Reason", err.Error()) // want "rawerror"
	case "H":
		slog.Error("lookup", "err", err.Error())
		http.Error(w, "try again later", 500)
	case "I":
		msg := err.Error()
		slog.Error(msg)
		msg = "try again later"
		http.Error(w, msg, 500)
	case "J":
		json.NewEncoder(w).Encode(struct {
			Title string
			Cause string `json:"-"`
		}{"failed", err.Error()})
	}
}

func Cancel(w http.ResponseWriter, r *http.Request) {
	if err := new(shop.Order).Cancel(); err != nil {
		http.Error(w, err.Error(), http.StatusConflict) // want "rawerror"
	}
}

func (a API) Narrowed(w http.ResponseWriter, r *http.Request) {
	_, err := a.Orders.Order(r.Context(), "1")
	var stock *shop.StockError
	switch {
	case err == nil:
	case err == shop.ErrShipped:
		http.Error(w, err.Error(), 409)
	case errors.As(err, &stock):
		http.Error(w, stock.Error(), 409)
	case r.Method == http.MethodHead && errors.Is(err, shop.ErrNotFound):
		http.Error(w, shop.ErrNotFound.Error(), 404)
	case errors.Is(err, shop.ErrNotFound):
		http.Error(w, err.Error(), 404) // want "rawerror"
	}
}

func Recover(next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		defer func() {
			if v := recover(); v != nil {
				http.Error(w, fmt.Sprint(v), 500) // want "rawerror"
			}
		}()
		next.ServeHTTP(w, r)
	})
}

func NotAResponse(out io.Writer, err error) { fmt.Fprintln(out, err) }
