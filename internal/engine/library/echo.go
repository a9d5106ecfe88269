package library

// echo holds what versions 4 and 5 share.
func echo(name, pkg string) *Library {
	ctx := pkg + ".Context"
	l := &Library{
		Name:         name,
		Paths:        []string{pkg},
		Default:      Default{MediaType: jsonType},
		HeaderSetter: "Response().Header().Set",
		Types: map[string]Type{
			ctx:                   {Role: Context},
			pkg + ".Response":     {Role: ResponseWriter},
			pkg + ".HTTPError":    {Role: APIError},
			pkg + ".BindingError": {Role: InputError},
			pkg + ".ValueBinder":  {Role: Request},
		},
		Fields: map[string]Field{
			pkg + ".Echo.HTTPErrorHandler": {Hook: ErrorHandler},
			pkg + ".Response.Committed":    {Result: Stopped},
		},
	}
	renders := func(mediaType string, encoding Encoding, from Arg) Func {
		return writes(status(1), constant(DefaultType, mediaType), body(encoding, from), do(End))
	}
	l.add(ctx, "JSON JSONPretty", renders(jsonType, AsData, 2))
	l.add(ctx, "JSONBlob", renders(jsonType, AsText, 2))
	l.add(ctx, "JSONP", renders("application/javascript", AsData, 3))
	l.add(ctx, "JSONPBlob", renders("application/javascript", AsText, 3))
	l.add(ctx, "XML XMLPretty", renders(xmlType, AsData, 2))
	l.add(ctx, "XMLBlob", renders(xmlType, AsText, 2))
	l.add(ctx, "String", renders(textType, AsText, 2))
	l.add(ctx, "HTML HTMLBlob", renders(htmlType, AsText, 2))
	l.add(ctx, "Render", renders(htmlType, AsTemplate, 3))
	l.add(ctx, "Blob Stream", writes(status(1), Step{Op: DefaultType, Args: args(2)}, body(AsText, 3), do(End)))
	l.add(ctx, "NoContent", writes(status(1), do(Flush), do(End)))
	l.add(ctx, "Redirect", writes(expose(2), status(1), do(Flush), do(End)))
	l.add(ctx, "Attachment Inline", writes(constant(SetStatus, "200"), expose(2), do(Body), do(End)))
	l.add(ctx, "File", writes(constant(SetStatus, "200"), do(Body), do(End)))
	l.add(ctx, "SetCookie", writes(expose(1)))
	l.add(pkg, "Context.Response Response.Unwrap", Func{Result: Writer})
	l.add(pkg, "Response.Flush", writes(do(Flush)))
	l.add(ctx, "Get Echo Logger", Func{})

	l.add(pkg, "New", Func{Result: NewApp})
	l.addRouters(pkg, "Echo", "Group", Router{Paths: Concatenated, Middleware: ForLaterRoutesOfGroup})
	l.addSentinels(pkg+".Err", pkg+".ErrStatus")
	l.add(pkg, "Echo.Pre", Func{Route: &Route{Middleware: true}})
	l.add(pkg, "NewHTTPError", Func{Result: NewAPIError, StatusAt: 1, From: args(2)})
	l.add(pkg, "WrapHandler", Func{Result: Handler, From: args(1)})
	for _, router := range []string{pkg + ".Echo", pkg + ".Group"} {
		l.addMethodRoutes(router, false)
		l.add(router, "Any", Func{Route: &Route{Pattern: 1}})
		l.add(router, "Add Match", Func{Route: &Route{MethodAt: 1, Pattern: 2}})
		l.addRoutes(router, "RouteNotFound", Route{Pattern: 1, Unrouted: true})
		l.add(router, "Use", Func{Route: &Route{Middleware: true}})
		l.add(router, "Group", Func{Route: &Route{Pattern: 1, Group: true, Middleware: true}})
	}
	l.addRefusals(ctx, "File Attachment Inline", 404)
	l.addRefusals(pkg, "Context.Bind DefaultBinder.Bind", 400, 415)
	l.addRefusals(pkg+"/middleware", "BasicAuth BasicAuthWithConfig KeyAuth KeyAuthWithConfig", 401)
	l.addRefusals(pkg+"/middleware", "CSRF CSRFWithConfig", 400, 403)
	l.addRefusals(pkg+"/middleware", "BodyLimit BodyLimitWithConfig", 413)
	l.addRefusals(pkg+"/middleware", "RateLimiter RateLimiterWithConfig", 429)
	return l
}

func echo4() *Library {
	const pkg = "github.com/labstack/echo/v4"
	l := echo("echo v4", pkg)
	l.Default.Outermost = true
	l.addRefusals(pkg, "DefaultBinder.BindBody", 400, 415)
	l.addRefusals(pkg, "ValueBinder.BindError", 500) // a BindingError is no HTTPError
	l.Sentinels[pkg+".BindingError"] = 400
	l.add(pkg, "Echo.Host", Func{Route: &Route{Group: true, Middleware: true}})
	l.addRefusals(pkg+"/middleware", "KeyAuth KeyAuthWithConfig", 400, 401)
	l.Fields[pkg+".Echo.Debug"] = Field{Setting: SendsErrors}
	l.Fields[pkg+".HTTPError.Internal"] = Field{Private: true}
	l.Fields[pkg+"/middleware.RecoverConfig.LogErrorFunc"] = Field{Hook: PanicHandler}
	l.add(pkg, "HTTPError.SetInternal HTTPError.WithInternal", Func{Result: NewAPIError, From: args(Recv), Into: 1})
	l.add(pkg, "Context.Error", writes(do(IsError), do(Unknown), do(End)))
	l.add(pkg, "Echo.DefaultHTTPErrorHandler", Func{Steps: []Step{do(IsError), do(Unknown), do(End)}, Setting: DefaultHandler})
	return l
}

func echo5() *Library {
	const pkg = "github.com/labstack/echo/v5"
	l := echo("echo v5", pkg)
	l.Types[pkg+".HTTPError"] = Type{Role: APIError, RouterStatus: "echo.StatusCode"}
	l.Types[pkg+".ProblemError"] = Type{Role: Problem}
	l.Fields[pkg+".Config.HTTPErrorHandler"] = Field{Hook: ErrorHandler}
	l.add(pkg, "Context.FileFS", writes(constant(SetStatus, "200"), do(Body), do(End)))
	l.addRefusals(pkg, "BindBody", 400, 415)
	l.addRoutes(pkg, "Echo.AddRoute Group.AddRoute", Route{Row: 1})
	l.add(pkg, "NewWithConfig", Func{Result: NewApp, From: args(1)})
	l.add(pkg, "HTTPError.Wrap httpError.Wrap", Func{Result: NewAPIError, From: args(Recv), Into: 1})
	l.add(pkg, "DefaultHTTPErrorHandler", Func{Setting: DefaultHandler, SettingAt: 1})
	l.add(pkg, "ProblemDetailsHTTPErrorHandler", Func{Setting: ProblemHandler, SettingAt: 1})
	l.add(pkg, "PathParam PathParamOr QueryParam QueryParamOr QueryParams QueryParamsOr FormValue FormValueOr FormValues FormValuesOr",
		Func{Result: Decode, From: args(1)})
	l.add(pkg, "ContextGet ContextGetOr UnwrapResponse", Func{})
	l.Fields[pkg+"/middleware.PanicStackError.Stack"] = Field{Result: Stack}
	l.add(pkg+"/middleware", "Recover", Func{Setting: StackToError})
	l.Default.StatusMethod = "StatusCode"
	return l
}
