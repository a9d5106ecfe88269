package runtime

import (
	"fmt"
	"net/http"
	"os"
	"runtime/debug"
	"strconv"
)

func (s *Server) Cause(w http.ResponseWriter, r *http.Request) {
	if err := os.Remove("order"); err != nil {
		http.Error(w, err.Error(), http.StatusInternalServerError)
	}
}

func (s *Server) Text(w http.ResponseWriter, r *http.Request) {
	http.Error(w, "no such order", http.StatusNotFound)
}

func (s *Server) Input(w http.ResponseWriter, r *http.Request) {
	if _, err := strconv.Atoi(r.PathValue("id")); err != nil {
		http.Error(w, err.Error(), http.StatusBadRequest)
	}
}

func (s *Server) ManyFaults(w http.ResponseWriter, r *http.Request) {
	if err := os.Remove(fmt.Sprint("order", 1)); err != nil {
		http.Error(w, fmt.Sprintf("cannot remove the order: %v\n%s", err, debug.Stack()), http.StatusBadGateway)
	}
	w.WriteHeader(http.StatusNoContent)
}

func (s *Server) withoutRequest(w http.ResponseWriter) {
	http.Error(w, "no such order", http.StatusNotFound) // left
}
