package problem_test

import (
	"encoding/json"
	"errors"
	"io/fs"
	"log/slog"
	"math"
	"net/http"
	"runtime/debug"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/problemlint/problemlint/runtime/errcode"
	"github.com/problemlint/problemlint/runtime/problem"
)

var everything = &problem.Problem{
	Code: orderShipped, Detail: "Order {id} <left>.", Args: map[string]any{"id": 7},
	Timestamp:  time.Date(2026, 1, 2, 12, 4, 5, 60_999_999, time.FixedZone("KST", 9*3600)),
	Errors:     []errcode.FieldError{{Field: "a", Message: "At most {max}.", Code: "MAX", MessageKey: "max", Params: map[string]any{"max": 3}, HelpURL: "/max", Value: 4}},
	MessageKey: "order.shipped", HelpURL: "/help", RetryAfter: time.Minute,
	Extensions: map[string]any{"resource_id": "7", "a b": []any{true, nil}},
	Header:     http.Header{"link": {"</a>"}, "Content-Type": {"text/html"}},
}

func TestJSONForm(t *testing.T) {
	got := newService(t, problem.Options{}).answer(everything, "Traceparent", traceparent)
	//nolint:testifylint // the order and the escapes matter
	assert.Equal(t, `{"type":"/problems/order-shipped","title":"Order shipped","status":409,"detail":"Order 7 \u003cleft\u003e.",`+
		`"instance":"/orders/7","code":"ORDER_SHIPPED","timestamp":"2026-01-02T03:04:05.060Z","traceId":"`+traceID+`","spanId":"`+spanID+`",`+
		`"args":{"id":7},"errors":[{"field":"a","message":"At most 3.","code":"MAX","message_key":"max","params":{"max":3},"help_url":"/max"}],`+
		`"message_key":"order.shipped","help_url":"/help","retry_after":60,"a b":[true,null],"resource_id":"7"}`+"\n", got.Body.String())
	assert.Equal(t, http.Header{
		"Content-Type": {"application/problem+json"}, "X-Content-Type-Options": {"nosniff"}, "X-Error-Code": {"ORDER_SHIPPED"},
		"Vary": {"Accept"}, "Retry-After": {"60"}, "Link": {"</a>"},
	}, got.Header())
	assert.Equal(t, "At most {max}.", everything.Errors[0].Message, "the returned error is not modified")
}

func TestXMLForm(t *testing.T) {
	got := newService(t, problem.Options{}).answer(everything, "Traceparent", traceparent, "Accept", "application/xml")
	assert.Equal(t, problem.MediaTypeXML, got.Header().Get("Content-Type"))
	assert.Equal(t, `<?xml version="1.0" encoding="UTF-8"?>`+"\n"+`<problem xmlns="urn:ietf:rfc:7807"><type>/problems/order-shipped</type>`+
		`<title>Order shipped</title><status>409</status><detail>Order 7 &lt;left&gt;.</detail><instance>/orders/7</instance>`+
		`<code>ORDER_SHIPPED</code><timestamp>2026-01-02T03:04:05.060Z</timestamp><traceId>`+traceID+`</traceId><spanId>`+spanID+`</spanId>`+
		`<args><id>7</id></args><errors><i><field>a</field><message>At most 3.</message><code>MAX</code><message_key>max</message_key>`+
		`<params><max>3</max></params><help_url>/max</help_url></i></errors><message_key>order.shipped</message_key><help_url>/help</help_url>`+
		`<retry_after>60</retry_after><member name="a b"><i>true</i><i></i></member><resource_id>7</resource_id></problem>`+"\n", got.Body.String())
}

func TestAccept(t *testing.T) {
	s := newService(t, problem.Options{})
	for accept, wantXML := range map[string]bool{
		"":                        false,
		"*/*":                     false,
		"image/png":               false,
		"application/problem+xml": true,
		"Application/XML":         true,
		"text/xml; charset=utf-8": true,
		"application/xml, */*":    true,
		"application/xml;q=0":     false,
		"application/xml;q=7":     false,

		"application/xml;q=0.5, */*":                                      false,
		"application/xml, application/json":                               false,
		"application/json;q=0.5, application/xml;q=0.6":                   true,
		"application/xml, application/problem+xml;q=0":                    false,
		"application/problem+json;q=0, application/xml;q=0.1, */*":        true,
		"text/html,application/xhtml+xml,application/xml;q=0.9,*/*;q=0.8": false,
		"application/xml,application/xhtml+xml,text/html;q=0.9,*/*;q=0.5": false,
		"application/xml, text/html;q=0.1":                                true,
		"text/html;q=0, application/xml":                                  true,
		"text/html, application/problem+xml":                              true,
	} {
		assert.Equal(t, wantXML, s.answer(errNoOrder, "Accept", accept).Header().Get("Content-Type") == problem.MediaTypeXML, accept)
	}
}

func TestExtensionCannotReplaceAMember(t *testing.T) {
	got := newService(t, problem.Options{}).answer(&problem.Problem{
		Status: 429, RetryAfter: time.Second,
		Extensions: map[string]any{"status": secret, "Title": secret, "code": secret, "errors": secret, "retry_after": secret},
	})
	assert.NotContains(t, got.Body.String(), secret)
}

type explosive struct{}

func (explosive) MarshalJSON() ([]byte, error) { panic(secret) }

func TestValuesThatCannotBeSentAreLeftOut(t *testing.T) {
	s := newService(t, problem.Options{})
	cause := &fs.PathError{Path: secret, Err: fs.ErrClosed}
	for _, value := range []any{math.NaN(), make(chan int), explosive{}, json.RawMessage("{"), cause, []error{cause}} {
		members := map[string]any{"aaa": value, "kept": orderShipped, "zzz": value}
		got := s.answer(&problem.Problem{Code: orderNotFound, Args: members, Extensions: members})
		assert.Equal(t, 404, got.Code)
		assert.JSONEq(t, `{"kept":"ORDER_SHIPPED"}`, got.member("args"))
		assert.NotContains(t, got.members, "aaa")
		assert.Contains(t, got.members, "kept")
		record := s.logged()
		assert.Equal(t, slog.LevelError, record.Level)
		assert.Contains(t, record.Attrs["handler_error"], `member "aaa"`)
	}
}

func TestStackInAPublicFieldIsNotSent(t *testing.T) {
	s, stack := newService(t, problem.Options{}), string(debug.Stack())
	for _, err := range []error{
		errcode.New(orderShipped, stack),
		errcode.New(orderShipped, "", "trace", []string{stack}),
		&problem.Problem{Code: orderShipped, Title: stack, HelpURL: stack},
		&problem.Problem{Code: orderShipped, Extensions: map[string]any{"trace": stack}},
	} {
		got := s.answer(err)
		assert.Equal(t, "ORDER_SHIPPED", got.members["code"])
		assert.NotContains(t, got.Body.String(), ".go:")
		assert.Contains(t, s.logged().Attrs["handler_error"], "stack trace")
	}
}

func TestInstance(t *testing.T) {
	plain, withQuery := newService(t, problem.Options{}), newService(t, problem.Options{IncludeQuery: true})
	for target, want := range map[string][2]string{
		"/a%2Fb/%ED%95%9C?key=1":   {"/a%2Fb/%ED%95%9C", "/a%2Fb/%ED%95%9C?key=1"},
		"/<b>?q=\"<한>%zz%4F":       {"/%3Cb%3E", "/%3Cb%3E?q=%22%3C%ED%95%9C%3E%25zz%4F"},
		"/Az_09.~-":                {"/Az_09.~-", "/Az_09.~-"},
		"/a[0]":                    {"/a%5B0%5D", "/a%5B0%5D"},
		"//elsewhere.example/path": {"/.//elsewhere.example/path", "/.//elsewhere.example/path"},
	} {
		assert.Equal(t, want[0], plain.serve(plain.failing(errNoOrder), get(target)).members["instance"])
		assert.Equal(t, want[1], withQuery.serve(withQuery.failing(errNoOrder), get(target)).members["instance"])
	}
	stripped := plain.Middleware(http.StripPrefix("/api", plain.failing(errNoOrder)))
	assert.Equal(t, "/api/orders", plain.serve(stripped, get("/api/orders")).members["instance"])
}

func TestFieldErrorOptions(t *testing.T) {
	err := errcode.Invalid(
		errcode.FieldError{Field: "b", Message: "Short.", Value: secret},
		errcode.FieldError{Field: "b", Message: "Weak."},
	)
	assert.JSONEq(t, `[{"field":"b","message":"Short."},{"field":"b","message":"Weak."}]`,
		newService(t, problem.Options{}).answer(err).member("errors"))
	assert.JSONEq(t, `[{"field":"b","message":"Short.","value":"s3cr3t"},{"field":"b","message":"Weak."}]`,
		newService(t, problem.Options{IncludeValues: true}).answer(err).member("errors"))
	assert.JSONEq(t, `{"b":"Short. Weak."}`, newService(t, problem.Options{ErrorsAsObject: true}).answer(err).member("errors"))
}

func TestChallenge(t *testing.T) {
	challenge := func(a answer) string { return a.Header().Get("WWW-Authenticate") }
	s := newService(t, problem.Options{})
	assert.Equal(t, "Bearer", challenge(s.answer(errcode.Unauthenticated)))
	assert.Empty(t, challenge(s.answer(errcode.PermissionDenied)))
	assert.Equal(t, "Digest", challenge(s.answer(&problem.Problem{Status: 401, Header: http.Header{"WWW-Authenticate": {"Digest"}}})))
	assert.Equal(t, "Basic", challenge(newService(t, problem.Options{Challenge: "Basic"}).answer(errcode.Unauthenticated)))
}

func TestCodeStaysTextInItsHeader(t *testing.T) {
	got := newService(t, problem.Options{}).answer(errcode.New("A\r\nSet-Cookie: a=b", ""))
	assert.Equal(t, "A%0D%0ASet-Cookie:%20a=b", got.Header().Get("X-Error-Code"))
	assert.Equal(t, got.members["code"], got.Header().Get("X-Error-Code"))
}

func TestDevelopmentMode(t *testing.T) {
	err := errcode.Wrap(errors.New("no rows "+string(debug.Stack())), orderNotFound, "")
	assert.NotContains(t, newService(t, problem.Options{}).answer(err).members, "debug_info")
	assert.JSONEq(t, `{"chain":[
		{"type":"*errcode.Error","message":"ORDER_NOT_FOUND: no rows [stack removed]"},
		{"type":"*errors.errorString","message":"no rows [stack removed]"}]}`,
		newService(t, problem.Options{Development: true}).answer(err).member("debug_info"))
}

func TestProblemAsAValue(t *testing.T) {
	encoded, err := json.Marshal([]problem.Problem{{Status: 404}, {}})
	require.NoError(t, err)
	assert.JSONEq(t, `[{"status":404},{}]`, string(encoded))
	require.EqualError(t, everything, "ORDER_SHIPPED: Order 7 <left>.")
	require.EqualError(t, &problem.Problem{Status: 410}, "410 Gone")
}

func TestClientsTextThatLooksLikeAStackCostsNothingElse(t *testing.T) {
	s := newService(t, problem.Options{})
	for text, want := range map[string]string{
		"crash at\n\tmain.go:12":            "crash at\n\tmain.go:12",
		"see main.run()\n\t/src/main.go:12": "see [stack removed]",
	} {
		got := s.answer(&errcode.Error{
			Code: orderShipped, Message: "{text}", Args: map[string]any{"text": text}, Fields: []errcode.FieldError{{Field: "a"}},
		})
		assert.Equal(t, want, got.members["detail"])
		assert.Len(t, got.members["errors"], 1)
		assert.Equal(t, slog.LevelWarn, s.logged().Level)
	}
}

func TestMembersOfAnotherFormSurvive(t *testing.T) {
	const list = `[{"detail":"must be positive","pointer":"#/age"}]`
	const document = `{"type":"urn:a","status":422,"code":7,"timestamp":"today","args":[1],"errors":` + list + `}`
	var p problem.Problem
	require.NoError(t, json.Unmarshal([]byte(document), &p))
	encoded, err := json.Marshal(p)
	require.NoError(t, err)
	assert.JSONEq(t, document, string(encoded))

	got := newService(t, problem.Options{}).answer(&p)
	assert.JSONEq(t, list, got.member("errors"))
	assert.Equal(t, "UNPROCESSABLE_ENTITY", got.members["code"])
}
