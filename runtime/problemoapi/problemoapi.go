// Package problemoapi answers the errors of the net/http, chi and gorilla/mux servers that
// oapi-codegen generates. Give [RequestErrorHandler] to their ErrorHandlerFunc and
// RequestErrorHandlerFunc, and the handler's Write method to ResponseErrorHandlerFunc.
package problemoapi

import (
	"net/http"
	"reflect"

	"github.com/problemlint/problemlint/runtime/internal/framework"
	"github.com/problemlint/problemlint/runtime/problem"
)

// RequestErrorHandler returns a hook for the errors of reading a request. They get
// built-in codes, and a parameter is listed under its name. Their text is only logged.
func RequestErrorHandler(h *problem.Handler) func(http.ResponseWriter, *http.Request, error) {
	return func(w http.ResponseWriter, r *http.Request, err error) {
		if name, missing := parameterOf(err); name != "" {
			h.Write(w, r, framework.Reply(err, err, framework.Parameter(name, missing)))
		} else {
			h.Write(w, r, problem.BindError(err, nil))
		}
	}
}

// parameterOf goes by the shape of err, since its type is generated into each service.
func parameterOf(err error) (name string, missing bool) {
	v := reflect.Indirect(reflect.ValueOf(err))
	if v.Kind() != reflect.Struct {
		return "", false
	}
	if field := v.FieldByName("ParamName"); field.Kind() == reflect.String {
		name = field.String()
	}
	return name, v.Type().Name() == "RequiredParamError" || v.Type().Name() == "RequiredHeaderError"
}
