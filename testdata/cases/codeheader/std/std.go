package std

import (
	"encoding/json"
	"net/http"

	"example.com/cases/rfc"
	"example.com/httpkit"
)

func write(w http.ResponseWriter, p rfc.Problem) {
	w.Header().Set("Content-Type", rfc.MediaType)
	w.Header().Set("x-error-code", p.Code)
	w.WriteHeader(p.Status)
	json.NewEncoder(w).Encode(p)
}

func writeBare(w http.ResponseWriter, p rfc.Problem) {
	w.Header().Set("Content-Type", rfc.MediaType)
	w.WriteHeader(p.Status) // want "codeheader"
	json.NewEncoder(w).Encode(p)
}

func writeTitle(w http.ResponseWriter, p rfc.Problem) {
	w.Header().Set("Content-Type", rfc.MediaType)
	w.Header().Set("X-Error-Code", p.Title)
	w.WriteHeader(p.Status) // want "codeheader"
	json.NewEncoder(w).Encode(p)
}

func Helpers(w http.ResponseWriter, r *http.Request) {
	p := rfc.Problem{Title: "Gone", Status: 410, Code: "ORDER_GONE"}
	switch r.PathValue("helper") {
	case "repeats the code":
		write(w, p)
	case "sets none":
		writeBare(w, p)
	case "sets another member":
		writeTitle(w, p)
	}
}

func Inline(w http.ResponseWriter, r *http.Request) {
	w.Header().Set("Content-Type", rfc.MediaType)
	switch r.PathValue("header") {
	case "same":
		w.Header().Set("X-Error-Code", "ORDER_GONE")
		w.WriteHeader(410)
	case "differs":
		w.Header().Set("X-Error-Code", "ORDER_NOT_FOUND")
		w.WriteHeader(410) // want "codeheader"
	case "too late":
		w.WriteHeader(410) // want "codeheader"
		w.Header().Set("X-Error-Code", "ORDER_GONE")
	default:
		if r.ProtoMajor == 2 {
			w.Header().Set("X-Error-Code", "ORDER_GONE")
		}
		w.WriteHeader(410) // want "codeheader"
	}
	json.NewEncoder(w).Encode(rfc.Problem{Title: "Gone", Status: 410, Code: "ORDER_GONE"})
}

func NoProblem(w http.ResponseWriter, r *http.Request) {
	switch r.PathValue("body") {
	case "text":
		http.Error(w, "gone", 410)
	case "none":
		w.WriteHeader(410)
	case "other json":
		httpkit.JSON(w, 410, map[string]string{"error": "gone"})
	}
}
