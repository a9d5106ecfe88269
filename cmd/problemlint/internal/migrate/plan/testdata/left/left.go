package left

import (
	"encoding/json"
	"fmt"
	"net/http"

	"example.com/cases/store"
)

func List(w http.ResponseWriter, r *http.Request) {
	w.WriteHeader(http.StatusConflict) // left
	json.NewEncoder(w).Encode([]string{"taken", r.Host})
}

func Page(w http.ResponseWriter, r *http.Request) {
	if err := store.Delete("a"); err != nil {
		w.Header().Set("Content-Type", "text/html")
		w.WriteHeader(http.StatusInternalServerError)
		fmt.Fprintf(w, "<p>%v</p>", err) // left
	}
}

func SCIM(w http.ResponseWriter, r *http.Request) {
	w.Header().Set("Content-Type", "application/scim+json")
	w.WriteHeader(http.StatusNotFound) // left
	json.NewEncoder(w).Encode(map[string]string{"status": "404", "detail": "no such user"})
}

func XML(w http.ResponseWriter, r *http.Request) {
	w.Header().Set("Content-Type", "application/xml")
	w.WriteHeader(http.StatusNotFound) // left
	fmt.Fprint(w, `<?xml version="1.0"?><Error/>`)
}

func Relay(w http.ResponseWriter, r *http.Request) {
	if resp, err := http.Get("http://upstream.test"); err == nil && resp.StatusCode != http.StatusOK {
		http.Error(w, "upstream refused", resp.StatusCode) // left
	}
}

func Health(w http.ResponseWriter, r *http.Request) {
	status, text := http.StatusOK, "up"
	if store.Delete("probe") != nil {
		status, text = http.StatusServiceUnavailable, "down"
	}
	w.WriteHeader(status) // left
	fmt.Fprint(w, text)
}

func Allowed(w http.ResponseWriter, r *http.Request) {
	if err := store.Delete("a"); err != nil {
		//problemlint:ignore rawerror only operators see it
		http.Error(w, err.Error(), http.StatusInternalServerError)
	}
}

var Refuse = refuse

func refuse(w http.ResponseWriter) {
	http.Error(w, "no", http.StatusForbidden) // left
}

func gone(w http.ResponseWriter) {
	http.Error(w, "gone", http.StatusGone) // left
}
