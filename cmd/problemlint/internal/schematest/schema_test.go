package schematest

import (
	"encoding/json"
	"path/filepath"
	"strings"
	"testing"

	"github.com/owenrumney/go-sarif/v3/pkg/report/v210/sarif"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"github.com/xeipuuv/gojsonschema"
	"go.yaml.in/yaml/v3"
	"golang.org/x/tools/go/packages"

	"github.com/problemlint/problemlint/analyzers"
	"github.com/problemlint/problemlint/cmd/problemlint/internal/check"
	"github.com/problemlint/problemlint/cmd/problemlint/internal/output"
	"github.com/problemlint/problemlint/cmd/problemlint/internal/runner"
	"github.com/problemlint/problemlint/internal/settings"
	"github.com/problemlint/problemlint/internal/testtree"
)

const docsDir = "../../../../docs"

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
	schema, dir := sarifSchema(t), t.TempDir()
	at := runner.Position{File: filepath.Join(dir, "a b", "é#.go"), Line: 3, Column: 2}
	for name, outcome := range map[string]*check.Outcome{
		"clean": {},
		"findings and failures": {
			Findings: []check.Finding{
				{Finding: runner.Finding{Rule: "layering", Message: "{0} <b>\x00", Start: at, End: at}},
				{Finding: runner.Finding{Rule: "directive", Message: "no reason", Start: at, End: at}},
			},
			Failures: []runner.Failure{{Message: "no place"}, {Pos: runner.Position{File: at.File}, Message: "no line"}, {Pos: at, Message: "a place"}},
		},
	} {
		var out strings.Builder
		require.NoError(t, (&output.Report{Outcome: outcome, Dir: dir, Version: "(devel)", Rules: analyzers.Rules()}).SARIF(&out))
		assert.Empty(t, violations(t, schema, out.String()), name)
		assert.NotEmpty(t, violations(t, schema, strings.Replace(out.String(), `"columnKind"`, `"columnType"`, 1)), "the schema must be able to object")

		log, err := sarif.FromString(out.String())
		require.NoError(t, err)
		require.Len(t, log.Runs[0].Results, len(outcome.Findings))
		for _, result := range log.Runs[0].Results {
			rule := log.Runs[0].Tool.Driver.Rules[result.RuleIndex]
			assert.Equal(t, result.RuleID, rule.ID)
			assert.NotEmpty(t, *rule.Help.Markdown)
		}
	}
}

func TestConfigurationSchemaAgreesWithTheLoader(t *testing.T) {
	schema := testtree.Read(t, docsDir, "problemlint.schema.json")
	for config, valid := range map[string]bool{
		testtree.Read(t, docsDir, "samples/.problemlint.yaml"): true,

		"":                                   true,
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
