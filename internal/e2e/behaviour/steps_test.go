package behaviour_test

import (
	"cmp"
	"io"
	"net/http"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/gin-gonic/gin"
	fiber2 "github.com/gofiber/fiber/v2"
	fiber3 "github.com/gofiber/fiber/v3"
	echo4 "github.com/labstack/echo/v4"
	echo5 "github.com/labstack/echo/v5"
	"github.com/stretchr/testify/assert"

	"github.com/problemlint/problemlint/internal/engine/library"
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

// A document is a value that every encoder accepts.
type document struct{ Text string }

// TestStepsPredictTheResponse calls each write method of each context, with and without a
// type set before it, and compares the response with what the method's entry says.
func TestStepsPredictTheResponse(t *testing.T) {
	for _, c := range contexts {
		lib, called := library.Named(c.library), 0
		for _, key := range keys(lib.Funcs) {
			method, ok := strings.CutPrefix(key, c.prefix)
			steps := lib.Funcs[key].Steps
			if !ok || !isPredictable(steps) || slices.Contains(strings.Fields(c.needMore), method) {
				continue
			}
			called++
			t.Run(c.library+"/"+method, func(t *testing.T) {
				for _, preset := range []string{"", problemType} {
					want := predict(steps, preset)
					got := c.serve(t, func(ctx any, setHeader func(name, value string)) {
						if preset != "" {
							setHeader(contentType, preset)
						}
						fn := reflect.ValueOf(ctx).MethodByName(method)
						fn.Call(want.arguments(fn.Type()))
						setHeader("X-Late", "yes")
					})
					assert.Equal(t, want.status, got.status, "status")
					assert.Equal(t, want.sends, got.shows(secret), "sends its operand")
					if method != "Redirect" { // gin's flushes only when the request's method earns it a body
						assert.Equal(t, want.flushes && !lib.HoldsResponse, got.header.Get("X-Late") == "", "flushes the header")
					}
					if want.mediaType != "" && want.status != http.StatusNoContent && want.status != http.StatusNotModified {
						assert.Equal(t, want.mediaType, got.mediaType, "media type, with %q set before", preset)
					}
				}
			})
		}
		assert.Greater(t, called, 5, "methods of %s", c.prefix)
	}
}

func isPredictable(steps []library.Step) bool {
	return len(steps) > 0 && !slices.ContainsFunc(steps, func(s library.Step) bool {
		sendsFile := s.Op == library.Body && len(s.Args) == 0 && s.Const == ""
		return sendsFile || s.Op == library.Unknown || s.Op == library.Next || s.Op == library.MayReject
	})
}

type prediction struct {
	status         int
	mediaType      string
	sends, flushes bool
	operands       map[library.Arg]string
}

func predict(steps []library.Step, preset string) prediction {
	p := prediction{status: http.StatusOK, mediaType: preset, operands: map[library.Arg]string{}}
	for _, step := range steps {
		// operand passes text as the step's first argument, unless the step has a constant for it.
		operand := func(text string) string {
			if step.Const != "" || len(step.Args) == 0 {
				return step.Const
			}
			p.operands[step.Args[0]] = text
			return text
		}
		switch step.Op {
		case library.SetStatus:
			p.status, _ = strconv.Atoi(operand("307")) // a status that redirects accept too
		case library.SetType, library.ForceType:
			p.mediaType = operand("text/x-given")
		case library.DefaultType:
			p.mediaType = cmp.Or(p.mediaType, operand("text/x-given"))
		case library.SetHeader:
			p.operands[step.Name] = "X-Reason"
			p.sends = operand(secret) == secret
		case library.Expose:
			p.sends = operand(secret) == secret
		case library.Body:
			p.sends, p.flushes = operand(secret) == secret, true
		case library.Flush:
			p.flushes = true
		default:
		}
	}
	return p
}

func (p prediction) arguments(fn reflect.Type) []reflect.Value {
	var list []reflect.Value
	for i := range fn.NumIn() {
		text, given := p.operands[library.Arg(i+1)]
		param := fn.In(i)
		if fn.IsVariadic() && i == fn.NumIn()-1 {
			if !given {
				break
			}
			param = param.Elem()
		}
		list = append(list, p.argument(param, text, given))
	}
	return list
}

func (p prediction) argument(param reflect.Type, text string, given bool) reflect.Value {
	switch {
	case param.Kind() == reflect.Int && given:
		return reflect.ValueOf(p.status)
	case param.Kind() == reflect.Int, param.Kind() == reflect.Int64: // a content length
		return reflect.ValueOf(len(secret)).Convert(param)
	case param == reflect.TypeFor[io.Reader]():
		return reflect.ValueOf(strings.NewReader(text))
	case param == reflect.TypeFor[error]():
		return reflect.ValueOf(errSecret)
	case param == reflect.TypeFor[any]():
		return reflect.ValueOf(document{text})
	case param == reflect.TypeFor[[]string]():
		return reflect.ValueOf([]string{text})
	case param.Kind() == reflect.Pointer && param.Elem().Name() == "Cookie":
		return cookie(param.Elem(), text)
	case reflect.TypeFor[string]().ConvertibleTo(param):
		return reflect.ValueOf(cmp.Or(text, "other")).Convert(param)
	}
	return reflect.Zero(param)
}

// cookie returns a pointer to a new cookie of any framework.
func cookie(kind reflect.Type, text string) reflect.Value {
	made := reflect.New(kind)
	if parser, ok := reflect.TypeAssert[interface{ Parse(string) error }](made); ok && parser.Parse("name="+text) == nil {
		return made
	}
	made.Elem().FieldByName("Name").SetString("name")
	made.Elem().FieldByName("Value").SetString(text)
	return made
}
