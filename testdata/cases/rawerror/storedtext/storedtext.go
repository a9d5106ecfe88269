// Package storedtext should get a finding where a background job's record is sent, since its text is a driver's error.
package storedtext

import (
	"database/sql"
	"encoding/json"
	"net/http"
	"sync"
)

type firing struct {
	Phase string `json:"phase"`
	Fault string `json:"fault"`
}

type Kiln struct {
	db   *sql.DB
	mu   sync.Mutex
	last firing
}

func (k *Kiln) Fire() {
	_, err := k.db.Exec("update kilns set lit = true")
	k.mu.Lock()
	defer k.mu.Unlock()
	if err != nil {
		k.last = firing{Phase: "cold", Fault: err.Error()}
	}
}

func (k *Kiln) Progress(w http.ResponseWriter, _ *http.Request) {
	k.mu.Lock()
	defer k.mu.Unlock()
	json.NewEncoder(w).Encode(k.last) // want "rawerror"
}

// A notice holds an error's text only where its maker is given no other.
type notice struct {
	Words string `json:"words"`
}

var latest notice

func Note(words string, err error) {
	if words == "" {
		words = err.Error()
	}
	latest = notice{Words: words}
}

func Latest(w http.ResponseWriter, _ *http.Request) { json.NewEncoder(w).Encode(latest) }
