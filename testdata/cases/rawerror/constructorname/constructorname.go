// Package constructorname: both helpers only build an error from constant text, so neither call is reported.
package constructorname

import (
	"errors"
	"net/http"
)

func goneErr(what string) error { return errors.New(what + " is gone") }
func gone(what string) error    { return errors.New(what + " is gone") }

func A(w http.ResponseWriter, r *http.Request) { http.Error(w, goneErr("order").Error(), 410) }
func B(w http.ResponseWriter, r *http.Request) { http.Error(w, gone("order").Error(), 410) }
