// Package work tells work from logging, metrics and clean-up by what a call does, whatever it is called.
package work

import (
	"context"
	"database/sql"
	"net"
	"net/http"
	"os"
	"time"

	"github.com/google/uuid"
)

type Store struct{ db *sql.DB }

func (s *Store) CapturePayment(id string) { s.db.Exec("update payments set paid = 1 where id = ?", id) }
func (s *Store) LogEveryoneOut()          { s.db.Exec("delete from sessions") }

type Orders interface {
	CancelOrder(ctx context.Context, id string) error
	Reset()
}

type Payments interface{ ReleaseFunds(id string) }

type Diary interface {
	Note(message string, attributes ...any)
	Line(message string)
}

type Tally interface {
	Bump(label string)
	Took(id string, elapsed time.Duration)
}

type Lease interface{ Surrender(context.Context) error }

type API struct {
	store    *Store
	orders   Orders
	payments Payments
	diary    Diary
	tally    Tally
	acquire  func() (Lease, error)
	samples  []time.Duration
}

func refuse(w http.ResponseWriter, r *http.Request) {
	if r.Header.Get("Role") != "admin" {
		http.Error(w, "denied", http.StatusForbidden)
	}
}

func (a *API) ByItsBody(w http.ResponseWriter, r *http.Request) {
	refuse(w, r) // want "goes on to call"
	a.store.CapturePayment(r.PathValue("id"))
}

func (a *API) ByItsBodyAlone(w http.ResponseWriter, r *http.Request) {
	refuse(w, r) // want "goes on to call"
	a.store.LogEveryoneOut()
}

func (a *API) CanFail(w http.ResponseWriter, r *http.Request) {
	refuse(w, r) // want "goes on to call"
	a.orders.CancelOrder(r.Context(), "all")
}

func (a *API) GoesToAService(w http.ResponseWriter, r *http.Request) {
	refuse(w, r) // want "goes on to call"
	a.orders.Reset()
}

func (a *API) HasASubject(w http.ResponseWriter, r *http.Request) {
	refuse(w, r) // want "goes on to call"
	a.payments.ReleaseFunds(r.PathValue("id"))
}

func RemovesWhatTheClientChose(w http.ResponseWriter, r *http.Request) {
	refuse(w, r) // want "goes on to call"
	os.Remove("uploads/" + r.PathValue("name"))
}

func (a *API) charge(label string, r *http.Request, start time.Time) {
	host, _, _ := net.SplitHostPort(r.RemoteAddr)
	os.Stderr.WriteString(host)
	a.tally.Bump(label)
	a.samples = append(a.samples, time.Since(start))
}

func (a *API) OnlyReports(w http.ResponseWriter, r *http.Request) {
	start := time.Now()
	refuse(w, r)
	id, _ := uuid.Parse(r.PathValue("id"))
	a.diary.Note("asked", "id", id)
	a.diary.Line("asked for " + r.PathValue("id"))
	a.tally.Bump("requests")
	a.tally.Bump(r.URL.Path)
	a.tally.Took(r.PathValue("id"), time.Since(start))
	a.charge("requests", r, start)
}

func (a *API) OnlyCleansUp(w http.ResponseWriter, r *http.Request) {
	lease, _ := a.acquire()
	scratch, _ := os.CreateTemp("", "")
	refuse(w, r)
	scratch.Close()
	os.Remove(scratch.Name())
	lease.Surrender(r.Context())
}
