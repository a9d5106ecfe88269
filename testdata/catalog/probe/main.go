// Probe sends every case to the routes that it is given, and prints the errors that come back:
//
//	probe SERVICE "GET /orders/{id}" ...
package main

import (
	"encoding/json"
	"log"
	"net/http"
	"net/http/httptest"
	"os"
	"regexp"
	"strconv"
	"strings"

	"example.com/catalog/chi"
	"example.com/catalog/companion"
	"example.com/catalog/echo"
	"example.com/catalog/fiber"
	"example.com/catalog/frameworks"
	"example.com/catalog/generated"
	"example.com/catalog/gin"
	"example.com/catalog/mux"
	"example.com/catalog/statuses"
)

var services = map[string]func() http.Handler{
	"chi": chi.New, "companion": companion.New, "echo": echo.New, "fiber": fiber.New,
	"frameworks": frameworks.New, "generated": generated.New, "gin": gin.New, "mux": mux.New, "statuses": statuses.New,
}

type answer struct {
	Status int
	Body   string
}

var parameter = regexp.MustCompile(`\{\w+\}|:\w+`)

// bodies are for the first cases. The last ones have no body.
var bodies = []struct{ mediaType, text string }{
	{"application/json", `{"count": 1}`},
	{"application/json", `{"count": "many"}`},
	{"application/json", `{`},
	{"application/x-unknown", `count`},
	{"application/json", strings.Repeat(" ", 2<<20)},
}

func request(method, path string, n int) *http.Request {
	r := httptest.NewRequest(method, path, nil)
	if n < len(bodies) {
		r = httptest.NewRequest(method, path+"?count=many", strings.NewReader(bodies[n].text))
		r.Header.Set("Content-Type", bodies[n].mediaType)
	}
	r.Header.Set("X-Case", strconv.Itoa(n))
	return r
}

func main() {
	service, seen := services[os.Args[1]](), map[string][]answer{}
	for _, route := range os.Args[2:] {
		method, path, ok := strings.Cut(route, " ")
		if !ok {
			method, path = http.MethodGet, route
		}
		for n := range 10 {
			r, w := request(method, parameter.ReplaceAllString(path, "1"), n), httptest.NewRecorder()
			if service.ServeHTTP(w, r); w.Code >= http.StatusMultipleChoices {
				seen[route] = append(seen[route], answer{w.Code, w.Body.String()})
			}
		}
	}
	if err := json.NewEncoder(os.Stdout).Encode(seen); err != nil {
		log.Fatal(err)
	}
}
