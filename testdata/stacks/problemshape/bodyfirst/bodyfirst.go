// Package bodyfirst sets the status after the body, which fasthttp allows.
package bodyfirst

import (
	"encoding/json"
	"github.com/valyala/fasthttp"
)

func H(c *fasthttp.RequestCtx) {
	json.NewEncoder(c).Encode(map[string]any{"title": "Failed", "status": 400, "detail": "x"})
	c.SetStatusCode(400)
	c.SetContentType("application/problem+json")
}
