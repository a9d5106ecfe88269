// Package forms sends an error's text in the many ways that the standard library allows.
package forms

import (
	"bytes"
	"cmp"
	"encoding/base64"
	"encoding/json"
	"encoding/xml"
	"errors"
	"fmt"
	"html/template"
	"io"
	"net/http"
	"net/url"
	"strconv"
	"strings"

	"example.com/cases/shop"
)

func Reworded(w http.ResponseWriter, r *http.Request) {
	err := shop.Save()
	if err == nil {
		return
	}
	switch r.PathValue("form") {
	case "quoted":
		http.Error(w, strconv.Quote(err.Error()), 500) // want "rawerror"
	case "cased":
		http.Error(w, strings.ToUpper(strings.TrimSpace(err.Error())), 500) // want "rawerror"
	case "split":
		http.Error(w, strings.Split(err.Error(), ":")[0], 500) // want "rawerror"
	case "cut":
		before, _, _ := strings.Cut(err.Error(), "\n")
		http.Error(w, before, 500) // want "rawerror"
	case "sliced":
		http.Error(w, err.Error()[:20], 500) // want "rawerror"
	case "joined":
		http.Error(w, errors.Join(shop.ErrShipped, err).Error(), 500) // want "rawerror"
	case "unwrapped":
		http.Error(w, errors.Unwrap(err).Error(), 500) // want "rawerror"
	case "remade":
		http.Error(w, errors.New("save: "+err.Error()).Error(), 500) // want "rawerror"
	case "base64":
		io.WriteString(w, base64.StdEncoding.EncodeToString([]byte(err.Error()))) // want "rawerror"
	case "appended":
		w.Write(append([]byte("save: "), err.Error()...)) // want "rawerror"
	case "appendf":
		w.Write(fmt.Appendf(nil, "save: %v", err)) // want "rawerror"
	case "method value":
		text := err.Error
		http.Error(w, text(), 500) // want "rawerror"
	case "fallback":
		http.Error(w, cmp.Or(err.Error(), "failed"), 500) // want "rawerror"
	case "length":
		fmt.Fprintf(w, "%d bytes of diagnostics were logged", len(err.Error()))
	case "tested":
		json.NewEncoder(w).Encode(map[string]bool{"retry": strings.Contains(err.Error(), "timeout")})
	}
}

func AtStatusOK(w http.ResponseWriter, r *http.Request) {
	health := map[string]string{"database": "up"}
	if err := shop.Save(); err != nil {
		health["database"] = err.Error()
	}
	json.NewEncoder(w).Encode(health) // want "rawerror"
}

func OnOnePath(w http.ResponseWriter, r *http.Request) {
	if err := shop.Save(); err != nil {
		text := "internal error"
		if r.URL.Query().Has("verbose") {
			text += ": " + err.Error()
		}
		http.Error(w, text, 500) // want "rawerror"
	}
}

func Collected(w http.ResponseWriter, r *http.Request) {
	var failures []string
	for _, id := range r.URL.Query()["id"] {
		if _, err := shop.Find(id); err != nil {
			failures = append(failures, err.Error())
		}
	}
	http.Error(w, strings.Join(failures, "; "), 500) // want "rawerror"
}

var page = template.Must(template.New("").Parse("<p>{{.Message}}</p>"))

func Carriers(w http.ResponseWriter, r *http.Request) {
	err := shop.Save()
	if err == nil {
		return
	}
	switch r.PathValue("carrier") {
	case "buffer":
		var buf bytes.Buffer
		fmt.Fprintf(&buf, "save: %v", err)
		buf.WriteTo(w) // want "rawerror"
	case "encoded buffer":
		var buf bytes.Buffer
		json.NewEncoder(&buf).Encode(map[string]string{"error": err.Error()})
		w.Write(buf.Bytes()) // want "rawerror"
	case "reader":
		io.Copy(w, strings.NewReader(err.Error())) // want "rawerror"
	case "xml":
		xml.NewEncoder(w).Encode(struct{ Message string }{err.Error()}) // want "rawerror"
	case "template":
		page.Execute(w, map[string]string{"Message": err.Error()}) // want "rawerror"
	case "redirect":
		http.Redirect(w, r, "/login?error="+url.QueryEscape(err.Error()), http.StatusFound) // want "rawerror"
	case "query values":
		query := url.Values{}
		query.Set("error", err.Error())
		target := url.URL{Path: "/login", RawQuery: query.Encode()}
		http.Redirect(w, r, target.String(), http.StatusFound) // want "rawerror"
	case "cookie":
		http.SetCookie(w, &http.Cookie{Name: "flash", Value: err.Error()}) // want "rawerror"
	case "header":
		header := w.Header()
		header.Add("Warning", err.Error()) // want "rawerror"
	}
}
