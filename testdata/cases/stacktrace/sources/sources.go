// Package sources takes a stack from each place that has one.
package sources

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"log"
	"net/http"
	"os"
	"path/filepath"
	"runtime"
	"runtime/debug"
	"runtime/pprof"
	"strconv"

	"example.com/httpkit"
)

func Runtime(w http.ResponseWriter, r *http.Request) {
	switch r.PathValue("source") {
	case "buffer":
		buf := make([]byte, 1<<16)
		n := runtime.Stack(buf, true)
		http.Error(w, string(buf[:n]), 500) // want "stacktrace"
	case "frames":
		pcs := make([]uintptr, 16)
		frame, _ := runtime.CallersFrames(pcs[:runtime.Callers(0, pcs)]).Next()
		fmt.Fprintf(w, "in %s", frame.Function) // want "stacktrace"
	case "function name":
		pc, _, _, _ := runtime.Caller(1)
		io.WriteString(w, runtime.FuncForPC(pc).Name()) // want "stacktrace"
	case "profile":
		pprof.Lookup("goroutine").WriteTo(w, 2) // want "stacktrace"
	case "buffered profile":
		var buf bytes.Buffer
		pprof.Lookup("goroutine").WriteTo(&buf, 1)
		w.Write(buf.Bytes()) // want "stacktrace"
	case "profile to stderr":
		pprof.Lookup("goroutine").WriteTo(os.Stderr, 2)
	case "printed":
		debug.PrintStack()
		http.Error(w, "internal error", 500)
	case "other runtime data":
		info, _ := debug.ReadBuildInfo()
		fmt.Fprintln(w, runtime.Version(), runtime.NumGoroutine(), info.Main.Version)
	case "size":
		fmt.Fprint(w, len(debug.Stack()))
	}
}

func caller() string {
	_, file, line, _ := runtime.Caller(2)
	return filepath.Base(file) + ":" + strconv.Itoa(line)
}

func text(w http.ResponseWriter, body string) { http.Error(w, body, 500) }

func Helpers(w http.ResponseWriter, r *http.Request) {
	switch r.PathValue("helper") {
	case "source":
		text(w, "failed at "+caller()) // want "stacktrace"
	case "logged":
		log.Print(caller())
		text(w, "failed")
	case "dependency":
		httpkit.Problem(w, 500, string(debug.Stack())) // want "stacktrace"
	}
}

func sendCrash(w http.ResponseWriter) {
	w.Write(debug.Stack()) // want "stacktrace"
}

func Recover(w http.ResponseWriter, r *http.Request) {
	defer func() {
		if recover() != nil {
			sendCrash(w)
		}
	}()
}

func BehindAFlag(w http.ResponseWriter, r *http.Request) {
	p := map[string]any{"error": "failed"}
	if os.Getenv("DEBUG") != "" {
		p["stack"] = string(debug.Stack())
	}
	json.NewEncoder(w).Encode(p) // want "stacktrace"
}

func DebugRoute(w http.ResponseWriter, r *http.Request) {
	//problemlint:ignore stacktrace served on the admin port only
	w.Write(debug.Stack())
}
