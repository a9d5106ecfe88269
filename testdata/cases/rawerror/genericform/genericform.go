// Package genericform has a generic reader of forms that fill themselves.
package genericform

import (
	"net/http"
	"strconv"
)

type Filter struct{ N int }

func (f *Filter) FromRequest(r *http.Request) (err error) {
	f.N, err = strconv.Atoi(r.FormValue("n"))
	return err
}

func read[T any, P interface {
	*T
	FromRequest(*http.Request) error
}](r *http.Request) (T, error) {
	var v T
	err := P(&v).FromRequest(r)
	return v, err
}

func H(w http.ResponseWriter, r *http.Request) {
	if _, err := read[Filter](r); err != nil {
		http.Error(w, err.Error(), 400)
	}
}
