// Package ownpanic answers by a panic with a type of its own.
package ownpanic

import (
	"net/http"
)

type abort struct {
	status int
	msg    string
}

func Catch(next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		defer func() {
			switch v := recover().(type) {
			case nil:
			case abort:
				http.Error(w, v.msg, v.status)
			default:
				w.WriteHeader(500)
			}
		}()
		next.ServeHTTP(w, r)
	})
}

func H(w http.ResponseWriter, r *http.Request) { panic(abort{403, "denied"}) }
