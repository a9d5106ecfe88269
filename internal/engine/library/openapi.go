package library

// oapiCodegen generates all of its server into the project.
func oapiCodegen() *Library {
	const runtime = "github.com/oapi-codegen/runtime"
	l := &Library{
		Name:      "oapi-codegen",
		Unread:    []string{runtime},
		Generates: []string{"ServerInterface", "ServerInterfaceWrapper"},
		Default:   Default{SendsText: true, MediaType: textType},
		Detached:  true,
		Services: []Service{
			{Interface: "ServerInterface"},
			{Interface: "StrictServerInterface", Registers: []string{"NewStrictHandler", "NewStrictHandlerWithOptions"}, Builds: true},
		},
		Types: map[string]Type{
			"*.StrictHandlerFunc": {Role: NextHandler},
			runtime + "/strictmiddleware/nethttp.StrictHTTPHandlerFunc": {Role: NextHandler},
			runtime + "/strictmiddleware/gin.StrictGinHandlerFunc":      {Role: NextHandler},
			runtime + "/strictmiddleware/echo.StrictEchoHandlerFunc":    {Role: NextHandler},
		},
		Fields: map[string]Field{
			"*.StrictHTTPServerOptions.RequestErrorHandlerFunc":  {Hook: InputHandler},
			"*.StrictHTTPServerOptions.ResponseErrorHandlerFunc": {Hook: ErrorHandler},
			"*.StrictGinServerOptions.RequestErrorHandlerFunc":   {Hook: InputHandler},
			"*.StrictGinServerOptions.HandlerErrorFunc":          {Hook: ErrorHandler},
			"*.GinServerOptions.ErrorHandler":                    {Hook: InputHandler},
		},
	}
	for _, options := range []string{"StdHTTP", "Chi", "Gorilla"} {
		l.Fields["*."+options+"ServerOptions.ErrorHandlerFunc"] = Field{Hook: InputHandler}
	}
	for _, name := range []string{"RequiredParam", "RequiredHeader", "InvalidParamFormat", "UnmarshalingParam", "UnescapedCookieParam", "TooManyValuesForParam"} {
		l.Types["*."+name+"Error"] = Type{Role: InputError}
	}
	l.add(runtime, "JSONMarshalWrite", Func{Result: Append, Into: 1, From: args(2), Encoding: AsData})
	return l
}

// The generators that write a router of their own.
const (
	Ogen      = "ogen"
	GoSwagger = "go-swagger"
)

func ogen() *Library {
	const (
		pkg    = "github.com/ogen-go/ogen"
		faster = "github.com/go-faster/errors" // which the generated code uses
	)
	l := &Library{
		Name:      Ogen,
		Paths:     []string{pkg},
		Generates: []string{"Handler", "NewServer", "WithErrorHandler", "WithNotFound"},
		Default:   Default{SendsText: true, MediaType: jsonType},
		Detached:  true,
		Services:  []Service{{Interface: "Handler", Registers: []string{"NewServer"}, Builds: true}},
		Types:     map[string]Type{pkg + "/middleware.Next": {Role: NextHandler}},
	}
	l.add("*", "WithErrorHandler", option(ErrorHandler, 1))
	l.add("*", "WithMiddleware", option(0, 1))
	l.add(faster, "Is", Func{Result: Is})
	l.add(faster, "As", Func{Result: As, Into: 2})
	l.add(faster, "Into", Func{Result: As})
	l.add(pkg+"/ogenerrors", "DefaultErrorHandler", answersError(4))
	l.add(pkg+"/ogenerrors", "ErrorCode", Func{Result: CodeOf, From: args(1)})
	l.Sentinels = map[string]int{
		pkg + "/ogenerrors.DecodeParamsError": 400, pkg + "/ogenerrors.DecodeRequestError": 400, pkg + "/ogenerrors.SecurityError": 401,
	}
	return l
}

func goSwagger() *Library {
	const (
		runtime = "github.com/go-openapi/runtime"
		errors  = "github.com/go-openapi/errors"
	)
	l := &Library{
		Name:     GoSwagger,
		Paths:    []string{runtime + "/middleware"},
		Unread:   []string{runtime, errors},
		Services: []Service{{Returns: runtime + "/middleware.Responder"}},
		Types: map[string]Type{
			errors + ".Error":          {Role: APIError},
			errors + ".Validation":     {Role: InputError},
			errors + ".CompositeError": {Role: InputError},
			errors + ".ParseError":     {Role: InputError},
		},
	}
	l.add(runtime, "Producer.Produce", Func{Result: Append, Into: 1, From: args(2), Encoding: AsData})
	l.add(runtime+"/middleware", "Error", Func{Result: NewAPIError, StatusAt: 1, From: args(2)})
	l.add(runtime+"/middleware", "NotImplemented", Func{Result: NewAPIError, Status: 501, From: args(1)})
	l.add(errors, "New", Func{Result: NewAPIError, StatusAt: 1, From: args(2, 3)})
	l.add(errors, "NotFound", Func{Result: NewAPIError, Status: 404, From: args(1, 2)})
	l.add(errors, "NotImplemented", Func{Result: NewAPIError, Status: 501, From: args(1)})
	l.add(errors, "ServeError", answersError(3))
	l.addRoutes(runtime+"/middleware", "Context.APIHandler Context.APIHandlerSwaggerUI Context.RoutesHandler", Route{Serves: true})
	l.addRefusals(runtime+"/middleware", "Context.Authorize", 401)
	return l
}
