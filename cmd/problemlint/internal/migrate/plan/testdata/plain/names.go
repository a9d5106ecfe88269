package plain

import "net/http"

func TakenNames(w http.ResponseWriter, req *http.Request) {
	problem := req.FormValue("problem")
	http.Error(w, "unknown problem "+problem, http.StatusNotFound)
}

func requireUser(w http.ResponseWriter, r *http.Request) bool {
	if r.Header.Get("User") == "" {
		http.Error(w, "sign in", http.StatusUnauthorized)
		return false
	}
	return true
}

func Twice(w http.ResponseWriter, r *http.Request) {
	if !requireUser(w, r) {
		http.Error(w, "denied", http.StatusForbidden)
		return
	}
	w.Write([]byte("hello"))
}
