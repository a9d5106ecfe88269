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
		imports, ok := decl.(*ast.GenDecl)
		if !ok || imports.Tok != token.IMPORT || len(imports.Specs) == 0 || importOf(imports.Specs[0]) == "C" {
			continue
		}
		first, last := imports.Specs[0], imports.Specs[len(imports.Specs)-1]
		if !imports.Lparen.IsValid() || pl.line(imports.Lparen) == pl.line(first.Pos()) || pl.line(imports.Rparen) == pl.line(last.End()) {
			continue
		}
		lineAfter := func(pos token.Pos) token.Pos { return pl.Pass.Fset.File(pos).LineStart(pl.line(pos) + 1) }
		alike := slices.DeleteFunc(slices.Clone(imports.Specs), func(spec ast.Spec) bool { return isStandard(importOf(spec)) != isStandard(importPath) })
		switch next := slices.IndexFunc(alike, func(spec ast.Spec) bool { return importOf(spec) > importPath }); {
		case len(alike) == 0 && isStandard(importPath):
			return []analysis.TextEdit{insert(lineAfter(imports.Lparen), "\t"+quoted+"\n\n")}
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

func importOf(spec ast.Spec) string {
	importPath, _ := strconv.Unquote(spec.(*ast.ImportSpec).Path.Value) // the parser has checked it
	return importPath
}

func isStandard(importPath string) bool {
	host, _, _ := strings.Cut(importPath, "/")
	return !strings.Contains(host, ".")
}

// suggest returns the fix made of edits. It also drops the imports whose last use they remove, which not every driver does.
func (pl *place) suggest(message string, edits ...analysis.TextEdit) []analysis.SuggestedFix {
	file := pl.File(pl.stmt.Pos())
	removed := map[*types.PkgName]bool{}
	for node := range ast.Preorder(file) {
		ident, _ := node.(*ast.Ident)
		if name, ok := pl.info.Uses[ident].(*types.PkgName); ok {
			others, seen := removed[name]
			removed[name] = (others || !seen) && slices.ContainsFunc(edits, func(e analysis.TextEdit) bool { return e.Pos <= ident.Pos() && ident.End() <= e.End })
		}
	}
	for _, decl := range file.Decls {
		imports, ok := decl.(*ast.GenDecl)
		if !ok || imports.Tok != token.IMPORT {
			break
		}
		for _, spec := range imports.Specs {
			name := pl.info.PkgNameOf(spec.(*ast.ImportSpec))
			if !removed[name] || slices.ContainsFunc(edits, func(e analysis.TextEdit) bool { return strings.Contains(string(e.NewText), name.Name()+".") }) {
				continue
			}
			cut, _, ok := pl.ownLines(imports, spec)
			if !ok && len(imports.Specs) == 1 {
				cut, ok = replace(imports, ""), true
			}
			if !ok {
				return nil
			}
			edits = append(edits, cut)
		}
	}
	return []analysis.SuggestedFix{{Message: message, TextEdits: edits}}
}
