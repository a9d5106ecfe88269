package unmappedcode

import (
	_ "embed"
	"slices"

	"github.com/problemlint/problemlint/internal/engine"
	"github.com/problemlint/problemlint/internal/engine/codes"
	"github.com/problemlint/problemlint/internal/engine/handlers"
	"github.com/problemlint/problemlint/internal/engine/report"
	"github.com/problemlint/problemlint/internal/engine/shape"
)

//go:embed doc.go
var doc string

// Analyzer is the unmappedcode rule.
var Analyzer = report.Rule("unmappedcode", doc, check)

func check(p *engine.Package) []engine.Finding {
	var found []engine.Finding
	for _, table := range p.Codes.Tables {
		if missing := p.Codes.Unmapped(table.Type, p.Codes.Mappers()); len(missing) > 0 && table == mainTable(p, table.Type) {
			found = append(found, engine.AtNode(table.Node, "%s; %s", lack(missing), tableRemedy(p, table)))
		}
	}
	for _, registry := range p.Codes.Registries {
		var missing []codes.Code
		for _, codeType := range registry.Types {
			if mainTable(p, codeType) == nil {
				missing = append(missing, p.Codes.Unmapped(codeType, registry.Mappers)...)
			}
		}
		if registry.IsFinal && len(missing) > 0 {
			found = append(found, engine.AtNode(registry.Node, "%s; %s", lack(missing), remedy(p, missing)))
		}
	}
	for _, e := range p.Codes.Enrolments() {
		found = append(found, engine.AtNode(e.First, "%s; call %s for each", lack(e.Missing), e.Func.Name()))
	}
	if main := p.Main(); main != nil && p.Pass.Pkg.Name() == "main" && p.Handlers.Serves {
		if missing := p.Codes.LeftOver(); len(missing) > 0 {
			found = append(found, engine.AtNode(main, "%s; %s", lack(missing), remedy(p, missing)))
		}
	}
	return found
}

// mainTable returns the table of this package that is the mapping of a code type: the fullest of those meant to be whole.
func mainTable(p *engine.Package, codeType string) *codes.Table {
	var main *codes.Table
	for _, table := range p.Codes.Tables {
		isFuller := main == nil || len(table.Rows) > len(main.Rows)
		if table.IsWhole && table.Type == codeType && isFuller {
			main = table
		}
	}
	return main
}

// tableRemedy agrees with codebranch, which wants a switch moved out of the global handler.
func tableRemedy(p *engine.Package, table *codes.Table) string {
	isItsBranch := func(t codes.Test) bool {
		return t.IsBranch() && table.Node.Pos() <= t.Node.Pos() && t.Node.End() <= table.Node.End()
	}
	if slices.ContainsFunc(p.Handlers.Globals, func(g *handlers.Global) bool { return slices.ContainsFunc(g.Tests, isItsBranch) }) {
		return "move these cases to a mapper that covers every code"
	}
	return "add a case for each"
}

func lack(missing []codes.Code) string {
	var names []string
	for _, code := range missing {
		names = append(names, shape.Short(code.Name))
	}
	return "no mapper gives " + engine.List(names, 30) + " a status, so the client gets a fallback"
}

// remedy names the mappers that would cover the missing codes if they were registered.
func remedy(p *engine.Package, missing []codes.Code) string {
	var idle []string
	for _, m := range p.Codes.Mappers() {
		covers := func(code codes.Code) bool {
			return slices.ContainsFunc(p.Codes.Reach([]string{m.Name}), func(part codes.Mapper) bool { return part.Covers(code, false) })
		}
		isMapper := m.IsPart || m.Type != ""
		if name := shape.Short(m.Name); isMapper && !slices.Contains(idle, name) && slices.ContainsFunc(missing, covers) {
			idle = append(idle, name)
		}
	}
	if len(idle) == 0 {
		return "add each to a mapper"
	}
	return "register " + engine.List(idle, 10)
}
