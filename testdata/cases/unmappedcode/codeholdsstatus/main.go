// This service must stay silent: each code's status is computed from it.
package main

import (
	"net/http"
)

type ErrorCode int

const (
	Missing ErrorCode = 40401
	Denied  ErrorCode = 40301
)

type E struct{ Code ErrorCode }

func (e *E) Error() string { return "failed" }

func find(id string) *E {
	if id == "" {
		return &E{Missing}
	}
	return &E{Denied}
}

func main() {
	http.HandleFunc("/", func(w http.ResponseWriter, r *http.Request) { w.WriteHeader(int(find(r.URL.Path).Code) / 100) })
}
