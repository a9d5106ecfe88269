package library

func gin() *Library {
	const (
		pkg = "github.com/gin-gonic/gin"
		ctx = pkg + ".Context"
	)
	l := &Library{
		Name:                  "gin",
		Paths:                 []string{pkg},
		RunsNextUnlessAborted: true,
		HeaderSetter:          "Header",
		Aborter:               "Abort",
		InputCategories:       []string{"9223372036854775808", "2"}, // ErrorTypeBind, ErrorTypePublic
		Types: map[string]Type{
			ctx:                     {Role: Context},
			pkg + ".ResponseWriter": {Role: ResponseWriter},
		},
		Fields: map[string]Field{
			ctx + ".Errors":     {Result: Recorded},
			pkg + ".Error.Type": {Category: true},
		},
	}
	renders := func(mediaType string, encoding Encoding, from ...Arg) []Step {
		return []Step{status(1), constant(DefaultType, mediaType), body(encoding, from...), do(End)}
	}
	l.add(ctx, "JSON IndentedJSON SecureJSON PureJSON AsciiJSON JSONP", writes(renders(jsonType, AsData, 2)...))
	l.add(ctx, "XML", writes(renders(xmlType, AsData, 2)...))
	l.add(ctx, "YAML", writes(renders("application/yaml", AsData, 2)...))
	l.add(ctx, "TOML", writes(renders("application/toml", AsData, 2)...))
	l.add(ctx, "BSON", writes(renders("application/bson", AsData, 2)...))
	l.add(ctx, "ProtoBuf", writes(renders("application/x-protobuf", AsData, 2)...))
	l.add(ctx, "String", writes(renders(textType, AsText, 2, 3)...))
	l.add(ctx, "HTML", writes(renders(htmlType, AsTemplate, 3)...))
	l.add(ctx, "AbortWithStatusJSON AbortWithStatusPureJSON", writes(append(renders(jsonType, AsData, 2), do(Abort))...))
	l.add(ctx, "Data", writes(status(1), Step{Op: DefaultType, Args: args(2)}, body(AsText, 3), do(End)))
	l.add(ctx, "DataFromReader", writes(status(1), Step{Op: DefaultType, Args: args(3)}, body(AsText, 4), do(End)))
	l.add(ctx, "Render Negotiate", writes(status(1), Step{Op: DefaultType, Args: args(2)}, body(AsData, 2), do(End)))
	l.add(ctx, "SSEvent", writes(constant(ForceType, "text/event-stream"), body(AsData, 2)))
	l.add(ctx, "Stream", Func{Steps: []Step{do(Unknown)}, Hook: StreamWriter, HookAt: 1})
	l.add(ctx, "FileAttachment", writes(constant(SetStatus, "200"), expose(2), do(Body), do(End)))
	l.add(ctx, "File FileFromFS", writes(constant(SetStatus, "200"), do(Body), do(End)))
	l.add(ctx, "Redirect", writes(expose(2), status(1), do(Flush), do(End)))
	l.add(ctx, "Header", writes(header(1, 2)))
	l.add(ctx, "SetCookie", writes(expose(2)))
	l.add(ctx, "SetCookieData", writes(expose(1)))
	l.add(ctx, "Status", writes(status(1)))
	l.add(ctx, "AbortWithStatus", writes(status(1), do(Flush), do(End), do(Abort)))
	l.add(ctx, "AbortWithError", Func{Steps: []Step{status(1), do(Flush), do(End), do(Abort)}, Result: Sent, Records: 2})
	l.add(ctx, "Error", Func{Result: Sent, Records: 1})
	l.add(ctx, "Abort", writes(do(Abort)))
	l.add(ctx, "Next", writes(do(Next)))
	l.add(ctx, "IsAborted", Func{Result: Stopped})
	l.add(ctx, "Get MustGet Value GetString GetError GetErrorSlice Err SaveUploadedFile", Func{})
	l.add(ctx, "Bind BindJSON BindXML BindQuery BindYAML BindTOML BindPlain BindHeader BindUri BindWith MustBindWith",
		Func{Steps: []Step{do(MayReject)}, Result: Decode, From: args(Recv), Into: 1})

	l.add(pkg+".ResponseWriter", "WriteString", writes(body(AsText, 1)))
	l.add(pkg+".ResponseWriter", "WriteHeader", writes(status(1)))
	l.add(pkg+".ResponseWriter", "WriteHeaderNow", writes(do(Flush)))
	l.add(pkg+".ResponseWriter", "Written", Func{Result: Stopped})

	l.add(pkg+".errorMsgs", "Last Errors JSON String", Func{Result: Alias, From: args(Recv)})
	l.add(pkg+".errorMsgs", "ByType", Func{Result: Recorded, From: args(Recv)})
	l.add(pkg+".Error", "JSON Unwrap", Func{Result: Alias, From: args(Recv)})
	l.add(pkg+".Error", "IsType", Func{Result: Recorded, From: args(Recv)})

	l.add(pkg, "ErrorLogger ErrorLoggerT", Func{Setting: SendsErrors})
	l.add(pkg, "CustomRecovery CustomRecoveryWithWriter RecoveryWithWriter", Func{Hook: PanicHandler, HookAt: Last})
	l.add(pkg, "WrapF WrapH", Func{Result: Handler, From: args(1)})
	l.addRouters(pkg, "Engine", "RouterGroup IRouter IRoutes", Router{Middleware: ForLaterRoutes})
	for _, router := range []string{pkg + ".RouterGroup", pkg + ".IRoutes"} {
		l.addMethodRoutes(router, false)
		l.add(router, "Any", Func{Route: &Route{Pattern: 1}})
		l.add(router, "Handle Match", Func{Route: &Route{MethodAt: 1, Pattern: 2}})
		l.add(router, "Use", Func{Route: &Route{Middleware: true}})
	}
	l.add(pkg, "Engine.Use", Func{Route: &Route{Middleware: true}})
	l.add(pkg, "Engine.NoRoute Engine.NoMethod", Func{Route: &Route{Unrouted: true}})
	l.add(pkg, "RouterGroup.Group IRouter.Group", Func{Route: &Route{Pattern: 1, Group: true, Middleware: true}})
	l.addRefusals(pkg, "BasicAuth BasicAuthForRealm", 401)
	l.addRefusals(ctx, "File FileFromFS FileAttachment", 404)
	return l
}
