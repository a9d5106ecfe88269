package fix

import (
	"bytes"
	"go/ast"
	"go/format"
	"go/parser"
	"go/token"
	"path"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/problemlint/problemlint/internal/engine/fix/imports"
)

// tidy drops the imports that the edits left unused or added twice, and formats the result.
func tidy(before, edited []byte) ([]byte, error) {
	fset := token.NewFileSet()
	old, err := parser.ParseFile(fset, "", before, 0)
	if err != nil {
		return nil, err
	}
	file, err := parser.ParseFile(fset, "", edited, parser.ParseComments)
	if err != nil {
		return nil, err
	}
	// A package's name is only guessed from its path. An import whose guess was in use before is safe to judge.
	usedBefore, used := qualifiers(old), qualifiers(file)
	type identity struct{ name, path string }
	seen := map[identity]bool{}
	needless := func(spec *ast.ImportSpec) bool {
		id := identity{importName(spec), spec.Path.Value}
		repeated := seen[id]
		seen[id] = true
		lostItsUse := usedBefore[id.name] && !used[id.name]
		return id.name != "C" && (repeated || lostItsUse)
	}
	lines := fset.File(file.Package)
	for _, cut := range slices.Backward(imports.Remove(lines, file, needless)) {
		edited = slices.Delete(edited, lines.Offset(cut.Pos), lines.Offset(cut.End))
	}
	after, err := format.Source(edited)
	if err != nil {
		return nil, err
	}
	if crlf := []byte("\r\n"); bytes.Count(before, crlf) == bytes.Count(before, []byte("\n")) {
		after = bytes.ReplaceAll(after, []byte("\n"), crlf)
	}
	return after, nil
}

// qualifiers returns each x in x.Y that the file does not declare.
func qualifiers(file *ast.File) map[string]bool {
	names := map[string]bool{}
	for n := range ast.Preorder(file) {
		if selector, ok := n.(*ast.SelectorExpr); ok {
			if x, ok := selector.X.(*ast.Ident); ok && x.Obj == nil {
				names[x.Name] = true
			}
		}
	}
	return names
}

var versionSuffix = regexp.MustCompile(`[/.]v\d+$`)

func importName(spec *ast.ImportSpec) string {
	if spec.Name != nil {
		return spec.Name.Name
	}
	importPath, _ := strconv.Unquote(spec.Path.Value) // the parser has checked it
	name := path.Base(versionSuffix.ReplaceAllString(importPath, ""))
	return strings.TrimSuffix(strings.TrimPrefix(name, "go-"), "-go")
}
