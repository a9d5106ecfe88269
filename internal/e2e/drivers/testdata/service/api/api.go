package api

import (
	"net/http"

	"example.com/service/domain"
)

func redact(err error) string { return err.Error()[:1] }

func Raw(w http.ResponseWriter, r *http.Request) {
	if err := domain.Load(); err != nil {
		http.Error(w, err.Error(), 500) // want `\(rawerror\)$` `\(contenttype\)$`
	}
}

func Sanitized(w http.ResponseWriter, r *http.Request) {
	if err := domain.Load(); err != nil {
		http.Error(w, redact(err), 500) // want `\(contenttype\)$`
	}
}

//problemlint:ignore contenttype only people read this
func Ignored(w http.ResponseWriter, r *http.Request) {
	if err := domain.Load(); err != nil {
		http.Error(w, err.Error(), 500) //problemlint:ignore rawerror operators need the cause
	}
}

func Directives(w http.ResponseWriter, r *http.Request) {
	w.WriteHeader(200) /* want `suppresses no rawerror finding` */ //problemlint:ignore rawerror nothing is here
	w.Write(nil)       /* want `gives no reason` */                //problemlint:ignore rawerror
}
