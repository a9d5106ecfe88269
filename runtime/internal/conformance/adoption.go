package conformance

import (
	"errors"
	"net/http"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/problemlint/problemlint/runtime/errcode"
	"github.com/problemlint/problemlint/runtime/problem"
)

// adopting are the options of a service that had clients before it sent problems.
var adopting = problem.Options{
	FillBodyless: true,
	Edit:         problem.Repeat{Detail: []string{"message"}, Status: []string{"errorCode"}}.Edit,
	OldBody: func(r *http.Request, p problem.Problem) (string, []byte) {
		switch r.Header.Get("User-Agent") {
		case "old":
			return "text/plain", []byte(p.Detail)
		case "terse":
			return "text/plain", nil
		}
		return "", nil
	},
}

var adoptionRoutes = map[string]func(Call) error{
	"/status": func(Call) error {
		return problem.New(http.StatusConflict, "It is taken.", errors.Join(errNoOrder, errors.New(secret)))
	},
	"/bodyless": func(c Call) error {
		c.Answer(http.StatusUnauthorized, "")
		return nil
	},
	"/own-body": func(c Call) error {
		c.Answer(http.StatusUnauthorized, "who?")
		return nil
	},
	"/insist": func(c Call) error {
		c.Answer(http.StatusServiceUnavailable, "")
		return errcode.New("LEDGER_DOWN", "Try later.")
	},
	"/unmapped": func(Call) error { return errcode.New("LEDGER_DOWN", "Try later.") },
}

// testAdoption needs a service with the adopting options.
func (s *service) testAdoption(t *testing.T) {
	t.Helper()
	t.Run("a status, a text and a cause", func(t *testing.T) {
		record := s.expect(t, s.get(t, "/status"), "/status", document{
			409, "CNF-409-90", "state-conflict", "State conflict", "It is taken.", `,"errorCode":409,"message":"It is taken."`,
		})
		assert.Contains(t, record.Attrs["error"], secret)
	})
	t.Run("bodyless", func(t *testing.T) {
		want := noLogin
		want.rest = `,"errorCode":401,"message":"` + want.detail + `"`
		s.expect(t, s.get(t, "/bodyless"), "/bodyless", want)
		assert.Equal(t, "who?", s.get(t, "/own-body").body)
		assert.Empty(t, s.log.Take())
	})
	t.Run("a code without a mapper", func(t *testing.T) {
		for path, status := range map[string]int{"/unmapped": http.StatusBadRequest, "/insist": http.StatusServiceUnavailable} {
			got := s.get(t, path)
			assert.Equal(t, status, got.status)
			assert.Contains(t, got.body, `"detail":"Try later."`)
			assert.Equal(t, "true", s.logged(t).Attrs["unmapped"])
		}
	})
	t.Run("empty old body", func(t *testing.T) {
		r := s.request(t, http.MethodGet, "/bodyless", "")
		r.Header.Set("User-Agent", "terse")
		got := s.do(r)
		assert.Empty(t, got.body)
		assert.Equal(t, noLogin.code, got.header.Get("X-Error-Code"))
		s.logged(t)
	})
	t.Run("old body", func(t *testing.T) {
		for path, want := range map[string]document{"/order": noOrder, "/nowhere": noRoute, "/panic": internal} {
			r := s.request(t, http.MethodGet, path, "")
			r.Header.Set("User-Agent", "old")
			got := s.do(r)
			assert.Equal(t, want.status, got.status)
			assert.Equal(t, "text/plain", got.header.Get("Content-Type"))
			assert.Equal(t, want.detail, got.body)
			s.logged(t)
		}
	})
}
