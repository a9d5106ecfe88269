package config_test

import (
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/tools/go/analysis/analysistest"

	"github.com/problemlint/problemlint/internal/testtree"
	"github.com/problemlint/problemlint/passes/config"
)

func TestEveryKeyReachesTheConfig(t *testing.T) {
	dir := testtree.New(t, testtree.Files{
		"go.mod":     "module example.com/m\ngo 1.26\n",
		"api/api.go": "package api",
		".problemlint.yaml": `{tests: true, generated: true, sinks: a.A, sanitizers: a.B, input-errors: a.C, code-types: a.D,
 global-handlers: a.E, problems: a.F, api-errors: a.G, mappers: a.H, rawerror: {input: report, returns: always},
 unmappedcode: {default-covers: true}, problemshape: {require: code}, codeformat: {scheme: ^E}, layering: {domain: m/...}}`,
	})
	want := &config.Config{
		Tests: true, Generated: true,
		Sinks: config.Names{"a.A"}, Sanitizers: config.Names{"a.B"}, InputErrors: config.Names{"a.C"}, CodeTypes: config.Names{"a.D"},
		GlobalHandlers: config.Names{"a.E"}, Problems: config.Names{"a.F"}, APIErrors: config.Names{"a.G"}, Mappers: config.Names{"a.H"},
	}
	want.RawError.Input, want.RawError.Returns = "report", "always"
	want.UnmappedCode.DefaultCovers = true
	want.ProblemShape.Require = []string{"code"}
	want.CodeFormat.Scheme = "^E"
	want.Layering.Domain = []string{"m/..."}

	results := analysistest.Run(t, dir, config.Analyzer, "./api")
	require.Len(t, results, 1)
	assert.Equal(t, want, results[0].Result)
}

func TestNamesHas(t *testing.T) {
	fset := token.NewFileSet()
	file, err := parser.ParseFile(fset, "", `package respond
		type Box[T any] struct{ Send int }
		func (*Box[T]) Push() {}
		func Send() {}`, 0)
	require.NoError(t, err)
	pkg, err := new(types.Config).Check("example.com/respond/v2", fset, []*ast.File{file}, nil)
	require.NoError(t, err)
	box, send := pkg.Scope().Lookup("Box"), pkg.Scope().Lookup("Send")
	push, _, _ := types.LookupFieldOrMethod(box.Type(), true, pkg, "Push")
	field, _, _ := types.LookupFieldOrMethod(box.Type(), true, pkg, "Send")

	for name, want := range map[string]types.Object{
		"example.com/respond/v2.Send":        send,
		"respond/v2.Send":                    send,
		"respond.Send":                       send,
		"example.com/respond/v2.Box":         box,
		"example.com/respond/v2.Box.Push":    push,
		"(*example.com/respond/v2.Box).Push": push,
		"example.com/respond/v2.(*Box).Push": push,
		"example.com/respond/v2.Push":        nil,
		"pond/v2.Send":                       nil,
	} {
		for _, obj := range []types.Object{box, send, push, field} {
			assert.Equal(t, obj == want, config.Names{name}.Has(obj), "%s against %v", name, obj)
		}
	}
}
