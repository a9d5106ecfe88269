// Package marshalers lets types say how they are encoded, at any depth.
package marshalers

import (
	"encoding/json"
	"errors"
	"net/http"

	"example.com/cases/shop"
)

type telling struct {
	id    string
	cause error
}

func (t telling) MarshalJSON() ([]byte, error) {
	return json.Marshal(struct{ ID, Cause string }{t.id, t.cause.Error()})
}

type discreet struct{ Cause string }

func (*discreet) MarshalJSON() ([]byte, error) { return json.Marshal("failed") }

type reason struct{ text string }

func (r reason) MarshalText() ([]byte, error) { return []byte(r.text), nil }

type extended struct {
	Title string
	cause error
}

func (e *extended) Error() string { return e.Title }

func (e *extended) MarshalJSON() ([]byte, error) {
	type plain extended
	return json.Marshal(struct {
		*plain
		Cause string `json:"cause"`
	}{(*plain)(e), e.cause.Error()})
}

func Handle(w http.ResponseWriter, r *http.Request) {
	err := shop.Save()
	if err == nil {
		return
	}
	out := json.NewEncoder(w)
	switch r.PathValue("place") {
	case "element":
		out.Encode([]telling{{"1", err}}) // want "rawerror"
	case "field":
		out.Encode(struct{ Outcome *telling }{&telling{"1", err}}) // want "rawerror"
	case "entry":
		out.Encode(map[string]reason{"save": {err.Error()}}) // want "rawerror"
	case "discreet element":
		out.Encode([]*discreet{{err.Error()}})
	case "discreet field":
		out.Encode(struct{ Outcome *discreet }{&discreet{err.Error()}})
	case "alias":
		out.Encode(&extended{"cannot save", err}) // want "rawerror"
	}
}

func Narrowed(w http.ResponseWriter, err error) {
	if e, ok := errors.AsType[*extended](err); ok {
		json.NewEncoder(w).Encode(e) // want "rawerror"
	}
}
