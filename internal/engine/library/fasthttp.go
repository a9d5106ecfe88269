package library

// fastHTTP covers fasthttp's own handlers, and what fiber's reach of it.
func fastHTTP() *Library {
	const (
		pkg      = "github.com/valyala/fasthttp"
		ctx      = pkg + ".RequestCtx"
		response = pkg + ".Response"
		headers  = pkg + ".ResponseHeader"
	)
	l := &Library{Name: "fasthttp", Paths: []string{pkg}, HoldsResponse: true, Types: map[string]Type{ctx: {Role: Context}}}
	setsType := Step{Op: SetType, Args: args(1)}
	for _, owner := range []string{ctx, response} {
		l.add(owner, "SetStatusCode", writes(status(1)))
		l.add(owner, "SetBody SetBodyString SetBodyStream", writes(body(AsText, 1)))
		l.add(owner, "SendFile", writes(do(Unknown)))
		l.add(owner, "SetBodyStreamWriter", Func{Steps: []Step{do(Unknown)}, Hook: StreamWriter, HookAt: 1})
	}
	l.add(response, "AppendBody AppendBodyString SetBodyRaw SwapBody", writes(body(AsText, 1)))
	l.add(response, "BodyWriter", Func{Result: Writer})

	l.add(headers, "SetStatusCode", writes(status(1)))
	l.add(headers, "Set SetBytesK SetBytesV SetBytesKV SetCanonical Add AddBytesK AddBytesV AddBytesKV", writes(header(1, 2)))
	l.add(headers, "SetContentType SetContentTypeBytes", writes(setsType))
	l.add(headers, "SetCookie SetServer SetServerBytes SetStatusMessage", writes(expose(1)))

	l.add(ctx, "SetContentType SetContentTypeBytes", writes(setsType))
	l.add(ctx, "Write WriteString", writes(body(AsText, 1)))
	l.add(ctx, "Success SuccessString", writes(setsType, body(AsText, 2), do(End)))
	l.add(ctx, "Error", writes(do(IsError), constant(ForceType, textType), status(2), body(AsText, 1), do(End)))
	l.add(ctx, "NotFound", writes(constant(ForceType, textType), constant(SetStatus, "404"), constant(Body, "404 Page not found"), do(End)))
	l.add(ctx, "NotModified", writes(constant(SetStatus, "304"), do(End)))
	l.add(ctx, "Redirect RedirectBytes", writes(expose(1), status(2), do(End)))
	l.add(ctx, "SendFileBytes SendFileLiteral TimeoutErrorWithResponse", writes(do(Unknown), do(End)))
	l.add(ctx, "TimeoutError TimeoutErrorWithCode", writes(do(IsError), do(Unknown), expose(1), do(End)))
	return l
}
