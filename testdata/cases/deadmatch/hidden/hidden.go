// Package hidden tests for errors that only arrive wrapped, or as text.
package hidden

import (
	"database/sql"
	"errors"
	"fmt"
	"net/http"
	"os"

	pkgerrors "github.com/pkg/errors"

	"example.com/cases/shop"
)

var (
	ErrLocked = errors.New("locked")
	ErrGone   = errors.New("gone")
)

type Refusal struct{ Status int }

func (*Refusal) Error() string { return "refused" }

// shop.Find also returns the bare errors of database/sql, none of which can be the shop's.
func OtherPackage(w http.ResponseWriter, r *http.Request) {
	if _, err := shop.Find(r.PathValue("id")); err == shop.ErrNotFound { // want "never matches shop.ErrNotFound, since it only arrives wrapped.*use errors.Is"
		w.WriteHeader(404)
	}
}

func lock(id string) error {
	if id == "" {
		return ErrGone
	}
	return pkgerrors.Wrap(ErrLocked, id)
}

func Switch(w http.ResponseWriter, r *http.Request) {
	switch lock(r.PathValue("id")) {
	case ErrGone:
		w.WriteHeader(410)
	case ErrLocked: // want "hidden.ErrLocked"
		w.WriteHeader(409)
	}
}

func Captured(w http.ResponseWriter, r *http.Request) {
	var err error
	defer func() { fmt.Println(err) }()
	if err = lock(r.PathValue("id")); err != nil && err != ErrLocked { // want "hidden.ErrLocked"
		w.WriteHeader(500)
	}
}

func refuse(verb string) error { return fmt.Errorf("%s: %w", verb, &Refusal{403}) }

func TypeSwitch(w http.ResponseWriter, r *http.Request) {
	switch err := refuse(r.Method).(type) {
	case *Refusal: // want "hidden.Refusal.*use errors.As"
		w.WriteHeader(err.Status)
	}
}

func Asserted(w http.ResponseWriter, r *http.Request) {
	refusal, ok := refuse(r.Method).(*Refusal) // want "hidden.Refusal"
	if ok {
		w.WriteHeader(refusal.Status)
	}
}

func Cut(w http.ResponseWriter, r *http.Request) {
	if errors.Is(fmt.Errorf("lock: %v", lock(r.Method)), ErrGone) { // want "only its text arrives.*wrap it with %w"
		w.WriteHeader(410)
	} else if _, ok := errors.AsType[*Refusal](errors.New(refuse(r.Method).Error())); ok { // want "only its text arrives"
		w.WriteHeader(403)
	}
}

func count(n *int) error {
	if err := shop.DB.QueryRow("select 1").Scan(n); err != nil {
		return fmt.Errorf("count: %w", err)
	}
	return nil
}

func Library(w http.ResponseWriter, r *http.Request) {
	if count(new(int)) == sql.ErrNoRows { // want "sql.ErrNoRows"
		w.WriteHeader(404)
	}
}

func statusOf(err error) int {
	if err == ErrLocked { // want "hidden.ErrLocked"
		return 409
	}
	return 500
}

func fail(w http.ResponseWriter, err error) { w.WriteHeader(statusOf(err)) }

func Lock(w http.ResponseWriter, r *http.Request)  { fail(w, lock(r.Method)) }
func Clear(w http.ResponseWriter, r *http.Request) { fail(w, os.Remove("lock")) }

func lockOrRefuse(id string) error {
	if id == "" {
		return ErrGone
	}
	return refuse(id)
}

func BesideSentinel(w http.ResponseWriter, r *http.Request) {
	if _, ok := lockOrRefuse(r.Method).(*Refusal); ok { // want "hidden.Refusal"
		w.WriteHeader(403)
	}
}
