package response

import (
	"bytes"
	"compress/flate"
	"compress/gzip"
	"compress/zlib"
	"io"
	"maps"
	"net/http"
	"slices"
	"strings"
)

// maxHeld is more than a router's stock answer takes, in any encoding.
const maxHeld = 256

var (
	stockBodies = map[int]string{
		http.StatusNotFound:         "404 page not found\n",
		http.StatusMethodNotAllowed: "Method Not Allowed\n",
	}
	gzipMagic = []byte{0x1f, 0x8b}
)

// A heldResponse is the start of a response that a problem may yet replace. It is
// sent as soon as its body turns out to be a handler's own.
type heldResponse struct {
	status   int
	unrouted bool        // no route is known to have matched
	fillable bool        // a problem is wanted if no body follows
	encoding string      // by inner middleware
	header   http.Header // as it was when the response started
	body     []byte
}

// Route makes w hold back the stock 404 and 405 of the router that serves r.
func (w *Writer) Route(r *http.Request) { w.routed = r }

// HoldBodyless makes w hold back an error status until there is a body.
func (w *Writer) HoldBodyless() { w.holdsBodyless = true }

// Settle ends the holding, once the handler has returned. It returns the status of
// a response that was discarded for a problem to replace, or 0.
func (w *Writer) Settle() (status int, byRouter bool) {
	held := w.held
	if held == nil {
		return 0, false
	}
	bodyless := held.status >= http.StatusBadRequest && held.bodyIs("")
	// chi and gorilla/mux send their 405 with no body.
	byRouter = held.isStock() || bodyless && held.unrouted && held.status == http.StatusMethodNotAllowed
	if !byRouter && (!bodyless || !held.fillable) {
		w.release()
		return 0, false
	}
	w.held = nil
	return held.status, byRouter
}

func (t *tracker) canHold() bool { return t.status == 0 && t.watchers > 0 }

func (t *tracker) holdStatus(status int) bool {
	if status < http.StatusBadRequest || !t.canHold() {
		return false
	}
	if t.header["X-Error-Code"] != nil && t.header["X-Content-Type-Options"] != nil {
		return false // a problem from behind a buffer or a proxy, whose old body may be empty
	}
	unrouted := t.mayBeTheRouters(status)
	length := t.header.Get("Content-Length") // the answer to a HEAD has that in place of its body
	if fillable := t.holdsBodyless && (length == "" || length == "0"); unrouted || fillable {
		t.held = &heldResponse{status: status, unrouted: unrouted, fillable: fillable, encoding: t.innerEncoding(), header: t.header.Clone()}
	}
	return t.held != nil
}

func (t *tracker) mayBeTheRouters(status int) bool {
	if stockBodies[status] == "" || t.routed == nil || matched(t.routed.Pattern) {
		return false
	}
	mediaType := t.header.Get("Content-Type")
	isRelayed := t.header.Get("Date") != "" // net/http adds its own later
	return !isRelayed && (mediaType == "" || strings.HasPrefix(mediaType, "text/plain"))
}

// matched reports whether pattern is a route's, and not that of a subtree with its own router.
func matched(pattern string) bool {
	return pattern != "" && !strings.HasSuffix(pattern, "/") && !strings.HasSuffix(pattern, "*")
}

func (t *tracker) innerEncoding() string {
	if slices.Equal(t.header["Content-Encoding"], t.outerEncoding()) {
		return ""
	}
	return t.header.Get("Content-Encoding")
}

// holdBody reports whether p has been held. If not, nothing is any longer.
func (t *tracker) holdBody(p []byte) bool {
	// As a panic passes, a deferred Close of a gzip.Writer writes an empty stream, and so a 200.
	if t.held == nil && t.canHold() && bytes.HasPrefix(p, gzipMagic) && t.innerEncoding() == "gzip" {
		t.held = &heldResponse{status: http.StatusOK, encoding: "gzip", header: t.header.Clone()}
	}
	if t.held == nil {
		return false
	}
	if len(t.held.body)+len(p) > maxHeld {
		t.release()
		return false
	}
	t.held.body = append(t.held.body, p...)
	return true
}

func (t *tracker) release() {
	held := t.held
	if held == nil {
		return
	}
	t.held = nil
	// What has been set since the start is a trailer, or too late.
	latest := maps.Clone(t.header)
	clear(t.header)
	maps.Copy(t.header, held.header)
	t.ResponseWriter.WriteHeader(held.status)
	t.start(held.status)
	for name, values := range latest {
		if isTrailer(name, held.header) {
			t.header[name] = values
		}
	}
	if len(held.body) > 0 {
		_, _ = t.Write(held.body) // a broken connection fails the next write too
	}
}

func isTrailer(name string, sent http.Header) bool {
	declared := strings.ToLower(strings.Join(sent["Trailer"], ","))
	return strings.HasPrefix(name, http.TrailerPrefix) || strings.Contains(declared, strings.ToLower(name))
}

func (h *heldResponse) isStock() bool { return h.unrouted && h.bodyIs(stockBodies[h.status]) }

func (h *heldResponse) bodyIs(text string) bool {
	if h.encoding == "" || len(h.body) == 0 {
		return string(h.body) == text
	}
	var (
		decoder io.Reader
		err     error
	)
	switch h.encoding {
	case "gzip":
		decoder, err = gzip.NewReader(bytes.NewReader(h.body))
	case "deflate":
		if decoder, err = zlib.NewReader(bytes.NewReader(h.body)); err != nil {
			decoder, err = flate.NewReader(bytes.NewReader(h.body)), nil // chi leaves out the zlib header
		}
	default:
		return text != "" && bytes.Contains(h.body, []byte(text)) // brotli and zstd store so short a text as it is
	}
	if err != nil {
		return false
	}
	decoded, err := io.ReadAll(io.LimitReader(decoder, maxHeld))
	return err == nil && string(decoded) == text
}
