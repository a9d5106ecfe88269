// Package batchitems must be reported at the write: each item's error text is copied into the list that is
// encoded. That a second error is copied into the same body, and reported there, must not hide it.
package batchitems

import (
	"encoding/json"
	"net/http"
)

type Done struct {
	Failure error
	Serial  int
}

type line struct {
	Serial int    `json:"serial"`
	Why    string `json:"why,omitempty"`
}

type Summary struct {
	ErrorCode string `json:"errorCode"`
	Message   string `json:"message"`
}

func (s Summary) Error() string { return s.Message }

type page[T any] struct {
	Items *T `json:"items"`
}

type sheet struct {
	page[[]line]
	Summary
}

func ref[T any](v T) *T { return &v }

func Report(out http.ResponseWriter, batch []Done, overall error) {
	var lines []line
	for _, done := range batch {
		why := ""
		if done.Failure != nil {
			why = done.Failure.Error()
		}
		lines = append(lines, line{Serial: done.Serial, Why: why})
	}
	summarise := func() Summary {
		var s Summary
		if overall != nil {
			s.Message = overall.Error() // want "rawerror"
		}
		return s
	}
	_ = json.NewEncoder(out).Encode(sheet{page[[]line]{ref(lines)}, summarise()}) // want "rawerror"
}
