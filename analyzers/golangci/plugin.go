// Package golangci registers problemlint as a golangci-lint module plugin.
// docs/integrations.md shows how to build and configure it.
package golangci

import (
	"encoding/hex"
	"os"
	"path/filepath"

	"github.com/golangci/plugin-module-register/register"
	"golang.org/x/tools/go/analysis"

	"github.com/problemlint/problemlint/analyzers"
	"github.com/problemlint/problemlint/internal/settings"
	"github.com/problemlint/problemlint/internal/suite"
	"github.com/problemlint/problemlint/internal/userfile"
)

func init() { register.Plugin(suite.Name, newPlugin) }

type plugin struct {
	dir    string
	source *settings.Source
}

// newPlugin lays the plugin's settings, which are those of .problemlint.yaml, over each package's file.
func newPlugin(raw any) (register.LinterPlugin, error) {
	dir, err := os.Getwd()
	if err != nil {
		return nil, err
	}
	home := dir
	if found := userfile.Nearest(dir, ".golangci.yml", ".golangci.yaml", ".golangci.toml", ".golangci.json"); found != nil {
		home = filepath.Dir(found[0])
	}
	layer, err := settings.NewLayer("linters.settings.custom.problemlint.settings", home, raw)
	if err != nil {
		return nil, err
	}
	return plugin{dir, &settings.Source{Layers: []settings.Layer{layer}}}, nil
}

func (plugin) GetLoadMode() string { return register.LoadModeTypesInfo }

// BuildAnalyzers works the digest of the project's files into analyzer names. golangci-lint keys its
// findings on the names of the analyzers that it is given, and facts on the name of the one that exports them.
func (p plugin) BuildAnalyzers() ([]*analysis.Analyzer, error) {
	if err := p.source.For(p.dir).Err; err != nil {
		return nil, err
	}
	suffix := "_" + hex.EncodeToString(settings.ProjectDigest(p.dir)[:12])
	// golangci-lint would show each step of a path as an issue of its own.
	combined := suite.Bind(p.source, suite.WithoutPaths(suite.Combine(analyzers.Rules())))[0]
	renameRequired(combined, suffix, map[*analysis.Analyzer]bool{})
	cacheKey := &analysis.Analyzer{
		Name: suite.Name + suffix,
		Doc:  "refresh cached findings when the problemlint configuration or baseline changes",
		Run:  func(*analysis.Pass) (any, error) { return nil, nil },
	}
	return []*analysis.Analyzer{combined, cacheKey}, nil
}

func renameRequired(a *analysis.Analyzer, suffix string, done map[*analysis.Analyzer]bool) {
	for _, required := range a.Requires {
		if !done[required] {
			done[required] = true
			required.Name += suffix
			renameRequired(required, suffix, done)
		}
	}
}
