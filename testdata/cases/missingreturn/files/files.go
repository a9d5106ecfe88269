// Package files removes files after a refusal. Only that of a temporary one is clean-up.
package files

import (
	"net/http"
	"os"
)

type Archive struct{ root string }

func (a *Archive) Wipe(w http.ResponseWriter, r *http.Request) {
	if r.Header.Get("Role") != "admin" {
		http.Error(w, "denied", 403) // want "missingreturn"
	}
	os.RemoveAll(a.root)
}

func (a *Archive) Probe(w http.ResponseWriter, r *http.Request) {
	scratch, err := os.MkdirTemp(a.root, "probe")
	if err != nil {
		http.Error(w, "not writable", 503)
	}
	os.RemoveAll(scratch)
}
