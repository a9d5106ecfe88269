package missingreturn

import (
	"net/http"
	"sync"
)

var (
	mu    sync.Mutex
	slots = make(chan bool, 4)
)

func HoldsALock(w http.ResponseWriter, r *http.Request) {
	mu.Lock()
	if r.Header.Get("Authorization") == "" {
		http.Error(w, "sign in", 401) // left
	}
	mu.Unlock()
	w.WriteHeader(204)
}

func HoldsASlot(w http.ResponseWriter, r *http.Request) {
	slots <- true
	if r.Header.Get("Authorization") == "" {
		http.Error(w, "sign in", 401) // left
	}
	w.WriteHeader(204)
	<-slots
}

func authorize(w http.ResponseWriter, r *http.Request) bool {
	if r.Header.Get("Authorization") == "" {
		http.Error(w, "sign in", 401)
		return false
	}
	return true
}

func IgnoresTheOutcome(w http.ResponseWriter, r *http.Request) {
	if r.Method == "DELETE" {
		authorize(w, r) // left
	}
	w.WriteHeader(204)
}

type gate struct{ sync.Mutex }

func (g *gate) enter(string) { g.Lock() }
func (g *gate) leave(string) { g.Unlock() }

var doors gate

func HoldsAKey(w http.ResponseWriter, r *http.Request) {
	key := r.PathValue("id")
	doors.enter(key)
	if r.Header.Get("Authorization") == "" {
		http.Error(w, "sign in", 401) // left
	}
	doors.leave(key)
	w.WriteHeader(204)
}
