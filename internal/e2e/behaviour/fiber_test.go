package behaviour_test

import (
	"errors"
	"fmt"
	"net/http"
	"testing"

	fiber2 "github.com/gofiber/fiber/v2"
	recover2 "github.com/gofiber/fiber/v2/middleware/recover"
	fiber3 "github.com/gofiber/fiber/v3"
	recover3 "github.com/gofiber/fiber/v3/middleware/recover"
	"github.com/stretchr/testify/assert"

	"github.com/problemlint/problemlint/internal/engine/library"
)

// fiberCtx is what the contexts of both versions can do.
type fiberCtx[C any] interface {
	Status(int) C
	Set(name, value string)
	Type(extension string, charset ...string) C
	JSON(body any, mediaType ...string) error
	SendStatus(int) error
	SendString(string) error
}

type fiberVersion[C fiberCtx[C]] struct {
	name           string
	newError       func(status int, message string) error
	defaultHandler func(C, error) error
	// serve runs h behind the stock recovery.
	serve func(t *testing.T, onError func(C, error) error, h func(C) error) reply
}

func TestFiber2(t *testing.T) {
	fiberVersion[*fiber2.Ctx]{
		name:           "fiber v2",
		newError:       func(status int, message string) error { return fiber2.NewError(status, message) },
		defaultHandler: fiber2.DefaultErrorHandler,
		serve: func(t *testing.T, onError func(*fiber2.Ctx, error) error, h func(*fiber2.Ctx) error) reply {
			t.Helper()
			return serveFiber2(t, onError, recover2.New(), h)
		},
	}.test(t)
}

func TestFiber3(t *testing.T) {
	fiberVersion[fiber3.Ctx]{
		name:           "fiber v3",
		newError:       func(status int, message string) error { return fiber3.NewError(status, message) },
		defaultHandler: fiber3.DefaultErrorHandler,
		serve: func(t *testing.T, onError func(fiber3.Ctx, error) error, h func(fiber3.Ctx) error) reply {
			t.Helper()
			return serveFiber3(t, onError, recover3.New(), h)
		},
	}.test(t)

	t.Run("routes accept many shapes of handler", func(t *testing.T) {
		for _, h := range []any{
			func(c fiber3.Ctx) { assert.NoError(t, c.SendString(secret)) },
			func(fiber3.Req, fiber3.Res) error { return errSecret },
			func(fiber3.Req, fiber3.Res, func() error) error { return errSecret },
			func(w http.ResponseWriter, _ *http.Request) { send(t, w, secret) },
		} {
			assert.Equal(t, secret, serveFiber3(t, nil, h).body, "%T", h)
		}
	})
}

func (v fiberVersion[C]) test(t *testing.T) {
	returning := func(err error) func(C) error { return func(C) error { return err } }

	t.Run("a plain error is sent as text", func(t *testing.T) {
		got := v.serve(t, nil, returning(errSecret))
		got.is(t, 500, textType, secret)
		got.isDefaultOf(t, v.name)
	})
	t.Run("the outermost error's text is sent", func(t *testing.T) {
		taken := v.newError(409, "taken")
		v.serve(t, nil, returning(taken)).is(t, 409, textType, "taken")
		v.serve(t, nil, returning(fmt.Errorf("%s: %w", secret, taken))).is(t, 409, textType, secret+": taken")
	})
	t.Run("delegating to the default handler sends the text too", func(t *testing.T) {
		onError := func(c C, err error) error {
			c.Set(contentType, problemType)
			return v.defaultHandler(c, err)
		}
		v.serve(t, onError, returning(errSecret)).is(t, 500, textType, secret)
	})
	t.Run("JSON overwrites the type, unless it is the second argument", func(t *testing.T) {
		v.serve(t, nil, func(c C) error {
			c.Set(contentType, problemType)
			return c.Status(410).JSON(1)
		}).is(t, 410, jsonType, "1")
		v.serve(t, nil, func(c C) error { return c.Status(410).JSON(1, problemType) }).is(t, 410, problemType, "1")
	})
	t.Run("Type takes a file extension", func(t *testing.T) {
		for _, extension := range []string{"html", ".html", "htm", "json", "txt", "xml", problemType} {
			v.serve(t, nil, func(c C) error { return c.Type(extension).SendString("x") }).is(t, 200, library.TypeOfExtension(extension), "x")
		}
	})
	t.Run("the last write wins", func(t *testing.T) {
		assert.True(t, library.Named(v.name).HoldsResponse)
		v.serve(t, nil, func(c C) error {
			assert.NoError(t, c.Status(403).JSON("denied"))
			assert.NoError(t, c.Status(200).SendString("ok"))
			c.Set(contentType, problemType)
			return nil
		}).is(t, 200, problemType, "ok")
	})
	t.Run("a later body keeps the error's status", func(t *testing.T) {
		v.serve(t, nil, func(c C) error {
			return errors.Join(c.Status(403).JSON("denied"), c.JSON(secret))
		}).is(t, 403, jsonType, `"s3cret"`)
	})
	t.Run("SendStatus fills only an empty body", func(t *testing.T) {
		v.serve(t, nil, func(c C) error { return c.SendStatus(410) }).is(t, 410, textType, "Gone")
		v.serve(t, nil, func(c C) error { return errors.Join(c.SendString("why"), c.SendStatus(410)) }).is(t, 410, textType, "why")
		v.serve(t, nil, func(c C) error { return errors.Join(c.SendStatus(410), c.SendString("why")) }).is(t, 410, textType, "why")
	})
	t.Run("recovery sends the panic value", func(t *testing.T) {
		got := v.serve(t, nil, func(C) error { panic(secret) })
		assert.Contains(t, got.body, secret)
		assert.NotContains(t, got.body, stackHeader)
	})
}
