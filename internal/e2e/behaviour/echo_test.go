package behaviour_test

import (
	"fmt"
	"testing"

	echo4 "github.com/labstack/echo/v4"
	middleware4 "github.com/labstack/echo/v4/middleware"
	echo5 "github.com/labstack/echo/v5"
	middleware5 "github.com/labstack/echo/v5/middleware"
	"github.com/stretchr/testify/assert"

	"github.com/problemlint/problemlint/internal/engine/library"
)

const generic500 = `{"message":"Internal Server Error"}`

// isDefaultOf checks the table's account of a framework's answer to a returned errSecret.
func (r reply) isDefaultOf(t *testing.T, name string) {
	t.Helper()
	tabled := library.Named(name).Default
	assert.Equal(t, r.shows(secret), tabled.SendsText)
	assert.Equal(t, r.mediaType, tabled.MediaType)
}

func TestEcho4(t *testing.T) {
	returning := func(err error) echo4.HandlerFunc { return func(echo4.Context) error { return err } }
	withInternal := echo4.NewHTTPError(409, "taken").SetInternal(errSecret)

	t.Run("a plain error is a generic 500", func(t *testing.T) {
		got := serveEcho4(t, returning(errSecret))
		got.is(t, 500, jsonType, generic500)
		got.isDefaultOf(t, "echo v4")
	})
	t.Run("the message is public, whatever its type", func(t *testing.T) {
		for _, message := range []any{secret, errSecret, echo4.Map{"reason": secret}} {
			assert.Contains(t, serveEcho4(t, returning(echo4.NewHTTPError(409, message))).body, secret)
		}
	})
	t.Run("the internal error is private, but part of the text", func(t *testing.T) {
		serveEcho4(t, returning(withInternal)).is(t, 409, jsonType, `{"message":"taken"}`)
		assert.ErrorContains(t, withInternal, secret)
	})
	t.Run("Debug sends every error's text", func(t *testing.T) {
		for _, err := range []error{errSecret, withInternal} {
			assert.Contains(t, serveEcho4(t, returning(err), func(e *echo4.Echo) { e.Debug = true }).body, secret)
		}
	})
	t.Run("the default handler does not unwrap", func(t *testing.T) {
		serveEcho4(t, returning(fmt.Errorf("load: %w", echo4.ErrNotFound))).is(t, 500, jsonType, generic500)
	})
	t.Run("Error writes at once", func(t *testing.T) {
		serveEcho4(t, func(c echo4.Context) error {
			c.Error(echo4.ErrGone)
			return c.String(200, "ok")
		}).is(t, 410, jsonType, `{"message":"Gone"}`+"\nok")
	})
	t.Run("Recover sends a generic 500", func(t *testing.T) {
		crash := func(echo4.Context) error { panic(secret) }
		serveEcho4(t, middleware4.Recover()(crash)).is(t, 500, jsonType, generic500)
	})
}

func TestEcho5(t *testing.T) {
	returning := func(err error) echo5.HandlerFunc { return func(*echo5.Context) error { return err } }
	wrapping := echo5.NewHTTPError(409, "taken").Wrap(errSecret)
	crash := func(*echo5.Context) error { panic(secret) }

	t.Run("a plain error is a generic 500", func(t *testing.T) {
		got := serveEcho5(t, nil, returning(errSecret))
		got.is(t, 500, jsonType, generic500)
		got.isDefaultOf(t, "echo v5")
	})
	t.Run("the message is public and the wrapped error private", func(t *testing.T) {
		serveEcho5(t, nil, returning(wrapping)).is(t, 409, jsonType, `{"message":"taken"}`)
		assert.ErrorContains(t, wrapping, secret)
	})
	t.Run("the default handler unwraps", func(t *testing.T) {
		serveEcho5(t, nil, returning(fmt.Errorf("%s: %w", secret, echo5.ErrNotFound))).is(t, 404, jsonType, `{"message":"Not Found"}`)
	})
	t.Run("both stock handlers send causes on request", func(t *testing.T) {
		for _, expose := range []bool{false, true} {
			for _, err := range []error{errSecret, wrapping} {
				assert.Equal(t, expose, serveEcho5(t, echo5.DefaultHTTPErrorHandler(expose), returning(err)).shows(secret))
				assert.Equal(t, expose, serveEcho5(t, echo5.ProblemDetailsHTTPErrorHandler(expose), returning(err)).shows(secret))
			}
		}
	})
	t.Run("problems are opt-in", func(t *testing.T) {
		gone := returning(&echo5.ProblemError{Status: 410, Detail: secret})
		serveEcho5(t, nil, gone).is(t, 410, jsonType, `{"message":"Gone"}`)
		serveEcho5(t, echo5.ProblemDetailsHTTPErrorHandler(false), gone).
			is(t, 410, problemType, `{"type":"about:blank","title":"Gone","status":410,"detail":"s3cret"}`)
	})
	t.Run("Recover sends a generic 500", func(t *testing.T) {
		serveEcho5(t, nil, crash, middleware5.Recover()).is(t, 500, jsonType, generic500)
	})
	t.Run("the text of Recover's error holds the stack", func(t *testing.T) {
		onError := func(c *echo5.Context, err error) { send(t, c.Response(), err.Error()) }
		assert.Contains(t, serveEcho5(t, onError, crash, middleware5.Recover()).body, stackHeader)
	})
}
