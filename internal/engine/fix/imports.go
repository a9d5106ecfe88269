package fix

import (
	"go/ast"
	"go/token"
	"go/types"
	"path"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/tools/go/analysis"

	"github.com/problemlint/problemlint/internal/engine/fix/imports"
	"github.com/problemlint/problemlint/internal/project"
)

// importName returns the name by which the place can refer to a package, and the edit that imports it if need be.
func (pl *place) importName(importPath string) (string, []analysis.TextEdit, bool) {
	file := pl.File(pl.stmt.Pos())
	for _, spec := range file.Imports {
		if name := pl.info.PkgNameOf(spec); name != nil && name.Imported().Path() == importPath && pl.lookup(name.Name()) == name {
			return name.Name(), nil, true
		}
	}
	name := path.Base(importPath)
	if pl.lookup(name) != nil {
		return "", nil, false
	}
	return name, pl.addImport(file, importPath), true
}

// addImport puts an import in order among those of its kind, standard or not.
func (pl *place) addImport(file *ast.File, importPath string) []analysis.TextEdit {
	quoted := strconv.Quote(importPath)
	for _, decl := range file.Decls {
		group, ok := decl.(*ast.GenDecl)
		if !ok || group.Tok != token.IMPORT || !pl.isImportList(group) {
			continue
		}
		last := group.Specs[len(group.Specs)-1]
		lineAfter := func(pos token.Pos) token.Pos { return pl.Pass.Fset.File(pos).LineStart(pl.line(pos) + 1) }
		alike := slices.DeleteFunc(slices.Clone(group.Specs), func(spec ast.Spec) bool { return project.IsStandard(importOf(spec)) != project.IsStandard(importPath) })
		switch next := slices.IndexFunc(alike, func(spec ast.Spec) bool { return importOf(spec) > importPath }); {
		case len(alike) == 0 && project.IsStandard(importPath):
			return []analysis.TextEdit{insert(lineAfter(group.Lparen), "\t"+quoted+"\n\n")}
		case len(alike) == 0:
			return []analysis.TextEdit{insert(lineAfter(last.End()), "\n\t"+quoted+"\n")}
		case next == 0:
			return []analysis.TextEdit{insert(alike[0].Pos(), quoted+"\n\t")}
		case next > 0:
			alike = alike[:next]
		}
		return []analysis.TextEdit{insert(lineAfter(alike[len(alike)-1].End()), "\t"+quoted+"\n")}
	}
	// Not after the package's name, where a comment may stand.
	return []analysis.TextEdit{insert(pl.Pass.Fset.File(file.Package).LineStart(pl.line(file.Name.End())+1), "\nimport "+quoted+"\n")}
}

// isImportList reports whether the imports stand between parentheses that have lines of their own, and are not cgo's.
func (pl *place) isImportList(group *ast.GenDecl) bool {
	if !group.Lparen.IsValid() || len(group.Specs) == 0 || importOf(group.Specs[0]) == "C" {
		return false
	}
	return pl.line(group.Lparen) < pl.line(group.Specs[0].Pos()) && pl.line(group.Specs[len(group.Specs)-1].End()) < pl.line(group.Rparen)
}

func importOf(spec ast.Spec) string {
	importPath, _ := strconv.Unquote(spec.(*ast.ImportSpec).Path.Value) // the parser has checked it
	return importPath
}

// suggest returns the fix made of edits. It also drops the imports whose last use they remove, which not every driver does.
func (pl *place) suggest(message string, edits ...analysis.TextEdit) []analysis.SuggestedFix {
	file := pl.File(pl.stmt.Pos())
	removed, kept := map[types.Object]bool{}, map[types.Object]bool{}
	for node := range ast.Preorder(file) {
		if ident, ok := node.(*ast.Ident); ok && overlaps(edits, replace(ident, "")) {
			removed[pl.info.Uses[ident]] = true
		} else if ok {
			kept[pl.info.Uses[ident]] = true
		}
	}
	cuts := imports.Remove(pl.Pass.Fset.File(file.Package), file, func(spec *ast.ImportSpec) bool {
		name := pl.info.PkgNameOf(spec)
		return removed[name] && !kept[name] && !slices.ContainsFunc(edits, func(e analysis.TextEdit) bool { return strings.Contains(string(e.NewText), name.Name()+".") })
	})
	for _, cut := range cuts {
		edit := analysis.TextEdit{Pos: cut.Pos, End: cut.End}
		if overlaps(edits, edit) {
			return nil
		}
		edits = append(edits, edit)
	}
	return []analysis.SuggestedFix{{Message: message, TextEdits: edits}}
}
