// Package kinds has a base error whose kinds are variables, not constants.
package kinds

import "net/http"

type Kind struct{ name string }

var Denied, Invalid = Kind{"denied"}, Kind{"invalid"}

type Failure struct {
	slug string
	kind Kind
}

func (f Failure) Error() string { return f.slug }

var statuses = map[Kind]int{Denied: 403, Invalid: 400}

func WriteError(w http.ResponseWriter, err error) {
	if failure, ok := err.(Failure); ok {
		w.WriteHeader(statuses[failure.kind])
	}
}
