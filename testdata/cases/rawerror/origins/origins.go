// Package origins has parse errors of data whose origin is hard to see.
package origins

import (
	"context"
	"encoding/base64"
	"encoding/json"
	"fmt"
	"html/template"
	"image"
	"mime/multipart"
	"net/http"
	"strings"

	"example.com/cases/shop"
)

type paramKey struct{}

func param(ctx context.Context) string { text, _ := ctx.Value(paramKey{}).(string); return text }

func labels(path string) ([]byte, error) {
	parts := strings.Split(path, "/")
	decoded, err := base64.StdEncoding.DecodeString(parts[0])
	if err != nil {
		return nil, fmt.Errorf("label %q of %d: %v", parts[0], len(parts), err)
	}
	return decoded, nil
}

func FromContext(w http.ResponseWriter, r *http.Request) {
	if _, err := labels(param(r.Context())); err != nil {
		http.Error(w, err.Error(), 400)
	}
}

func FromContextBlamingServer(w http.ResponseWriter, r *http.Request) {
	if _, err := labels(param(r.Context())); err != nil {
		http.Error(w, err.Error(), 500) // want "rawerror"
	}
}

func FromDatabase(w http.ResponseWriter, r *http.Request) {
	var stored []byte
	shop.DB.QueryRow("select doc from orders").Scan(&stored)
	if err := json.Unmarshal(stored, new(shop.Order)); err != nil {
		http.Error(w, err.Error(), 400) // want "rawerror"
	}
}

func checkImage(upload *multipart.FileHeader) error {
	file, err := upload.Open()
	if err != nil {
		return fmt.Errorf("open the upload: %w", err)
	}
	_, _, err = image.Decode(file)
	return err
}

func Upload(w http.ResponseWriter, r *http.Request) {
	_, upload, _ := r.FormFile("photo")
	if err := checkImage(upload); err != nil {
		http.Error(w, err.Error(), 400)
	}
}

func Templates(w http.ResponseWriter, r *http.Request) {
	if _, err := template.New("theirs").Parse(r.FormValue("template")); err != nil {
		http.Error(w, err.Error(), 400)
	} else if _, err := template.ParseFiles("ours.html"); err != nil {
		http.Error(w, err.Error(), 400) // want "rawerror"
	}
}

func KnownText(w http.ResponseWriter, r *http.Request) {
	if err := shop.Save(); err != nil && err.Error() == "order is locked" {
		http.Error(w, err.Error(), 409)
	}
}

type OAuthError struct {
	Code        string `json:"error"`
	Description string `json:"error_description"`
}

func (e *OAuthError) Error() string { return e.Code }

func Token() error {
	if err := shop.Save(); err != nil {
		return &OAuthError{Code: "server_error", Description: err.Error()} // want "rawerror"
	}
	return nil
}

type statusError interface {
	error
	StatusCode() int
}

func KnownKind(w http.ResponseWriter, err error) {
	switch err.(type) {
	case statusError:
		http.Error(w, err.Error(), err.(statusError).StatusCode())
	default:
		http.Error(w, err.Error(), 500) // want "rawerror"
	}
}
