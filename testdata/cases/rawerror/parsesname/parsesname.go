// Package parsesname sends the errors of a service whose methods sound like parsers.
package parsesname

import "net/http"

type Users interface {
	ConfirmEmail(token string) error
	VerifyEmail(token string) error
	ConvertLead(id string) error
	BindDevice(id string) error
}

type API struct{ users Users }

func (a *API) Handle(w http.ResponseWriter, r *http.Request) {
	if err := a.users.ConfirmEmail(r.FormValue("t")); err != nil {
		http.Error(w, err.Error(), 500) // want "rawerror"
		return
	}
	if err := a.users.VerifyEmail(r.FormValue("t")); err != nil {
		http.Error(w, err.Error(), 500) // want "rawerror"
		return
	}
	if err := a.users.ConvertLead(r.FormValue("t")); err != nil {
		http.Error(w, err.Error(), 500) // want "rawerror"
		return
	}
	if err := a.users.BindDevice(r.FormValue("t")); err != nil {
		http.Error(w, err.Error(), 500) // want "rawerror"
		return
	}
}
