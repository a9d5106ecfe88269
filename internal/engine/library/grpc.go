package library

import "strings"

const grpcName = "gRPC"

func grpc() *Library {
	const (
		pkg    = "google.golang.org/grpc"
		status = pkg + "/internal/status.Status"
	)
	l := &Library{
		Name:          grpcName,
		Default:       Default{SendsText: true, Relays: true, Remedy: "an interceptor"},
		Detached:      true,
		SplitsStreams: true,
		ErrorMethod:   "GRPCStatus",
		Services: []Service{{
			Interface: "*Server", Registers: []string{"Register*Server"}, Through: []string{pkg + ".ServiceRegistrar", pkg + ".Server"}, Whole: true,
		}},
		Types: map[string]Type{
			pkg + "/codes.Code":    {Role: StatusCode},
			status:                 {Role: APIError},
			pkg + ".UnaryHandler":  {Role: NextHandler},
			pkg + ".StreamHandler": {Role: NextHandler},
			pkg + ".CallOption":    {Role: ClientCall},
			pkg + ".ServerStream":  {Role: Stream},
		},
	}
	l.add(pkg, "NewServer", Func{Result: NewApp})
	l.add(pkg, "UnaryInterceptor StreamInterceptor ChainUnaryInterceptor ChainStreamInterceptor", option(0, 1))

	l.add(pkg, "SetHeader SendHeader SetTrailer", Func{Steps: []Step{expose(2)}, Result: Sent})
	l.add(pkg+"/metadata", "Pairs New", Func{Result: Text, From: args(1)})

	l.add(pkg+"/status", "Error New", Func{Result: NewAPIError, StatusAt: 1, From: args(2)})
	l.add(pkg+"/status", "Errorf Newf", Func{Result: NewAPIError, StatusAt: 1, From: args(2, 3)})
	l.add(pkg+"/status", "ErrorProto FromProto", Func{Result: NewAPIError, From: args(1)})
	l.add(pkg+"/status", "FromError Convert FromContextError", Func{Result: AsAPIError, From: args(1)})
	l.add(pkg+"/status", "Code", Func{Result: CodeOf, From: args(1)})
	l.add(status, "Code", Func{Result: CodeOf, From: args(Recv)})
	l.add(status, "Message", Func{Result: Message, From: args(Recv)})
	l.add(status, "Err", Func{Result: AsAPIError, From: args(Recv)})
	l.add(status, "WithDetails", Func{Result: NewAPIError, From: args(Recv, 1), Encoding: AsData})

	const middleware = "github.com/grpc-ecosystem/go-grpc-middleware"
	for _, recovery := range []string{middleware + "/recovery", middleware + "/v2/interceptors/recovery"} {
		l.add(recovery, "WithRecoveryHandler WithRecoveryHandlerContext", Func{Hook: PanicHandler, HookAt: 1})
	}
	l.add(middleware+"/v2/interceptors/recovery", "UnaryServerInterceptor StreamServerInterceptor", Func{Setting: SendsStack})
	return l
}

// grpcGateway serves gRPC's handlers in process, where no interceptor runs.
func grpcGateway() *Library {
	const pkg = "github.com/grpc-ecosystem/grpc-gateway/v2/runtime"
	l := &Library{
		Name:     "grpc-gateway",
		Paths:    []string{pkg},
		Default:  Default{SendsText: true, Relays: true, MediaType: jsonType, StatusMethod: "GRPCStatus"},
		Detached: true,
		Services: []Service{{Interface: "*Server", Registers: []string{"Register*HandlerServer"}, Through: []string{pkg + ".ServeMux"}, Whole: true}},
	}
	l.add(pkg, "NewServeMux", Func{Result: NewApp})
	l.add(pkg, "WithErrorHandler", option(ErrorHandler, 1))
	l.add(pkg, "DefaultHTTPErrorHandler", answersError(6))
	l.add(pkg, "HTTPError", Func{Steps: []Step{do(IsError), do(Unknown), do(End)}, Records: 6})
	l.add(pkg, "HTTPStatusFromCode", Func{Result: Alias, From: args(1)})
	l.add(pkg, "Marshaler.Marshal", Func{Result: Encode, From: args(1), Encoding: AsData})
	l.add(pkg, "ServeMux.HandlePath", Func{Route: &Route{MethodAt: 1, Pattern: 2}})
	l.addRouters(pkg, "ServeMux", "", Router{})
	l.addRoutes(pkg, "ServeMux.Handle", Route{MethodAt: 1, Pattern: 2})
	l.add(pkg, "MustPattern", Func{Result: Alias, From: args(1)})
	return l
}

// CompiledPattern is the function to which the gateway's generated code gives each path, as a program for a stack machine.
const CompiledPattern = "github.com/grpc-ecosystem/grpc-gateway/v2/runtime.NewPattern"

// Decompile returns the path that the arguments of [CompiledPattern] stand for, and reports whether they are well formed.
func Decompile(program []int, pool []string, verb string) (string, bool) {
	const pushAny, pushLiteral, pushRest, concat, capture = 1, 2, 3, 4, 5
	var stack []string
	for ; len(program) >= 2; program = program[2:] {
		op, n, top := program[0], program[1], len(stack)-1
		isInPool := n >= 0 && n < len(pool)
		switch {
		case op == pushAny:
			stack = append(stack, "*")
		case op == pushRest:
			stack = append(stack, "**")
		case op == pushLiteral && isInPool:
			stack = append(stack, pool[n])
		case op == concat && n > 0 && n <= len(stack):
			stack = append(stack[:len(stack)-n], strings.Join(stack[len(stack)-n:], "/"))
		case op == capture && isInPool && top >= 0:
			stack[top] = "{" + strings.TrimSuffix(pool[n]+"="+stack[top], "=*") + "}"
		default:
			return "", false
		}
	}
	return strings.TrimSuffix("/"+strings.Join(stack, "/")+":"+verb, ":"), true
}
