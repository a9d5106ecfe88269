package problem

import (
	"cmp"
	"net/http"
	"strconv"
	"strings"
	"time"

	"github.com/problemlint/problemlint/runtime/errcode"
	"github.com/problemlint/problemlint/runtime/internal/fault"
	"github.com/problemlint/problemlint/runtime/internal/placeholder"
)

// The media types of a problem document.
const (
	MediaTypeJSON = "application/problem+json"
	MediaTypeXML  = "application/problem+xml"
)

// blank is the type of a problem that means no more than its status.
const blank = "about:blank"

// A Problem is an RFC 9457 document. Everything in it is public.
//
// A [Mapper] makes one, and a handler may return a *Problem as its error. Either
// needs only Code or Status: the [Handler] fills empty fields from the code's
// [Entry] and from the request, and then translates.
type Problem struct {
	// Type identifies the kind of problem. It defaults to a URI made from Code.
	Type string
	// Title summarises the kind of problem, and does not vary between occurrences.
	Title string
	// Status is the HTTP status, from 400 to 599.
	Status int
	// Detail explains this occurrence. Each {name} in it stands for Args[name].
	Detail string
	// Instance identifies this occurrence. It defaults to the request's path.
	Instance string

	// Code is the error's code. In a problem that has been sent it is the value
	// that the client sees, which [Options.Service] decides.
	Code errcode.ErrorCode
	// Timestamp is sent in UTC, to the millisecond.
	Timestamp time.Time
	// TraceID and SpanID tie the response to its log line.
	TraceID, SpanID string
	// Args are the facts of this occurrence.
	Args map[string]any
	// Errors lists the parts of the request that were rejected.
	Errors []errcode.FieldError
	// MessageKey names Detail for translation, by [Messages] or by a client.
	MessageKey string
	// HelpURL leads to further help.
	HelpURL string
	// RetryAfter is sent in whole seconds, as Retry-After and as retry_after.
	RetryAfter time.Duration

	// Extensions are further top-level members. One is left out if it is or holds an
	// error, cannot be encoded by encoding/json, or has the name of a member above.
	// Only "errors" may be a list or an object of another form, if Errors is empty.
	Extensions map[string]any
	// Header holds further response headers, such as WWW-Authenticate or Allow.
	Header http.Header
}

// New returns an error for code that has a status and a public text, but no error
// code yet. It is answered with that status and the status's built-in code. If
// detail is empty, a general one is sent. The cause, which may be nil, is logged,
// and is never sent or mapped.
func New(status int, detail string, cause error) error {
	p := &Problem{Status: status, Detail: detail}
	if cause == nil {
		return p
	}
	return &fault.Caused{Public: p, Cause: cause}
}

// Error returns the status, the code or title, and the detail.
func (p *Problem) Error() string {
	var parts []string
	if p.Status != 0 {
		parts = append(parts, strconv.Itoa(p.Status))
	}
	if name := cmp.Or(string(p.Code), p.Title, statusPhrase(p.Status)); name != "" {
		parts = append(parts, name)
	}
	text := cmp.Or(strings.Join(parts, " "), "problem")
	if p.Detail != "" {
		text += ": " + placeholder.Fill(p.Detail, p.Args)
	}
	return text
}

// Is reports whether target is p's code. A numbered code such as EXP-404-01 also
// matches the name that p's type ends in, so callers can use the same constants
// under both schemes.
func (p *Problem) Is(target error) bool {
	code, ok := target.(errcode.ErrorCode)
	if !ok || code == "" {
		return false
	}
	return code == p.Code || numberedCode.MatchString(string(p.Code)) && strings.HasSuffix(p.Type, "/"+slug(code))
}

// MarshalJSON encodes the members that are set. It fails if a value cannot be encoded.
func (p Problem) MarshalJSON() ([]byte, error) {
	var e encoder
	e.problem(&p, nil)
	if e.err != nil {
		return nil, e.err
	}
	return e.buf, nil
}

// statusClientClosed is nginx's status for a client that went away.
const statusClientClosed = 499

func isErrorStatus(status int) bool { return status >= 400 && status <= 599 }

func statusPhrase(status int) string {
	phrase := http.StatusText(status)
	switch {
	case phrase != "" || !isErrorStatus(status):
		return phrase
	case status == statusClientClosed:
		return "Client Closed Request"
	case status < http.StatusInternalServerError:
		return "Client Error"
	}
	return "Server Error"
}

func wholeSeconds(d time.Duration) int64 { return int64((d-1)/time.Second) + 1 }
