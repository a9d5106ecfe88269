package respond

import (
	"encoding/json"
	"log"
	"net/http"
)

func JSON[T any](w http.ResponseWriter, status int, body T) {
	w.WriteHeader(status)
	json.NewEncoder(w).Encode(body)
}

func Message(w http.ResponseWriter, status int, text string) {
	JSON(w, status, map[string]string{"message": text})
}

func ServerError(w http.ResponseWriter, err error) {
	Message(w, 500, err.Error()) // want "rawerror"
}

func BadRequest(w http.ResponseWriter, err error) { Message(w, 400, err.Error()) }

func Hidden(w http.ResponseWriter, format string, args ...any) {
	log.Printf(format, args...)
	Message(w, 500, "internal error")
}

type Builder struct {
	w    http.ResponseWriter
	body string
}

func New(w http.ResponseWriter) *Builder     { return &Builder{w: w} }
func (b *Builder) Body(text string) *Builder { b.body = text; return b }
func (b *Builder) Send()                     { b.w.Write([]byte(b.body)) }
