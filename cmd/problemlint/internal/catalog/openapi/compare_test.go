package openapi

import (
	"fmt"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/problemlint/problemlint/cmd/problemlint/internal/catalog"
)

// catalogOf makes complete routes from lines such as "GET /a 400 404". The method ANY is any, the pattern ? is unknown,
// and so is the prefix of one that starts with ~. Route n stands at main.go:n, and status s is sent at send.go:s.
func catalogOf(routes ...string) *catalog.Catalog {
	c := new(catalog.Catalog)
	for i, line := range routes {
		fields := strings.Fields(line)
		route := catalog.Route{Method: strings.TrimPrefix(fields[0], "ANY"), Declared: catalog.Place{File: "main.go", Line: i + 1}, Complete: true, Senders: map[int]catalog.Place{}}
		if pattern, isEnding := strings.CutPrefix(fields[1], "~"); pattern != "?" {
			route.Pattern, route.PrefixUnknown = &pattern, isEnding
		}
		for _, field := range fields[2:] {
			status, _ := strconv.Atoi(field)
			route.Statuses, route.Senders[status] = append(route.Statuses, status), catalog.Place{File: "send.go", Line: status}
		}
		c.Routes = append(c.Routes, route)
	}
	return c
}

// fileOf makes a file from lines such as "GET /a 400 4XX". Those of one path stand together.
func fileOf(base string, operations ...string) string {
	text, last := head+"servers: [{url: '"+base+"'}]\npaths:\n", ""
	for _, line := range operations {
		fields := strings.Fields(line)
		if fields[1] != last {
			text, last = text+"  '"+fields[1]+"':\n", fields[1]
		}
		text += fmt.Sprintf("    %s: {responses: {%s}}\n", strings.ToLower(fields[0]), strings.Join(fields[2:], ", "))
	}
	return text
}

func compare(t *testing.T, c *catalog.Catalog, text string) (*Report, error) {
	t.Helper()
	d, err := read(t, text)
	require.NoError(t, err)
	return Compare(c, d)
}

// undocumented returns lines such as "404 GET /a".
func undocumented(t *testing.T, c *catalog.Catalog, text string) []string {
	t.Helper()
	r, err := compare(t, c, text)
	require.NoError(t, err)
	var all []string
	for _, u := range r.Undocumented {
		for _, o := range u.Operations {
			all = append(all, fmt.Sprint(u.Status, " ", o))
		}
	}
	return all
}

func TestPatternsFitPaths(t *testing.T) {
	for path, c := range map[string]struct{ fit, others string }{
		"/a/{orderId}": {
			`/a/{id} /a/:id /a/:order-id /a/{id:[0-9]{3}} /a/{id:[^/]+} /a/:id<int> /a/:id? /a/* /a/+ /a/*rest /a/{rest...} /a/{id}/ /a/{id}/{$} example.com/a/{id} /a/{name=b/*}`,
			`/a /a/ /a/b /A/{id} /b/{id} /a/{id}/b /a/{id}.json /{a}/{id} /* /`,
		},
		"/a/":              {`/a /a/ /a/{$} //a /a/:id?`, `/a/:id / /*`},
		"/":                {`/ /{$}`, `/a /*`},
		"/{id}":            {`/:id`, `/* /{rest...} / ~/:id`},
		"/a/b":             {`/a/b ~/b ~/a/b`, `/a/:id /a/* /a/ ~/a ~/:id ?`},
		"/a/:id":           {`/a/{id}`, `/a/id`},
		"/a?kind=b":        {`/a`, `/a/b`},
		"/a/{name}.json":   {`/a/{n}.json /a/:n.json`, `/a/{n} /a/{n}.xml`},
		"/a/{from}-{to}":   {`/a/:x-:y /a/{x}-{y}`, `/a/:x`},
		"/a/{name}:cancel": {`/a/{id}:cancel /a/:id\:cancel`, `/a/{id} /a/{id}:start`},
		"/a:batch":         {`/a:batch /a\:batch`, `/a:get /a`},
	} {
		file := fileOf("", "GET "+path)
		for pattern := range strings.FieldsSeq(c.fit) {
			assert.Equal(t, []string{"400 GET " + path}, undocumented(t, catalogOf("GET "+pattern+" 400"), file), pattern)
		}
		for pattern := range strings.FieldsSeq(c.others) {
			_, err := compare(t, catalogOf("GET "+pattern), file)
			assert.ErrorContains(t, err, "api.yaml: no operation matches a route", "%s and %s", path, pattern)
		}
	}
}

func TestUndocumentedStatuses(t *testing.T) {
	for name, c := range map[string]struct{ base, operations, routes, want string }{
		"exact":   {"", "GET /a 404", "GET /a 404 409", "409 GET /a"},
		"range":   {"", "GET /a 4XX", "GET /a 400 499 500", "500 GET /a"},
		"default": {"", "GET /a Default", "GET /a 400 500", ""},

		"each method its own":     {"", "GET /a 404; PUT /a 409", "GET /a 404; PUT /a 404; POST /a 400", "404 PUT /a"},
		"any method":              {"", "GET /a 404; PUT /a 409", "ANY /a 404 405 409 500", "500 GET /a; 500 PUT /a"},
		"a method before any":     {"", "GET /a; PUT /a", "GET /a 400; ANY /a 401", "400 GET /a; 401 PUT /a"},
		"405 of one method":       {"", "GET /a", "GET /a 405", "405 GET /a"},
		"HEAD served by GET":      {"", "HEAD /a", "GET /a 404; ANY /a 400", "404 HEAD /a"},
		"HEAD of its own":         {"", "GET /a 404; HEAD /a", "GET /a 404; HEAD /a 400", "400 HEAD /a"},
		"HEAD documented by GET":  {"", "GET /a 404", "GET /a 404 500; HEAD /a 400 404 500", "400 GET /a; 500 GET /a"},
		"the same slash first":    {"", "GET /a; GET /a/", "GET /a 400; GET /a/ 401", "400 GET /a; 401 GET /a/"},
		"text is no parameter":    {"", "GET /a/me; GET /a/{id}", "GET /a/me 401; GET /a/:id 404", "401 GET /a/me; 404 GET /a/{id}"},
		"the same name first":     {"", "GET /a/{id}; GET /a/{slug}", "GET /a/{id:[0-9]+} 400; GET /a/{slug} 401", "400 GET /a/{id}; 401 GET /a/{slug}"},
		"a wildcard last":         {"", "GET /a/{x}", "GET /a/:id 400; GET /a/* 401", "400 GET /a/{x}"},
		"a route registered anew": {"", "GET /a", "GET /a 400; GET /a 401", "400 GET /a; 401 GET /a"},

		"base path":              {"/v1", "GET /a", "GET /v1/a 400; GET /a 401; GET /v2/a 402", "400 GET /a"},
		"parameter in the base":  {"/{tenant}", "GET /a", "GET /:t/a 400", "400 GET /a"},
		"base left to a proxy":   {"/auth/v1", "GET /a", "GET /v1/a 400", "400 GET /a"},
		"prefix left out":        {"", "GET /a; GET /b; GET /c; GET /up", "GET /api/a 400; GET /api/b; GET /api/c; GET /a 401; GET /up 503", "400 GET /a; 503 GET /up"},
		"prefix before the base": {"/v1", "GET /a", "GET /api/v1/a 400", "400 GET /a"},
		"no shift without need":  {"", "GET /a; GET /b", "GET /a; GET /admin/b 400", ""},

		"unknown prefix":           {"/v1", "GET /a/{id}; GET /b/c", "GET ~/a/:id 400; GET ~/c 401", "400 GET /a/{id}; 401 GET /b/c"},
		"unknown and left out":     {"", "GET /a", "GET ~/api/a 400", "400 GET /a"},
		"a known route first":      {"", "GET /a", "GET /a 400; GET ~/a 401", "400 GET /a"},
		"the longest ending":       {"", "GET /a/c; GET /b/c", "GET ~/a/c 400; GET ~/c 401", "400 GET /a/c; 401 GET /b/c"},
		"an ending that is a path": {"", "GET /a/c; GET /c", "GET ~/c 400", "400 GET /c"},
		"an ending of two paths":   {"", "GET /a/c; GET /b/c; GET /d", "GET ~/c 400; GET /d", ""},
		"two routes of one ending": {"", "GET /a/c; GET /d", "GET ~/c 400; GET ~/c 401; GET /d", ""},
	} {
		t.Run(name, func(t *testing.T) {
			got := undocumented(t, catalogOf(strings.Split(c.routes, "; ")...), fileOf(c.base, strings.Split(c.operations, "; ")...))
			assert.Equal(t, c.want, strings.Join(got, "; "))
		})
	}
}

func TestAFileOfSomethingElseIsAnError(t *testing.T) {
	for want, c := range map[string]struct {
		file   string
		routes []string
	}{
		"no route was found in the code":         {fileOf("", "GET /a"), nil},
		"has GET /v1/a, and the code GET /v2/a":  {fileOf("/v1", "GET /a"), []string{"GET /v2/a"}},
		"has GET /a, and the code PUT /a":        {fileOf("", "GET /a"), []string{"PUT /a"}},
		"has GET /b, and the code GET /admin/a":  {fileOf("", "GET /a", "GET /b", "GET /c"), []string{"GET /admin/a"}},
		"has GET /{id}, and the code GET /a/:id": {fileOf("", "GET /{id}"), []string{"GET /a/:id"}},
		"both below /v1 and below /v2":           {fileOf("", "GET /a"), []string{"GET /v1/a", "GET /v2/a"}},
	} {
		_, err := compare(t, catalogOf(c.routes...), c.file)
		assert.ErrorContains(t, err, want)
	}
}

func TestText(t *testing.T) {
	c := catalogOf("GET /api/a 401 404", "PUT /api/a 401", "GET /api/b 500", "GET /api/c", "GET /up 503", "GET ?")
	c.Routes[3].Complete, c.Unread = false, []string{"example.com/router"}
	r, err := compare(t, c, fileOf("", "GET /a 200 400 410 5XX", "PUT /a", "GET /b default", "GET /c 404", "GET /gone\u202e"))
	require.NoError(t, err)
	assert.Equal(t, `Routes whose pattern could not be read:
  main.go:6: GET (unknown pattern)

Routes without an operation:
  main.go:5: GET /up

Operations without a route:
  api.yaml:12: GET /gone\u202e

Documented, but never sent:
  api.yaml:5: GET /a: 400, 410

Sent, but not documented:
  send.go:401: 401 for 2 operations
      GET /a (api.yaml:5)
      PUT /a (api.yaml:6)
  send.go:404: 404 for GET /a (api.yaml:5)

4 of 5 operations compared: 2 with an undocumented status, 1 covered by a default response, 1 whose route may send more than is known; 1 router could not be read
`, r.Text())
	assert.Equal(t, []string{"api.yaml: its paths fit the routes below /api, so they were compared that way"}, r.Remarks)
}

func TestARouteUnderASettingIsNotAlsoUnread(t *testing.T) {
	c := catalogOf("GET /a", "GET ?", "GET /b", "GET /c", "GET ?")
	for i, line := range []int{1, 1, 2, 2, 2} {
		c.Routes[i].Declared.Line = line
	}
	r, err := compare(t, c, fileOf("", "GET /a"))
	require.NoError(t, err)
	assert.Equal(t, []Route{{"GET (unknown pattern)", catalog.Place{File: "main.go", Line: 2}}}, r.UnreadRoutes)
}

func TestAMiddlewareIsReportedOnce(t *testing.T) {
	routes := strings.Split(strings.TrimSpace(repeat(30, "GET /%d/%d 401 500\n")), "\n")
	operations := strings.Split(strings.TrimSpace(repeat(30, "GET /%d/%d\n")), "\n")
	operations[0] += " 401"
	r, err := compare(t, catalogOf(routes...), fileOf("", operations...))
	require.NoError(t, err)
	require.Len(t, r.Undocumented, 2)
	text := r.Text()
	assert.Contains(t, text, "  send.go:401: 401 for 29 operations\n")
	assert.Contains(t, text, "      and 20 more, which -format=json lists\n  send.go:500: 500 for all 30 operations that were compared\n\n")
	assert.Len(t, r.Undocumented[0].Operations, 29)
}

func TestWhatIsOutsideTheFileIsNamed(t *testing.T) {
	r, err := compare(t, catalogOf("GET /a 404 500", "GET /b 400", "GET /c 400"), head+`paths:
  /a: {get: {responses: {404: {$ref: 'errors.yaml#/NotFound'}}}}
  /b: {get: {responses: {$ref: responses.yaml}}}
  /c: {$ref: c.yaml}`)
	require.NoError(t, err)
	require.Len(t, r.Undocumented, 1)
	assert.Equal(t, 500, r.Undocumented[0].Status)
	assert.Contains(t, strings.Join(r.Remarks, "\n"), "api.yaml:3: responses in other files, such as errors.yaml#/NotFound, are not read")
	require.Len(t, r.Unchecked, 2)
	assert.Contains(t, r.Unchecked[0], "api.yaml:4: responses.yaml is outside the file")
	assert.Contains(t, r.Unchecked[1], "api.yaml:5: c.yaml is outside the file")
	assert.Contains(t, r.Text(), "; not everything could be checked\n")
}
