package respond

import (
	"encoding/json"
	"errors"
	"io"
	"net/http"

	"example.com/cases/rfc"
	"example.com/cases/shop"
)

func JSON[T any](w http.ResponseWriter, status int, body T) {
	As(w, status, "application/json", body)
}

func As(w http.ResponseWriter, status int, mediaType string, body any) {
	w.Header().Set("Content-Type", mediaType)
	w.WriteHeader(status)
	json.NewEncoder(w).Encode(body)
}

func Problem(w http.ResponseWriter, p rfc.Problem) { As(w, p.Status, rfc.MediaType, p) }

func ProblemAsJSON(w http.ResponseWriter, p rfc.Problem) {
	JSON(w, p.Status, p) // want "wrong.*contenttype"
}

func statusOf(err error) int {
	if errors.Is(err, shop.ErrNotFound) {
		return http.StatusNotFound
	}
	return http.StatusInternalServerError
}

func Error(w http.ResponseWriter, err error) {
	w.WriteHeader(statusOf(err)) // want "missing.*contenttype"
	io.WriteString(w, "failed")
}

func Forbidden(w http.ResponseWriter) {
	JSON(w, http.StatusForbidden, "denied") // want "wrong.*contenttype"
}

type Builder struct {
	w       http.ResponseWriter
	status  int
	headers map[string]string
}

func To(w http.ResponseWriter) *Builder { return &Builder{w, http.StatusOK, map[string]string{}} }

func (b *Builder) Status(status int) *Builder         { b.status = status; return b }
func (b *Builder) Header(name, value string) *Builder { b.headers[name] = value; return b }

func (b *Builder) Send(body string) {
	for name, value := range b.headers {
		b.w.Header().Set(name, value)
	}
	b.w.WriteHeader(b.status)
	io.WriteString(b.w, body)
}
