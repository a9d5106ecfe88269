// Package panics sends recovered values.
package panics

import (
	"encoding/json"
	"fmt"
	"log/slog"
	"net/http"
)

func recovered(w http.ResponseWriter) {
	switch v := recover().(type) {
	case nil:
	case error:
		http.Error(w, v.Error(), 500) // want "rawerror"
	default:
		fmt.Fprintf(w, "panic: %v", v) // want "rawerror"
	}
}

func Named(w http.ResponseWriter, r *http.Request) { defer recovered(w) }

func Encoded(w http.ResponseWriter, r *http.Request) {
	defer func() {
		if v := recover(); v != nil {
			json.NewEncoder(w).Encode(map[string]any{"panic": v}) // want "rawerror"
		}
	}()
}

func guard(work func()) (err error) {
	defer func() {
		if v := recover(); v != nil {
			err = fmt.Errorf("panic: %v", v)
		}
	}()
	work()
	return nil
}

func AsError(w http.ResponseWriter, r *http.Request) {
	if err := guard(func() {}); err != nil {
		http.Error(w, err.Error(), 400) // want "rawerror"
	}
}

func Logged(w http.ResponseWriter, r *http.Request) {
	defer func() {
		if v := recover(); v != nil {
			slog.Error("panic", "value", v)
			http.Error(w, "internal error", 500)
		}
	}()
}
