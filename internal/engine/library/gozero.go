package library

func goZero() *Library {
	const (
		pkg   = "github.com/zeromicro/go-zero"
		httpx = pkg + "/rest/httpx"
	)
	l := &Library{
		Name:     "go-zero",
		Paths:    []string{pkg + "/rest"},
		Unread:   []string{pkg},
		Default:  Default{SendsText: true, MediaType: textType, Status: 400},
		Detached: true,
	}
	l.add(pkg+"/rest", "NewServer MustNewServer", Func{Result: NewApp})
	l.add(pkg+"/zrpc", "NewServer MustNewServer", Func{Result: NewApp, For: grpcName})
	l.add(httpx, "SetErrorHandler SetErrorHandlerCtx", Func{Hook: ErrorHandler, HookAt: 1})
	l.add(httpx, "Parse ParseForm ParseHeaders ParseJsonBody ParsePath", Func{Result: Decode, From: args(1), Into: 2})
	l.add(httpx, "Ok", writes(constant(SetStatus, "200"), do(Flush)))
	l.add(httpx, "Stream", Func{Steps: []Step{do(Unknown)}, Hook: StreamWriter, HookAt: 3})
	for suffix, w := range map[string]Arg{"": 1, "Ctx": 2} {
		l.add(httpx, "Error"+suffix, Func{Steps: []Step{do(IsError), do(Unknown), do(End)}, Records: w + 1})
		l.add(httpx, "OkJson"+suffix, writes(constant(ForceType, jsonType), constant(SetStatus, "200"), body(AsData, w+1), do(End)))
		l.add(httpx, "WriteJson"+suffix, writes(constant(ForceType, jsonType), status(w+1), body(AsData, w+2), do(End)))
	}
	l.addRouters(pkg+"/rest", "Server", "", Router{})
	l.addRoutes(pkg+"/rest", "Server.AddRoute Server.AddRoutes", Route{Row: 1})
	l.addRoutes(pkg+"/rest", "Server.Use", Route{Middleware: true})
	l.addRoutes(pkg+"/rest", "WithMiddleware WithMiddlewares", Route{Row: 2, Wraps: true})
	l.addRoutes(pkg+"/rest", "WithPrefix", Route{Pattern: 1, Prefixes: true})
	l.addRefusals(pkg+"/rest", "WithJwt WithJwtTransition", 401)
	return l
}
