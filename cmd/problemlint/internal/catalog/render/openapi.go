package render

import (
	"cmp"
	_ "embed"
	"encoding/json"
	"net/http"
	"strconv"
	"strings"

	"github.com/problemlint/problemlint/cmd/problemlint/internal/catalog"
)

//go:embed problem.schema.json
var problemSchema json.RawMessage

type document struct {
	OpenAPI string `json:"openapi"`
	Info    struct {
		Title       string `json:"title"`
		Version     string `json:"version"`
		Description string `json:"description,omitempty"`
	} `json:"info"`
	Components struct {
		Schemas   map[string]json.RawMessage `json:"schemas"`
		Responses map[string]response        `json:"responses"`
	} `json:"components"`
	// Routes is an extension, since a pattern may be no valid path and a route may have no method.
	Routes []route  `json:"x-routes,omitempty"`
	Unread []string `json:"x-unread-routers,omitempty"`
}

type route struct {
	Route    string `json:"route"`
	Complete bool   `json:"complete"`
	// Responses is in the form that an operation has.
	Responses map[int]response `json:"responses"`
}

type response struct {
	Description string               `json:"description"`
	Content     map[string]mediaType `json:"content,omitempty"`
}

type mediaType struct {
	Schema struct {
		Ref string `json:"$ref"`
	} `json:"schema"`
	Example example `json:"example"`
}

// An example leaves out what is unknown.
type example struct {
	Type   *string        `json:"type,omitempty"`
	Title  *string        `json:"title,omitempty"`
	Status *int           `json:"status,omitempty"`
	Code   *catalog.Value `json:"code,omitempty"`
}

// OpenAPI returns an OpenAPI 3.1 document without paths: the problem schema, a response for each code, and the statuses of each route.
func OpenAPI(c *catalog.Catalog) ([]byte, error) {
	doc := document{OpenAPI: "3.1.0", Unread: c.Unread}
	doc.Info.Title, doc.Info.Version = "Error catalogue", strconv.Itoa(catalog.Version)
	if len(c.Unchecked) > 0 {
		doc.Info.Description = "This catalogue is incomplete. These could not be checked: " + plain(strings.Join(c.Unchecked, "; "))
	}
	doc.Components.Schemas = map[string]json.RawMessage{"Problem": problemSchema}
	doc.Components.Responses = map[string]response{}
	taken := map[string]bool{}
	for _, code := range c.Codes {
		// Descriptions are Markdown.
		description := []string{"Status " + code.StatusText() + "."}
		if code.Title != nil {
			description[0] = plain(*code.Title) + " (status " + code.StatusText() + ")"
		}
		for _, paragraph := range (&entry{Code: code}).Paragraphs() {
			description = append(description, plain(paragraph))
		}
		media := mediaType{Example: example{code.Type, code.Title, code.Status, code.Value}}
		media.Schema.Ref = "#/components/schemas/Problem"
		doc.Components.Responses[unique(identifier(code.Name, "."), "-", taken)] = response{
			Description: strings.Join(description, "\n\n"),
			Content:     map[string]mediaType{"application/problem+json": media},
		}
	}
	for _, r := range c.Routes {
		listed := route{r.String(), r.Complete, map[int]response{}}
		for _, status := range r.Statuses {
			listed.Responses[status] = response{Description: cmp.Or(http.StatusText(status), "Error")}
		}
		doc.Routes = append(doc.Routes, listed)
	}
	return catalog.Encode(doc)
}
