package problem

import (
	"net/http"

	"github.com/problemlint/problemlint/runtime/errcode"
)

const (
	fixFields   = "Correct each field that is listed under errors, and send the request again."
	fixRequest  = "Compare the request with the API's documentation, correct it, and send it again."
	retryLater  = "Wait for the time in the Retry-After header, if there is one, and try again."
	reportTrace = "Try again later. If it keeps happening, report it with the traceId from the response."
)

// builtin maps the codes of package errcode, after the service's own mappers.
// The sequence numbers are part of the wire format.
var builtin = Table{
	errcode.ValidationFailed: {
		Status: 400, Seq: 90, Title: "Validation failed",
		Detail: "One or more fields are not valid.", Resolution: fixFields,
	},
	errcode.BindingFailed: {
		Status: 400, Seq: 91, Title: "Request could not be read",
		Detail: "The request does not have the expected shape.", Resolution: fixRequest,
	},
	errcode.ConstraintViolation: {
		Status: 400, Seq: 92, Title: "Constraint violated",
		Detail: "The request breaks a rule of this service.", Resolution: fixRequest,
	},
	errcode.InvalidArgument: {
		Status: 400, Seq: 93, Title: "Invalid argument",
		Detail: "A value in the request is not acceptable.", Resolution: fixRequest,
	},
	errcode.InvalidFormat: {
		Status: 400, Seq: 94, Title: "Invalid format",
		Detail: "Part of the request is malformed.", Resolution: fixRequest,
	},
	errcode.TypeMismatch: {
		Status: 400, Seq: 95, Title: "Wrong type",
		Detail: "A value in the request has the wrong type.", Resolution: fixFields,
	},
	errcode.MissingParameter: {
		Status: 400, Seq: 96, Title: "Missing parameter",
		Detail: "A required parameter is missing.", Resolution: fixFields,
	},
	errcode.Unauthenticated: {
		Status: 401, Seq: 90, Title: "Authentication required",
		Detail:     "The request has no valid credentials.",
		Resolution: "Sign in or renew your credentials, and send them with the request.",
	},
	errcode.PermissionDenied: {
		Status: 403, Seq: 90, Title: "Permission denied",
		Detail:     "You are not allowed to do this.",
		Resolution: "Ask the owner of the resource for access.",
	},
	errcode.ResourceNotFound: {
		Status: 404, Seq: 90, Title: "Resource not found",
		Detail:     "Nothing exists at this address.",
		Resolution: "Check the path and the identifiers in it.",
	},
	errcode.MethodNotAllowed: {
		Status: 405, Seq: 90, Title: "Method not allowed",
		Detail:     "This resource does not support the request's method.",
		Resolution: "Use one of the methods in the Allow header.",
	},
	errcode.StateConflict: {
		Status: 409, Seq: 90, Title: "State conflict",
		Detail:     "The request conflicts with the current state of the resource.",
		Resolution: "Fetch the resource again, and retry if the change still applies.",
	},
	errcode.ContentTooLarge: {
		Status: 413, Seq: 90, Title: "Content too large",
		Detail:     "The request body is too large.",
		Resolution: "Send less data, or split it over several requests.",
	},
	errcode.UnsupportedMediaType: {
		Status: 415, Seq: 90, Title: "Unsupported media type",
		Detail:     "The format of the request body is not supported.",
		Resolution: "Send the body in a supported format, and name it in the Content-Type header.",
	},
	errcode.RateLimited: {
		Status: 429, Seq: 90, Title: "Too many requests",
		Detail: "You have sent too many requests.", Resolution: retryLater,
	},
	errcode.RequestCanceled: {
		Status: statusClientClosed, Seq: 90, Title: "Request canceled",
		Detail:     "The client went away before the answer was ready.",
		Resolution: "Allow more time. Check whether the request took effect before you repeat it.",
	},
	errcode.InternalError: {
		Status: 500, Seq: 1, Title: "Internal error",
		Detail: "An unexpected error occurred.", Resolution: reportTrace,
	},
	errcode.DependencyFailed: {
		Status: 502, Seq: 90, Title: "Dependency failed",
		Detail: "A service that this one depends on has failed.", Resolution: reportTrace,
	},
	errcode.ServiceUnavailable: {
		Status: 503, Seq: 90, Title: "Service unavailable",
		Detail: "The service cannot take requests at the moment.", Resolution: retryLater,
	},
	errcode.DeadlineExceeded: {
		Status: 504, Seq: 90, Title: "Deadline exceeded",
		Detail: "The request took too long.", Resolution: reportTrace,
	},
}

// codeOfStatus gives a code to a problem that has only a status.
var codeOfStatus = map[int]errcode.ErrorCode{
	http.StatusBadRequest:            errcode.InvalidArgument,
	http.StatusUnauthorized:          errcode.Unauthenticated,
	http.StatusForbidden:             errcode.PermissionDenied,
	http.StatusNotFound:              errcode.ResourceNotFound,
	http.StatusMethodNotAllowed:      errcode.MethodNotAllowed,
	http.StatusConflict:              errcode.StateConflict,
	http.StatusRequestEntityTooLarge: errcode.ContentTooLarge,
	http.StatusUnsupportedMediaType:  errcode.UnsupportedMediaType,
	http.StatusTooManyRequests:       errcode.RateLimited,
	statusClientClosed:               errcode.RequestCanceled,
	http.StatusInternalServerError:   errcode.InternalError,
	http.StatusBadGateway:            errcode.DependencyFailed,
	http.StatusServiceUnavailable:    errcode.ServiceUnavailable,
	http.StatusGatewayTimeout:        errcode.DeadlineExceeded,
}
