package main

import (
	"encoding/json"
	"errors"
	"log"
	"net/http"
	"runtime/debug"
)

type problem struct {
	Title  string `json:"title"`
	Status int    `json:"status"`
	Detail string `json:"detail"`
}

func writeProblem(w http.ResponseWriter, status int, detail string) {
	w.Header().Set("Content-Type", "application/problem+json")
	w.WriteHeader(status)
	if err := json.NewEncoder(w).Encode(problem{http.StatusText(status), status, detail}); err != nil {
		log.Print(err)
	}
}

// statusOf has forgotten OrderShipped, which becomes a 500.
func statusOf(code ErrorCode) int {
	switch code {
	case OrderNotFound:
		return http.StatusNotFound
	case OrderNotPaid:
		return http.StatusConflict
	default:
		return http.StatusInternalServerError
	}
}

// writeError answers for all handlers, yet singles out one code.
func writeError(w http.ResponseWriter, err error) {
	known, ok := errors.AsType[*orderError](err)
	if !ok {
		log.Print(err)
		writeProblem(w, http.StatusInternalServerError, "Something went wrong.")
		return
	}
	if known.Code == OrderNotPaid {
		writeProblem(w, http.StatusPaymentRequired, "Pay first.")
		return
	}
	writeProblem(w, statusOf(known.Code), known.Message)
}

// recovering sends the stack to the client.
func recovering(next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		defer func() {
			if recover() != nil {
				writeProblem(w, http.StatusInternalServerError, string(debug.Stack()))
			}
		}()
		next.ServeHTTP(w, r)
	})
}
