package framework

import (
	"errors"
	"net/http"

	"github.com/problemlint/problemlint/runtime/internal/fault"
	"github.com/problemlint/problemlint/runtime/internal/response"
	"github.com/problemlint/problemlint/runtime/problem"
)

// A Converter returns a [fault.Reply] for an error of its framework, and any other as it is.
type Converter func(error) error

// Write answers err on a response whose state the framework module has worked out.
func Write(h *problem.Handler, w *response.Resumed, r *http.Request, err error, convert Converter) {
	converted := convert.safely(err)
	reply, _ := converted.(*fault.Reply) //nolint:errorlint // a Converter returns it directly
	if reply == nil || reply.Status < http.StatusOK || reply.Status >= http.StatusBadRequest {
		h.Write(w, r, converted)
		return
	}
	// Frameworks let an error carry a 304 or a redirect, which is no problem.
	if w.State.Status == 0 {
		w.State.Answer(err, reply.Status)
		w.WriteHeader(reply.Status)
		w.State.Status, w.State.Whole = reply.Status, true
		if fault.Repeats(err, reply.Own) && errors.Unwrap(reply.Own) == nil {
			return
		}
	}
	h.Write(w, r, err)
}

// safely also converts the errors that are joined to the framework's. It leaves an error
// whose methods panic, as a nil pointer's may, to the handler, which answers with a 500.
func (convert Converter) safely(err error) (converted error) {
	defer func() {
		if recover() != nil {
			converted = err
		}
	}()
	converted = convert(err)
	if reply, ok := converted.(*fault.Reply); ok && reply.Own != nil { //nolint:errorlint // as above
		for _, branch := range fault.Branches(err, reply.Own) {
			reply.Beside = append(reply.Beside, convert(branch))
		}
	}
	return converted
}

// Bodyless sends status as a net/http handler would that writes no body, so that
// [problem.Options.FillBodyless] decides whether it becomes a problem.
func Bodyless(h *problem.Handler, w http.ResponseWriter, r *http.Request, status int) {
	h.Func(func(w http.ResponseWriter, _ *http.Request) error {
		w.WriteHeader(status)
		return nil
	})(w, r)
}
