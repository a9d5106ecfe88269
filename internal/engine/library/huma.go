package library

import (
	"go/types"
	"net/http"
	"strconv"
	"strings"
)

func huma() *Library {
	const pkg = "github.com/danielgtaylor/huma/v2"
	l := &Library{
		Name:    "huma",
		Paths:   []string{pkg},
		Default: Default{SendsText: true, MediaType: ProblemJSON, StatusMethod: "GetStatus"},
		Types: map[string]Type{
			pkg + ".Context":     {Role: Context},
			pkg + ".ErrorModel":  {Role: Problem},
			pkg + ".ErrorDetail": {Role: APIError},
			pkg + ".StatusError": {Role: APIError},
		},
		// These are package-level variables.
		Fields: map[string]Field{
			pkg + ".NewError":            {Hook: ErrorHandler},
			pkg + ".NewErrorWithContext": {Hook: ErrorHandler},
		},
	}
	for name := range strings.FieldsSeq(`400BadRequest 401Unauthorized 402PaymentRequired 403Forbidden 404NotFound
		405MethodNotAllowed 406NotAcceptable 407ProxyAuthRequired 408RequestTimeout 409Conflict 410Gone 411LengthRequired
		412PreconditionFailed 413RequestEntityTooLarge 414RequestURITooLong 415UnsupportedMediaType
		416RequestedRangeNotSatisfiable 417ExpectationFailed 418Teapot 421MisdirectedRequest 422UnprocessableEntity 423Locked
		424FailedDependency 425TooEarly 426UpgradeRequired 428PreconditionRequired 429TooManyRequests
		431RequestHeaderFieldsTooLarge 451UnavailableForLegalReasons 500InternalServerError 501NotImplemented 502BadGateway
		503ServiceUnavailable 504GatewayTimeout`) {
		code, _ := strconv.Atoi(name[:3])
		l.add(pkg, "Error"+name, Func{Result: NewAPIError, Status: code, From: args(1, 2)})
	}
	l.add(pkg, "NewError", Func{Result: NewAPIError, StatusAt: 1, From: args(2, 3)})
	l.add(pkg, "NewErrorWithContext", Func{Result: NewAPIError, StatusAt: 2, From: args(3, 4)})
	l.add(pkg, "ErrorWithHeaders", Func{Result: Alias, From: args(1)})
	l.add(pkg, "WriteErr", writes(constant(SetType, ProblemJSON), expose(4, 5), status(3), do(Flush), do(Unknown), do(End)))

	l.add(pkg+".Context", "SetStatus", writes(status(1), do(Flush)))
	l.add(pkg+".Context", "SetHeader AppendHeader", writes(header(1, 2)))
	l.add(pkg+".Context", "BodyWriter", Func{Result: Writer})
	l.add(pkg+".Context", "Context", Func{})

	l.add(pkg, "Register", Func{Hook: Operation, HookAt: 3, Route: &Route{RouterAt: 1, Row: 2}})
	for _, method := range []string{"Get", "Post", "Put", "Patch", "Delete"} {
		l.add(pkg, method, Func{Hook: Operation, HookAt: 3, Route: &Route{RouterAt: 1, Method: strings.ToUpper(method), Pattern: 2}})
	}
	l.addRouters(pkg, "", "API Group", Router{})
	l.addRoutes(pkg, "NewGroup", Route{RouterAt: 1, Pattern: 2, Group: true})
	l.addRoutes(pkg, "API.UseMiddleware Group.UseMiddleware", Route{Middleware: true})
	const adapter = pkg + "/adapters/huma"
	l.addRoutes(adapter+"go", "NewWithPrefix", Route{RouterAt: 1, Pattern: 2, Group: true})
	for name := range strings.FieldsSeq("go.New chi.New mux.New httprouter.New gin.New echo.New echo.NewV4 fiber.New fiber.NewV2") {
		router, function, _ := strings.Cut(name, ".")
		l.addRoutes(adapter+router, function, Route{RouterAt: 1, Group: true})
		if router == "gin" || router == "echo" || router == "fiber" {
			l.addRoutes(adapter+router, function+"WithGroup", Route{RouterAt: 2, Group: true})
		}
	}
	return l
}

// The method through which the input of an [Operation] checks itself, and the field through which its output sets the status.
const (
	InputResolver = "Resolve"
	OutputStatus  = "Status"
)

// InputRefusals returns the statuses with which a library refuses a request that does not fit the input of an [Operation].
func InputRefusals(input *types.Struct) []int {
	var statuses []int
	for field := range input.Fields() {
		if statuses = append(statuses, http.StatusUnprocessableEntity); field.Name() == "Body" {
			statuses = append(statuses, http.StatusBadRequest, http.StatusRequestEntityTooLarge, http.StatusUnsupportedMediaType)
		}
	}
	return statuses
}
