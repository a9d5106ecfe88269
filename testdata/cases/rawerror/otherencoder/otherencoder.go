// Package otherencoder encodes its body with libraries that have no table.
package otherencoder

import (
	"database/sql"
	"net/http"

	jsoniter "github.com/json-iterator/go"
	"github.com/pelletier/go-toml/v2"
)

var db *sql.DB

var json = jsoniter.ConfigCompatibleWithStandardLibrary

type failure struct {
	Detail string
	cause  error
}

func Leaks(w http.ResponseWriter, r *http.Request) {
	if err := db.Ping(); err != nil {
		body, _ := toml.Marshal(failure{Detail: err.Error()})
		w.WriteHeader(500)
		w.Write(body) // want "rawerror"
	}
}

func Hides(w http.ResponseWriter, r *http.Request) {
	if err := db.Ping(); err != nil {
		body, _ := toml.Marshal(failure{Detail: "try later", cause: err})
		w.WriteHeader(500)
		w.Write(body)
	}
}

func ThroughInterface(w http.ResponseWriter, r *http.Request) {
	if err := db.Ping(); err != nil {
		body, _ := json.Marshal(failure{Detail: err.Error()})
		w.WriteHeader(500)
		w.Write(body) // want "rawerror"
	}
}

func Streams(w http.ResponseWriter, r *http.Request) {
	if err := db.Ping(); err != nil {
		w.WriteHeader(500)
		json.NewEncoder(w).Encode(failure{Detail: err.Error()}) // want "rawerror"
	}
}
