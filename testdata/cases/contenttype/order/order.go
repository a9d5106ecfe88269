package order

import (
	"encoding/json"
	"net/http"
)

const problemJSON = "application/problem+json"

var body = map[string]any{"title": "Not Found", "status": 404}

func markProblem(w http.ResponseWriter) {
	w.Header().Set("content-type", problemJSON+"; charset=utf-8")
}

func Good(w http.ResponseWriter, r *http.Request) {
	markProblem(w)
	w.WriteHeader(404)
	json.NewEncoder(w).Encode(body)
}

func Missing(w http.ResponseWriter, r *http.Request) {
	w.WriteHeader(404) // want "missing.*contenttype"
	json.NewEncoder(w).Encode(body)
}

func TooLate(w http.ResponseWriter, r *http.Request) {
	w.WriteHeader(404) // want "too late.*contenttype"
	markProblem(w)
	json.NewEncoder(w).Encode(body)
}

func OnePathOnly(w http.ResponseWriter, r *http.Request) {
	if r.ProtoMajor == 2 {
		markProblem(w)
	}
	w.WriteHeader(404) // want "missing.*contenttype"
	json.NewEncoder(w).Encode(body)
}

func Overwritten(w http.ResponseWriter, r *http.Request) {
	markProblem(w)
	http.Error(w, `{"title":"Gone"}`, 410) // want "overwritten.*contenttype"
}

func NoBody(w http.ResponseWriter, r *http.Request) { w.WriteHeader(404) }

func Page(w http.ResponseWriter, r *http.Request) {
	w.Header().Set("Content-Type", "text/html; charset=utf-8")
	w.WriteHeader(404)
	w.Write([]byte("<h1>Not found</h1>"))
}

func writeJSON(w http.ResponseWriter, status int, v any) {
	w.Header().Set("Content-Type", "application/json")
	w.WriteHeader(status)
	json.NewEncoder(w).Encode(v)
}

func writeError(w http.ResponseWriter, status int, text string) {
	writeJSON(w, status, map[string]string{"error": text}) // want "wrong.*contenttype"
}

func ThroughHelpers(w http.ResponseWriter, r *http.Request) {
	switch r.Method {
	case "A":
		writeJSON(w, 200, "ok")
	case "B":
		writeJSON(w, 404, body) // want "wrong.*contenttype"
	case "C":
		writeError(w, 400, "bad")
	case "D":
		writeError(w, 409, "taken")
	}
}
