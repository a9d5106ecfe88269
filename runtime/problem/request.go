package problem

import (
	"encoding"
	"encoding/json"
	"errors"
	"io"
	"mime"
	"net/http"
	"os"
	"reflect"
	"strconv"
	"strings"

	"github.com/problemlint/problemlint/runtime/errcode"
	"github.com/problemlint/problemlint/runtime/internal/bodylimit"
	"github.com/problemlint/problemlint/runtime/internal/jsonname"
)

// DecodeJSON decodes the body of r, which must be one JSON value, into v. Its errors
// have built-in codes and name no Go type. A Content-Type other than JSON is a 415.
// A body over 1 MiB is a 413, unless [http.MaxBytesHandler] has set another limit,
// and one that misses the read deadline is a 408. Middleware that replaces the body
// with a copy hides a raised limit, so set that again inside it.
func DecodeJSON(r *http.Request, v any) error {
	if contentType := r.Header.Get("Content-Type"); contentType != "" {
		mediaType, _, _ := mime.ParseMediaType(contentType)
		if mediaType != "application/json" && !strings.HasSuffix(mediaType, "+json") {
			return errcode.New(errcode.UnsupportedMediaType, "The request body must be application/json.")
		}
	}
	body := r.Body
	if body == nil {
		body = http.NoBody
	}
	data, err := io.ReadAll(http.MaxBytesReader(nil, body, max(maxBody, bodylimit.Of(body))))
	if err != nil {
		return BindError(err, v)
	}
	if len(data) == 0 {
		return BindError(io.EOF, v)
	}
	return BindError(json.Unmarshal(data, v), v)
}

// BindError gives a built-in code to an error that came from reading the request
// into v, which may be nil. Unmarked, such an error is a 500, since the same decoder
// also reads the service's own data. Neither v nor the text of err is sent.
//
// It returns err itself if that is nil, has a code already, or is the caller's mistake.
func BindError(err error, v any) error {
	if err == nil || findCoded(err, anyCode) != nil || has[*json.InvalidUnmarshalError](err) {
		return err
	}
	if has[*http.MaxBytesError](err) {
		return errcode.Wrap(err, errcode.ContentTooLarge, "")
	}
	if errors.Is(err, os.ErrDeadlineExceeded) {
		return New(http.StatusRequestTimeout, "", err)
	}
	if mismatch, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		rejected := &errcode.Error{Code: errcode.TypeMismatch, Cause: err}
		if field := jsonname.Path(reflect.TypeOf(v), mismatch.Field); field != "" {
			rejected.Fields = []errcode.FieldError{mismatchOf(field, mismatch.Type, isOverflow(mismatch))}
		}
		return rejected
	}
	switch {
	case has[*json.SyntaxError](err), errors.Is(err, io.ErrUnexpectedEOF):
		return errcode.Wrap(err, errcode.InvalidFormat, "The request body is not well formed.")
	case errors.Is(err, io.EOF):
		return errcode.Wrap(err, errcode.BindingFailed, "The request body is empty.")
	case has[*strconv.NumError](err):
		return errcode.Wrap(err, errcode.TypeMismatch, "")
	}
	return errcode.Wrap(err, errcode.BindingFailed, "")
}

// Param parses value, the text of the required parameter name:
//
//	id, err := problem.Param("id", r.PathValue("id"), strconv.Atoi)
//
// An empty value is MISSING_PARAMETER. If parse fails, the code is TYPE_MISMATCH for
// a number or a boolean, and else INVALID_FORMAT, unless its error has one already.
func Param[T any](name, value string, parse func(string) (T, error)) (T, error) {
	var zero T
	if value == "" {
		return zero, &errcode.Error{
			Code:   errcode.MissingParameter,
			Fields: []errcode.FieldError{{Field: name, Code: "REQUIRED", Message: "This value is required."}},
		}
	}
	parsed, err := parse(value)
	if err == nil || findCoded(err, anyCode) != nil {
		return parsed, err
	}
	code, field := errcode.InvalidFormat, malformed(name)
	if has[*strconv.NumError](err) {
		code, field = errcode.TypeMismatch, mismatchOf(name, reflect.TypeFor[T](), errors.Is(err, strconv.ErrRange))
	}
	field.Value = value
	return zero, &errcode.Error{Code: code, Fields: []errcode.FieldError{field}, Cause: err}
}

func has[T error](err error) bool {
	_, ok := errors.AsType[T](err)
	return ok
}

// isOverflow reports whether a number of the right kind was too large, or below zero.
func isOverflow(mismatch *json.UnmarshalTypeError) bool {
	number, ok := strings.CutPrefix(mismatch.Value, "number ")
	return ok && !strings.ContainsAny(number, ".eE")
}

func malformed(field string) errcode.FieldError {
	return errcode.FieldError{Field: field, Code: "FORMAT", Message: "This value does not have the expected format."}
}

// mismatchOf says what field should have been, in JSON's words.
func mismatchOf(field string, want reflect.Type, overflow bool) errcode.FieldError {
	if overflow {
		return errcode.FieldError{Field: field, Code: "RANGE", Message: "This number is out of range."}
	}
	for want != nil && want.Kind() == reflect.Pointer {
		want = want.Elem()
	}
	if want == nil {
		return malformed(field)
	}
	var message string
	switch kind := want.Kind(); {
	case kind == reflect.String,
		kind == reflect.Slice && want.Elem().Kind() == reflect.Uint8,
		reflect.PointerTo(want).Implements(reflect.TypeFor[encoding.TextUnmarshaler]()):
		message = "This value must be a string."
	case kind == reflect.Bool:
		message = "This value must be true or false."
	case kind >= reflect.Int && kind <= reflect.Uintptr:
		message = "This value must be an integer."
	case kind == reflect.Float32 || kind == reflect.Float64:
		message = "This value must be a number."
	case kind == reflect.Slice || kind == reflect.Array:
		message = "This value must be a list."
	default:
		message = "This value must be an object."
	}
	return errcode.FieldError{Field: field, Code: "TYPE", Message: message}
}
