//go:build slow

// The validator takes minutes to compile.

package schemas

import (
	"bytes"
	"encoding/json"
	"testing"

	"github.com/pb33f/libopenapi"
	validator "github.com/pb33f/libopenapi-validator"
	"github.com/pb33f/libopenapi-validator/schema_validation"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/problemlint/problemlint/internal/testtree"
)

// openAPIFaults returns what the validator finds wrong with a document.
func openAPIFaults(t *testing.T, text []byte) []string {
	t.Helper()
	doc, err := libopenapi.NewDocument(text)
	require.NoError(t, err)
	v, errs := validator.NewValidator(doc)
	require.Empty(t, errs)
	_, faults := v.ValidateDocument()
	var found []string
	for _, fault := range faults {
		found = append(found, fault.Error())
	}
	return found
}

// problemValidator returns a function that says whether a body fits the schema of a response in an OpenAPI document.
func problemValidator(t *testing.T, text []byte) func(response string, body []byte) bool {
	t.Helper()
	doc, err := libopenapi.NewDocument(text)
	require.NoError(t, err)
	model, err := doc.BuildV3Model()
	require.NoError(t, err)
	schemas := schema_validation.NewSchemaValidator()
	return func(name string, body []byte) bool {
		response := model.Model.Components.Responses.GetOrZero(name)
		require.NotNil(t, response, name)
		valid, _ := schemas.ValidateSchemaBytes(response.Content.GetOrZero("application/problem+json").Schema.Schema(), body)
		return valid
	}
}

func TestRealResponsesFitTheOpenAPISchema(t *testing.T) {
	c := parseCatalog(t, describeExample(t, "json"))
	fits := problemValidator(t, describeExample(t, "openapi"))
	for _, got := range provokeErrors(t) {
		assert.True(t, fits(codeOf(t, c, got).Name, got.body), "%s", got.body)
	}
	assert.False(t, fits(c.Codes[0].Name, []byte(`{"status":"404"}`)))
}

func TestOpenAPIIsValid(t *testing.T) {
	for name, c := range map[string][]byte{
		"example":         describeExample(t, "json"),
		"unknown members": []byte(testtree.Read(t, root, "cmd/problemlint/internal/catalog/testdata/version1.json")),
		"markup":          withText("<b> & *é*\x00"),
		"empty":           []byte(`{"unchecked": ["a.go: broken"]}`),
	} {
		t.Run(name, func(t *testing.T) {
			text := render(t, c)[0].OpenAPI
			assert.Empty(t, openAPIFaults(t, text))

			var doc struct {
				Components struct {
					Responses map[string]struct {
						Content map[string]struct{ Example json.RawMessage }
					}
				}
			}
			require.NoError(t, json.Unmarshal(text, &doc))
			assert.Len(t, doc.Components.Responses, len(parseCatalog(t, c).Codes))
			fits := problemValidator(t, text)
			for name, response := range doc.Components.Responses {
				assert.True(t, fits(name, response.Content["application/problem+json"].Example), name)
			}
			assert.NotEmpty(t, openAPIFaults(t, bytes.Replace(text, []byte(`"title": "Error catalogue",`), nil, 1)))
		})
	}
}
