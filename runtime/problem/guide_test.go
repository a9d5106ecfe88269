package problem_test

import (
	"net/http"
	"regexp"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/problemlint/problemlint/runtime/errcode"
	"github.com/problemlint/problemlint/runtime/problem"
)

func TestEveryTypeLeadsToAPage(t *testing.T) {
	s := newService(t, problem.Options{BaseURL: "https://api.example/docs/errors"},
		problem.Prefix("PAY_", problem.Entry{Status: 402, Title: "Payment failed"}),
		problem.Table{"OLD": {Status: 410, Type: "https://api.example/docs/errors/retired"}})
	for _, err := range []error{errNoOrder, errcode.New("PAY_DECLINED", ""), errcode.New("OLD", ""), errcode.InternalError} {
		sent := s.answer(err).members
		page := s.serve(s.Guide(), get(sent["type"].(string)))
		assert.Equal(t, "text/html; charset=utf-8", page.Header().Get("Content-Type"))
		assert.Contains(t, page.Body.String(), "<h1>"+sent["title"].(string)+"</h1>")
	}

	index := s.serve(s.Guide(), get("/docs/errors/")).Body.String()
	links := regexp.MustCompile(`href="(/docs/errors/[^"]+)"`).FindAllStringSubmatch(index, -1)
	require.Len(t, links, 24, "four of the service's own, and the built-in codes")
	for _, link := range links {
		assert.Contains(t, s.serve(s.Guide(), get(link[1])).Body.String(), "How to resolve it", link[1])
	}
}

func TestGuideAnswersOtherRequestsWithProblems(t *testing.T) {
	s := newService(t, problem.Options{})
	assert.Equal(t, "RESOURCE_NOT_FOUND", s.serve(s.Guide(), get("/problems/unknown")).members["code"])
	refused := s.serve(s.Guide(), post("", ""))
	assert.Equal(t, http.StatusMethodNotAllowed, refused.Code)
	assert.Equal(t, "GET, HEAD", refused.Header().Get("Allow"))
}

func TestGuideLanguage(t *testing.T) {
	s := newService(t, problem.Options{Messages: messages})
	page := s.serve(s.Guide(), get("/problems/order-not-found", "Accept-Language", "ko-KR"))
	assert.Equal(t, "ko", page.Header().Get("Content-Language"))
	assert.Contains(t, page.Body.String(), "<h1>주문 없음</h1>")
	assert.NotContains(t, page.Body.String(), "{orderId}")

	chosen := s.serve(s.Guide(), get("/problems/?lang=de", "Accept-Language", "ko")).Body.String()
	assert.Contains(t, chosen, `<a href="/problems/order-not-found?lang=de">Bestellung fehlt</a>`)
	assert.Contains(t, chosen, ">한국어</a>")
}

func TestMarkupStaysTextOnThePages(t *testing.T) {
	const markup = "<script>alert(1)</script>"
	s := newService(t, problem.Options{}, problem.Table{
		"ODD": {Status: 400, Title: markup, Description: markup + "\n\nSecond.", Resolution: markup, HelpURL: "javascript:alert(1)"},
	})
	for _, target := range []string{"/problems/", "/problems/odd?lang=" + markup} {
		page := s.serve(s.Guide(), get(target)).Body.String()
		assert.Contains(t, page, "&lt;script&gt;")
		assert.NotRegexp(t, "<script|javascript:", page)
	}
}
