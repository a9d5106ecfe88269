package library

func kratos() *Library {
	const (
		pkg    = "github.com/go-kratos/kratos/v2"
		errors = pkg + "/errors"
		http   = pkg + "/transport/http"
		ctx    = http + ".Context"
	)
	l := &Library{
		Name:     "kratos",
		Unread:   []string{pkg},
		Default:  Default{SendsText: true, Relays: true, Unwraps: true, MediaType: jsonType, StatusMethod: "GRPCStatus"},
		Detached: true,
		Protects: grpcName,
		Services: []Service{{Interface: "*HTTPServer", Registers: []string{"Register*HTTPServer"}, Through: []string{http + ".Server"}, Whole: true}},
		Types: map[string]Type{
			ctx:                         {Role: Context},
			http + ".CallOption":        {Role: ClientCall},
			errors + ".Error":           {Role: APIError},
			pkg + "/middleware.Handler": {Role: NextHandler},
		},
	}
	for name, status := range map[string]int{
		"BadRequest": 400, "Unauthorized": 401, "Forbidden": 403, "NotFound": 404, "Conflict": 409, "ClientClosed": 499,
		"InternalServer": 500, "ServiceUnavailable": 503, "GatewayTimeout": 504,
	} {
		l.add(errors, name, Func{Result: NewAPIError, Status: status, From: args(1, 2)})
	}
	l.add(errors, "New", Func{Result: NewAPIError, StatusAt: 1, From: args(2, 3)})
	l.add(errors, "Newf Errorf", Func{Result: NewAPIError, StatusAt: 1, From: args(2, 3, 4)})
	l.add(errors, "Error.WithCause", Func{Result: NewAPIError, From: args(Recv), Into: 1})
	l.add(errors, "Error.WithMetadata", Func{Result: NewAPIError, From: args(Recv, 1)})
	l.add(errors, "FromError Clone", Func{Result: AsAPIError, From: args(1)})
	l.add(errors, "Code", Func{Result: CodeOf, From: args(1)})
	l.add(errors, "Is", Func{Result: Is})
	l.add(errors, "As", Func{Result: As, Into: 2})
	l.add(errors, "Unwrap", Func{Result: Wrap, From: args(1)})

	l.add(http, "NewServer", Func{Result: NewApp})
	l.add(pkg+"/transport/grpc", "NewServer", Func{Result: NewApp, For: grpcName})
	l.add(http, "ErrorEncoder", option(ErrorHandler, 1))
	l.add(http, "Middleware", option(0, 1))
	l.add(pkg+"/transport/grpc", "Middleware UnaryInterceptor StreamInterceptor", option(0, 1))
	l.add(http, "DefaultErrorEncoder", answersError(3))
	l.add(pkg+"/middleware/recovery", "WithHandler", Func{Hook: PanicHandler, HookAt: 1})
	l.add(pkg+"/encoding", "Codec.Marshal", Func{Result: Encode, From: args(1), Encoding: AsData})
	l.addMethodRoutes(http+".Router", false)
	l.add(http, "Router.Handle", Func{Route: &Route{MethodAt: 1, Pattern: 2}})
	l.addRouters(http, "Server", "Router", Router{Paths: NoTrailingSlash})
	l.addRoutes(http, "Server.Route Router.Group", Route{Pattern: 1, Group: true})
	l.add(http, "Server.Handle Server.HandleFunc", Func{Route: &Route{Pattern: 1}})

	renders := func(mediaType string, encoding Encoding) Func {
		return writes(constant(ForceType, mediaType), status(1), body(encoding, 2), do(End))
	}
	l.add(ctx, "JSON Result", renders(jsonType, AsData))
	l.add(ctx, "XML", renders(xmlType, AsData))
	l.add(ctx, "String", renders(textType, AsText))
	l.add(ctx, "Blob Stream", writes(Step{Op: ForceType, Args: args(2)}, status(1), body(AsText, 3), do(End)))
	l.add(ctx, "Returns", Func{Steps: []Step{expose(1), do(Unknown), do(End)}, Result: Sent, Records: 2})
	l.add(ctx, "Response", Func{Result: Writer})
	l.add(ctx, "Middleware Value Err", Func{})
	return l
}
