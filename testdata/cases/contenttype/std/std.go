// Package std answers through net/http alone.
package std

import (
	"html/template"
	"io"
	"maps"
	"net/http"
	"strings"
	"time"

	"example.com/cases/rfc"
	"example.com/cases/shop"
)

var body = []byte(`{"title":"Request failed"}`)

func Types(w http.ResponseWriter, r *http.Request) {
	switch r.PathValue("type") {
	case "xml":
		w.Header().Set("Content-Type", "application/problem+xml")
		w.WriteHeader(400)
	case "another case":
		w.Header().Set("CONTENT-TYPE", "Application/Problem+JSON;charset=UTF-8")
		w.WriteHeader(400)
	case "added":
		w.Header().Add("Content-Type", rfc.MediaType)
		w.WriteHeader(400)
	case "assigned":
		w.Header()["Content-Type"] = []string{rfc.MediaType}
		w.WriteHeader(400)
	case "through a variable":
		header := w.Header()
		header.Set("Content-Type", rfc.MediaType)
		w.WriteHeader(400)
	case "corrected":
		w.Header().Set("Content-Type", "application/json")
		w.Header().Set("Content-Type", rfc.MediaType)
		w.WriteHeader(400)
	case "unreadable":
		w.Header().Set("Content-Type", r.Header.Get("Accept"))
		w.WriteHeader(400)
	case "plain json":
		w.Header().Set("Content-Type", "application/json")
		w.WriteHeader(400) // want "wrong.*contenttype"
	case "near miss":
		w.Header().Set("Content-Type", "application/problem+jsonp")
		w.WriteHeader(400) // want "wrong.*contenttype"
	case "replaced":
		w.Header().Set("Content-Type", rfc.MediaType)
		w.Header().Set("Content-Type", "application/json")
		w.WriteHeader(400) // want "overwritten.*contenttype"
	case "deleted":
		w.Header().Set("Content-Type", rfc.MediaType)
		w.Header().Del("Content-Type")
		w.WriteHeader(400) // want "contenttype"
	case "on the request":
		r.Header.Set("Content-Type", rfc.MediaType)
		w.WriteHeader(400) // want "missing.*contenttype"
	case "another header":
		w.Header().Set("Accept", rfc.MediaType)
		w.WriteHeader(400) // want "missing.*contenttype"
	case "success":
		w.WriteHeader(http.StatusCreated)
	case "redirect":
		w.WriteHeader(http.StatusSeeOther)
	}
	w.Write(body)
}

func Negotiated(w http.ResponseWriter, r *http.Request) {
	mediaType := rfc.MediaType
	if strings.Contains(r.Header.Get("Accept"), "xml") {
		mediaType = "application/problem+xml"
	}
	w.Header().Set("Content-Type", mediaType)
	w.WriteHeader(400)
	w.Write(body)
}

func Error(w http.ResponseWriter, r *http.Request) {
	http.Error(w, "denied", http.StatusForbidden) // want "contenttype"
}

func NotFound(w http.ResponseWriter, r *http.Request) {
	w.Header().Set("Content-Type", rfc.MediaType)
	http.NotFound(w, r) // want "overwritten.*contenttype"
}

func SuccessTypeSetFirst(w http.ResponseWriter, r *http.Request) {
	w.Header().Set("Content-Type", "application/json")
	if shop.Save() != nil {
		w.WriteHeader(500) // want "wrong.*contenttype"
		w.Write(body)
		return
	}
	w.Write([]byte("{}"))
}

func BodyOnlyOnSuccess(w http.ResponseWriter, r *http.Request) {
	if shop.Save() != nil {
		w.WriteHeader(500)
		return
	}
	w.Write([]byte("saved"))
}

func StatusInAVariable(w http.ResponseWriter, r *http.Request) {
	status := http.StatusBadRequest
	if r.ContentLength > 1<<20 {
		status = http.StatusRequestEntityTooLarge
	}
	w.WriteHeader(status) // want "missing.*contenttype"
	w.Write(body)
}

func Proxied(w http.ResponseWriter, upstream *http.Response) {
	maps.Copy(w.Header(), upstream.Header)
	w.WriteHeader(upstream.StatusCode)
	io.Copy(w, upstream.Body)
}

var page = template.Must(template.New("").Parse("<h1>Not found</h1>"))

func TemplatePage(w http.ResponseWriter, r *http.Request) {
	w.WriteHeader(404)
	page.Execute(w, nil)
}

func Timeout(next http.Handler) http.Handler {
	return http.TimeoutHandler(next, time.Second, `{"title":"Timed out"}`) // want "contenttype"
}

type recorder struct {
	http.ResponseWriter
	status int
}

func (r *recorder) WriteHeader(status int) {
	r.status = status
	r.ResponseWriter.WriteHeader(status)
}

func Wrapped(w http.ResponseWriter, r *http.Request) {
	out := &recorder{ResponseWriter: w}
	if r.ProtoMajor == 2 {
		w.Header().Set("Content-Type", rfc.MediaType)
		out.WriteHeader(400)
	} else {
		out.WriteHeader(400) // want "missing.*contenttype"
	}
	out.Write(body)
}
