// Package humaoutput must be reported: huma encodes the Body of what a handler returns, so error text that
// is put there reaches the client just as it would through a write call.
package humaoutput

import (
	"context"
	"os"

	"github.com/danielgtaylor/huma/v2"
)

type tally struct {
	Skipped []string `json:"skipped"`
}

type swept struct{ Body *tally }

func count(failures []error) *tally {
	t := &tally{}
	for _, failure := range failures {
		t.Skipped = append(t.Skipped, failure.Error())
	}
	return t
}

func sweep(context.Context, *struct{}) (*swept, error) {
	var failures []error
	if err := os.Remove("/var/spool/kiln"); err != nil {
		failures = append(failures, err)
	}
	return &swept{Body: count(failures)}, nil // want "rawerror"
}

func Mount(api huma.API) { huma.Post(api, "/sweep", sweep) }
