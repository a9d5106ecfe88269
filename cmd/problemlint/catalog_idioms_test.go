package main

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/problemlint/problemlint/cmd/problemlint/internal/catalog"
	"github.com/problemlint/problemlint/internal/testtree"
)

// catalogOfSource returns the catalogue of a program on net/http. In it, refuse(404) is a handler.
func catalogOfSource(t *testing.T, source string) *catalog.Catalog {
	t.Helper()
	return catalogIn(t, testtree.New(t, testtree.Files{"go.mod": "module example.com/m\n\ngo 1.26\n", "main.go": `package main

import ("cmp"; "fmt"; "net/http"; "strings")

var _, _, _ = cmp.Or[int], fmt.Sprint, strings.ToUpper

func refuse(status int) http.HandlerFunc { return func(w http.ResponseWriter, _ *http.Request) { w.WriteHeader(status) } }
` + source}), ".")
}

// failsByCode serves two routes that give a plain constant to fail.
const failsByCode = `
func main() {
	http.HandleFunc("GET /a", func(w http.ResponseWriter, _ *http.Request) { fail(w, Missing) })
	http.HandleFunc("GET /b", func(w http.ResponseWriter, _ *http.Request) { fail(w, Taken) })
}
`

func TestCatalogGivesPlainCodesTheirOwnStatuses(t *testing.T) {
	for name, source := range map[string]string{
		"registered as rows": `
const Missing, Taken = 110001, 110002
type row struct{ code, status int }
var rows = map[int]row{}
func keep(r row) { rows[r.code] = r }
func register(code, status int) { keep(row{code, status}) }
func init() { register(Missing, 404); register(Taken, 409) }
func fail(w http.ResponseWriter, code int) { w.WriteHeader(rows[code].status) }`,
		"registered as numbers": `
const Missing, Taken = 110001, 110002
var statuses = map[int]int{}
func register(code, status int) { statuses[code] = status }
func init() { register(Missing, 404); register(Taken, 409) }
func fail(w http.ResponseWriter, code int) { w.WriteHeader(statuses[code]) }`,
		"in a map": `
const Missing, Taken = "missing", "taken"
var statuses = map[string]int{Missing: 404, Taken: 409}
func fail(w http.ResponseWriter, code string) { w.WriteHeader(statuses[code]) }`,
		"in a switch": `
const Missing, Taken = "missing", "taken"
func fail(w http.ResponseWriter, code string) {
	switch code {
	case Missing:
		w.WriteHeader(404)
	case Taken:
		w.WriteHeader(409)
	}
}`,
	} {
		t.Run(name, func(t *testing.T) {
			c := catalogOfSource(t, source+failsByCode)
			assert.Equal(t, "GET /a [404], GET /b [409]", describeRoutes(c))
			statuses := map[string]*int{}
			for _, code := range c.Codes {
				statuses[code.Name] = code.Status
			}
			assert.Equal(t, map[string]*int{"main.Missing": new(404), "main.Taken": new(409)}, statuses)
			assert.True(t, c.Routes[0].Complete, c.Routes[0].Reasons)
		})
	}
}

func TestCatalogReadsRoutesThatArePutTogether(t *testing.T) {
	for want, source := range map[string]string{
		"POST /v1/orders [409]": `func main() { http.Handle(fmt.Sprintf("%s %s/orders", strings.ToUpper("Post"), "/v1"), refuse(409)) }`,
		"GET /a [404 500]": `
type fault struct{ status int }
func main() { http.Handle("GET /a", refuse(cmp.Or(fault{404}.status, 500))) }`,
		"GET /a [410 500]": `
type fault struct{ status int }
func (*fault) Error() string { return "" }
func withStatus(status int) func(*fault) { return func(f *fault) { f.status = status } }
func newFault(option func(*fault)) *fault { f := &fault{500}; option(f); return f }
func main() { http.HandleFunc("GET /a", func(w http.ResponseWriter, _ *http.Request) { w.WriteHeader(newFault(withStatus(410)).status) }) }`,
		"GET /a [404]": `
type route struct{ pattern, tag string; handler http.Handler }
func add(r route) { r.tag = "public"; http.Handle(r.pattern, r.handler) }
func main() { add(route{pattern: "GET /a", handler: refuse(404)}) }`,
	} {
		assert.Equal(t, want, describeRoutes(catalogOfSource(t, source)))
	}
}

func TestCatalogNamesTheProjectsOwnRouter(t *testing.T) {
	c := catalogOfSource(t, `
type router map[string]http.HandlerFunc
func (r router) Get(path string, h http.HandlerFunc) { r[path] = h }
func main() { router{}.Get("/a", refuse(404)) }`)
	assert.Equal(t, []string{"example.com/m"}, c.Unread)
}

func TestCatalogDoubtsARecoveryOfPanicsThatHaveAStatus(t *testing.T) {
	c := catalogOfSource(t, `
type fault struct{ Status int }
func (*fault) Error() string { return "" }
func find() { panic(&fault{404}) }
func main() {
	http.HandleFunc("GET /a", func(w http.ResponseWriter, _ *http.Request) {
		defer func() { if f, ok := recover().(*fault); ok { w.WriteHeader(f.Status) } }()
		find()
	})
}`)
	assert.False(t, c.Routes[0].Complete)
}
