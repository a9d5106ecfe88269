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
	"regexp"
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

var placeholder = regexp.MustCompile(`\{\w+\}`)

func T(message string, values map[string]string) string {
	return placeholder.ReplaceAllStringFunc(message, func(name string) string { return values[name] })
}

func translateError(err error) string { return T("it failed", nil) }

func Translated(w http.ResponseWriter, r *http.Request) {
	err := shop.Save()
	fmt.Fprint(w, translateError(err))
	fmt.Fprint(w, T("it failed: {why}", map[string]string{"{why}": err.Error()})) // want "rawerror"
}

type APIError struct {
	Status  int    `json:"status"`
	Message string `json:"message"`
}

func (e *APIError) Error() string { return e.Message }

func reserve() error {
	if shop.Save() != nil {
		return &APIError{409, "out of stock"}
	}
	return nil
}

func APIErrorPassedOn(w http.ResponseWriter, r *http.Request) {
	if err := reserve(); r.Method == http.MethodGet {
		w.WriteHeader(500)
		json.NewEncoder(w).Encode(err)
	} else {
		http.Error(w, err.Error(), 500) // want "rawerror"
	}
}
