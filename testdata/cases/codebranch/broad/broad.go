// Package broad has a global handler that a new domain error never needs to change.
package broad

import (
	"context"
	"database/sql"
	"encoding/json"
	"errors"
	"io"
	"io/fs"
	"log"
	"net/http"
	"strings"

	"github.com/go-playground/validator/v10"

	"example.com/cases/codebranch/orders"
	"example.com/cases/shop"
)

func statusOf(e *orders.Error) int {
	switch e.Code {
	case orders.NotFound:
		return 404
	case orders.Shipped:
		return 409
	}
	return 400
}

func Adapt(h func(http.ResponseWriter, *http.Request) error) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		err := h(w, r)
		if err == nil {
			return
		}
		status := 500
		var (
			base    *orders.Error
			coded   orders.Coded
			invalid *orders.ValidationError
			fields  validator.ValidationErrors
			tooBig  *http.MaxBytesError
			syntax  *json.SyntaxError
			timeout interface{ Timeout() bool }
		)
		switch {
		case errors.As(err, &base):
			if base.Code != "" && base.Message != "" {
				status = statusOf(base)
			}
		case errors.As(err, &coded):
			if mapped, ok := orders.Statuses[coded.ErrorCode()]; ok {
				status = mapped
			}
		case errors.As(err, &invalid), errors.As(err, &fields):
			status = 422
		case errors.As(err, &tooBig):
			status = 413
		case errors.As(err, &syntax), errors.Is(err, io.ErrUnexpectedEOF):
			status = 400
		case errors.Is(err, context.DeadlineExceeded), errors.As(err, &timeout):
			status = 504
		case errors.Is(err, sql.ErrNoRows), errors.Is(err, fs.ErrNotExist):
			status = 404
		}
		if status >= 500 || status == http.StatusTooManyRequests {
			log.Print(err)
		}
		if r.Method == http.MethodHead || strings.HasPrefix(r.URL.Path, "/static/") {
			w.Header().Set("Cache-Control", "no-store")
		}
		w.WriteHeader(status)
	}
}

var sentinels = []struct {
	err    error
	status int
}{{shop.ErrNotFound, 404}, {shop.ErrShipped, 409}}

type Handler func(http.ResponseWriter, *http.Request) error

func (h Handler) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	err := h(w, r)
	for _, entry := range sentinels {
		if errors.Is(err, entry.err) {
			w.WriteHeader(entry.status)
			return
		}
	}
}
