// Package unread calls functions whose bodies cannot be read, where types and then names are all the evidence.
package unread

import (
	"errors"
	"io"
	"net/http"
	"os"

	"example.com/cases/shop"
	"github.com/google/uuid"
	"go.mongodb.org/mongo-driver/v2/bson"
	"go.uber.org/multierr"
	"golang.org/x/text/encoding/htmlindex"
)

type Texts interface{ Localize(*Phrase) string }

type Phrase struct {
	ID   string
	Data map[string]string
}

var texts Texts

func Parsers(w http.ResponseWriter, r *http.Request) {
	text := r.FormValue("text")
	if _, err := bson.ObjectIDFromHex(text); err != nil {
		http.Error(w, err.Error(), 404)
	} else if _, err := bson.ObjectIDFromHex(text); err != nil {
		http.Error(w, err.Error(), 500) // want "rawerror"
	} else if _, err := uuid.Parse(text); err != nil {
		http.Error(w, err.Error(), 500) // a table knows it
	}
}

func charset(code string) error {
	_, err := htmlindex.Get(code)
	return err
}

func FedInput(w http.ResponseWriter, r *http.Request) {
	if err := charset(r.FormValue("charset")); err != nil {
		http.Error(w, err.Error(), 422)
	} else if err := charset(r.FormValue("charset")); err != nil {
		http.Error(w, err.Error(), 404) // want "rawerror"
	} else if err := charset(os.Getenv("CHARSET")); err != nil {
		http.Error(w, err.Error(), 400) // want "rawerror"
	}
}

func Constructors(w http.ResponseWriter, r *http.Request) {
	if err := multierr.Append(r.ParseForm(), errors.New("no form")); err != nil {
		http.Error(w, err.Error(), 400)
	} else if err := multierr.Append(r.ParseForm(), shop.Save()); err != nil {
		http.Error(w, err.Error(), 400) // want "shop.Save.*rawerror"
	}
}

func Translation(w http.ResponseWriter, r *http.Request) {
	phrase := &Phrase{ID: "failed", Data: map[string]string{"why": shop.Save().Error()}}
	io.WriteString(w, texts.Localize(phrase)) // want "rawerror"
}

type Codec interface {
	Fill(from io.Reader, into any) error
}

func OwnDecoder(codec Codec) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		if err := codec.Fill(r.Body, new(shop.Order)); err != nil {
			http.Error(w, err.Error(), 400)
		}
	}
}

func Unwrapped(w http.ResponseWriter, r *http.Request) {
	var outer interface {
		error
		Unwrap() []error
	}
	if errors.As(shop.Save(), &outer) {
		for _, cause := range outer.Unwrap() {
			io.WriteString(w, cause.Error()) // want "rawerror"
		}
	}
}

type outcome struct{ Error error }

type Query interface{ Where(id string) *outcome }

type Shelf struct{ query Query }

func (s *Shelf) load(id string) error { return s.query.Where(id).Error }

// The error is a field of what the call returns.
func (s *Shelf) Show(w http.ResponseWriter, r *http.Request) {
	if err := s.load(r.PathValue("id")); err != nil {
		http.Error(w, err.Error(), 500) // want "rawerror"
	}
}
