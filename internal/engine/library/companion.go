package library

import "slices"

const runtimePath = "github.com/problemlint/problemlint/runtime"

// Names in problemlint's own runtime.
const (
	Companion     = "problemlint runtime"
	CompanionCode = runtimePath + "/errcode.ErrorCode"
	// CompanionHTTP is the part of the runtime that a domain package must not import.
	CompanionHTTP = runtimePath + "/problem"
)

func companion() *Library {
	const (
		errcode = runtimePath + "/errcode"
		problem = CompanionHTTP
	)
	l := &Library{
		Name:  Companion,
		Paths: []string{errcode, problem, runtimePath + "/internal", runtimePath + "/problemtest"},
		Types: map[string]Type{
			CompanionCode:           {Role: Code},
			errcode + ".Error":      {Role: APIError},
			errcode + ".FieldError": {Role: APIError},
			problem + ".Problem":    {Role: Problem},
			problem + ".Entry":      {Role: APIError},
			problem + ".Mapper":     {Role: Mapper},
			problem + ".Table":      {Role: Mapper},
		},
		Sentinels: map[string]int{"context.DeadlineExceeded": 504, "os.ErrDeadlineExceeded": 504},
		Fields: map[string]Field{
			errcode + ".Error.Cause":         {Private: true},
			problem + ".Options.Observe":     {Hook: Observer},
			problem + ".Options.Edit":        {Hook: Observer},
			problem + ".Options.OldBody":     {Hook: Operation},
			problem + ".Options.Fallback":    {Hook: Observer},
			problem + ".Options.Development": {Setting: SendsErrors},
		},
	}
	invalid := []string{"VALIDATION_FAILED"}
	unreadable := []string{"BINDING_FAILED", "CONTENT_TOO_LARGE", "INVALID_FORMAT", "TYPE_MISMATCH"}
	l.add(errcode, "New", Func{Result: NewAPIError, CodeAt: 1, From: args(2, 3)})
	l.add(errcode, "Wrap", Func{Result: NewAPIError, Into: 1, CodeAt: 2, From: args(3, 4)})
	l.add(errcode, "Invalid", Func{Result: NewAPIError, Status: 400, From: args(1), Answers: invalid})

	l.add(problem, "New", Func{Result: NewAPIError, StatusAt: 1, From: args(2), Into: 3})
	l.add(problem, "NewHandler", Func{Registers: true})
	l.add(problem, "Prefix", Func{Covers: CoversPrefix})
	l.add(problem, "Sentinel", Func{Covers: CoversSentinel})
	l.add(problem, "ErrorType", Func{Covers: CoversType})
	l.add(problem, "Handler.Func Handler.Middleware", Func{Result: Handler, From: args(1)})
	l.add(problem, "Handler.Write", Func{Steps: []Step{do(IsError), do(Unknown), do(End)}, Records: 3})
	l.add(problem, "DecodeJSON", Func{Result: NewAPIError, Status: 400, Fills: 2, Answers: slices.Concat(unreadable, []string{"UNSUPPORTED_MEDIA_TYPE"})})
	l.add(problem, "BindError", Func{Result: NewAPIError, Status: 400, Answers: unreadable})
	l.add(problem, "Param", Func{Result: NewAPIError, Status: 400, Answers: []string{"INVALID_FORMAT", "MISSING_PARAMETER", "TYPE_MISMATCH"}})
	l.add(problem, "Handler.Guide", Func{Answers: []string{"METHOD_NOT_ALLOWED", "RESOURCE_NOT_FOUND"}})

	integrations := []string{"gin", "echo", "echo5", "fiber", "fiber3", "validator", "otel", "oapi", "gateway"}
	for _, name := range integrations {
		l.Paths = append(l.Paths, problem+name)
	}
	for _, name := range integrations[1:5] {
		l.add(problem+name, "ErrorHandler", Func{Setting: ProblemHandler})
	}
	l.add(problem+"gin", "Abort", Func{Steps: []Step{do(IsError), do(Unknown), do(End), do(Abort)}, Records: 2})
	l.add(problem+"gateway", "Option", Func{Result: Option, From: args(1), Hook: ErrorHandler, HookAt: 1, For: "grpc-gateway"})
	l.add(problem+"gin", "Func", Func{Result: Handler, From: args(1)})
	l.add(problem+"fiber", "Bind", Func{Result: NewAPIError, Status: 400, Fills: 2})
	l.add(problem+"gin", "Bind", Func{Result: NewAPIError, Status: 400, Fills: 2, Answers: slices.Concat(unreadable, invalid)})
	l.add(problem+"validator", "Convert", Func{Result: NewAPIError, Status: 400, Answers: invalid})
	return l
}
