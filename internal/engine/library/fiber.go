package library

// fiber holds what versions 2 and 3 share. Each of writers has the methods that write the response.
func fiber(name, pkg string, writers ...string) *Library {
	l := &Library{
		Name:          name,
		Paths:         []string{pkg},
		Default:       Default{SendsText: true, MediaType: textType},
		HoldsResponse: true,
		Types:         map[string]Type{pkg + ".Error": {Role: APIError}},
		Fields: map[string]Field{
			pkg + ".Config.ErrorHandler":                         {Hook: ErrorHandler},
			pkg + "/middleware/recover.Config.StackTraceHandler": {Hook: PanicHandler},
		},
	}
	for _, ctx := range writers {
		l.Types[ctx] = Type{Role: Context}
		l.add(ctx, "Status", Func{Steps: []Step{status(1)}, Result: Alias, From: args(Recv)})
		l.add(ctx, "Type", Func{Steps: []Step{{Op: SetType, Args: args(1)}}, Result: Alias, From: args(Recv)})
		l.add(ctx, "SendStatus", writes(status(1), constant(DefaultType, textType), do(FillBody), do(End)))
		l.add(ctx, "JSON", writes(Step{Op: ForceType, Args: args(2), Const: jsonType}, body(AsData, 1), do(End)))
		l.add(ctx, "JSONP", writes(constant(ForceType, "text/javascript"), body(AsData, 1), do(End)))
		l.add(ctx, "XML", writes(constant(ForceType, xmlType), body(AsData, 1), do(End)))
		l.add(ctx, "Render", writes(constant(ForceType, htmlType), body(AsTemplate, 2), do(End)))
		l.add(ctx, "Send SendString SendStream", writes(body(AsText, 1), do(End)))
		l.add(ctx, "Write WriteString", writes(body(AsText, 1)))
		l.add(ctx, "Writef", writes(body(AsText, 1, 2)))
		l.add(ctx, "SendFile Download", writes(do(Unknown), do(End)))
		l.add(ctx, "Set Append", writes(header(1, 2)))
		l.add(ctx, "Cookie Location", writes(expose(1)))
	}
	l.add(pkg, "New", Func{Result: NewApp, From: args(1)})
	l.add(pkg, "NewError", Func{Result: NewAPIError, StatusAt: 1, From: args(2)})
	l.add(pkg, "DefaultErrorHandler", Func{
		Steps:   []Step{do(IsError), constant(ForceType, textType), constant(SetStatus, "500"), body(AsText, 2), do(End)},
		Result:  Sent,
		Setting: DefaultHandler,
	})
	l.add(pkg+"/middleware/recover", "New", Func{Setting: PanicToError})
	for _, router := range []string{pkg + ".App", pkg + ".Group", pkg + ".Router"} {
		l.addMethodRoutes(router, true)
		l.add(router, "All", Func{Route: &Route{Pattern: 1}})
		l.add(router, "Add", Func{Route: &Route{MethodAt: 1, Pattern: 2}})
		l.add(router, "Use", Func{Route: &Route{Middleware: true}})
		l.add(router, "Group Route", Func{Route: &Route{Pattern: 1, Group: true, Middleware: true}})
	}
	return l
}

func (l *Library) addFiberContext(ctx string) {
	l.add(ctx, "Next RestartRouting", Func{Steps: []Step{do(Next)}, Result: Delegated})
	l.add(ctx, "Locals App SaveFile SaveFileToStorage Response", Func{})
}

func fiber2() *Library {
	const pkg = "github.com/gofiber/fiber/v2"
	l := fiber("fiber v2", pkg, pkg+".Ctx")
	l.addFiberContext(pkg + ".Ctx")
	l.add(pkg+".Ctx", "UserContext", Func{})
	l.add(pkg, "App.Mount Group.Mount Router.Mount", Func{Route: &Route{Pattern: 1, Mounts: true}})
	l.add(pkg+".Ctx", "Format", writes(do(Unknown), expose(1), do(End)))
	l.add(pkg+".Ctx", "Redirect RedirectBack RedirectToRoute", writes(expose(1), constant(SetStatus, "302"), do(End)))
	return l
}

func fiber3() *Library {
	const pkg = "github.com/gofiber/fiber/v3"
	l := fiber("fiber v3", pkg, pkg+".Ctx", pkg+".Res", pkg+".DefaultRes")
	l.Types[pkg+".DefaultCtx"] = Type{Role: Context}
	l.Types[pkg+".Bind"] = Type{Role: Request}
	l.Types[pkg+".Req"] = Type{Role: Request}
	l.addFiberContext(pkg + ".Ctx")
	l.add(pkg+".Ctx", "Context Value", Func{})
	l.add(pkg, "Ctx.AutoFormat Res.AutoFormat", writes(do(Unknown), expose(1), do(End)))
	l.add(pkg+".Redirect", "To Route Back", writes(expose(1), constant(SetStatus, "303"), do(End)))
	l.add(pkg, "NewErrorf", Func{Result: NewAPIError, StatusAt: 1, From: args(2)})
	return l
}

// fastHTTP covers the part of fasthttp that fiber's handlers reach.
func fastHTTP() *Library {
	const pkg = "github.com/valyala/fasthttp"
	l := &Library{Name: "fasthttp", Paths: []string{pkg}, HoldsResponse: true}
	l.add(pkg+".ResponseHeader", "Set Add", writes(header(1, 2)))
	l.add(pkg, "ResponseHeader.SetContentType RequestCtx.SetContentType", writes(Step{Op: SetType, Args: args(1)}))
	l.add(pkg, "RequestCtx.SetStatusCode", writes(status(1)))
	l.add(pkg, "RequestCtx.SetBody RequestCtx.SetBodyString RequestCtx.WriteString", writes(body(AsText, 1)))
	l.add(pkg, "RequestCtx.Error", writes(do(IsError), constant(ForceType, textType), status(2), body(AsText, 1), do(End)))
	return l
}
