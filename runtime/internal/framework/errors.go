// Package framework is what the framework modules share, so that they give identical answers.
package framework

import (
	"errors"
	"net/http"
	"strings"

	"github.com/problemlint/problemlint/runtime/errcode"
	"github.com/problemlint/problemlint/runtime/internal/fault"
	"github.com/problemlint/problemlint/runtime/problem"
)

// Reply returns an error that is logged as original. It is answered as public, unless a
// mapper supports own, the framework's error in it.
func Reply(original, own, public error) error {
	return &fault.Reply{Original: original, Own: own, Public: public}
}

// Status converts a framework's HTTP error. Its message becomes the detail, unless it
// repeats the status phrase or the private cause, or belongs to a 5xx.
func Status(original, own error, status int, message string, cause error) error {
	if message == http.StatusText(status) || status >= http.StatusInternalServerError ||
		cause != nil && strings.Contains(message, fault.Text(cause)) {
		message = ""
	}
	if status == http.StatusBadRequest && message == "" && cause != nil {
		return Reply(original, own, problem.BindError(cause, nil)) // this is how binders fail
	}
	return &fault.Reply{Original: original, Own: own, Public: problem.New(status, message, nil), Status: status}
}

// FiberStatus is [Status] for a fiber.Error. The 404 of SendFile names a path on the
// server, and that of v2's router repeats the request, so neither message is sent.
func FiberStatus(original, own error, status int, message, method string) error {
	if status == http.StatusNotFound &&
		(strings.HasPrefix(message, "sendfile: ") || strings.HasPrefix(message, "Cannot "+method+" /")) {
		message = ""
	}
	return Status(original, own, status, message, nil)
}

// IsOverLimit reports whether err is what [problem.BindError] has made of tooLarge, with
// which a framework's own limit fails a read of the body.
func IsOverLimit(err, tooLarge error) bool {
	coded, _ := fault.As[*errcode.Error](err)
	return coded != nil && coded.Code == errcode.BindingFailed && errors.Is(coded.Cause, tooLarge)
}

// Parameter returns the public error for one parameter that a binder has rejected, as
// [problem.Param] would.
func Parameter(name string, missing bool) error {
	if missing {
		_, err := problem.Param(name, "", func(string) (string, error) { return "", nil })
		return err
	}
	return &errcode.Error{Code: errcode.TypeMismatch, Fields: []errcode.FieldError{
		{Field: name, Code: "FORMAT", Message: "This value does not have the expected format."},
	}}
}
