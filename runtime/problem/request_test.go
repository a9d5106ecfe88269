package problem_test

import (
	"bufio"
	"encoding/json"
	"io"
	"net"
	"net/http"
	"net/http/httptest"
	"net/netip"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/problemlint/problemlint/runtime/errcode"
	"github.com/problemlint/problemlint/runtime/problem"
)

type goAudit struct {
	By string `json:"by"`
}

type goOrder struct {
	goAudit
	Count uint8      `json:"count"`
	Price *float64   `json:"price"`
	Paid  bool       `json:"paid"`
	From  netip.Addr `json:"from"`
	At    time.Time  `json:"at"`
	Items []struct{ goAudit }
}

func post(contentType, body string) *http.Request {
	r := httptest.NewRequest(http.MethodPost, "/", strings.NewReader(body))
	r.Header.Set("Content-Type", contentType)
	return r
}

func TestDecodeJSON(t *testing.T) {
	s := newService(t, problem.Options{})
	decode := s.Func(func(_ http.ResponseWriter, r *http.Request) error { return problem.DecodeJSON(r, new(goOrder)) })
	for body, want := range map[string]struct {
		code           errcode.ErrorCode
		field, message string
	}{
		``:                     {code: errcode.BindingFailed},
		`{"count":`:            {code: errcode.InvalidFormat},
		`{} {}`:                {code: errcode.InvalidFormat},
		`[]`:                   {code: errcode.TypeMismatch},
		`{"at":"soon"}`:        {code: errcode.BindingFailed},
		`{"count":"1"}`:        {errcode.TypeMismatch, "count", "an integer"},
		`{"count":1.5}`:        {errcode.TypeMismatch, "count", "an integer"},
		`{"count":300}`:        {errcode.TypeMismatch, "count", "out of range"},
		`{"price":true}`:       {errcode.TypeMismatch, "price", "a number"},
		`{"paid":1}`:           {errcode.TypeMismatch, "paid", "true or false"},
		`{"from":1}`:           {errcode.TypeMismatch, "from", "a string"},
		`{"by":1}`:             {errcode.TypeMismatch, "by", "a string"},
		`{"Items":{}}`:         {errcode.TypeMismatch, "Items", "a list"},
		`{"Items":[1]}`:        {errcode.TypeMismatch, "Items", "an object"},
		`{"Items":[{"by":1}]}`: {errcode.TypeMismatch, "Items.by", "a string"},
	} {
		got := s.serve(decode, post("application/json", body))
		assert.Equal(t, 400, got.Code, body)
		assert.EqualValues(t, want.code, got.members["code"], body)
		assert.NotRegexp(t, `goOrder|goAudit|uint8|float64|netip|Go `, got.Body.String())
		if want.field != "" {
			assert.Contains(t, got.member("errors"), `"field":"`+want.field+`"`, body)
			assert.Contains(t, got.member("errors"), want.message, body)
		}
	}
	for contentType, want := range map[string]int{
		"": 200, "application/JSON; charset=utf-8": 200, "application/merge-patch+json": 200, "text/plain": 415, ";": 415,
	} {
		assert.Equal(t, want, s.serve(decode, post(contentType, `{"count":1}`)).Code, contentType)
	}

	large := `{"by":"` + strings.Repeat("a", 1<<20) + `"}`
	assert.Equal(t, 413, s.serve(decode, post("", large)).Code)
	assert.Equal(t, 200, s.serve(http.MaxBytesHandler(decode, 2<<20), post("", large)).Code)
	assert.Equal(t, 413, s.serve(http.MaxBytesHandler(decode, 1), post("", "{}")).Code)
}

func TestJSONErrorFromElsewhereIs500(t *testing.T) {
	s := newService(t, problem.Options{})
	stored := json.Unmarshal([]byte("{"), new(goOrder))
	assert.Equal(t, 500, s.answer(stored).Code)
	assert.Equal(t, 400, s.answer(problem.BindError(stored, nil)).Code)
	assert.Equal(t, 500, s.answer(problem.DecodeJSON(post("", "{}"), goOrder{})).Code, "not a pointer")
	assert.Same(t, errNoOrder, problem.BindError(errNoOrder, nil))
}

func TestParam(t *testing.T) {
	id, err := problem.Param("id", "7", strconv.Atoi)
	require.NoError(t, err)
	assert.Equal(t, 7, id)

	failure := func(_ any, err error) error { return err }
	for want, err := range map[string]error{
		"MISSING_PARAMETER [id: This value is required.]":                failure(problem.Param("id", "", strconv.Atoi)),
		"TYPE_MISMATCH [id: This value must be an integer.]":             failure(problem.Param("id", secret, strconv.Atoi)),
		"TYPE_MISMATCH [id: This number is out of range.]":               failure(problem.Param("id", strings.Repeat("9", 30), strconv.Atoi)),
		"TYPE_MISMATCH [on: This value must be true or false.]":          failure(problem.Param("on", secret, strconv.ParseBool)),
		"INVALID_FORMAT [ip: This value does not have the expected form": failure(problem.Param("ip", secret, netip.ParseAddr)),
	} {
		require.ErrorContains(t, err, want)
		assert.NotContains(t, newService(t, problem.Options{}).answer(err).Body.String(), secret)
	}
	assert.Same(t, errNoOrder, failure(problem.Param("id", "7", func(string) (int, error) { return 0, errNoOrder })))
}

func TestBodyLimitIsFoundBehindWrappers(t *testing.T) {
	const limit = 2 << 20
	text := func(size int) io.Reader { return strings.NewReader(`"` + strings.Repeat("a", size) + `"`) }
	decode := func(body io.Reader) error {
		return problem.DecodeJSON(httptest.NewRequest(http.MethodPost, "/", body), new(string))
	}
	limited := func(body io.Reader) io.Reader { return http.MaxBytesReader(nil, io.NopCloser(body), limit) }
	require.NoError(t, decode(io.TeeReader(struct{ io.Reader }{limited(text(limit - 2))}, io.Discard)))
	require.ErrorIs(t, decode(io.TeeReader(text(limit-2), io.Discard)), errcode.ContentTooLarge)

	// A wrapper that inflates the body is held to the limit too.
	type inflater struct {
		io.Reader
		source io.Reader
	}
	require.ErrorIs(t, decode(inflater{text(limit), limited(http.NoBody)}), errcode.ContentTooLarge)
}

func TestLateBodyIs408(t *testing.T) {
	s := newService(t, problem.Options{})
	server := httptest.NewServer(s.Func(func(w http.ResponseWriter, r *http.Request) error {
		assert.NoError(t, http.NewResponseController(w).SetReadDeadline(time.Now()))
		return problem.DecodeJSON(r, new(goOrder))
	}))
	defer server.Close()
	conn, err := new(net.Dialer).DialContext(t.Context(), "tcp", server.Listener.Addr().String())
	require.NoError(t, err)
	defer conn.Close()
	_, err = io.WriteString(conn, "POST / HTTP/1.1\r\nHost: a\r\nContent-Length: 9\r\n\r\n{")
	require.NoError(t, err)
	resp, err := http.ReadResponse(bufio.NewReader(conn), nil)
	require.NoError(t, err)
	defer resp.Body.Close()
	assert.Equal(t, http.StatusRequestTimeout, resp.StatusCode)
}

type bufferedBody struct{ buffer *bufio.Reader }

func (b bufferedBody) Read(p []byte) (int, error) { return b.buffer.Read(p) }

func TestRaisedBodyLimitIsFoundBehindOtherReaders(t *testing.T) {
	for name, wrap := range map[string]func(io.Reader) io.Reader{
		"named field": func(body io.Reader) io.Reader { return bufferedBody{bufio.NewReader(body)} },
		"peeked at":   func(body io.Reader) io.Reader { return io.MultiReader(strings.NewReader(" "), body) },
	} {
		r := httptest.NewRequest(http.MethodPost, "/", strings.NewReader(`"`+strings.Repeat("a", 2<<20)+`"`))
		r.Body = io.NopCloser(wrap(http.MaxBytesReader(nil, r.Body, 3<<20)))
		assert.NoError(t, problem.DecodeJSON(r, new(string)), name)
	}
}
