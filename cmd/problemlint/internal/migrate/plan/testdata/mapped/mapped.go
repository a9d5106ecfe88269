package mapped

import (
	"errors"
	"net/http"

	"example.com/cases/store"
)

type API struct{ Orders store.Orders }

func (a API) Save(w http.ResponseWriter, r *http.Request) {
	if err := a.Orders.Save("a"); err != nil {
		http.Error(w, err.Error(), statusOf(err))
	}
}

// statusOf knows sentinels that only arrive through an interface.
func statusOf(err error) int {
	switch err {
	case store.ErrNotFound:
		return http.StatusNotFound
	case store.ErrConflict:
		return http.StatusConflict
	}
	return http.StatusInternalServerError
}

func Send(w http.ResponseWriter, r *http.Request, err error) {
	switch {
	case errors.Is(err, store.ErrLocked):
		http.Error(w, "try again later", http.StatusLocked)
	case errors.Is(err, store.ErrGone):
		http.Error(w, err.Error(), http.StatusGone)
	default:
		http.Error(w, err.Error(), http.StatusInternalServerError)
	}
}

func Choose(w http.ResponseWriter, r *http.Request, err error) {
	status := http.StatusInternalServerError
	if errors.Is(err, store.ErrUnpaid) {
		status = http.StatusPaymentRequired
	} else if errors.Is(err, store.ErrTooLarge) {
		status = http.StatusRequestEntityTooLarge
	}
	http.Error(w, err.Error(), status)
}

// Contradict gives a sentinel another status than Send does.
func Contradict(w http.ResponseWriter, r *http.Request, err error) {
	if errors.Is(err, store.ErrLocked) { // left
		http.Error(w, "locked", http.StatusForbidden)
		return
	}
	http.Error(w, err.Error(), http.StatusInternalServerError)
}

var ErrOwn = errors.New("not today")

// Cycle's sentinel is in a package that imports the handler's.
func Cycle(w http.ResponseWriter, r *http.Request, err error) {
	if errors.Is(err, ErrOwn) { // left
		http.Error(w, err.Error(), http.StatusTooEarly)
		return
	}
	http.Error(w, "it broke", http.StatusInternalServerError)
}
