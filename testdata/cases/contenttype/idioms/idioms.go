// Package idioms sets the type in the ways that people do.
package idioms

import (
	"encoding/json"
	"fmt"
	"mime"
	"net/http"
	"strings"

	"github.com/gin-gonic/gin"
	"github.com/gofiber/fiber/v2"
	"github.com/labstack/echo/v4"

	"example.com/cases/rfc"
	"example.com/httpkit"
)

var mediaType = "application/problem+json"

func setType(w http.ResponseWriter) { w.Header().Set("content-type", rfc.MediaType+"; charset=utf-8") }

func setOn(h http.Header) { h.Set("Content-Type", rfc.MediaType) }

func Std(w http.ResponseWriter, r *http.Request) {
	switch r.PathValue("way") {
	case "helper":
		setType(w)
	case "header helper":
		setOn(w.Header())
	case "index":
		w.Header()["Content-Type"] = []string{rfc.MediaType}
	case "variable":
		h := w.Header()
		h.Add("Content-Type", mediaType)
	case "formatted":
		w.Header().Set("Content-Type", mime.FormatMediaType(rfc.MediaType, nil))
	case "printed":
		w.Header().Set("Content-Type", fmt.Sprintf("%s; charset=%s", rfc.MediaType, "utf-8"))
	default:
		kind := "application/problem+json"
		if strings.Contains(r.Header.Get("Accept"), "xml") {
			kind = "application/problem+xml"
		}
		w.Header().Set("Content-Type", kind)
	}
	w.WriteHeader(404)
	json.NewEncoder(w).Encode(rfc.Problem{Status: 404})
}

func OneWrongChoice(w http.ResponseWriter, r *http.Request) {
	kind := "application/json"
	if r.Header.Get("Accept") == rfc.MediaType {
		kind = rfc.MediaType
	}
	w.Header().Set("Content-Type", kind)
	w.WriteHeader(404) // want "contenttype"
	json.NewEncoder(w).Encode(rfc.Problem{Status: 404})
}

func OnTheRequest(w http.ResponseWriter, r *http.Request) {
	r.Header.Set("Content-Type", rfc.MediaType)
	w.WriteHeader(404) // want "missing.*contenttype"
	json.NewEncoder(w).Encode(rfc.Problem{Status: 404})
}

func Deferred(w http.ResponseWriter, r *http.Request) {
	defer w.Header().Set("Content-Type", rfc.MediaType)
	w.WriteHeader(404) // want "contenttype"
	json.NewEncoder(w).Encode(rfc.Problem{Status: 404})
}

func ByStatus(w http.ResponseWriter, status int, body any) {
	if status >= 400 {
		w.Header().Set("Content-Type", rfc.MediaType)
	} else {
		w.Header().Set("Content-Type", "application/json")
	}
	w.WriteHeader(status)
	json.NewEncoder(w).Encode(body)
}

func UsesByStatus(w http.ResponseWriter, r *http.Request) { ByStatus(w, 404, rfc.Problem{Status: 404}) }

func ByBody(w http.ResponseWriter, status int, body any) {
	kind := "application/json"
	if _, ok := body.(rfc.Problem); ok {
		kind = rfc.MediaType
	}
	w.Header().Set("Content-Type", kind)
	w.WriteHeader(status)
	json.NewEncoder(w).Encode(body)
}

func UsesByBody(w http.ResponseWriter, r *http.Request) { ByBody(w, 404, rfc.Problem{Status: 404}) }

func WithHeaders(w http.ResponseWriter, status int, body any, headers http.Header) {
	w.Header().Set("Content-Type", "application/json")
	for name, values := range headers {
		w.Header()[name] = values
	}
	w.WriteHeader(status)
	json.NewEncoder(w).Encode(body)
}

func UsesWithHeaders(w http.ResponseWriter, r *http.Request) {
	if r.ContentLength == 0 {
		WithHeaders(w, 400, "empty", nil) // want "wrong.*contenttype"
		return
	}
	WithHeaders(w, 404, rfc.Problem{Status: 404}, http.Header{"Content-Type": {rfc.MediaType}})
}

type problemRender struct{ rfc.Problem }

func (p problemRender) WriteContentType(w http.ResponseWriter) {
	w.Header().Set("Content-Type", rfc.MediaType)
}

func (p problemRender) Render(w http.ResponseWriter) error {
	p.WriteContentType(w)
	return json.NewEncoder(w).Encode(p.Problem)
}

func Gin(c *gin.Context) {
	switch c.Param("way") {
	case "renderer":
		c.Render(404, problemRender{})
	case "writer":
		c.Writer.Header().Set("Content-Type", rfc.MediaType)
		c.AbortWithStatusJSON(404, rfc.Problem{})
	case "status first":
		c.Status(404)
		c.Header("Content-Type", rfc.MediaType)
		json.NewEncoder(c.Writer).Encode(rfc.Problem{})
	case "writer's status first":
		c.Writer.WriteHeader(404)
		c.Header("Content-Type", rfc.MediaType)
		json.NewEncoder(c.Writer).Encode(rfc.Problem{})
	case "no body":
		c.JSON(404, nil)
	}
}

func Echo(c echo.Context) error {
	c.Response().Header().Set(echo.HeaderContentType, rfc.MediaType)
	c.Response().WriteHeader(404)
	return json.NewEncoder(c.Response()).Encode(rfc.Problem{})
}

func Fiber(c *fiber.Ctx) error {
	switch c.Params("way") {
	case "afterwards":
		err := c.Status(404).JSON(rfc.Problem{})
		c.Set(fiber.HeaderContentType, rfc.MediaType)
		return err
	case "fasthttp":
		c.Response().Header.SetContentType(rfc.MediaType)
		return c.Status(404).Send([]byte("{}"))
	case "extension":
		return c.Status(404).Type("json").SendString("{}") // want "wrong.*contenttype"
	case "page":
		return c.Status(404).Type("html").SendString("gone")
	}
	return c.Status(404).JSON(rfc.Problem{}, rfc.MediaType)
}

func DependencyWithAFallback(w http.ResponseWriter, r *http.Request) {
	if r.ContentLength == 0 {
		httpkit.Render(w, 400, "empty") // want "400.*wrong.*contenttype"
		return
	}
	httpkit.Render(w, 200, "ok")
}

func BareStatusWithoutReturn(w http.ResponseWriter, r *http.Request) {
	if r.Header.Get("Authorization") == "" {
		w.WriteHeader(401)
	}
	fmt.Fprint(w, "the secret")
}
