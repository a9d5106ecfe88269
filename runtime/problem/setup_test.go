package problem_test

import (
	"encoding/json"
	"log/slog"
	"net/http"
	"net/http/httptest"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/problemlint/problemlint/runtime/errcode"
	"github.com/problemlint/problemlint/runtime/internal/logtest"
	"github.com/problemlint/problemlint/runtime/problem"
)

const (
	orderNotFound errcode.ErrorCode = "ORDER_NOT_FOUND"
	orderShipped  errcode.ErrorCode = "ORDER_SHIPPED"
	notMapped     errcode.ErrorCode = "NOT_MAPPED"

	secret      = "s3cr3t"
	traceID     = "4bf92f3577b34da6a3ce929d0e0e4736"
	spanID      = "00f067aa0ba902b7"
	traceparent = "00-" + traceID + "-" + spanID + "-01"
)

var (
	orders = problem.Table{
		orderNotFound: {Status: 404, Seq: 2, Title: "Order not found"},
		orderShipped:  {Status: 409, Seq: 1, Title: "Order shipped", Detail: "It has left."},
	}
	errNoOrder = errcode.New(orderNotFound, "Order {orderId} does not exist.", "orderId", 7)
)

// A service is a handler with its log.
type service struct {
	*problem.Handler
	t   testing.TB
	log *logtest.Log
}

func newService(tb testing.TB, options problem.Options, mappers ...problem.Mapper) service {
	tb.Helper()
	log := new(logtest.Log)
	options.Logger = slog.New(log)
	h, err := problem.NewHandler(options, append(mappers, orders)...)
	require.NoError(tb, err)
	return service{h, tb, log}
}

// An answer is a response, with its body decoded by encoding/json if it is a JSON problem.
type answer struct {
	*httptest.ResponseRecorder
	members map[string]any
}

// get makes a request whose headers are given as names and values.
func get(target string, headers ...string) *http.Request {
	r := httptest.NewRequest(http.MethodGet, target, http.NoBody)
	for i := 0; i < len(headers); i += 2 {
		r.Header.Add(headers[i], headers[i+1])
	}
	return r
}

func (s service) serve(h http.Handler, r *http.Request) answer {
	s.t.Helper()
	a := answer{ResponseRecorder: httptest.NewRecorder()}
	h.ServeHTTP(a.ResponseRecorder, r)
	if a.Header().Get("Content-Type") == problem.MediaTypeJSON {
		require.NoError(s.t, json.Unmarshal(a.Body.Bytes(), &a.members), a.Body.String())
	}
	return a
}

func (s service) failing(err error) http.Handler {
	return s.Func(func(http.ResponseWriter, *http.Request) error { return err })
}

func (s service) answer(err error, headers ...string) answer {
	s.t.Helper()
	return s.serve(s.failing(err), get("/orders/7", headers...))
}

// logged returns the only record since the last call.
func (s service) logged() logtest.Record {
	s.t.Helper()
	records := s.log.Take()
	require.Len(s.t, records, 1)
	return records[0]
}

func (a answer) member(name string) string {
	encoded, _ := json.Marshal(a.members[name])
	return string(encoded)
}
