package fields

import (
	"encoding/json"
	"fmt"
	"log/slog"
	"net/http"
	"runtime"
	"runtime/debug"
	"strings"

	"github.com/pkg/errors"
)

type Problem struct {
	Type   string         `json:"type"`
	Title  string         `json:"title"`
	Status int            `json:"status"`
	Detail string         `json:"detail"`
	Extra  map[string]any `json:"extra"`
}

var Development bool

func send(w http.ResponseWriter, p Problem) { json.NewEncoder(w).Encode(p) }

func frames() []string { return strings.Split(string(debug.Stack()), "\n") }

func Handle(w http.ResponseWriter, r *http.Request) {
	switch r.Method {
	case "A":
		send(w, Problem{Detail: string(debug.Stack())}) // want "stacktrace"
	case "B":
		send(w, Problem{Extra: map[string]any{"frames": frames()}}) // want "stacktrace"
	case "C":
		buf := make([]byte, 4096)
		w.Write(buf[:runtime.Stack(buf, false)]) // want "stacktrace"
	case "D":
		send(w, Problem{Detail: fmt.Sprintf("%+v", errors.New("failed"))}) // want "stacktrace"
	case "E":
		_, file, line, _ := runtime.Caller(0)
		send(w, Problem{Detail: fmt.Sprintf("%s:%d", file, line)}) // want "stacktrace"
	case "F":
		if Development {
			w.Header().Set("X-Stack", string(debug.Stack())) // want "stacktrace"
		}
	case "G":
		slog.Error("panic", "stack", string(debug.Stack()))
		send(w, Problem{Detail: "internal error"})
	case "H":
		send(w, Problem{Detail: fmt.Sprintf("%v", errors.New("failed"))})
	case "I":
		send(w, Problem{Detail: fmt.Sprintf("%+v", r.URL.Query())})
	}
}

// Crash builds a problem that another package may send.
func Crash() Problem {
	return Problem{Status: 500, Detail: string(debug.Stack())} // want "stacktrace"
}
