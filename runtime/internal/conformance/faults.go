package conformance

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"log/slog"
	"net/http"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/problemlint/problemlint/runtime/errcode"
	"github.com/problemlint/problemlint/runtime/internal/limit"
	"github.com/problemlint/problemlint/runtime/problem"
)

type account struct {
	Name string `json:"name"`
	Hash string `json:"-"`
	key  string
}

// wholeResponses are those that a handler has finished by the time it fails.
var wholeResponses = map[int]string{
	http.StatusFound: "", http.StatusNotModified: "", http.StatusNoContent: "", http.StatusBadRequest: "no handshake",
	http.StatusNotFound: "no such user", http.StatusCreated: "of a declared length",
}

var typedNils = []error{(*fs.PathError)(nil), (*errcode.Error)(nil), (*problem.Problem)(nil), errors.Join((*fs.PathError)(nil))}

func (s *service) faultRoutes() map[string]func(Call) error {
	private := errors.New(secret)
	routes := map[string]func(Call) error{
		"/hidden": func(Call) error {
			return errcode.New(notFound, "{who}", "who", []*account{{Name: "ann", Hash: secret, key: secret}})
		},
		"/flood": func(Call) error {
			huge := strings.Repeat("<", 1<<20)
			return &errcode.Error{
				Code: errcode.ValidationFailed, Message: "{text}", Args: map[string]any{"text": huge},
				Fields: slices.Repeat([]errcode.FieldError{{Field: "a", Message: "Short."}}, 50_000), Cause: errors.New(huge),
			}
		},
		"/joined": func(Call) error { return errors.Join(errNoOrder, errors.New("rollback failed")) },
		"/private": func(c Call) error {
			c.SetHeader("Cache-Control", "private, max-age=60")
			return errNoOrder
		},
		"/denied-late": func(c Call) error {
			c.Answer(http.StatusForbidden, secret)
			return errNoOrder
		},
		"/failed-late": func(c Call) error {
			c.Answer(http.StatusInternalServerError, secret)
			return private
		},
		"/own-error":  func(Call) error { return fmt.Errorf("%s: %w", secret, s.target.OwnError) },
		"/own-joined": func(Call) error { return errors.Join(s.target.OwnError, private) },
		"/unmodified": func(c Call) error { return c.Refuse(http.StatusNotModified) },
		"/wrapped":    func(c Call) error { return c.FailBehindWrapper(s.problems, private) },
		"/shutdown": func(c Call) error {
			s.stop()
			<-c.Context.Done()
			return fmt.Errorf("querying: %w", c.Context.Err())
		},
		"/driver": func(c Call) error {
			s.entered <- struct{}{}
			<-c.CloseNotify()
			return errors.New("the driver's own word for a cancellation")
		},
	}
	for status, body := range wholeResponses {
		routes["/whole/"+strconv.Itoa(status)] = func(c Call) error {
			c.SetHeader("Location", "/ok")
			if status == http.StatusCreated {
				c.SetHeader("Content-Length", strconv.Itoa(len(body)))
			}
			c.Answer(status, body)
			return private
		}
	}
	for i, err := range typedNils {
		routes["/nil/"+strconv.Itoa(i)] = func(Call) error { return err }
	}
	return routes
}

func (s *service) testSafety(t *testing.T) {
	t.Helper()
	t.Run("hidden fields", func(t *testing.T) {
		want := noOrder
		want.detail, want.rest = `[{"name":"ann"}]`, `,"args":{"who":[{"name":"ann"}]}`
		s.expect(t, s.get(t, "/hidden"), "/hidden", want)
	})
	t.Run("limits", func(t *testing.T) {
		got := s.get(t, "/flood")
		assert.Equal(t, limit.Fields, strings.Count(got.body, `"field"`))
		assert.Contains(t, got.body, `"truncated":true}`)
		assert.Less(t, len(got.body), limit.Section)
		assert.LessOrEqual(t, len(s.logged(t).Attrs["error"]), limit.Logged)
	})
	t.Run("failure behind a 404", func(t *testing.T) {
		record := s.expect(t, s.get(t, "/joined"), "/joined", noOrder)
		assert.Equal(t, slog.LevelError, record.Level)
		assert.Contains(t, record.Attrs["error"], "rollback failed")
	})
	t.Run("private stays private", func(t *testing.T) {
		got := s.get(t, "/private")
		s.expect(t, got, "/private", noOrder)
		assert.Equal(t, "private", got.header.Get("Cache-Control"))
	})
	t.Run("typed nils", func(t *testing.T) {
		for i := range typedNils {
			got := s.get(t, "/nil/"+strconv.Itoa(i))
			require.NoError(t, got.err)
			assert.Equal(t, internal.code, got.header.Get("X-Error-Code"), i)
			assert.Equal(t, slog.LevelError, s.logged(t).Level, i)
		}
	})
}

func (s *service) testWholeResponses(t *testing.T) {
	t.Helper()
	if s.target.Buffered {
		t.Run("a body that may be a success's is replaced", func(t *testing.T) {
			s.expect(t, s.get(t, "/denied-late"), "/denied-late", noOrder)
			s.expect(t, s.get(t, "/failed-late"), "/failed-late", internal)
		})
	}
	for status, body := range wholeResponses {
		path := "/whole/" + strconv.Itoa(status)
		t.Run("error after "+path, func(t *testing.T) {
			got := s.get(t, path)
			if s.target.Buffered && status < http.StatusMultipleChoices { // nothing shows that a success was finished
				s.expect(t, got, path, internal)
				return
			}
			require.NoError(t, got.err)
			assert.Equal(t, status, got.status)
			assert.Equal(t, body, got.body)
			record := s.logged(t)
			assert.Equal(t, slog.LevelWarn, record.Level)
			assert.Contains(t, record.Attrs["error"], secret)
			assert.Equal(t, strconv.Itoa(status), record.Attrs["status"])
			assert.EqualValues(t, status, s.observedStatus.Load())
		})
	}
}

func (s *service) testOwnErrors(t *testing.T) {
	t.Helper()
	t.Run("the framework's error reaches the mappers", func(t *testing.T) {
		assert.Equal(t, slog.LevelDebug, s.expect(t, s.get(t, "/own-error"), "/own-error", ownError).Level)
		assert.Equal(t, slog.LevelError, s.expect(t, s.get(t, "/own-joined"), "/own-joined", ownError).Level)
	})
	t.Run("the framework's error with a 304", func(t *testing.T) {
		got := s.get(t, "/unmodified")
		assert.Equal(t, http.StatusNotModified, got.status)
		assert.Empty(t, got.header.Get("X-Error-Code"))
		assert.Empty(t, s.log.Take())
	})
}

// testInterruptions ends with a shutdown, after which s is of no use.
func (s *service) testInterruptions(t *testing.T) {
	t.Helper()
	t.Run("late Write behind a wrapper without Unwrap", func(t *testing.T) {
		got := s.get(t, "/wrapped")
		require.Error(t, got.err)
		assert.Equal(t, "partial", got.body)
		assert.Equal(t, "200", s.logged(t).Attrs["status"])
	})
	t.Run("a driver's own error for a hang-up", func(t *testing.T) {
		ctx, hangUp := context.WithCancel(t.Context())
		go func() {
			<-s.entered
			hangUp()
		}()
		require.ErrorIs(t, s.do(s.request(t, http.MethodGet, "/driver", "").WithContext(ctx)).err, context.Canceled)
		record := s.logged(t)
		assert.Equal(t, slog.LevelWarn, record.Level)
		assert.Equal(t, "499", record.Attrs["status"])
	})
	t.Run("shutdown", func(t *testing.T) {
		assert.Equal(t, slog.LevelError, s.expect(t, s.get(t, "/shutdown"), "/shutdown", unavailable).Level)
	})
}
