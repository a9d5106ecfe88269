package openapi

import (
	"fmt"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding/unicode"

	"github.com/problemlint/problemlint/internal/testtree"
)

const head = "openapi: 3.1.0\n"

func read(t *testing.T, text string) (*Document, error) {
	t.Helper()
	return Read(filepath.Join(testtree.New(t, testtree.Files{"api": text}), "api"), "api.yaml")
}

// operationsIn returns lines such as "GET /v1/orders 200 404".
func operationsIn(t *testing.T, text string) []string {
	t.Helper()
	d, err := read(t, text)
	require.NoError(t, err)
	var all []string
	for _, o := range d.operations {
		for _, base := range o.bases {
			all = append(all, strings.Join(append([]string{o.Method, base + o.Path}, o.responses...), " "))
		}
	}
	return all
}

func TestSpellingsReadTheSame(t *testing.T) {
	const plain = head + `paths:
  /orders/{id}:
    get:
      responses:
        "404": {description: none}
        "5XX": {description: failed}
`
	const inJSON = `{"openapi": "3.0.3", "info": {"title": "\ud83d\ude00"},
	"paths": {"\/orders\/{id}": {"get": {"responses": {"404": {}, "5XX": {}}}}}}`
	utf16, err := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(plain)
	require.NoError(t, err)
	const responses = "{404: {}, 5xx: {}}"
	for name, text := range map[string]string{
		"plain":            plain,
		"JSON":             inJSON,
		"JSON with a mark": "\uFEFF\n" + inJSON,
		"UTF-16":           utf16,
		"CRLF":             strings.ReplaceAll(plain, "\n", "\r\n"),
		"no-break spaces":  strings.ReplaceAll(plain, " ", "\u00A0"),
		"a legacy byte":    plain + "# caf\xe9\n",
		"pasted text":      plain + "x-a: |\n  a\u2028b\u0085c\u0099\n",
		"document marks":   "---\n" + plain + "...\n---\n",
		"a directive":      "# orders\n%YAML 1.2\n%TAG ! tag:example.com,2020:\n---\n" + plain,
		"escaped emoji":    plain + `x-a: "\uD83D\uDE00"`,
		"a tab in a block": plain + "x-a: |-\n\n  \tcode\n  text\n",
		"unquoted keys":    strings.ReplaceAll(plain, `"`, ""),
		"other case":       strings.NewReplacer("XX", "xX", "get", "GET").Replace(plain),
		"Swagger":          strings.Replace(plain, head, "swagger: 2.0\n", 1),
		"flow style":       "{openapi: 3.0, paths: {'/orders/{id}': {get: {responses: " + responses + "}}}}",
		"extensions":       plain + "        x-note: 1\n    x-any: {responses: {}}\n    parameters: []\n  x-internal: true\n",
		"webhooks":         plain + "webhooks: {paid: {post: {responses: {400: {}}}}}\n",
		"alias":            head + "x-r: &r " + responses + "\npaths: {'/orders/{id}': {get: {responses: *r}}}",
		"merge keys": head + `x-a: &a {404: {}}
x-b: &b {<<: *a, 5XX: {}}
x-op: &op {responses: {418: {}}}
paths: {'/orders/{id}': {get: {<<: *op, responses: {<<: [*a, *b], 404: {}}}}}`,
		"chain of references": head + `paths: {'/orders/{id}': {$ref: '#/components/pathItems/A'}}
components:
  pathItems:
    A: {$ref: '#/components/pathItems/B'}
    B: {get: {responses: {404: {$ref: '#/components/responses/A'}, 5XX: {$ref: '#/components/responses/B'}}}}
  responses: {A: {$ref: '#/components/responses/B'}, B: {description: b}}
  schemas: {Tree: {items: {$ref: '#/components/schemas/Tree'}}}`,
		"escaped pointer": head + "x-a: {'/b~1/{c}': [{}, " + responses + "]}\n" +
			"paths: {'/orders/{id}': {get: {responses: {$ref: '#/x-a/~1b~01~1%7Bc%7D/1'}}}}",
	} {
		t.Run(name, func(t *testing.T) {
			assert.Equal(t, []string{"GET /orders/{id} 404 5xx"}, operationsIn(t, text))
		})
	}
}

func TestAPathItemAddsToWhatItRefersTo(t *testing.T) {
	assert.Equal(t, []string{"GET /a 400", "PUT /a 400", "GET /b 404", "PUT /b 400"}, operationsIn(t, head+`paths:
  /a: {get: {responses: {400: {}}}, put: {responses: {400: {}}}}
  /b: {$ref: '#/paths/~1a', get: {responses: {404: {}}}}`))
}

func TestBasePaths(t *testing.T) {
	for servers, want := range map[string]string{
		"basePath: /v1/": "/v1",
		"basePath: /":    "",
		"servers: []":    "",
		"servers: [{url: 'https://example.com'}]":                                       "",
		"servers: [{url: 'https://example.com/v1/'}, {url: /v1}, {url: v2}]":            "/v1 /v2",
		"servers: [{url: ./v1}, {url: '//example.com/v1'}, {url: 'localhost:80/v1'}]":   "/v1",
		"servers: [{url: example.com/v1.2}, {url: v1.2}]":                               "/v1.2",
		"servers: [{url: '{s}://{h}:{p}/v1', variables: {p: {default: 80}}}]":           "/v1",
		"servers: [{url: '/{v}', variables: {v: {default: v1, enum: [v1, v2]}}}]":       "/v1 /v2 /{}",
		"servers: [{url: '{root}/v1', variables: {root: {default: 'http://a.b/api'}}}]": "/api/v1 /v1",
	} {
		d, err := read(t, head+servers+"\npaths: {/a: {get: {}}}")
		require.NoError(t, err, servers)
		assert.Equal(t, want, strings.Join(d.operations[0].bases, " "), servers)
	}
	assert.Equal(t, []string{"GET /top/a", "GET /path/b", "PUT /own/b"}, operationsIn(t, head+`servers: [{url: /top}]
paths:
  /a: {get: {}}
  /b: {servers: [{url: /path}], get: {}, put: {servers: [{url: /own}]}}`))
}

func TestADamagedFileIsNamedWithTheCause(t *testing.T) {
	const get = head + "paths:\n  /a:\n    get:\n      responses:\n"
	for text, want := range map[string]string{
		"# nothing\n":                "api.yaml: the file is empty",
		"<html>":                     "api.yaml:1: an OpenAPI file must be a mapping, not a text",
		"[1]":                        "api.yaml:1: an OpenAPI file must be a mapping, not a list",
		"\n```yaml\n" + head + "```": "api.yaml:2: a Markdown fence",
		"// a\n{\n\"a\": 1\n}":       "api.yaml:1: a comment",
		"{\n<<<<<<< HEAD\n\"a\": 1,\n=======\n\"a\": 2\n}": "api.yaml:2: the mark of a merge conflict",
		"{\"a\": \"\x95\\\x8e\"}":                          "api.yaml:1: invalid JSON: a byte that is not UTF-8",
		"version: 1":                                       `api.yaml: it has no "openapi" or "swagger" member`,
		"openapi: 3.10.0":                                  `api.yaml:1: version "3.10.0" is not supported`,
		"swagger: '1.2'":                                   `api.yaml:1: version "1.2" is not supported`,
		head:                                               `api.yaml: the file has no operation under "paths"`,
		head + "paths: [a]":                                "api.yaml:2: paths must be a mapping, not a list",
		head + "paths:\n\t/a: {}":                          "api.yaml:3: invalid YAML: found character that cannot start any token; indent with spaces",
		head + "paths: *gone":                              "invalid YAML: unknown anchor 'gone'",
		head + "---\n" + head:                              "api.yaml:2: a second YAML document",
		head + "servers: [{}]":                             `api.yaml:2: the server has no "url"`,
		head + "basePath: [a]":                             "api.yaml:2: basePath must be a text, not a list",
		"{\n\"openapi\": \"3.1.0\",\n\"":                   "api.yaml:3: invalid JSON: unexpected end",
		"{}\n}":                                            "api.yaml:2: invalid JSON: invalid character '}' after top-level value",
		"{\"a\": 1,\n\"a\": 2}":                            `api.yaml:2: the key "a" is already at line 1`,

		get + "        404: {}\n        '404': {}":     `api.yaml:7: the key "404" is already at line 6`,
		get + "        40X: {}":                        `api.yaml:6: the response "40X" of GET /a is not a status`,
		get + "        - 404":                          "api.yaml:5: the responses of GET /a must be a mapping, not a list",
		get + "        <<: 404":                        "api.yaml:6: what << merges must be a mapping",
		get + "    gett: {responses: {}}":              `api.yaml:6: "gett" has responses, but is no HTTP method`,
		get + "    /b: {get: {}}":                      `api.yaml:6: "/b" cannot stand directly in the path /a`,
		get + "        404: {$ref: '#/components/No'}": `api.yaml:6: $ref "#/components/No" points at nothing`,
		get + "        404:\n          $ref: #/a":      "api.yaml:7: $ref names nothing",

		head + "paths: {/a: {$ref: '#/paths/~1b'}, /b: {$ref: '#/paths/~1a'}}": `api.yaml:2: $ref "#/paths/~1b" leads back to itself`,
		head + "paths: {/a: {$ref: a.yaml}}":                                   "api.yaml:2: all operations are in other files, such as a.yaml",
	} {
		_, err := read(t, text)
		require.ErrorContains(t, err, want, text)
	}
	for _, path := range []string{t.TempDir(), filepath.Join(t.TempDir(), "absent")} {
		_, err := Read(path, "api.yaml")
		assert.ErrorContains(t, err, "api.yaml: cannot read the OpenAPI file: ")
	}
}

// repeat joins format for each i below n. In format, %[1]d is i and %[2]d is i+1.
func repeat(n int, format string) string {
	var text strings.Builder
	for i := range n {
		fmt.Fprintf(&text, format, i, i+1)
	}
	return text.String()
}

func TestLimits(t *testing.T) {
	const valid = head + "paths: {/a: {get: {}}}\n"
	nested := func(n int) string { return strings.Repeat("[", n) + strings.Repeat("]", n) }
	inJSON := func(value string) string {
		return `{"openapi": "3.1.0", "paths": {"/a": {"get": {}}}, "x-a": ` + value + "}"
	}
	for _, text := range []string{valid + "x-a: " + nested(maxDepth-1), inJSON(nested(maxDepth - 1))} {
		assert.Len(t, operationsIn(t, text), 1)
	}
	for name, c := range map[string]struct{ text, want string }{
		"size":              {valid + strings.Repeat(" ", maxBytes), "larger than the limit of 16 MiB"},
		"tiny values":       {valid + "x-a: [" + strings.Repeat("1,", maxValues) + "]", errTooDense.Error()},
		"YAML nesting":      {valid + "x-a: " + nested(maxDepth), "api.yaml:3: " + errTooDeep.Error()},
		"JSON nesting":      {inJSON(nested(maxDepth)), errTooDeep.Error()},
		"endless nesting":   {valid + "x-a: " + nested(100_000), errTooDeep.Error()},
		"nesting by alias":  {valid + "x-0: &a0 []\n" + repeat(maxDepth, "x-%[2]d: &a%[2]d [*a%[1]d]\n"), errTooDeep.Error()},
		"alias of itself":   {valid + "x-a: &a {<<: *a}", errTooDeep.Error()},
		"alias bomb":        {valid + "x-0: &a0 []\n" + repeat(90, "x-%[2]d: &a%[2]d [*a%[1]d, *a%[1]d]\n"), errTooMany.Error()},
		"merge bomb":        {valid + "x-0: &a0 {}\n" + repeat(90, "x-%[2]d: &a%[2]d {<<: [*a%[1]d, *a%[1]d]}\n"), errTooMany.Error()},
		"reference bomb":    {head + "x-a:\n" + repeat(2000, "  x-%d: %d\n") + "paths:\n" + repeat(2000, "  /%d/%d: {$ref: '#/x-a'}\n"), errTooMany.Error()},
		"reference chain":   {head + "paths: {$ref: '#/x-0'}\n" + repeat(maxDepth+1, "x-%d: {$ref: '#/x-%d'}\n"), "chain of $ref is longer than the limit of 200"},
		"bomb of variables": {valid + "servers: [{url: '" + strings.Repeat("/{v}", 60) + "', variables: {v: {enum: [a, b]}}}]", "limit of 1000 URLs"},
		"long path":         {valid + "basePath: " + strings.Repeat("/a", maxLength), "limit of 2000 bytes"},
	} {
		_, err := read(t, c.text)
		assert.ErrorContains(t, err, c.want, name)
	}
}

// A file that is cut short or has lost a byte is read or refused, and never panics.
func TestEveryCutIsReadOrRefused(t *testing.T) {
	for _, text := range []string{
		head + "servers: [{url: '/{v}', variables: {v: {enum: [a]}}}]\nx-a: &a {404: {}}\nx-b: [{}]\npaths:\n  /a/{b}:\n    get:\n      responses: {<<: *a, 400: {$ref: '#/x-b/0'}}\n",
		`{"swagger": "2.0", "x": [1, null], "paths": {"/a": {"get": {"responses": {"400": {"$ref": "#/x/1"}}}}}}`,
	} {
		require.NoError(t, new(Document).parse([]byte(text)))
		for i := range text {
			for _, damaged := range []string{text[:i], text[:i] + text[i+1:]} {
				d := new(Document)
				if err := d.parse([]byte(damaged)); err == nil {
					assert.Len(t, d.operations, 1, damaged)
				} else {
					assert.NotContains(t, err.Error(), "%!", damaged)
				}
			}
		}
	}
}
