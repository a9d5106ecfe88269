package library

import "go/types"

// What follows is the wire format of problemlint's runtime, which the linter does not import. Tests hold the two together.

// More names in the runtime.
const (
	CompanionCodes = runtimePath + "/errcode" // the package of its codes

	SeqField      = "Seq" // of an entry
	ServiceOption = "Service"
	BaseURLOption = "BaseURL"
	// FallbackOption is the mapper of the codes that have no other.
	FallbackOption = "Fallback"

	StatusClientClosed = 499
)

// IsCompanionProblem reports whether t is the runtime's problem or entry. The runtime fills in what those leave out.
func IsCompanionProblem(t types.Type) bool {
	return typeKey(t) == CompanionHTTP+".Entry" || typeKey(t) == CompanionHTTP+".Problem"
}

// A BuiltIn is a code that the runtime maps in every service.
type BuiltIn struct {
	Name, Value string
	Status, Seq int
	Title, Doc  string
	Ways        Ways
}

// Ways says how a request can get a built-in code that no handler names.
type Ways uint8

// The ways.
const (
	ByStatus   Ways = 1 << iota // it is the code of an error that has only this status
	AnyRequest                  // the router, a panic or an error without a code leads to it
)

// BuiltIns lists the runtime's own codes.
var BuiltIns = []BuiltIn{
	{"ValidationFailed", "VALIDATION_FAILED", 400, 90, "Validation failed", "Fields of the input break their rules.", 0},
	{"BindingFailed", "BINDING_FAILED", 400, 91, "Request could not be read", "The input could not be read into the expected shape.", 0},
	{"ConstraintViolation", "CONSTRAINT_VIOLATION", 400, 92, "Constraint violated", "The input as a whole breaks a rule.", 0},
	{"InvalidArgument", "INVALID_ARGUMENT", 400, 93, "Invalid argument", "A value is not acceptable.", ByStatus},
	{"InvalidFormat", "INVALID_FORMAT", 400, 94, "Invalid format", "The input is malformed.", 0},
	{"TypeMismatch", "TYPE_MISMATCH", 400, 95, "Wrong type", "A value has the wrong type.", 0},
	{"MissingParameter", "MISSING_PARAMETER", 400, 96, "Missing parameter", "A required parameter is absent.", 0},
	{"Unauthenticated", "UNAUTHENTICATED", 401, 90, "Authentication required", "Credentials are missing or not valid.", ByStatus},
	{"PermissionDenied", "PERMISSION_DENIED", 403, 90, "Permission denied", "The caller may not do this.", ByStatus},
	{"ResourceNotFound", "RESOURCE_NOT_FOUND", 404, 90, "Resource not found", "Nothing exists at the address.", ByStatus | AnyRequest},
	{"MethodNotAllowed", "METHOD_NOT_ALLOWED", 405, 90, "Method not allowed", "The resource does not support the method.", ByStatus | AnyRequest},
	{"StateConflict", "STATE_CONFLICT", 409, 90, "State conflict", "The resource's state forbids the change.", ByStatus},
	{"ContentTooLarge", "CONTENT_TOO_LARGE", 413, 90, "Content too large", "The input exceeds a size limit.", ByStatus | AnyRequest},
	{"UnsupportedMediaType", "UNSUPPORTED_MEDIA_TYPE", 415, 90, "Unsupported media type", "The input's format is not accepted.", ByStatus},
	{"RateLimited", "RATE_LIMITED", 429, 90, "Too many requests", "The caller sent too many requests.", ByStatus},
	{"RequestCanceled", "REQUEST_CANCELED", StatusClientClosed, 90, "Request canceled", "The caller went away.", ByStatus | AnyRequest},
	{"InternalError", "INTERNAL_ERROR", 500, 1, "Internal error", "A failure that the caller is not told about.", ByStatus | AnyRequest},
	{"DependencyFailed", "DEPENDENCY_FAILED", 502, 90, "Dependency failed", "Another service failed.", ByStatus | AnyRequest},
	{"ServiceUnavailable", "SERVICE_UNAVAILABLE", 503, 90, "Service unavailable", "The service cannot take requests for now.", ByStatus},
	{"DeadlineExceeded", "DEADLINE_EXCEEDED", 504, 90, "Deadline exceeded", "The work took too long.", ByStatus | AnyRequest},
}
