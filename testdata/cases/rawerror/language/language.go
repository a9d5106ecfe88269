// Package language carries errors through closures, generics, iterators, channels and recursion.
package language

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"iter"
	"log"
	"net/http"

	"example.com/cases/shop"
)

func LocalClosure(w http.ResponseWriter, r *http.Request) {
	fail := func(text string) { http.Error(w, text, 500) }
	if err := shop.Save(); err != nil {
		fail(err.Error()) // want "rawerror"
		return
	}
	fail("not implemented")
}

func ClosureTakingError(w http.ResponseWriter, r *http.Request) {
	fail := func(err error) {
		http.Error(w, err.Error(), 500) // want "rawerror"
	}
	if err := shop.Save(); err != nil {
		fail(err)
	}
}

func Deferred(w http.ResponseWriter, r *http.Request) {
	var err error
	defer func() {
		if err != nil {
			http.Error(w, err.Error(), 500) // want "rawerror"
		}
	}()
	err = shop.Save()
}

func SetInClosure(w http.ResponseWriter, r *http.Request) {
	var failure string
	func() {
		if err := shop.Save(); err != nil {
			failure = err.Error()
		}
	}()
	io.WriteString(w, failure) // want "rawerror"
}

func save() (note string, ok bool) {
	if err := shop.Save(); err != nil {
		note = err.Error()
		return
	}
	return "saved", true
}

func explain(err error) (public, private string) { return "try again later", err.Error() }

func NamedResults(w http.ResponseWriter, r *http.Request) {
	if note, ok := save(); !ok {
		http.Error(w, note, 500) // want "rawerror"
	}
}

func OneResultOfTwo(w http.ResponseWriter, r *http.Request) {
	if err := shop.Save(); err != nil {
		public, private := explain(err)
		log.Print(private)
		http.Error(w, public, 500)
	}
}

type envelope[T any] struct {
	Data T `json:"data"`
}

func (e envelope[T]) send(w http.ResponseWriter) { json.NewEncoder(w).Encode(e) }

func pointer[T any](v T) *T { return &v }

func Generics(w http.ResponseWriter, r *http.Request) {
	err := shop.Save()
	if err == nil {
		envelope[string]{"saved"}.send(w)
		return
	}
	envelope[*string]{pointer(err.Error())}.send(w) // want "rawerror"
}

func orders(ids []string) iter.Seq2[*shop.Order, error] {
	return func(yield func(*shop.Order, error) bool) {
		for _, id := range ids {
			if !yield(shop.Find(id)) {
				return
			}
		}
	}
}

func Iterator(w http.ResponseWriter, r *http.Request) {
	for order, err := range orders(r.URL.Query()["id"]) {
		if err != nil {
			http.Error(w, err.Error(), 500) // want "rawerror"
			return
		}
		fmt.Fprintln(w, order.ID)
	}
}

func ErrorOverChannel(w http.ResponseWriter, r *http.Request) {
	done := make(chan error, 1)
	go func() { done <- shop.Save() }()
	select {
	case err := <-done:
		if err != nil {
			http.Error(w, err.Error(), 500) // want "rawerror"
		}
	case <-r.Context().Done():
	}
}

func TextOverChannel(w http.ResponseWriter, r *http.Request) {
	events := make(chan string)
	go func() {
		defer close(events)
		if err := shop.Save(); err != nil {
			events <- err.Error()
		}
	}()
	for event := range events {
		fmt.Fprintf(w, "data: %s\n\n", event) // want "rawerror"
	}
}

func chain(err error) string {
	if inner := errors.Unwrap(err); inner != nil {
		return chain(inner)
	}
	return err.Error()
}

func indent(w http.ResponseWriter, depth int, text string) {
	if depth > 0 {
		pad(w, depth, text)
		return
	}
	io.WriteString(w, text)
}

func pad(w http.ResponseWriter, depth int, text string) { indent(w, depth-1, "  "+text) }

func depth(err error) int {
	if err == nil {
		return 0
	}
	return 1 + depth(errors.Unwrap(err))
}

func Recursion(w http.ResponseWriter, r *http.Request) {
	err := shop.Save()
	if err == nil {
		return
	}
	switch r.PathValue("kind") {
	case "direct":
		http.Error(w, chain(err), 500) // want "rawerror"
	case "mutual":
		pad(w, 2, err.Error()) // want "rawerror"
	case "number":
		fmt.Fprint(w, depth(err))
	}
}

type failure = error

func Alias(w http.ResponseWriter, r *http.Request) {
	var f failure = shop.Save()
	fmt.Fprint(w, f) // want "rawerror"
}

// A method called Error does not make an error.
type banner struct{ text string }

func (b banner) Error(prefix string) string { return prefix + b.text }

func Lookalike(w http.ResponseWriter, r *http.Request) {
	err := banner{"closed for the night"}
	http.Error(w, err.Error("shop: "), 503)
}
