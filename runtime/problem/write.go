package problem

import (
	"errors"
	"net/http"
	"net/url"
	"sync"

	"github.com/problemlint/problemlint/runtime/internal/fault"
	"github.com/problemlint/problemlint/runtime/internal/response"
)

var errNil = errors.New("problem: Write was called with a nil error")

// Write answers r with the problem for err, and logs err. It is for middleware and
// for handlers that cannot return an error; the caller must write nothing more.
//
// The answer is the first of these that applies:
//   - 500 for a panic
//   - if err follows from the cancellation of the request itself, 499, or 503 if
//     the server's base context was canceled
//   - the *[Problem] in err
//   - the problem of the first mapper that supports err
//   - [Options.Fallback] for any other coded error
//   - 413 for an [http.MaxBytesError], 502 for a [ResponseError], 504 for a deadline
//   - 500 with a fixed detail
//
// If [Handler.Func] or [Handler.Middleware] has seen the response start, Write only logs
// err. A response that is whole stays as it is: a redirect, an error, a 204, or a body
// of the length that was declared. For any other, Write panics with
// [http.ErrAbortHandler], so that the client does not take a part for the whole.
func (h *Handler) Write(w http.ResponseWriter, r *http.Request, err error) {
	if err == nil {
		err = errNil
	}
	if r == nil { // as in a test's bare gin.Context
		r = &http.Request{URL: new(url.URL)}
	}
	var in incident // a literal would be built elsewhere, and copied
	in.response = response.Inspect(w)
	in.request, in.locale = r, h.translator.negotiate(r)
	in.take(err)
	if in.response.Request == nil {
		in.response.Request = r
	}
	if answered := in.response.Answered; answered != nil && fault.Repeats(in.err, answered) {
		return
	}
	h.resolve(&in)
	switch {
	case in.response.Whole:
		in.response.Answer(in.err, in.response.Status)
		h.report(&in, "error after the response was sent")
	case in.isCutShort():
		h.report(&in, "response aborted")
		if conn := in.response.Hijacked; conn != nil {
			_ = conn.Close() // net/http no longer will
		}
		panic(http.ErrAbortHandler)
	default:
		h.send(w, &in)
	}
}

var encoders = sync.Pool{New: func() any { return &encoder{buf: make([]byte, 0, 1024), bounded: true} }}

// maxPooled keeps one huge document from pinning its buffer.
const maxPooled = 64 << 10

func (h *Handler) send(w http.ResponseWriter, in *incident) {
	if h.options.Edit != nil {
		h.edit(in)
	}
	e := encoders.Get().(*encoder)
	e.err, e.truncated, e.errorsAsObject = nil, in.truncated, h.options.ErrorsAsObject
	e.problem(&in.problem, in.defined)
	in.note(e.err)
	if in.heldStack = holdsStack(e.buf); in.heldStack {
		e.buf = withoutStacks(e.buf)
	}
	e.buf = append(e.buf, '\n')
	contentType, body := h.represent(in, e.buf)

	// Logging first means that whoever holds the response can already find its log line.
	h.report(in, "request failed")
	in.response.Answer(in.err, in.problem.Status)
	h.setHeaders(response.Header(w), in, contentType)
	w.WriteHeader(in.problem.Status)
	_, _ = w.Write(body) // if the client has gone, there is no one left to tell
	if cap(e.buf) <= maxPooled {
		encoders.Put(e)
	}
}

// represent returns the JSON document in the form that this client gets.
func (h *Handler) represent(in *incident, document []byte) (contentType []string, body []byte) {
	if h.options.OldBody != nil {
		if mediaType, old := h.oldBody(in, document); mediaType != "" {
			return []string{mediaType}, old
		}
	}
	if prefersXML(in.request.Header["Accept"]) {
		converted, err := toXML(document)
		if in.note(err); err == nil {
			return xmlType, converted
		}
	}
	return jsonType, document
}
