package members

import (
	"encoding/json"
	"net/http"
)

type Problem struct {
	Type      string `json:"type"`
	Title     string `json:"title"`
	Status    int    `json:"status"`
	Detail    string `json:"detail"`
	Instance  string `json:"instance"`
	Code      string `json:"code"`
	Timestamp string `json:"timestamp"`
	TraceID   string `json:"traceId"`
	RetryIn   int    `json:"retry-in"` // want "problemshape"
}

func Mismatch(w http.ResponseWriter, r *http.Request) {
	w.Header().Set("Content-Type", "application/problem+json")
	w.WriteHeader(400)
	json.NewEncoder(w).Encode(Problem{Type: "/problems/gone", Title: "Gone", Status: 410}) // want "problemshape"
}

func ImplicitOK(w http.ResponseWriter, r *http.Request) {
	w.Header().Set("Content-Type", "application/problem+json")
	json.NewEncoder(w).Encode(Problem{Type: "/problems/gone", Title: "Gone", Status: 410}) // want "problemshape"
}

func VaryingTitle(w http.ResponseWriter, r *http.Request) {
	w.Header().Set("Content-Type", "application/problem+json")
	w.WriteHeader(410)
	json.NewEncoder(w).Encode(Problem{Type: "/problems/gone", Title: r.URL.Path + " is gone", Status: 410}) // want "problemshape"
}

func NotAProblem(w http.ResponseWriter, r *http.Request) {
	w.Header().Set("Content-Type", "application/problem+json")
	w.WriteHeader(410)
	json.NewEncoder(w).Encode(map[string]string{"error": "gone"}) // want "problemshape"
}

func Good(w http.ResponseWriter, r *http.Request) {
	w.Header().Set("Content-Type", "application/problem+json")
	w.WriteHeader(410)
	json.NewEncoder(w).Encode(Problem{Type: "/problems/gone", Title: "Gone", Status: 410, Detail: r.URL.Path})
}
