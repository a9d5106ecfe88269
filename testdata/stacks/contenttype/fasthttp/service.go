// Package fasthttp sets a Content-Type before and after the status.
package fasthttp

import "github.com/valyala/fasthttp"

const gone = `{"title":"Gone","status":410,"detail":"the crate has left"}`

func Show(ctx *fasthttp.RequestCtx) {
	ctx.SetContentType("application/problem+json")
	ctx.Error(gone, fasthttp.StatusGone) // want "contenttype"
}

func Peek(ctx *fasthttp.RequestCtx) {
	ctx.SetStatusCode(fasthttp.StatusGone)
	ctx.SetBodyString(gone)
	ctx.SetContentType("application/problem+json")
}
