package stacktrace

import (
	"net/http"
	"runtime"
	"runtime/debug"
)

func DebugRoute(w http.ResponseWriter, r *http.Request) {
	w.Write(debug.Stack()) // left
}

func Buffer(w http.ResponseWriter, r *http.Request) {
	buf := make([]byte, 1024)
	http.Error(w, string(buf[:runtime.Stack(buf, false)]), 500) // left
}

func Sometimes(w http.ResponseWriter, r *http.Request) {
	text := "try again later"
	if r.URL.Query().Has("debug") {
		text = string(debug.Stack())
	}
	http.Error(w, text, 500) // left
}
