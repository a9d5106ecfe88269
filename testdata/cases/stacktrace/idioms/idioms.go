// Package idioms carries stacks about in the ways that people do.
package idioms

import (
	"encoding/json"
	"fmt"
	"log/slog"
	"net/http"
	"path/filepath"
	"runtime"
	"runtime/debug"
	"strings"

	"example.com/cases/rfc"
)

func trace() []string {
	var lines []string
	pcs := make([]uintptr, 16)
	frames := runtime.CallersFrames(pcs[:runtime.Callers(2, pcs)])
	for {
		frame, more := frames.Next()
		lines = append(lines, fmt.Sprintf("%s:%d", filepath.Base(frame.File), frame.Line))
		if !more {
			return lines
		}
	}
}

func Frames(w http.ResponseWriter, r *http.Request) {
	json.NewEncoder(w).Encode(map[string]any{"trace": trace()}) // want "stacktrace"
}

func Lines(w http.ResponseWriter, r *http.Request) {
	lines := strings.Split(string(debug.Stack()), "\n")
	json.NewEncoder(w).Encode(rfc.Problem{Detail: strings.Join(lines[2:], "; ")}) // want "stacktrace"
}

type failure struct {
	Message string `json:"message"`
	Stack   string `json:"-"`
	where   string
}

func Hidden(w http.ResponseWriter, r *http.Request) {
	_, file, _, _ := runtime.Caller(1)
	f := failure{"failed", string(debug.Stack()), file}
	slog.Error(f.Message, "stack", f.Stack, "where", f.where)
	json.NewEncoder(w).Encode(f)
}

func PlusVOfData(w http.ResponseWriter, r *http.Request) {
	fmt.Fprintf(w, "%+v", r.URL.Query())
}

func Harmless(w http.ResponseWriter, r *http.Request) {
	info, _ := debug.ReadBuildInfo()
	fmt.Fprintln(w, runtime.Version(), runtime.NumGoroutine(), info.Main.Version, len(debug.Stack()))
}

func BesideTheSource(w http.ResponseWriter, r *http.Request) {
	_, file, _, _ := runtime.Caller(0)
	http.ServeFile(w, r, filepath.Join(filepath.Dir(file), "index.html"))
}

func describe(parts ...any) string {
	if len(parts) == 0 {
		_, file, _, _ := runtime.Caller(1)
		return "describe was called without arguments in " + file
	}
	return fmt.Sprint(parts...)
}

func OnlyOnMisuse(w http.ResponseWriter, r *http.Request) {
	http.Error(w, describe("no order ", r.PathValue("id")), 404)
}
