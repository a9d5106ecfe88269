package problem_test

import (
	"bytes"
	"encoding/json"
	"encoding/xml"
	"io"
	"math"
	"net/http"
	"net/url"
	"regexp"
	"strings"
	"testing"
	"time"
	"unicode/utf8"

	"github.com/stretchr/testify/require"
	"golang.org/x/text/language"

	"github.com/problemlint/problemlint/runtime/errcode"
	"github.com/problemlint/problemlint/runtime/problem"
)

// FuzzEncoder compares the append encoder with encoding/json, byte for byte, and
// checks that the XML form of the same problem is well formed.
func FuzzEncoder(f *testing.F) {
	f.Add("Order not found", "id", "7", int64(7), 1.5)
	f.Add("<b>&\"\\\x00\x1f\x7f\u2028\u2029\b\f\n\r\t", "a b", "\xff\xc0\ufffd한", int64(math.MinInt64), 1e21)
	f.Add("", "i", "]]>", int64(0), math.NaN())
	s := newService(f, problem.Options{IncludeValues: true})
	f.Fuzz(func(t *testing.T, text, key, value string, n int64, x float64) {
		at := time.UnixMilli(n % 1e13).In(time.FixedZone("", 3600))
		args := map[string]any{"n": n, "x": x, "ok": n > 0, "list": []string{text}, key: value}
		p := problem.Problem{
			Type: text, Title: value, Status: 400, Detail: key, Instance: text, Code: errcode.ErrorCode(value),
			Timestamp: at, TraceID: key, Args: args, HelpURL: value, Extensions: map[string]any{"x_" + key: int(n)},
			Errors: []errcode.FieldError{{Field: key, Message: text, Params: args, Value: value}},
		}
		type field struct {
			Field   string         `json:"field"`
			Message string         `json:"message"`
			Params  map[string]any `json:"params"`
			Value   string         `json:"value"`
		}
		want, wantErr := json.Marshal(struct {
			Type      string         `json:"type,omitempty"`
			Title     string         `json:"title,omitempty"`
			Status    int            `json:"status"`
			Detail    string         `json:"detail,omitempty"`
			Instance  string         `json:"instance,omitempty"`
			Code      string         `json:"code,omitempty"`
			Timestamp string         `json:"timestamp"`
			TraceID   string         `json:"traceId,omitempty"`
			Args      map[string]any `json:"args"`
			Errors    []field        `json:"errors"`
			HelpURL   string         `json:"help_url,omitempty"`
		}{text, value, 400, key, text, value, at.UTC().Format("2006-01-02T15:04:05.000Z"), key, args, []field{{key, text, args, value}}, value})
		got, err := p.MarshalJSON()
		require.Equal(t, wantErr == nil, err == nil)
		if err == nil {
			extension, _ := json.Marshal(p.Extensions)
			require.Equal(t, string(want[:len(want)-1])+","+string(extension[1:]), string(got))
		}

		s := service{s.Handler, t, s.log}
		sent := s.answer(&p, "Accept", problem.MediaTypeXML)
		require.Equal(t, problem.MediaTypeXML, sent.Header().Get("Content-Type"))
		require.NoError(t, xml.Unmarshal(sent.Body.Bytes(), new(struct{})))
		s.log.Take()
	})
}

// FuzzFromResponse checks that any body gives a usable error, that the standard members
// are those that encoding/json sees, and that what was read survives being written again.
func FuzzFromResponse(f *testing.F) {
	f.Add([]byte(`{"type":"/a","title":"T","status":404,"code":"C","errors":[{"field":"a","params":{"n":1}}],"x":[1e999]}`), false)
	f.Add([]byte(`{"Title":"x","title":7,"status":"404","errors":{"a":"b"},"retry_after":3,"timestamp":"2026-01-02T03:04:05Z"}`), false)
	f.Add([]byte(`<problem xmlns="urn:ietf:rfc:7807"><status>404</status><errors><i><field>a</field></i></errors><member name="a b">c</member></problem>`), true)
	base := &http.Request{URL: &url.URL{Scheme: "https", Host: "api.example", Path: "/a/b"}}
	f.Fuzz(func(t *testing.T, body []byte, isXML bool) {
		mediaType := problem.MediaTypeJSON
		if isXML {
			mediaType = problem.MediaTypeXML
		}
		var got *problem.ResponseError
		require.ErrorAs(t, problem.FromResponse(&http.Response{
			StatusCode: http.StatusTeapot, Header: http.Header{"Content-Type": {mediaType}},
			Body: io.NopCloser(bytes.NewReader(body)), Request: base,
		}), &got)
		p := got.Problem
		require.NotEmpty(t, p.Type)
		require.True(t, p.Status >= 100 && p.Status <= 599)
		require.GreaterOrEqual(t, p.RetryAfter, time.Duration(0))

		var reference map[string]json.RawMessage
		if !isXML && json.Unmarshal(body, &reference) == nil {
			require.NoError(t, got.Err)
			var detail string
			_ = json.Unmarshal(reference["detail"], &detail) // any other type counts as absent
			require.Equal(t, detail, p.Detail)
		}

		encoded, err := p.MarshalJSON()
		require.NoError(t, err)
		var again problem.Problem
		if err := json.Unmarshal(encoded, &again); err != nil {
			require.ErrorContains(t, err, "exceeded max depth")
			return
		}
		require.Equal(t, []any{p.Title, p.Status, p.Detail, p.Code}, []any{again.Title, again.Status, again.Detail, again.Code})
		require.Len(t, again.Errors, len(p.Errors))
	})
}

// FuzzRequestHeaders checks Accept, Accept-Language and traceparent against simple models.
func FuzzRequestHeaders(f *testing.F) {
	f.Add("application/xml;q=0.9, */*;q=0.8", "ko-KR,ko;q=0.9,en;q=0.8", traceparent)
	f.Add("text/html,application/problem+xml;q=NaN", "x-private;q=1, *;q=0.1, zh-Hant-u-co-pinyin", "01-"+traceparent[3:]+"-more")
	f.Add(",;=,", "-;q=,", "ff"+traceparent[2:])
	s := newService(f, problem.Options{Messages: map[language.Tag]problem.Messages{
		language.Korean: {"ORDER_NOT_FOUND.title": "주문 없음"},
	}})
	valid := regexp.MustCompile(`^([0-9a-f]{2})-([0-9a-f]{32})-([0-9a-f]{16})-[0-9a-f]{2}(-(?s:.*))?$`)
	f.Fuzz(func(t *testing.T, accept, acceptLanguage, parent string) {
		s := service{s.Handler, t, s.log}
		sent := s.answer(errNoOrder, "Accept", accept, "Accept-Language", acceptLanguage, "Traceparent", parent)
		require.True(t, utf8.Valid(sent.Body.Bytes()))
		if sent.Header().Get("Content-Type") != problem.MediaTypeJSON {
			require.Contains(t, strings.ToLower(accept), "xml")
		}
		p := parse(t, sent.Result()).Problem
		require.Equal(t, map[string]string{"en": "Order not found", "ko": "주문 없음"}[sent.Header().Get("Content-Language")], p.Title)

		require.Regexp(t, `^[0-9a-f]{32} [0-9a-f]{16}$`, p.TraceID+" "+p.SpanID)
		require.Equal(t, p.TraceID, s.logged().Attrs["trace_id"])
		m := valid.FindStringSubmatch(parent)
		usable := m != nil && m[1] != "ff" && (m[1] != "00" || m[4] == "") &&
			m[2] != strings.Repeat("0", 32) && m[3] != strings.Repeat("0", 16)
		require.Equal(t, usable, strings.Contains(parent, p.TraceID))
	})
}

// The encoder looks at eight bytes at a time, so each byte is tried in each place.
func TestEveryByteIsEscapedAsByEncodingJSON(t *testing.T) {
	for c := range 256 {
		for at := range 19 {
			text := []byte(strings.Repeat("a", 19))
			text[at] = byte(c)
			want, err := json.Marshal(map[string]string{"detail": string(text)})
			require.NoError(t, err)
			got, err := problem.Problem{Detail: string(text)}.MarshalJSON()
			require.NoError(t, err)
			require.Equal(t, string(want), string(got))
		}
	}
}
