// Package guardsmisuse: both helpers send a stack trace, and are reported.
package guardsmisuse

import (
	"net/http"
	"runtime/debug"
)

func Fail(w http.ResponseWriter, details ...string) {
	if len(details) == 0 {
		http.Error(w, string(debug.Stack()), 500) // want "stacktrace"
		return
	}
	http.Error(w, details[0], 500)
}

func FailList(w http.ResponseWriter, details []string) {
	if len(details) == 0 {
		http.Error(w, string(debug.Stack()), 500) // want "stacktrace"
		return
	}
	http.Error(w, details[0], 500)
}
