// Package streams carries errors and their text in collections of structs, across goroutines and into helpers.
package streams

import (
	"encoding/json"
	"fmt"
	"net/http"
	"sync"

	"example.com/cases/shop"
)

type event struct {
	Name string `json:"name"`
	Note string `json:"note"`
	err  error
}

func produce(out chan<- event) {
	defer close(out)
	if err := shop.Save(); err != nil {
		out <- event{Name: "failed", Note: err.Error()}
	}
	out <- event{Name: "done", Note: "saved"}
}

func stream(w http.ResponseWriter, events <-chan event) {
	for e := range events {
		data, _ := json.Marshal(e)
		fmt.Fprintf(w, "data: %s\n\n", data)
	}
}

func streamNames(w http.ResponseWriter, events <-chan event) {
	for e := range events {
		fmt.Fprintln(w, e.Name)
	}
}

func IntoHelper(w http.ResponseWriter, r *http.Request) {
	events := make(chan event)
	go produce(events)
	stream(w, events) // want "rawerror"
}

func OtherFieldOnly(w http.ResponseWriter, r *http.Request) {
	events := make(chan event)
	go produce(events)
	streamNames(w, events)
}

func ConsumerFirst(w http.ResponseWriter, r *http.Request) {
	events := make(chan event)
	go stream(w, events) // want "rawerror"
	produce(events)
}

func started() <-chan event {
	events := make(chan event, 1)
	go func() {
		select {
		case events <- event{err: shop.Save()}:
		default:
		}
	}()
	return events
}

func Returned(w http.ResponseWriter, r *http.Request) {
	if e := <-started(); e.err != nil {
		http.Error(w, e.err.Error(), 500) // want "rawerror"
	}
}

func HiddenField(w http.ResponseWriter, r *http.Request) {
	json.NewEncoder(w).Encode(<-started())
}

func MapOfPointers(w http.ResponseWriter, r *http.Request) {
	byID := map[string]*event{}
	var wg sync.WaitGroup
	var mu sync.Mutex
	for _, id := range r.URL.Query()["id"] {
		wg.Add(1)
		go func(id string) {
			defer wg.Done()
			e := &event{Name: id}
			if _, err := shop.Find(id); err != nil {
				e.Note = err.Error()
			}
			mu.Lock()
			byID[id] = e
			mu.Unlock()
		}(id)
	}
	wg.Wait()
	json.NewEncoder(w).Encode(byID) // want "rawerror"
}

func ChangedInPlace(w http.ResponseWriter, r *http.Request) {
	byID := map[string]*event{"a": {Name: "a"}}
	if err := shop.Save(); err != nil {
		byID[r.FormValue("id")].Note = err.Error()
	}
	json.NewEncoder(w).Encode(byID) // want "rawerror"
}

func ChangedInLoop(w http.ResponseWriter, r *http.Request) {
	events := []*event{{Name: "a"}, {Name: "b"}}
	for _, e := range events {
		if _, err := shop.Find(e.Name); err != nil {
			e.Note = err.Error()
		}
	}
	json.NewEncoder(w).Encode(events) // want "rawerror"
}

func DeferredText(w http.ResponseWriter, r *http.Request) {
	var failure string
	defer func() { // want "rawerror"
		if failure != "" {
			http.Error(w, failure, 500)
		}
	}()
	if err := shop.Save(); err != nil {
		failure = err.Error()
	}
}
