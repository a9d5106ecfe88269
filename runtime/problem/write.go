package problem

import (
	"cmp"
	"errors"
	"net/http"
	"slices"
	"strconv"
	"strings"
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
//   - 499 if err follows from the cancellation of the request itself
//   - the *[Problem] in err
//   - the problem of the first mapper that supports err
//   - [Options.Fallback] for any other coded error
//   - 413 for an [http.MaxBytesError], 502 for a [ResponseError], 504 for a deadline
//   - 500 with a fixed detail
//
// If [Handler.Func] or [Handler.Middleware] has seen the response start, Write logs
// err and panics with [http.ErrAbortHandler], so that the client does not take half
// a response for a whole one.
func (h *Handler) Write(w http.ResponseWriter, r *http.Request, err error) {
	if err == nil {
		err = errNil
	}
	in := incident{err: err, public: err, request: r, response: response.Inspect(w), locale: h.translator.negotiate(r)}
	if reply, ok := err.(*fault.Reply); ok { //nolint:errorlint // a framework module passes it directly
		in.err = reply.Original
	}
	in.response.Request = cmp.Or(in.response.Request, r)
	answered := in.response.Answered
	if answered != nil && errors.Is(in.err, answered) {
		return
	}
	h.resolve(&in)
	switch {
	case answered != nil:
		h.report(&in, "error after the response was sent")
	case in.response.Started:
		h.report(&in, "response aborted")
		if conn := in.response.Hijacked; conn != nil {
			_ = conn.Close() // net/http no longer will
		}
		panic(http.ErrAbortHandler)
	default:
		h.send(w, &in)
	}
}

var encoders = sync.Pool{New: func() any { return &encoder{buf: make([]byte, 0, 1024)} }}

// maxPooled keeps one huge document from pinning its buffer.
const maxPooled = 64 << 10

func (h *Handler) send(w http.ResponseWriter, in *incident) {
	e := encoders.Get().(*encoder)
	e.err, e.errorsAsObject = nil, h.options.ErrorsAsObject
	if e.problem(&in.problem, in.defined); holdsStack(e.buf) {
		in.note(errors.New("the problem held a stack trace, so its detail and extensions were left out"))
		in.problem = withoutStack(in.problem)
		e.problem(&in.problem, in.defined)
	}
	in.note(e.err)

	e.buf = append(e.buf, '\n')
	body, mediaType := e.buf, MediaTypeJSON
	if prefersXML(in.request.Header["Accept"]) {
		if converted, err := toXML(body); err == nil {
			body, mediaType = converted, MediaTypeXML
		} else {
			in.note(err)
		}
	}

	// Logging first means that whoever holds the response can already find its log line.
	h.report(in, "request failed")
	response.Answer(w, in.err)
	h.setHeaders(w.Header(), in, mediaType)
	w.WriteHeader(in.problem.Status)
	_, _ = w.Write(body) // if the client has gone, there is no one left to tell
	if cap(e.buf) <= maxPooled {
		encoders.Put(e)
	}
}

// dropStale removes the headers that describe the response the handler meant to send.
func dropStale(header http.Header, outerEncoding []string) {
	for name, values := range header {
		if isStale(http.CanonicalHeaderKey(name), values) {
			delete(header, name)
		}
	}
	if outerEncoding != nil {
		header["Content-Encoding"] = outerEncoding
	}
}

func isStale(name string, values []string) bool {
	switch name {
	case "Cache-Control":
		// Dropping no-store would make the problem more cacheable, not less.
		return !slices.ContainsFunc(values, func(v string) bool { return strings.Contains(v, "no-store") })
	case "Content-Length", "Content-Encoding", "Content-Language", "Content-Disposition", "Content-Range",
		"Content-Location", "Content-Digest", "Repr-Digest", "Accept-Ranges", "Location", "Trailer",
		"Etag", "Last-Modified", "Expires", "Age", "Surrogate-Control", "Cdn-Cache-Control":
		return true
	}
	return false
}

func (h *Handler) setHeaders(header http.Header, in *incident, mediaType string) {
	p := &in.problem
	var vary []string
	if len(header) > 0 || len(p.Header) > 0 || in.response.Encoding != nil { // even an empty map takes time to range over
		dropStale(header, in.response.Encoding)
		for name, values := range p.Header {
			header[http.CanonicalHeaderKey(name)] = slices.Clone(values)
		}
		vary = header["Vary"]
	}
	if p.RetryAfter > 0 {
		header.Set("Retry-After", strconv.FormatInt(wholeSeconds(p.RetryAfter), 10))
	}
	if p.Status == http.StatusUnauthorized && header.Get("Www-Authenticate") == "" {
		header.Set("Www-Authenticate", h.options.Challenge)
	}

	// One array backs all the values, and each slice is capped so that Add cannot overwrite the next.
	values := &[...]string{mediaType, "nosniff", string(p.Code), h.translator.vary, in.locale.name}
	header["Content-Type"] = values[0:1:1]
	header["X-Content-Type-Options"] = values[1:2:2]
	header["X-Error-Code"] = values[2:3:3]
	if vary == nil {
		header["Vary"] = values[3:4:4]
	} else if !slices.Contains(vary, values[3]) {
		header["Vary"] = append(slices.Clip(vary), values[3])
	}
	if h.translator.configured {
		header["Content-Language"] = values[4:5:5]
	}
}
