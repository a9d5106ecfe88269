// Package resultslice must get a finding at each marked line: an error kept in a field of a slice element is still an error.
package resultslice

import (
	"database/sql"
	"encoding/json"
	"net/http"
)

var shards []*sql.DB

type reading struct {
	shard int
	cause error
}

func appended() []reading {
	var all []reading
	for i, db := range shards {
		all = append(all, reading{i, db.Ping()})
	}
	return all
}

func indexed() []reading {
	all := make([]reading, len(shards))
	for i, db := range shards {
		all[i].cause = db.Ping()
	}
	return all
}

func literal() []reading { return []reading{{0, shards[0].Ping()}} }

func Appended(w http.ResponseWriter, _ *http.Request) {
	notes := map[int]string{}
	for _, got := range appended() {
		if got.cause != nil {
			notes[got.shard] = got.cause.Error()
		}
	}
	json.NewEncoder(w).Encode(notes) // want "rawerror"
}

func Indexed(w http.ResponseWriter, _ *http.Request) {
	if got := indexed()[0]; got.cause != nil {
		http.Error(w, got.cause.Error(), http.StatusServiceUnavailable) // want "rawerror"
	}
}

func Literal(w http.ResponseWriter, _ *http.Request) {
	if got := literal()[0]; got.cause != nil {
		http.Error(w, got.cause.Error(), http.StatusServiceUnavailable) // want "rawerror"
	}
}

func Mended(w http.ResponseWriter, _ *http.Request) {
	notes := map[int]string{}
	for _, got := range appended() {
		if got.cause != nil {
			notes[got.shard] = "down"
		}
	}
	json.NewEncoder(w).Encode(notes)
}
