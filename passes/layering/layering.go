package layering

import (
	_ "embed"
	"go/ast"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/problemlint/problemlint/internal/engine"
	"github.com/problemlint/problemlint/internal/engine/library"
	"github.com/problemlint/problemlint/internal/engine/report"
	"github.com/problemlint/problemlint/internal/engine/shape"
)

//go:embed doc.go
var doc string

// Analyzer is the layering rule.
var Analyzer = report.Rule("layering", doc, check)

func check(p *engine.Package) []engine.Finding {
	if !isDomain(p.Pass.Pkg.Path(), p.Config.DomainPackages) {
		return nil
	}
	var found []engine.Finding
	for _, file := range p.Files {
		for _, spec := range file.Imports {
			if path, _ := strconv.Unquote(spec.Path.Value); library.IsWeb(path) {
				f := engine.AtNode(spec, "domain package imports %s; return a coded error, and map it to HTTP in the API layer", path)
				f.Cause = "files of domain packages import " + path
				found = append(found, f)
			}
		}
	}
	for _, m := range p.Codes.Own.Mappers {
		if name := p.Codes.Declared[m.Name]; name != nil && len(m.Entries)+len(m.Prefixes)+len(m.Errors) > 0 {
			found = append(found, mapperIn(name, m.Name))
		}
	}
	return found
}

func mapperIn(name *ast.Ident, mapper string) engine.Finding {
	f := engine.AtNode(name, "mapper %s is declared in a domain package, which should know nothing of HTTP; move it to the API layer", shape.Short(mapper))
	f.Cause = "mappers are declared in a domain package"
	return f
}

func isDomain(path string, patterns []string) bool {
	return slices.Contains(strings.Split(path, "/"), "domain") || slices.ContainsFunc(patterns, func(pattern string) bool { return matches(pattern, path) })
}

// matches reports whether path matches a pattern of the go command, in which "/..." may also be empty.
func matches(pattern, path string) bool {
	expr := strings.ReplaceAll(regexp.QuoteMeta(pattern), `/\.\.\.`, `(/.*)?`)
	return regexp.MustCompile("^" + strings.ReplaceAll(expr, `\.\.\.`, `.*`) + "$").MatchString(path)
}
