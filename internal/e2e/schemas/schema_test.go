package schemas

import (
	"encoding/json"
	"strings"
	"testing"

	"github.com/owenrumney/go-sarif/v3/pkg/report/v210/sarif"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"github.com/xeipuuv/gojsonschema"
	"go.yaml.in/yaml/v3"
	"golang.org/x/tools/go/packages"

	"github.com/problemlint/problemlint/internal/settings"
	"github.com/problemlint/problemlint/internal/testtree"
)

const docsDir = root + "/docs"

func violations(t *testing.T, schema, document string) []gojsonschema.ResultError {
	t.Helper()
	result, err := gojsonschema.Validate(gojsonschema.NewStringLoader(schema), gojsonschema.NewStringLoader(document))
	require.NoError(t, err)
	return result.Errors()
}

// sarifSchema returns the OASIS schema that go-sarif carries. Its own Validate would
// judge the log as its types encode it again, and not the bytes that the command wrote.
func sarifSchema(t *testing.T) string {
	t.Helper()
	pkgs, err := packages.Load(&packages.Config{Mode: packages.NeedFiles}, "github.com/owenrumney/go-sarif/v3/pkg/report/v210/sarif")
	require.NoError(t, err)
	source := testtree.Read(t, pkgs[0].Dir, "schema.go")
	return source[strings.Index(source, "`")+1 : strings.LastIndex(source, "`")]
}

func TestSARIFIsValid(t *testing.T) {
	const leak = "package m\n\nimport \"net/http\"\n\n//problemlint:ignore {0}<b>\nfunc H(w http.ResponseWriter, r *http.Request) { http.Error(w, r.Context().Err().Error(), 500) }\n"
	schema := sarifSchema(t)
	for name, tc := range map[string]struct {
		files         testtree.Files
		pattern       string
		exit, results int
	}{
		"clean":                     {testtree.Files{"m.go": "package m\n"}, ".", 0, 0},
		"a failure without a place": {testtree.Files{"m.go": "package m\n"}, "./absent", 2, 0},
		"findings and failures": {testtree.Files{
			"a b é#.go":                    leak,
			"broken/b.go":                  "package broken\n\nvar _ int = \"\"\n",
			"configured/c.go":              "package configured\n",
			"configured/.problemlint.yaml": "nonsense: true\n",
		}, "./...", 2, 3},
	} {
		tc.files["go.mod"] = "module example.com/m\n\ngo 1.26\n"
		out := string(run(t, testtree.New(t, tc.files), nil, tc.exit, "problemlint", "-format=sarif", tc.pattern))
		assert.Empty(t, violations(t, schema, out), name)
		assert.NotEmpty(t, violations(t, schema, strings.Replace(out, `"columnKind"`, `"columnType"`, 1)), "the schema must be able to object")

		log, err := sarif.FromString(out)
		require.NoError(t, err)
		require.Len(t, log.Runs[0].Results, tc.results, name)
		for _, result := range log.Runs[0].Results {
			rule := log.Runs[0].Tool.Driver.Rules[result.RuleIndex]
			assert.Equal(t, result.RuleID, rule.ID)
			assert.NotEmpty(t, *rule.Help.Markdown)
			assert.Equal(t, *rule.ID == "rawerror", len(result.CodeFlows) > 0, "a leak has a path")
		}
	}
}

func TestConfigurationSchemaAgreesWithTheLoader(t *testing.T) {
	schema := testtree.Read(t, docsDir, "problemlint.schema.json")
	for config, valid := range map[string]bool{
		testtree.Read(t, docsDir, "samples/.problemlint.yaml"): true,

		"":                                   true,
		"severity: medium":                   true,
		"severity: error":                    false,
		"enable: all":                        true,
		"sinks: ['(*a/b.T).Send']":           true,
		"codeformat: {scheme: '^E[0-9]+$'}":  true,
		"problemshape: {require: [traceId]}": true,
		"profil: strict":                     false,
		"enable: [rawerorr]":                 false,
		"sinks: [Send]":                      false,
		"exclude: [{rules: [rawerror]}]":     false,
		"rawerror: {input: always}":          false,
		"codeformat: {scheme: upper_snake}":  false,
	} {
		var value any
		require.NoError(t, yaml.Unmarshal([]byte(config), &value))
		document, err := json.Marshal(value)
		require.NoError(t, err)
		assert.Equal(t, valid, len(violations(t, schema, string(document))) == 0, "schema: %s", config)

		loaded := new(settings.Source).For(testtree.New(t, testtree.Files{".problemlint.yaml": config}))
		assert.Equal(t, valid, loaded.Err == nil, "loader: %s", config)
	}
}
