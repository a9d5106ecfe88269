// Package writers reaches the response through things that wrap it.
package writers

import (
	"bufio"
	"compress/gzip"
	"encoding/csv"
	"encoding/json"
	"fmt"
	"io"
	"net/http"
	"os"

	"example.com/cases/shop"
)

type recorder struct {
	http.ResponseWriter
	status int
}

func (r *recorder) WriteHeader(status int) {
	r.status = status
	r.ResponseWriter.WriteHeader(status)
}

type exchange struct {
	out http.ResponseWriter
	in  *http.Request
}

func (x *exchange) say(text string) { io.WriteString(x.out, text) }

type Context interface {
	Writer() http.ResponseWriter
}

func line(out io.Writer, text string) { fmt.Fprintln(out, text) }

func Wrapped(w http.ResponseWriter, r *http.Request) {
	err := shop.Save()
	if err == nil {
		return
	}
	switch r.PathValue("wrapper") {
	case "embedding":
		(&recorder{ResponseWriter: w}).Write([]byte(err.Error())) // want "rawerror"
	case "field":
		(&exchange{w, r}).say(err.Error()) // want "rawerror"
	case "io.Writer":
		var out io.Writer = w
		fmt.Fprint(out, err) // want "rawerror"
	case "helper on io.Writer":
		line(w, err.Error()) // want "rawerror"
	case "the same helper on a file":
		line(os.Stderr, err.Error())
	case "bufio":
		out := bufio.NewWriter(w)
		out.WriteString(err.Error()) // want "rawerror"
		out.Flush()
	case "gzip":
		out := gzip.NewWriter(w)
		json.NewEncoder(out).Encode(err.Error()) // want "rawerror"
		out.Close()
	case "multi":
		fmt.Fprint(io.MultiWriter(os.Stderr, w), err) // want "rawerror"
	case "csv":
		out := csv.NewWriter(w)
		out.Write([]string{"failed", err.Error()}) // want "rawerror"
		out.Flush()
	}
}

func OwnContext(c Context) {
	if err := shop.Save(); err != nil {
		http.Error(c.Writer(), err.Error(), 500) // want "rawerror"
	}
}
