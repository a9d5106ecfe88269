// Package method has an error that reads its own status from a table.
package method

import "net/http"

type Code string

const (
	Missing Code = "MISSING"
	Denied  Code = "DENIED"
	Busy    Code = "BUSY"
)

var statuses = map[Code]int{Missing: 404, Denied: 403} // want "gives method.Busy a status.*add a case"

type Error struct{ Code Code }

func (e *Error) Error() string { return string(e.Code) }
func (e *Error) Status() int   { return statuses[e.Code] }

func Book(w http.ResponseWriter, r *http.Request) { w.WriteHeader((&Error{Busy}).Status()) }
