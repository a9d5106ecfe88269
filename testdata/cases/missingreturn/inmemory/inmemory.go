// Package inmemory changes what the process remembers after a refusal. Counting the request is no such change.
package inmemory

import (
	"log"
	"net/http"
	"sync"
	"sync/atomic"
)

type server struct {
	sessions sync.Map
	paused   atomic.Bool
	closed   bool
	requests atomic.Int64
	served   int
}

var greeting string

func (s *server) Login(w http.ResponseWriter, r *http.Request) {
	if r.FormValue("password") == "" {
		http.Error(w, "denied", 401) // want "missingreturn"
	}
	s.sessions.Store(r.FormValue("token"), r.FormValue("user"))
}

func (s *server) Pause(w http.ResponseWriter, r *http.Request) {
	if r.Header.Get("Key") == "" {
		http.Error(w, "denied", 403) // want "missingreturn"
	}
	s.paused.Store(true)
}

func (s *server) Close(w http.ResponseWriter, r *http.Request) {
	if r.Header.Get("Key") == "" {
		http.Error(w, "denied", 403) // want "missingreturn"
	}
	s.closed = true
}

func Greet(w http.ResponseWriter, r *http.Request) {
	if r.Header.Get("Key") == "" {
		http.Error(w, "denied", 403) // want "missingreturn"
	}
	greeting = r.FormValue("text")
}

func (s *server) Count(w http.ResponseWriter, r *http.Request) {
	if r.Header.Get("Key") == "" {
		http.Error(w, "denied", 403)
	}
	var seen sync.Map
	seen.Store(r.Method, true)
	s.requests.Add(1)
	s.served++
	logger().Print("served")
}

var shared *log.Logger

func logger() *log.Logger {
	if shared == nil {
		shared = log.Default()
	}
	return shared
}
