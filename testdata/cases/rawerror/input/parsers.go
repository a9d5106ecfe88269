package input

import (
	"encoding/base64"
	"encoding/json"
	"encoding/xml"
	"fmt"
	"io"
	"net/http"
	"net/mail"
	"net/url"
	"os"
	"strconv"
	"strings"
	"time"

	"github.com/go-playground/validator/v10"
	"github.com/google/uuid"

	"example.com/cases/shop"
)

var validate = validator.New()

func FromTheRequest(w http.ResponseWriter, r *http.Request) {
	var f form
	var err error
	switch r.PathValue("parser") {
	case "xml":
		err = xml.NewDecoder(r.Body).Decode(&f)
	case "limited":
		decoder := json.NewDecoder(http.MaxBytesReader(w, r.Body, 1<<20))
		decoder.DisallowUnknownFields()
		err = decoder.Decode(&f)
	case "bytes":
		body, _ := io.ReadAll(r.Body)
		err = json.Unmarshal(body, &f)
	case "form field":
		err = json.Unmarshal([]byte(r.FormValue("filter")), &f)
	case "form":
		err = r.ParseForm()
	case "time":
		_, err = time.Parse(time.RFC3339, r.Header.Get("X-Since"))
	case "duration":
		_, err = time.ParseDuration(r.URL.Query().Get("ttl"))
	case "bool":
		_, err = strconv.ParseBool(strings.TrimSpace(r.FormValue("all")))
	case "url":
		_, err = url.Parse(r.FormValue("callback"))
	case "base64":
		_, err = base64.RawURLEncoding.DecodeString(r.PathValue("cursor"))
	case "uuid":
		_, err = uuid.Parse(r.PathValue("id"))
	}
	if err != nil {
		http.Error(w, "bad request: "+err.Error(), 400)
	}
}

func FromADecodedField(w http.ResponseWriter, r *http.Request) {
	var f form
	if json.NewDecoder(r.Body).Decode(&f) != nil {
		return
	}
	if _, err := mail.ParseAddress(f.Name); err != nil {
		http.Error(w, err.Error(), 400)
	} else if err := validate.Struct(f); err != nil {
		http.Error(w, err.Error(), 422)
	}
}

func FromElsewhere(w http.ResponseWriter, r *http.Request) {
	var f form
	switch r.PathValue("source") {
	case "environment":
		if _, err := strconv.Atoi(os.Getenv("PAGE_SIZE")); err != nil {
			http.Error(w, err.Error(), 500) // want "rawerror"
		}
	case "file":
		file, _ := os.Open("settings.json")
		if err := json.NewDecoder(file).Decode(&f); err != nil {
			http.Error(w, err.Error(), 400) // want "rawerror"
		}
	case "upstream":
		resp, _ := http.Get("http://localhost/profile")
		if err := json.NewDecoder(resp.Body).Decode(&f); err != nil {
			http.Error(w, err.Error(), 502) // want "rawerror"
		}
	case "database":
		var stored string
		shop.DB.QueryRow("select expiry from carts where id = $1", r.PathValue("id")).Scan(&stored)
		if _, err := time.Parse(time.RFC3339, stored); err != nil {
			http.Error(w, err.Error(), 500) // want "rawerror"
		}
	case "file that the client named":
		if _, err := os.Open(r.PathValue("name")); err != nil {
			http.Error(w, err.Error(), 400) // want "rawerror"
		}
	}
}

func decode[T any](body io.Reader) (v T, err error) {
	if err = json.NewDecoder(body).Decode(&v); err != nil {
		err = fmt.Errorf("decode: %w", err)
	}
	return
}

func OneWrapperTwoSources(w http.ResponseWriter, r *http.Request) {
	file, _ := os.Open("settings.json")
	if _, err := decode[form](r.Body); err != nil {
		http.Error(w, err.Error(), 400)
	} else if _, err := decode[form](file); err != nil {
		http.Error(w, err.Error(), 500) // want "rawerror"
	}
}

func decodeAndSave(r *http.Request) error {
	if _, err := decode[form](r.Body); err != nil {
		return err
	}
	return shop.Save()
}

func Mixed(w http.ResponseWriter, r *http.Request) {
	if err := decodeAndSave(r); err != nil {
		http.Error(w, err.Error(), 400) // want "rawerror"
	}
}
