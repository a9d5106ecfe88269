package forms

import (
	"bytes"
	"encoding/json"
	"fmt"
	"log"
	"net/http"
	"os"
	"strings"

	"example.com/cases/shop"
)

func NotTheResponse(w http.ResponseWriter, r *http.Request) {
	err := shop.Save()
	if err == nil {
		return
	}
	switch r.PathValue("place") {
	case "stderr":
		fmt.Fprintln(os.Stderr, err)
	case "log":
		log.Printf("%s: %v", r.URL, err)
	case "request header":
		r.Header.Set("X-Last-Error", err.Error())
	case "outgoing request":
		report, _ := http.NewRequest("POST", "http://localhost/report", strings.NewReader(err.Error()))
		report.Header.Set("X-Reason", err.Error())
		http.DefaultClient.Do(report)
	case "audit buffer":
		var audit, body bytes.Buffer
		audit.WriteString(err.Error())
		log.Print(audit.String())
		body.WriteString("failed")
		w.Write(body.Bytes())
	case "file":
		file, _ := os.Create("errors.json")
		json.NewEncoder(file).Encode(map[string]string{"error": err.Error()})
	}
}

type outcome struct {
	Public  string
	Skipped string `json:"-"`
	private string
}

func Fields(w http.ResponseWriter, r *http.Request) {
	err := shop.Save()
	if err == nil {
		return
	}
	switch r.PathValue("field") {
	case "unexported":
		json.NewEncoder(w).Encode(outcome{Public: "failed", private: err.Error()})
	case "skipped and marshalled":
		body, _ := json.Marshal(&outcome{Public: "failed", Skipped: err.Error()})
		w.Write(body)
	case "skipped and nested":
		json.NewEncoder(w).Encode(map[string]any{"outcomes": []outcome{{Skipped: err.Error()}}})
	case "another field":
		o := outcome{Public: "failed", private: err.Error()}
		log.Print(o.private)
		http.Error(w, o.Public, 500)
	case "unexported, but read":
		o := outcome{private: err.Error()}
		http.Error(w, o.private, 500) // want "rawerror"
	case "unexported, but printed":
		fmt.Fprintf(w, "%v", outcome{private: err.Error()}) // want "rawerror"
	case "embedded":
		json.NewEncoder(w).Encode(struct{ *outcome }{&outcome{Public: err.Error()}}) // want "rawerror"
	}
}

// The value beside an error is not made of it.
func Result(w http.ResponseWriter, r *http.Request) {
	order, err := shop.Find(r.PathValue("id"))
	if err != nil {
		log.Print(err)
		return
	}
	json.NewEncoder(w).Encode(order)
}
