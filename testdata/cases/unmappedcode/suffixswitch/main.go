// This service computes each status from the code's text.
package main

import (
	"net/http"
	"strings"
)

type ErrorCode string

const (
	A ErrorCode = "USER_NOT_FOUND"
	B ErrorCode = "ORDER_NOT_FOUND"
	C ErrorCode = "AUTH_EXPIRED"
)

type E struct{ Code ErrorCode }

func (e *E) Error() string { return string(e.Code) }

func status(c ErrorCode) int {
	switch s := string(c); {
	case strings.HasSuffix(s, "_NOT_FOUND"):
		return 404
	case strings.HasPrefix(s, "AUTH_"):
		return 401
	}
	return 500
}

func do(s string) *E {
	if s == "" {
		return &E{A}
	}
	if s == "b" {
		return &E{B}
	}
	return &E{C}
}

func main() {
	http.HandleFunc("/", func(w http.ResponseWriter, r *http.Request) { w.WriteHeader(status(do(r.Host).Code)) })
}
