package web

import (
	"encoding/json"
	"errors"
	"io"
	"log"
	"log/slog"
	"net/http"
	"strconv"

	"github.com/go-playground/validator/v10"

	"example.com/cases/rawerror/layered/domain"
	"example.com/cases/rfc"
	"example.com/cases/shop"
)

type Server struct {
	members domain.Members
	log     domain.Logger
}

type option func(map[string]any)

func withReason(reason string) option { return func(body map[string]any) { body["reason"] = reason } }

func (s *Server) fail(w http.ResponseWriter, status int, message string, options ...option) {
	body := map[string]any{"message": message}
	for _, apply := range options {
		apply(body)
	}
	w.WriteHeader(status)
	json.NewEncoder(w).Encode(body)
}

// failLogged takes an error, and only logs it.
func (s *Server) failLogged(w http.ResponseWriter, status int, err error, message string) {
	s.log.Errorf("%s: %v", message, err)
	s.fail(w, status, message)
}

func (s *Server) Add(w http.ResponseWriter, r *http.Request) {
	var m domain.Member
	if err := json.NewDecoder(r.Body).Decode(&m); err != nil {
		s.failLogged(w, 400, err, err.Error())
		return
	}
	if err := m.Validate(); err != nil {
		s.fail(w, 422, err.Error())
		return
	}
	if err := s.members.Add(r.Context(), m); err != nil {
		s.failLogged(w, 500, err, "could not add the member")
		return
	}
	json.NewEncoder(w).Encode(m)
}

func (s *Server) Find(w http.ResponseWriter, r *http.Request) {
	m, err := s.members.Find(r.Context(), r.PathValue("email"))
	switch {
	case err == nil:
		json.NewEncoder(w).Encode(m)
	case r.Method == http.MethodHead:
		s.failLogged(w, 500, err, err.Error()) // want "rawerror"
	default:
		s.fail(w, 500, "lookup failed", withReason(err.Error())) // want "rawerror"
	}
}

func FieldErrors(w http.ResponseWriter, r *http.Request) {
	var m domain.Member
	json.NewDecoder(r.Body).Decode(&m)
	if fields, ok := errors.AsType[validator.ValidationErrors](validator.New().Struct(m)); ok {
		messages := map[string]string{}
		for _, field := range fields {
			messages[field.Field()] = field.Error()
		}
		w.WriteHeader(422)
		json.NewEncoder(w).Encode(messages)
	}
}

func ReusedVariable(w http.ResponseWriter, r *http.Request) {
	err := shop.Save()
	if err != nil {
		log.Print(err)
	}
	if _, err = strconv.Atoi(r.FormValue("page")); err != nil {
		http.Error(w, err.Error(), 400)
	}
}

func NestedResult(w http.ResponseWriter, r *http.Request) {
	type item struct {
		ID    string
		Error *string
	}
	items := make([]item, 2)
	for i := range items {
		if err := shop.Save(); err != nil {
			items[i].Error = new(err.Error())
		}
	}
	json.NewEncoder(w).Encode(struct{ Items []item }{items}) // want "rawerror"
}

func describe(err error, into *string) { *into = err.Error() }

func OutParameter(w http.ResponseWriter, r *http.Request) {
	var text string
	if err := shop.Save(); err != nil {
		describe(err, &text)
	}
	io.WriteString(w, text) // want "rawerror"
}

func FieldOverwritten(w http.ResponseWriter, r *http.Request) {
	if err := shop.Save(); err != nil {
		body := struct{ Message string }{err.Error()}
		log.Print(body)
		body.Message = "internal error"
		json.NewEncoder(w).Encode(body)
	}
}

func PreparedHere(w http.ResponseWriter, r *http.Request) {
	if err := shop.Save(); err != nil {
		p := rfc.Problem{Title: "Internal Server Error", Status: 500}
		p.Instance = r.URL.Path
		slog.Error(p.Title, "problem", p, "cause", err)
		json.NewEncoder(w).Encode(p)
	}
}
