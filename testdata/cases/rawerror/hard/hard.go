// Package hard holds the indirect routes that real services take.
package hard

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"log"
	"net/http"

	"example.com/cases/rawerror/hard/i18n"
	"example.com/cases/rawerror/hard/reply"
	"example.com/cases/shop"
)

var texts *i18n.Catalog

func Translated(w http.ResponseWriter, r *http.Request) {
	err := shop.Save()
	if err == nil {
		return
	}
	switch r.PathValue("form") {
	case "pairs":
		http.Error(w, texts.Ts("save.failed", "reason", err.Error()), 500) // want "rawerror"
	case "operands":
		http.Error(w, texts.Printf("save.failed", err), 500) // want "rawerror"
	case "key only":
		http.Error(w, texts.T("save.failed"), 500)
	}
}

func Fluent(w http.ResponseWriter, r *http.Request) {
	err := shop.Save()
	if err == nil {
		return
	}
	switch r.PathValue("part") {
	case "body":
		reply.To(w).Status(500).Body(err.Error()).Write() // want "rawerror"
	case "header":
		reply.To(w).Status(500).Header("X-Reason", err.Error()).Write() // want "rawerror"
	case "note":
		reply.To(w).Status(500).Note(err.Error()).Body("failed").Write()
	}
}

type failure struct {
	kind string
	err  error
}

func respondFailure(w http.ResponseWriter, f failure) {
	body, _ := json.Marshal(map[string]string{"kind": f.kind, "error": f.err.Error()})
	w.Write(body) // want "rawerror"
}

func respondKind(w http.ResponseWriter, f failure) {
	log.Print(f.err)
	io.WriteString(w, f.kind)
}

func KeptInStruct(w http.ResponseWriter, r *http.Request) {
	if err := shop.Save(); err != nil {
		respondFailure(w, failure{"storage", err})
	} else if err := shop.Save(); err != nil {
		respondKind(w, failure{"storage", err})
	}
}

type revealing struct{ cause string }

func (v revealing) MarshalJSON() ([]byte, error) {
	return json.Marshal(map[string]string{"cause": v.cause})
}

type concealing struct{ Cause string }

func (concealing) MarshalJSON() ([]byte, error) { return []byte(`{"title":"failed"}`), nil }

func Marshalers(w http.ResponseWriter, r *http.Request) {
	if err := shop.Save(); err != nil {
		json.NewEncoder(w).Encode(revealing{err.Error()}) // want "rawerror"
	} else if err := shop.Save(); err != nil {
		json.NewEncoder(w).Encode(concealing{err.Error()})
	}
}

func answer(w http.ResponseWriter, status int, v any) {
	w.WriteHeader(status)
	switch v := v.(type) {
	case error:
		io.WriteString(w, v.Error()) // want "rawerror"
	case int:
		fmt.Fprint(w, v)
	}
}

func show(w http.ResponseWriter, format string, args ...any) { fmt.Fprintf(w, format, args...) }

func HelpersTakingAny(w http.ResponseWriter, r *http.Request) {
	err := shop.Save()
	switch r.PathValue("helper") {
	case "asserts":
		answer(w, 500, err)
	case "formats":
		show(w, "save: %v", err) // want "rawerror"
	case "formats data":
		show(w, "no order %s", r.PathValue("id"))
	}
}

func describe(err error) string { return "save: " + err.Error() }

func classify(err error) string {
	if errors.Is(err, context.DeadlineExceeded) {
		return "timed out"
	}
	return "failed"
}

func TextHelpers(w http.ResponseWriter, r *http.Request) {
	if err := shop.Save(); err != nil {
		http.Error(w, describe(err), 500) // want "rawerror"
	} else if err := shop.Save(); err != nil {
		http.Error(w, classify(err), 500)
	}
}

func outer(w http.ResponseWriter, err error) { inner(w, fmt.Errorf("request: %w", err)) }

func inner(w http.ResponseWriter, err error) {
	http.Error(w, err.Error(), 500) // want "rawerror"
}

func OneFindingInTheInnermost(w http.ResponseWriter, r *http.Request) {
	if err := shop.Save(); err != nil {
		outer(w, err)
	} else if err := shop.Save(); err != nil {
		inner(w, err)
	}
}

func unprocessable(w http.ResponseWriter, err error) {
	http.Error(w, err.Error(), http.StatusUnprocessableEntity)
}

func Constant4xxIsJudgedAtCallers(w http.ResponseWriter, r *http.Request) {
	if err := r.ParseForm(); err != nil {
		unprocessable(w, err)
	} else if err := shop.Save(); err != nil {
		unprocessable(w, err) // want "rawerror"
	}
}
