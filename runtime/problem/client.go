package problem

import (
	"bytes"
	"cmp"
	"fmt"
	"io"
	"mime"
	"net/http"
	"net/url"
	"strconv"
	"time"

	"github.com/problemlint/problemlint/runtime/errcode"
)

// maxBody is the most that is read of a response, and by default of a request.
const maxBody = 1 << 20

// A ResponseError is another service's 4xx or 5xx response.
//
// It is not a *[Problem], so a handler that returns it does not pass the other
// service's status and texts on: its own client gets a 502.
type ResponseError struct {
	// StatusCode is the response's status, which a proxy may have changed from Problem.Status.
	StatusCode int
	// Problem is the response's document. If there was none, it is about:blank.
	// Its Header is nil; RetryAfter and Code are also read from the headers.
	Problem Problem
	// Err says why a body that claimed to be a problem could not be read.
	Err error
}

// FromResponse returns nil if resp's status is below 400, and else a *[ResponseError].
// It reads at most 1 MiB, and only of a JSON or XML problem. It does not close the body.
// Relative type, instance and help URIs are resolved against the request's URL.
func FromResponse(resp *http.Response) error {
	if resp.StatusCode < http.StatusBadRequest {
		return nil
	}
	members, err := readMembers(resp)
	p := fromMembers(members)
	p.Status = cmp.Or(p.Status, resp.StatusCode)
	p.Code = cmp.Or(p.Code, errcode.ErrorCode(resp.Header.Get("X-Error-Code")))
	p.RetryAfter = cmp.Or(retryAfter(resp.Header.Get("Retry-After")), p.RetryAfter)
	if p.Type == blank {
		p.Title = cmp.Or(p.Title, statusPhrase(p.Status))
	}
	if resp.Request != nil && resp.Request.URL != nil {
		for _, ref := range []*string{&p.Type, &p.Instance, &p.HelpURL} {
			*ref = resolveReference(*resp.Request.URL, *ref)
		}
	}
	return &ResponseError{StatusCode: resp.StatusCode, Problem: p, Err: err}
}

// Error describes the response, for logs.
func (e *ResponseError) Error() string {
	if e.Err != nil {
		return fmt.Sprintf("response %s (unreadable problem: %v)", e.Problem.Error(), e.Err)
	}
	return "response " + e.Problem.Error()
}

// Is reports whether target is the problem's code, as [Problem.Is] does.
func (e *ResponseError) Is(target error) bool { return e.Problem.Is(target) }

// Unwrap returns Err.
func (e *ResponseError) Unwrap() error { return e.Err }

func readMembers(resp *http.Response) (map[string]any, error) {
	mediaType, _, _ := mime.ParseMediaType(resp.Header.Get("Content-Type"))
	isHead := resp.Request != nil && resp.Request.Method == http.MethodHead
	if mediaType != MediaTypeJSON && mediaType != MediaTypeXML || resp.Body == nil || isHead {
		return nil, nil
	}
	body, err := io.ReadAll(io.LimitReader(resp.Body, maxBody+1))
	if err != nil {
		return nil, err
	}
	if len(body) > maxBody {
		return nil, fmt.Errorf("the body is over %d bytes", maxBody)
	}
	body = bytes.TrimPrefix(body, []byte("\ufeff"))
	if mediaType == MediaTypeXML {
		return membersFromXML(body)
	}
	return membersFromJSON(body)
}

func resolveReference(base url.URL, ref string) string {
	parsed, err := url.Parse(ref)
	if ref == "" || err != nil || parsed.IsAbs() {
		return ref
	}
	base.User, base.RawQuery = nil, "" // credentials must not end up in a problem
	return base.ResolveReference(parsed).String()
}

func retryAfter(value string) time.Duration {
	if seconds, err := strconv.ParseUint(value, 10, 31); err == nil {
		return time.Duration(seconds) * time.Second
	}
	if date, err := http.ParseTime(value); err == nil {
		return max(0, time.Until(date))
	}
	return 0
}
