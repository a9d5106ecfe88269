// Package plaindata hands the client's data to libraries, with and without a handle on something else.
package plaindata

import (
	"bytes"
	"database/sql"
	"encoding/json"
	"fmt"
	"io"
	"net/http"
	"os"

	"golang.org/x/text/language"
)

type form struct {
	Language string
	Extra    map[string]any
}

func canonical(f *form) ([]byte, error) {
	extra, err := json.Marshal(f.Extra)
	if err != nil {
		return nil, fmt.Errorf("extra: %w", err)
	}
	return extra, nil
}

func Convert(w http.ResponseWriter, r *http.Request) {
	var f form
	json.NewDecoder(r.Body).Decode(&f)
	if _, err := canonical(&f); err != nil {
		http.Error(w, err.Error(), http.StatusBadRequest)
	}
}

func Region(w http.ResponseWriter, r *http.Request) {
	var region language.Region
	json.NewDecoder(r.Body).Decode(&region)
	if _, err := region.TLD(); err != nil {
		http.Error(w, err.Error(), http.StatusBadRequest)
	}
}

func Upload(w http.ResponseWriter, r *http.Request) {
	var content bytes.Buffer
	if _, err := io.Copy(&content, r.Body); err != nil {
		http.Error(w, err.Error(), http.StatusBadRequest)
	}
}

func Spool(w http.ResponseWriter, r *http.Request) {
	file, _ := os.CreateTemp("", "upload")
	if _, err := io.Copy(file, r.Body); err != nil {
		http.Error(w, err.Error(), http.StatusBadRequest) // want "rawerror"
	}
}

func stored(db *sql.DB, name string) error {
	_, err := db.Exec("insert", name)
	return err
}

func Store(db *sql.DB) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		if err := stored(db, r.FormValue("name")); err != nil {
			http.Error(w, err.Error(), http.StatusBadRequest) // want "rawerror"
		}
	}
}
