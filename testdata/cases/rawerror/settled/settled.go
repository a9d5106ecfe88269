// Package settled returns and sends errors whose content the code has already settled.
package settled

import (
	"encoding/json"
	"fmt"
	"net/http"

	"github.com/gofiber/fiber/v2"

	"example.com/cases/shop"
)

func New() *fiber.App {
	app := fiber.New()
	app.Get("/nil", func(c *fiber.Ctx) error {
		err := shop.Save()
		if err != nil {
			return fiber.ErrInternalServerError
		}
		return err
	})
	app.Get("/later", func(c *fiber.Ctx) error {
		err := shop.Save()
		if err == nil {
			c.Status(http.StatusCreated)
		}
		return err // want "rawerror"
	})
	return app
}

type mishap struct {
	Cause   error  `json:"-"`
	Status  int    `json:"status"`
	Message string `json:"message"`
}

func (m *mishap) Error() string { return fmt.Sprintf("%s: %v", m.Message, m.Cause) }

// hidden prints its cause, and does not encode it.
func hidden(err error) error { return &mishap{Cause: err, Status: 500, Message: "try again later"} }

func Store() error {
	if err := shop.Save(); err != nil {
		return hidden(err)
	}
	return nil
}

type reply struct {
	Status int    `json:"-"`
	Why    string `json:"why"`
}

// failure serves every status, so it is the one place to mend.
func failure(status int, err error) *reply {
	return &reply{Status: status, Why: err.Error()} // want "rawerror"
}

func Save(w http.ResponseWriter, _ *http.Request) {
	if err := shop.Save(); err != nil {
		json.NewEncoder(w).Encode(failure(500, err))
	}
}

func Expression(w http.ResponseWriter, _ *http.Request) {
	if err := shop.Save(); err != nil {
		http.Error(w, error.Error(err), 500) // want "rawerror"
	}
}

type refusal interface {
	error
	Because(reason string) refusal
}

type denial struct{ reason string }

func (d denial) Error() string               { return d.reason }
func (denial) Because(reason string) refusal { return denial{reason} }

func deny() refusal { return denial{"denied"} }

func Built(w http.ResponseWriter, _ *http.Request) {
	http.Error(w, deny().Because("too late").Error(), 403)
}

func BuiltOfACause(w http.ResponseWriter, _ *http.Request) {
	if err := shop.Save(); err != nil {
		http.Error(w, deny().Because(err.Error()).Error(), 500) // want "rawerror"
	}
}

type notice struct {
	Code int    `json:"code"`
	Text string `json:"text"`
}

// describe gives some errors a 500, so it is the one place to mend.
func describe(err error) (int, notice) {
	code := 500
	if err == shop.ErrNotFound {
		code = 404
	}
	return code, notice{code, err.Error()} // want "rawerror"
}

func Described(w http.ResponseWriter, _ *http.Request) {
	status, body := describe(shop.Save())
	w.WriteHeader(status)
	json.NewEncoder(w).Encode(body)
}

type storeError struct{ cause error }

func (e storeError) Error() string { return e.cause.Error() }

func keep(r *http.Request) error {
	if err := r.ParseForm(); err != nil {
		return err
	}
	if err := shop.Save(); err != nil {
		return storeError{err}
	}
	return nil
}

func InputIsLeft(w http.ResponseWriter, r *http.Request) {
	err := keep(r)
	if _, ok := err.(storeError); ok {
		w.WriteHeader(500)
	} else if err != nil {
		http.Error(w, err.Error(), 400)
	}
}

func AskedForAPointer(w http.ResponseWriter, r *http.Request) {
	err := keep(r)
	if _, ok := err.(*storeError); ok {
		w.WriteHeader(500)
	} else if err != nil {
		http.Error(w, err.Error(), 400) // want "rawerror"
	}
}
