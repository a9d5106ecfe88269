package framework

import (
	"context"
	"iter"
	"net"
	"net/http"
	"net/url"
	"slices"
	"strings"

	"github.com/problemlint/problemlint/runtime/internal/fault"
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

// An Exchange is a fasthttp.RequestCtx.
type Exchange interface {
	SetStatusCode(status int)
	SetBody(body []byte)
	HijackSetNoResponse(noResponse bool)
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

// Replace makes the buffered response, whose header is given, the problem for err.
func Replace(h *problem.Handler, exchange Exchange, header Header, r *http.Request, err error) {
	// The body is replaced, and compression by outer middleware is still to come.
	header.Del("Content-Encoding")
	before, w := copyOf(header), &buffer{header: copyOf(header)}
	h.Write(w, r, err)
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
	exchange.HijackSetNoResponse(false)
	exchange.SetStatusCode(w.status)
	exchange.SetBody(w.body)
}

func copyOf(header Header) http.Header {
	copied := http.Header{}
	for name, value := range header.All() {
		copied.Add(string(name), string(value))
	}
	return copied
}

type buffer struct {
	header http.Header
	status int
	body   []byte
}

func (b *buffer) Header() http.Header    { return b.header }
func (b *buffer) WriteHeader(status int) { b.status = status }

func (b *buffer) Write(p []byte) (int, error) {
	b.body = append(b.body, p...)
	return len(p), nil
}
