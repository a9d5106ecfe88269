package fix

import (
	"go/ast"
	"go/types"
	"path"
	"slices"
	"strings"

	"golang.org/x/tools/go/analysis"

	"github.com/problemlint/problemlint/internal/engine/fix/imports"
)

// importName returns the name by which the place can refer to a package, and the edit that imports it if need be.
func (pl *place) importName(importPath string) (string, []analysis.TextEdit, bool) {
	if pl.importer != nil {
		return pl.importer(importPath), nil, true
	}
	file := pl.File(pl.stmt.Pos())
	for _, spec := range file.Imports {
		if name := pl.info.PkgNameOf(spec); name != nil && name.Imported().Path() == importPath && pl.lookup(name.Name()) == name {
			return name.Name(), nil, true
		}
	}
	name, alias := pl.usualName(importPath)
	if pl.lookup(name) != nil {
		return "", nil, false
	}
	return name, []analysis.TextEdit{insert(imports.Add(pl.Pass.Fset.File(file.Package), file, alias, importPath))}, true
}

// usualName returns the name by which the package's files know an import, and that name again if it is an alias.
func (pl *place) usualName(importPath string) (name, alias string) {
	for _, file := range pl.ownFiles() {
		for _, spec := range file.Imports {
			known := pl.info.PkgNameOf(spec)
			switch {
			case known == nil || known.Imported().Path() != importPath:
			case spec.Name == nil:
				return known.Name(), ""
			case known.Name() != "_" && known.Name() != "." && pl.lookup(known.Name()) == nil:
				return known.Name(), known.Name()
			}
		}
	}
	return path.Base(importPath), ""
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
