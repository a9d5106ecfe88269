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

func tidy(context.Context, *struct{}) (*swept, error) {
	out := &swept{Body: &tally{}}
	if err := os.Remove("/var/spool/kiln"); err != nil {
		out.Body.Skipped = []string{err.Error()}
	}
	return out, nil // want "rawerror"
}

// describe is no handler, though a wrapper holds it.
func describe() string { return os.Remove("/var/spool/lock").Error() }

func logged[I, O any](handle func(context.Context, *I) (*O, error), note func() string) func(context.Context, *I) (*O, error) {
	return func(ctx context.Context, in *I) (*O, error) {
		println(note())
		return handle(ctx, in)
	}
}

func Mount(api huma.API) {
	huma.Post(api, "/sweep", sweep)
	huma.Post(api, "/tidy", logged(tidy, describe))
}
