package rawerror

import (
	"encoding/json"
	"fmt"
	"html"
	"net/http"
)

func Whole(w http.ResponseWriter, r *http.Request) {
	if err := save("a"); err != nil {
		http.Error(w, err.Error(), http.StatusInternalServerError) // stays with its line
	}
}

func OtherStatus(w http.ResponseWriter, r *http.Request) {
	if err := save("a"); err != nil {
		http.Error(w, html.EscapeString(err.Error()), http.StatusBadGateway)
	}
}

func Sum(w http.ResponseWriter, r *http.Request) {
	if err := save("a"); err != nil {
		http.Error(w, "cannot save the order: "+err.Error(), 500)
	} else if err := save("b"); err != nil {
		http.Error(w, "cannot save "+r.URL.Path+" today: "+err.Error(), 500)
	} else if err := save("c"); err != nil {
		http.Error(w, "failed ("+err.Error()+")", 500)
	}
}

func Format(w http.ResponseWriter, r *http.Request) {
	if err := save("a"); err != nil {
		http.Error(w, fmt.Sprintf("the disk is 100%% full, error: %v", err), 500)
	} else if err := save("b"); err != nil {
		http.Error(w, fmt.Sprintf("cannot save %s: %s", r.URL.Path, err.Error()), 500)
	} else if err := save("c"); err != nil {
		http.Error(w, fmt.Sprintf("%v", err), 503)
	} else if err := save("e"); err != nil {
		http.Error(w, fmt.Sprintf("Cannot save the order. %s", err), 500)
	} else if err := save("d"); err != nil {
		w.WriteHeader(500)
		fmt.Fprintf(w, `{"error": %q, "path": %q}`, err, r.URL.Path)
	}
}

func Bytes(w http.ResponseWriter, r *http.Request) {
	if err := save("a"); err != nil {
		w.WriteHeader(500)
		w.Write([]byte(err.Error()))
	}
}

func Member(w http.ResponseWriter, r *http.Request) {
	if err := save("a"); err != nil {
		w.WriteHeader(500)
		json.NewEncoder(w).Encode(map[string]any{"ok": false, "error": err})
	}
}

func fail(w http.ResponseWriter, format string, args ...any) {
	http.Error(w, fmt.Sprintf(format, args...), 500)
}

func Helper(w http.ResponseWriter, r *http.Request) {
	if err := save("a"); err != nil {
		fail(w, "cannot save the order: %s", err.Error())
	}
}

func Recovering(next http.Handler) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		defer func() {
			if v := recover(); v != nil {
				http.Error(w, fmt.Sprintf("the request panicked: %v", v), 500)
			}
		}()
		next.ServeHTTP(w, r)
	}
}
