package behaviour_test

import (
	"net/http"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/gin-gonic/gin"
	fiber2 "github.com/gofiber/fiber/v2"
	fiber3 "github.com/gofiber/fiber/v3"
	echo4 "github.com/labstack/echo/v4"
	echo5 "github.com/labstack/echo/v5"
	"github.com/stretchr/testify/assert"

	"github.com/problemlint/problemlint/internal/engine/library"
	"github.com/problemlint/problemlint/internal/ruletest/predict"
)

// A visit is given a framework's context, and a way to set a header through it.
type visit func(ctx any, setHeader func(name, value string))

var contexts = []struct {
	library, prefix string
	// needMore are the methods that need a file, a template or a value of a special type.
	needMore string
	serve    func(*testing.T, visit) reply
}{
	{"gin", "github.com/gin-gonic/gin.Context.", "HTML Render Negotiate ProtoBuf", func(t *testing.T, v visit) reply {
		return serveGin(t, func(c *gin.Context) { v(c, c.Header) })
	}},
	{"echo v4", "github.com/labstack/echo/v4.Context.", "Render", func(t *testing.T, v visit) reply {
		return serveEcho4(t, func(c echo4.Context) error { v(c, c.Response().Header().Set); return nil })
	}},
	{"echo v5", "github.com/labstack/echo/v5.Context.", "Render", func(t *testing.T, v visit) reply {
		return serveEcho5(t, nil, func(c *echo5.Context) error { v(c, c.Response().Header().Set); return nil })
	}},
	{"fiber v2", "github.com/gofiber/fiber/v2.Ctx.", "Render Type RedirectToRoute", func(t *testing.T, v visit) reply {
		return serveFiber2(t, nil, func(c *fiber2.Ctx) error { v(c, c.Set); return nil })
	}},
	{"fiber v3", "github.com/gofiber/fiber/v3.Ctx.", "Render Type", func(t *testing.T, v visit) reply {
		return serveFiber3(t, nil, func(c fiber3.Ctx) error { v(c, c.Set); return nil })
	}},
	{"fasthttp", "github.com/valyala/fasthttp.RequestCtx.", "", func(t *testing.T, v visit) reply {
		return serveFiber2(t, nil, func(c *fiber2.Ctx) error { v(c.Context(), c.Set); return nil })
	}},
	{"fasthttp", "github.com/valyala/fasthttp.Response.", "", func(t *testing.T, v visit) reply {
		return serveFiber2(t, nil, func(c *fiber2.Ctx) error { v(c.Response(), c.Set); return nil })
	}},
	{"fasthttp", "github.com/valyala/fasthttp.ResponseHeader.", "", func(t *testing.T, v visit) reply {
		return serveFiber2(t, nil, func(c *fiber2.Ctx) error { v(&c.Response().Header, c.Set); return nil })
	}},
}

// TestStepsPredictTheResponse calls each write method of each context, with and without a
// type set before it, and compares the response with what the method's entry says.
func TestStepsPredictTheResponse(t *testing.T) {
	for _, c := range contexts {
		lib, called := library.Named(c.library), 0
		for _, key := range keys(lib.Funcs) {
			method, ok := strings.CutPrefix(key, c.prefix)
			steps := lib.Funcs[key].Steps
			if !ok || !predict.IsPossible(steps) || slices.Contains(strings.Fields(c.needMore), method) {
				continue
			}
			called++
			t.Run(c.library+"/"+method, func(t *testing.T) {
				for _, preset := range []string{"", problemType} {
					want := predict.Steps(steps, preset)
					got := c.serve(t, func(ctx any, setHeader func(name, value string)) {
						if preset != "" {
							setHeader(contentType, preset)
						}
						fn := reflect.ValueOf(ctx).MethodByName(method)
						fn.Call(want.Arguments(fn.Type()))
						setHeader("X-Late", "yes")
					})
					assert.Equal(t, want.Status, got.status, "status")
					assert.Equal(t, want.Sends, got.shows(secret), "sends its operand")
					if method != "Redirect" { // gin's flushes only when the request's method earns it a body
						assert.Equal(t, want.Flushes && !lib.HoldsResponse, got.header.Get("X-Late") == "", "flushes the header")
					}
					if want.MediaType != "" && want.Status != http.StatusNoContent && want.Status != http.StatusNotModified {
						assert.Equal(t, want.MediaType, got.mediaType, "media type, with %q set before", preset)
					}
				}
			})
		}
		assert.Greater(t, called, 5, "methods of %s", c.prefix)
	}
}
