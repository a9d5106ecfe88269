// Package reply builds responses fluently, and writes them last.
package reply

import (
	"io"
	"log"
	"net/http"
)

type Builder struct {
	w       http.ResponseWriter
	status  int
	headers map[string]string
	body    any
	note    string
}

func To(w http.ResponseWriter) *Builder {
	return &Builder{w: w, status: http.StatusOK, headers: map[string]string{}}
}

func (b *Builder) Status(status int) *Builder         { b.status = status; return b }
func (b *Builder) Header(name, value string) *Builder { b.headers[name] = value; return b }
func (b *Builder) Body(body any) *Builder             { b.body = body; return b }
func (b *Builder) Note(note string) *Builder          { b.note = note; return b }

func (b *Builder) Write() {
	log.Print(b.note)
	for name, value := range b.headers {
		b.w.Header().Set(name, value)
	}
	b.w.WriteHeader(b.status)
	switch body := b.body.(type) {
	case string:
		io.WriteString(b.w, body)
	case []byte:
		b.w.Write(body)
	}
}
