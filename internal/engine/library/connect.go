package library

func connect() *Library {
	const pkg = "connectrpc.com/connect"
	l := &Library{
		Name:     "connect",
		Unread:   []string{pkg},
		Default:  Default{SendsText: true, Relays: true, Unwraps: true, Remedy: "an interceptor"},
		Detached: true,
		Services: []Service{{
			Interface: "*Handler", Registers: []string{"New*Handler"}, Through: []string{pkg + ".HandlerOption"}, Builds: true, Whole: true,
			Takes: []string{pkg + ".Request", pkg + ".ClientStream", pkg + ".BidiStream"},
		}},
		Types: map[string]Type{
			pkg + ".Code":                 {Role: StatusCode},
			pkg + ".Error":                {Role: APIError},
			pkg + ".UnaryFunc":            {Role: NextHandler},
			pkg + ".StreamingHandlerFunc": {Role: NextHandler},
			pkg + ".Request":              {Role: ClientCall},
			pkg + ".ServerStream":         {Role: Stream},
			pkg + ".ClientStream":         {Role: Stream},
			pkg + ".BidiStream":           {Role: Stream},
		},
	}
	l.add(pkg, "NewError NewWireError", Func{Result: NewAPIError, StatusAt: 1, From: args(2)})
	l.add(pkg, "NewNotModifiedError", Func{Result: NewAPIError})
	l.add(pkg, "NewResponse", Func{Result: Alias, From: args(1)})
	l.add(pkg, "CodeOf", Func{Result: CodeOf, From: args(1)})
	l.add(pkg, "Error.Code", Func{Result: CodeOf, From: args(Recv)})
	l.add(pkg, "Error.Message", Func{Result: Message, From: args(Recv)})
	l.add(pkg, "Error.Meta Response.Header Response.Trailer", Func{Result: Headers})
	l.add(pkg, "NewErrorDetail", Func{Steps: []Step{{Op: Expose, Args: args(1), Encoding: AsData}}})
	l.add(pkg, "WithInterceptors WithHandlerOptions WithOptions", option(0, 1))
	l.add(pkg, "WithRecover", Func{Hook: PanicHandler, HookAt: 1})
	l.addRoutes(pkg, "NewUnaryHandler NewUnaryHandlerSimple NewClientStreamHandler NewServerStreamHandler NewBidiStreamHandler",
		Route{Method: "POST", Pattern: 1, Makes: true})
	return l
}
