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

import ("cmp"; "errors"; "fmt"; "net/http"; "os"; "path"; "slices"; "strings")

var _, _, _, _, _, _, _ = cmp.Or[int], errors.New, fmt.Sprint, os.Exit, path.Join, slices.Max[[]int], strings.ToUpper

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
		"as structs": `
type errCode struct{ n int }
var Missing, Taken = errCode{1}, errCode{2}
var statuses = map[errCode]int{Missing: 404, Taken: 409}
func fail(w http.ResponseWriter, code errCode) { w.WriteHeader(statuses[code]) }`,
		"in errors": `
type fault struct{ code int }
func (*fault) Error() string { return "" }
func (f *fault) Code() int { return f.code }
var Missing, Taken = &fault{110001}, &fault{110002}
func fail(w http.ResponseWriter, f *fault) {
	switch f.Code() {
	case Missing.Code():
		w.WriteHeader(404)
	case Taken.Code():
		w.WriteHeader(409)
	}
}`,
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
		"/v1/orders [409]":      `func main() { http.Handle(path.Join("/v1/", "orders"), refuse(409)) }`,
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

func TestCatalogFollowsTestsOfAnError(t *testing.T) {
	for name, source := range map[string]string{
		"a flag": `
func statusOf(err error) int {
	isMissing := errors.Is(err, errMissing) || os.IsNotExist(err)
	if isMissing { return 404 }
	return 500
}`,
		"a second result": `
func reason(err error) (string, bool) {
	if errors.Is(err, errMissing) { return "missing", true }
	return "", false
}
func statusOf(err error) int {
	if _, ok := reason(err); ok { return 404 }
	return 500
}`,
		"a list": `
func statusOf(err error) int {
	if slices.ContainsFunc([]error{errMissing}, func(target error) bool { return errors.Is(err, target) }) { return 404 }
	return 500
}`,
		"an interface": `
func (missing) NotFound() {}
func statusOf(err error) int {
	if _, ok := err.(interface{ NotFound() }); ok { return 404 }
	return 500
}`,
	} {
		c := catalogOfSource(t, source+`
type missing struct{}
func (missing) Error() string { return "" }
var errMissing error = missing{}
func main() {
	http.HandleFunc("GET /a", func(w http.ResponseWriter, _ *http.Request) { w.WriteHeader(statusOf(errMissing)) })
	http.HandleFunc("GET /b", func(w http.ResponseWriter, _ *http.Request) { w.WriteHeader(statusOf(errors.New(""))) })
}`)
		assert.Equal(t, "GET /a [404 500], GET /b [500]", describeRoutes(c), name)
	}
}

func TestCatalogCompletesRoutes(t *testing.T) {
	const fault = `
type fault struct{ status int }
func (*fault) Error() string { return "" }
func serve(pattern string, handle func(http.ResponseWriter) error) {
	http.HandleFunc(pattern, func(w http.ResponseWriter, _ *http.Request) {
		if err := handle(w); err != nil {
			status := 500
			if f, ok := errors.AsType[*fault](err); ok { status = f.status }
			w.WriteHeader(status)
		}
	})
}
`
	for name, test := range map[string]struct{ source, want string }{
		"a handler that never fails": {fault + `
func main() { serve("/a", func(http.ResponseWriter) error { return nil }) }`, "/a []"},
		"a setter": {fault + `
func (f *fault) set(status int) { f.status = status }
func main() {
	serve("/a", func(http.ResponseWriter) error { f := new(fault); f.set(404); return f })
	serve("/b", func(http.ResponseWriter) error { return &fault{409} })
}`, "/a [404 500], /b [409 500]"},
		"an error that is found and changed": {fault + `
func harden(err error) error { var f *fault; if errors.As(err, &f) { f.status = 410 }; return err }
func main() { serve("/a", func(http.ResponseWriter) error { return harden(&fault{404}) }) }`, "/a [404 410 500]"},
		"an error that is a string": {fault + `
type missing string
func (m missing) Error() string { return string(m) }
func main() { serve("/a", func(http.ResponseWriter) error { return missing(os.Args[0]) }) }`, "/a [500]"},
		"a mock": {fault + `
type store interface{ find() error }
type disk struct{}
func (disk) find() error { return &fault{404} }
type mock struct{ results []any }
func newMock() *mock { return &mock{results: []any{&fault{418}}} }
func (m *mock) find() error { return m.results[0].(error) }
func use(s store) { serve("/a", func(http.ResponseWriter) error { return s.find() }) }
func main() { fmt.Print(use) }`, "/a [404 500]"},
		"a loop over an iterator": {`
func guard(next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) { w.WriteHeader(401); next.ServeHTTP(w, r) })
}
func chain(h http.Handler, all ...func(http.Handler) http.Handler) http.Handler {
	for _, wrap := range slices.Backward(all) { h = wrap(h) }
	return h
}
func main() { http.Handle("/a", chain(refuse(404), guard)) }`, "/a [401 404]"},
		"a router that is injected": {`
func newRouter() *http.ServeMux {
	mux := http.NewServeMux()
	http.Handle("/v1/", http.StripPrefix("/v1", mux))
	return mux
}
func addRoutes(mux *http.ServeMux) { mux.Handle("/a", refuse(404)) }
func inject(...any) {}
func main() { inject(newRouter, addRoutes) }`, "/v1/a [404]"},
	} {
		t.Run(name, func(t *testing.T) {
			c := catalogOfSource(t, test.source)
			assert.Equal(t, test.want, describeRoutes(c))
			for _, route := range c.Routes {
				assert.Empty(t, route.Reasons)
			}
		})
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
