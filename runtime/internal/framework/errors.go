// Package framework is what the framework modules share, so that they give identical answers.
package framework

import (
	"net/http"
	"strings"

	"github.com/problemlint/problemlint/runtime/errcode"
	"github.com/problemlint/problemlint/runtime/internal/fault"
	"github.com/problemlint/problemlint/runtime/problem"
)

// Reply returns an error that is answered as public and logged as original.
func Reply(original, public error) error { return &fault.Reply{Public: public, Original: original} }

// Status converts a framework's HTTP error. Its message becomes the detail, unless it
// repeats the status phrase or the private cause, or belongs to a 5xx.
func Status(original error, status int, message string, cause error) error {
	if message == http.StatusText(status) || status >= http.StatusInternalServerError ||
		cause != nil && strings.Contains(message, cause.Error()) {
		message = ""
	}
	if status == http.StatusBadRequest && message == "" && cause != nil {
		return Reply(original, problem.BindError(cause, nil)) // this is how binders fail
	}
	return Reply(original, &problem.Problem{Status: status, Detail: message})
}

// FiberStatus is [Status] for a fiber.Error. The 404 of SendFile names a path on the
// server, and that of v2's router repeats the request, so neither message is sent.
func FiberStatus(original error, status int, message, method string) error {
	if status == http.StatusNotFound &&
		(strings.HasPrefix(message, "sendfile: ") || strings.HasPrefix(message, "Cannot "+method+" /")) {
		message = ""
	}
	return Status(original, status, message, nil)
}

// Parameter converts a binder's error for one parameter, as [problem.Param] would.
func Parameter(original error, name string, missing bool) error {
	if missing {
		_, err := problem.Param(name, "", func(string) (string, error) { return "", nil })
		return Reply(original, err)
	}
	return Reply(original, &errcode.Error{Code: errcode.TypeMismatch, Fields: []errcode.FieldError{
		{Field: name, Code: "FORMAT", Message: "This value does not have the expected format."},
	}})
}

// Decided reports whether err itself says what the client is told.
func Decided(h *problem.Handler, err error) bool {
	_, isProblem := fault.As[*problem.Problem](err)
	_, isCoded := fault.As[*errcode.Error](err)
	_, isCode := fault.As[errcode.ErrorCode](err)
	return isProblem || isCoded || isCode || h.Supports(err)
}
