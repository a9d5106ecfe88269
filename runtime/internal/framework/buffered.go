package framework

import (
	"context"
	"iter"
	"net"
	"net/http"
	"net/url"
	"slices"
	"strings"

	"github.com/problemlint/problemlint/runtime/errcode"
	"github.com/problemlint/problemlint/runtime/internal/fault"
	"github.com/problemlint/problemlint/runtime/internal/response"
	"github.com/problemlint/problemlint/runtime/problem"
)

// A Header is a fasthttp request or response header.
type Header interface {
	All() iter.Seq2[[]byte, []byte]
	Add(name, value string)
	Del(name string)
}

// A RequestHeader is fasthttp's.
type RequestHeader interface {
	Header
	Method() []byte
	RequestURI() []byte
}

// A Response is a fasthttp.Response.
type Response interface {
	StatusCode() int
	SetStatusCode(status int)
	Body() []byte
	IsBodyStream() bool
	SetBody(body []byte)
}

// An Exchange is what a module takes from a fasthttp.RequestCtx.
type Exchange struct {
	Request  *http.Request
	Response Response
	Header   Header
}

// Recover returns the error or the panic of next. fasthttp does not recover, so
// http.ErrAbortHandler, which would end the process, closes conn instead.
func Recover(next func() error, conn net.Conn) error {
	defer func() {
		if recover() != nil { // Catch lets nothing else through
			_ = conn.Close()
		}
	}()
	return fault.Catch(next)
}

// Request returns a request with no body that shares no memory with fasthttp's,
// so that hooks and loggers may keep it.
func Request(ctx context.Context, header RequestHeader, remote net.Addr) *http.Request {
	r := &http.Request{
		Method: string(header.Method()), RequestURI: string(header.RequestURI()), Header: copyOf(header),
		RemoteAddr: remote.String(), Body: http.NoBody, Proto: "HTTP/1.1", ProtoMajor: 1, ProtoMinor: 1,
	}
	r.Host = r.Header.Get("Host")
	var err error
	if r.URL, err = url.ParseRequestURI(r.RequestURI); err != nil { // fasthttp accepts more than net/url
		path, query, _ := strings.Cut(r.RequestURI, "?")
		r.URL = &url.URL{Path: path, RawQuery: query}
	}
	// fasthttp does not report a hang-up, so only a handler can have canceled ctx.
	return r.WithContext(context.WithoutCancel(ctx))
}

// BodylessError returns the status of a response that has an error's and no body, or 0.
// The status phrase that SendStatus fills in is none.
func BodylessError(res Response) int {
	status := res.StatusCode()
	if status < http.StatusBadRequest || res.IsBodyStream() {
		return 0
	}
	if body := res.Body(); len(body) > 0 && string(body) != http.StatusText(status) {
		return 0
	}
	return status
}

// Answer makes the buffered response the answer to err, unless the handler has given its own.
func (x Exchange) Answer(h *problem.Handler, err error, convert Converter) {
	w, given := x.buffer(), BodylessError(x.Response)
	if x.isAnswered(h, err, convert, w.header) {
		state := response.State{Status: x.Response.StatusCode(), Whole: true}
		Write(h, &response.Resumed{ResponseWriter: w, State: state}, x.Request, err, convert)
		return
	}
	Write(h, &response.Resumed{ResponseWriter: w}, x.Request, err, func(err error) error {
		// The status is only trusted beside a code. Fiber's filesystem middleware leaves
		// a 404 behind as it calls the next handler, whose failure that would hide.
		converted := convert(err)
		if _, isReply := converted.(*fault.Reply); isReply || given == 0 || !hasCode(err) { //nolint:errorlint // a Converter returns it directly
			return converted
		}
		return &fault.Reply{Original: err, Public: err, Status: given}
	})
	x.apply(w)
}

// isAnswered reports whether the response is a 304, a redirect, or an error with a body that
// err has nothing to put in place of. A buffer does not show which was set last, so a 204 may have
// come before the work that failed, and a 500, or the status for a known error, after a success's body.
func (x Exchange) isAnswered(h *problem.Handler, err error, convert Converter, header http.Header) bool {
	defer func() { _ = recover() }() // a nil pointer's Unwrap may panic
	status := x.Response.StatusCode()
	if status == http.StatusNotModified {
		return true
	}
	if status < http.StatusBadRequest {
		return status >= http.StatusMultipleChoices && header.Get("Location") != "" && !x.Response.IsBodyStream() && len(x.Response.Body()) == 0
	}
	if status == http.StatusInternalServerError || BodylessError(x.Response) != 0 {
		return false
	}
	_, isOwn := convert(err).(*fault.Reply) //nolint:errorlint // a Converter returns it directly
	_, isProblem := fault.As[*problem.Problem](err)
	return !isOwn && !isProblem && !hasCode(err) && !h.Supports(err)
}

func hasCode(err error) bool {
	_, isCoded := fault.As[*errcode.Error](err)
	_, isCode := fault.As[errcode.ErrorCode](err)
	return isCoded || isCode
}

// Fill is [Bodyless] for the buffered response, which must have no body.
func (x Exchange) Fill(h *problem.Handler) {
	w := x.buffer()
	if Bodyless(h, w, x.Request, x.Response.StatusCode()); w.written {
		x.apply(w)
	}
}

func (x Exchange) buffer() *buffer {
	w := &buffer{header: copyOf(x.Header)}
	// The body is replaced, and compression by outer middleware is still to come.
	w.header.Del("Content-Encoding")
	return w
}

func (x Exchange) apply(w *buffer) {
	header, before := x.Header, copyOf(x.Header)
	for name, values := range before {
		if !slices.Equal(values, w.header[name]) {
			header.Del(name)
		}
	}
	for name, values := range w.header {
		if !slices.Equal(values, before[name]) {
			for _, value := range values {
				header.Add(name, value)
			}
		}
	}
	x.Response.SetStatusCode(w.status)
	x.Response.SetBody(w.body)
}

func copyOf(header Header) http.Header {
	copied := http.Header{}
	for name, value := range header.All() {
		copied.Add(string(name), string(value))
	}
	return copied
}

type buffer struct {
	header  http.Header
	status  int
	body    []byte
	written bool // an old body may be empty
}

func (b *buffer) Header() http.Header    { return b.header }
func (b *buffer) WriteHeader(status int) { b.status = status }

func (b *buffer) Write(p []byte) (int, error) {
	b.body, b.written = append(b.body, p...), true
	return len(p), nil
}
