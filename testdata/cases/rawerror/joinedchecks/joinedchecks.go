// Package joinedchecks lists validation messages that were joined.
package joinedchecks

import (
	"encoding/json"
	"errors"
	"net/http"
)

func check(n string) error {
	var all []error
	if n == "" {
		all = append(all, errors.New("name is required"))
	}
	return errors.Join(all...)
}

func H(w http.ResponseWriter, r *http.Request) {
	if err := check(r.FormValue("n")); err != nil {
		var out []string
		for _, e := range err.(interface{ Unwrap() []error }).Unwrap() {
			out = append(out, e.Error())
		}
		w.WriteHeader(422)
		json.NewEncoder(w).Encode(out)
	}
}
