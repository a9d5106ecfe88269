// Package middleware has responses whose parts are set in different functions.
package middleware

import (
	"encoding/json"
	"io"
	"net/http"
	"net/http/httptest"

	"example.com/cases/rfc"
	"example.com/cases/shop"
)

func start(w http.ResponseWriter, status int) {
	w.Header().Set("Content-Type", rfc.MediaType)
	w.WriteHeader(status)
}

func finish(w http.ResponseWriter, p rfc.Problem) { json.NewEncoder(w).Encode(p) }

func Split(w http.ResponseWriter, r *http.Request) {
	start(w, 404)
	finish(w, rfc.Problem{Status: 404})
}

func gone(w http.ResponseWriter) {
	w.WriteHeader(410)
	finish(w, rfc.Problem{Status: 410})
}

func TypeSetByTheCaller(w http.ResponseWriter, r *http.Request) {
	w.Header().Set("Content-Type", rfc.MediaType)
	gone(w)
}

func Recover(next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		defer func() {
			if recover() != nil {
				w.WriteHeader(500) // want "missing.*contenttype"
				finish(w, rfc.Problem{Status: 500})
			}
		}()
		next.ServeHTTP(w, r)
	})
}

func Recorded(r *http.Request) int {
	recorder := httptest.NewRecorder()
	Split(recorder, r)
	return recorder.Code
}

func Conditional(w http.ResponseWriter, r *http.Request) {
	w.Header().Set("Content-Type", rfc.MediaType)
	w.WriteHeader(404)
	if r.Method != http.MethodHead {
		finish(w, rfc.Problem{Status: 404})
	}
}

func TypeFollowsTheOutcome(w http.ResponseWriter, r *http.Request) {
	status, mediaType := 200, "application/json"
	if shop.Save() != nil {
		status, mediaType = 500, rfc.MediaType
	}
	w.Header().Set("Content-Type", mediaType)
	w.WriteHeader(status)
	io.WriteString(w, "{}")
}

func byStatus(w http.ResponseWriter, status int, body any) {
	if status >= 400 {
		w.Header().Set("Content-Type", rfc.MediaType)
	} else {
		w.Header().Set("Content-Type", "application/json")
	}
	w.WriteHeader(status)
	json.NewEncoder(w).Encode(body)
}

func TypeFollowsTheStatus(w http.ResponseWriter, r *http.Request) {
	if shop.Save() != nil {
		byStatus(w, 500, rfc.Problem{Status: 500})
		return
	}
	byStatus(w, 200, "saved")
}

func MarshalFallback(w http.ResponseWriter, p rfc.Problem) {
	body, err := json.Marshal(p)
	if err != nil {
		http.Error(w, "internal error", 500) // want "contenttype"
		return
	}
	start(w, p.Status)
	w.Write(body)
}
