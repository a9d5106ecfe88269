package library

import "strings"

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
		l.add(ctx, "Type", Func{Steps: []Step{{Op: SetType, Args: args(1), Encoding: AsExtension}}, Result: Alias, From: args(Recv)})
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
		l.add(ctx, "Cookie Location Links Vary", writes(expose(1)))
		l.add(ctx, "Attachment", writes(do(Unknown), expose(1))) // the name picks the type
	}
	l.add(pkg, "New", Func{Result: NewApp, From: args(1)})
	l.add(pkg, "NewError", Func{Result: NewAPIError, StatusAt: 1, From: args(2)})
	l.add(pkg, "DefaultErrorHandler", Func{
		Steps:   []Step{do(IsError), constant(ForceType, textType), constant(SetStatus, "500"), body(AsText, 2), do(End)},
		Result:  Sent,
		Setting: DefaultHandler,
	})
	l.add(pkg+"/middleware/recover", "New", Func{Setting: PanicToError})
	l.addRouters(pkg, "App", "Group Router", Router{Paths: NoTrailingSlash, Middleware: ForLaterPaths})
	l.addSentinels(pkg + ".Err")
	for _, router := range []string{pkg + ".App", pkg + ".Group", pkg + ".Router"} {
		l.addMethodRoutes(router, true)
		l.add(router, "All", Func{Route: &Route{Pattern: 1}})
		l.add(router, "Add", Func{Route: &Route{MethodAt: 1, Pattern: 2}})
		l.add(router, "Use", Func{Route: &Route{Middleware: true}})
		l.add(router, "Group Route", Func{Route: &Route{Pattern: 1, Group: true, Middleware: true}})
	}
	for middleware, status := range map[string]int{"basicauth": 401, "keyauth": 401, "csrf": 403, "limiter": 429} {
		l.addRefusals(pkg+"/middleware/"+middleware, "New", status)
	}
	return l
}

func (l *Library) addFiberContext(ctx string) {
	l.add(ctx, "Next RestartRouting", Func{Steps: []Step{do(Next)}, Result: Delegated})
	l.add(ctx, "Locals App SaveFile SaveFileToStorage Response GetRouteURL", Func{})
}

func fiber2() *Library {
	const pkg = "github.com/gofiber/fiber/v2"
	l := fiber("fiber v2", pkg, pkg+".Ctx")
	l.addFiberContext(pkg + ".Ctx")
	l.add(pkg+".Ctx", "UserContext", Func{})
	l.addRefusals(pkg+".Ctx", "BodyParser", 422, 500)
	l.addRefusals(pkg+".Ctx", "QueryParser ParamsParser CookieParser ReqHeaderParser", 500)
	l.add(pkg, "App.Mount Group.Mount Router.Mount", Func{Route: &Route{Pattern: 1, Mounts: true}})
	l.add(pkg+".Ctx", "Format", writes(do(Unknown), expose(1), do(End)))
	l.add(pkg+".Ctx", "Redirect RedirectBack RedirectToRoute", writes(expose(1), constant(SetStatus, "302"), do(End)))
	return l
}

func fiber3() *Library {
	const pkg = "github.com/gofiber/fiber/v3"
	writers := []string{pkg + ".Ctx", pkg + ".DefaultCtx", pkg + ".Res", pkg + ".DefaultRes"}
	l := fiber("fiber v3", pkg, writers...)
	l.Types[pkg+".Bind"] = Type{Role: Request}
	l.Types[pkg+".Req"] = Type{Role: Request}
	for _, ctx := range writers[:2] {
		l.addFiberContext(ctx)
		l.add(ctx, "Context Value Err", Func{})
		l.add(ctx, "Error", Func{Result: NewAPIError, StatusAt: 1, From: args(2)})
	}
	for _, res := range writers {
		l.add(res, "CBOR", writes(Step{Op: ForceType, Args: args(2), Const: "application/cbor"}, body(AsData, 1), do(End)))
		l.add(res, "MsgPack", writes(Step{Op: ForceType, Args: args(2), Const: "application/vnd.msgpack"}, body(AsData, 1), do(End)))
		l.add(res, "NoContent", writes(constant(SetStatus, "204"), do(End)))
		l.add(res, "Add", writes(header(1, 2)))
		l.add(res, "AutoFormat", writes(do(Unknown), expose(1), do(End)))
		l.add(res, "Format Drop End", writes(do(Unknown), do(End)))
		l.add(res, "SendStreamWriter", Func{Steps: []Step{do(Unknown), do(End)}, Result: Sent, Hook: StreamWriter, HookAt: 1})
		l.add(res, "SendEarlyHints", writes(expose(1)))
		l.add(res, "Written", Func{Result: Stopped})
	}
	l.add(pkg+".Redirect", "With", Func{Steps: []Step{expose(2)}, Result: Alias, From: args(Recv)})
	l.add(pkg+".Redirect", "To Route Back", writes(expose(1), constant(SetStatus, "303"), do(End)))
	l.add(pkg, "NewErrorf", Func{Result: NewAPIError, StatusAt: 1, From: args(2)})

	l.addRefusals(pkg+".Bind", "Body All", 422, 500)
	l.addRefusals(pkg+".Bind", "JSON XML CBOR MsgPack Form Query URI Header RespHeader Cookie Custom", 500)
	l.addRefusals(pkg+".Bind", "WithAutoHandling", 400) // in place of the plain error

	l.addRouters(pkg, "", "Register", l.Routers[pkg+".Group"])
	l.addRoutes(pkg, "App.RouteChain Group.RouteChain Router.RouteChain Register.RouteChain", Route{Pattern: 1, Group: true})
	l.addRoutes(pkg, "Register.All", Route{})
	l.addRoutes(pkg, "Register.Add", Route{MethodAt: 1})
	for _, method := range methods {
		l.addRoutes(pkg+".Register", method[:1]+strings.ToLower(method[1:]), Route{Method: method})
	}
	return l
}

var extensions = map[string]string{"html": htmlType, "htm": htmlType, "json": jsonType, "txt": textType, "xml": xmlType}

// TypeOfExtension returns the media type that a step with the encoding [AsExtension] sets.
// For a rare extension it returns a description, which is neither a page's type nor a problem's.
func TypeOfExtension(extension string) string {
	extension = strings.TrimPrefix(extension, ".")
	switch {
	case extensions[extension] != "":
		return extensions[extension]
	case strings.Contains(extension, "/"):
		return "application/octet-stream" // a media type was given in its place
	}
	return "that of ." + extension + " files"
}
