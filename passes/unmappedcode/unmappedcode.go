package unmappedcode

import (
	_ "embed"
	"go/ast"
	"regexp"
	"slices"

	"golang.org/x/tools/go/analysis"

	"github.com/problemlint/problemlint/internal/engine"
	"github.com/problemlint/problemlint/internal/engine/codes"
	"github.com/problemlint/problemlint/internal/engine/report"
	"github.com/problemlint/problemlint/internal/engine/shape"
)

//go:embed doc.go
var doc string

// Analyzer is the unmappedcode rule.
var Analyzer = report.Rule("unmappedcode", doc, check)

func check(p *engine.Package) []analysis.Diagnostic {
	var found []analysis.Diagnostic
	for _, table := range p.Codes.Tables {
		if missing := p.Codes.Unmapped(table.Type, p.Codes.Mappers()); len(missing) > 0 && table == mainTable(p, table.Type) {
			found = append(found, engine.Finding(table.Node, "%s; add a case for each", lack(missing)))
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
			found = append(found, engine.Finding(registry.Node, "%s; %s", lack(missing), remedy(p, missing)))
		}
	}
	if main := mainFunc(p); main != nil && p.Handlers.Serves {
		if missing := leftOver(p); len(missing) > 0 {
			found = append(found, engine.Finding(main, "%s; %s", lack(missing), remedy(p, missing)))
		}
	}
	return found
}

// mainTable returns the table of this package that is the mapping of a code type: the fullest of those meant to be whole.
func mainTable(p *engine.Package, codeType string) *codes.Table {
	var main *codes.Table
	for _, table := range p.Codes.Tables {
		if table.IsWhole && table.Type == codeType && (main == nil || len(table.Rows) > len(main.Rows)) {
			main = table
		}
	}
	return main
}

func mainFunc(p *engine.Package) *ast.FuncDecl {
	for _, file := range p.Files {
		for _, decl := range file.Decls {
			if fn, ok := decl.(*ast.FuncDecl); ok && file.Name.Name == "main" && fn.Name.Name == "main" && fn.Recv == nil {
				return fn
			}
		}
	}
	return nil
}

var (
	kindName = regexp.MustCompile(`(Type|Kind|Class|Category|Reason|Fault)$`)
	// specialCode matches names such as TransferErrorCode. If no error carries one, it is data, often from another service.
	specialCode = regexp.MustCompile(`\.\w+Err(or)?Code$`)
	generalKind = regexp.MustCompile(`(?i)(err\w*|domain|problem|fault|failure|core|common|models?)\.(app|api|domain)?(err|error|problem)?(type|kind|class|category|reason|fault)$`)
)

// sortsOneError reports whether a type is like lint.ErrorKind, which a program may use for ends other than answering requests.
func sortsOneError(codeType string) bool {
	return kindName.MatchString(codeType) && !generalKind.MatchString(codeType)
}

// leftOver returns the program's unmapped codes that no table or registry answers for, because it cannot see them or there is none.
func leftOver(p *engine.Package) []codes.Code {
	var perUse, registered, carried []string
	judged, unreadable := map[string]bool{}, false
	for _, d := range p.Codes.Packages {
		perUse, registered, unreadable = append(perUse, d.PerUse...), append(registered, d.Registered...), unreadable || d.Unreadable
		carried = append(carried, d.Carried...)
		for _, name := range d.Judged {
			judged[name] = true
		}
	}
	all := p.Codes.Mappers()
	mappers := all
	if len(registered) > 0 && !unreadable {
		mappers = append(p.Codes.Reach(registered), p.Codes.Standalone()...)
	}
	var missing []codes.Code
	for _, codeType := range p.Codes.CodeTypes() {
		hasPart := slices.ContainsFunc(all, func(m codes.Mapper) bool { return m.Type == codeType && m.IsPart })
		isAside := sortsOneError(codeType) || specialCode.MatchString(codeType) && !slices.Contains(carried, codeType)
		if !slices.Contains(perUse, codeType) && (hasPart || !isAside) {
			missing = append(missing, p.Codes.Unmapped(codeType, mappers)...)
		}
	}
	return slices.DeleteFunc(missing, func(code codes.Code) bool { return judged[code.Name] })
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
		if name := shape.Short(m.Name); (m.IsPart || m.Type != "") && !slices.Contains(idle, name) && slices.ContainsFunc(missing, covers) {
			idle = append(idle, name)
		}
	}
	if len(idle) == 0 {
		return "add each to a mapper"
	}
	return "register " + engine.List(idle, 10)
}
