package fix

import (
	"cmp"
	"go/ast"
	"go/parser"
	"go/token"
	"path"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/problemlint/problemlint/internal/engine/fix/imports"
)

// dropImports drops the imports that the edits left unused or added twice.
func dropImports(before, edited []byte) ([]byte, error) {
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
	return edited, nil
}

// addImport adds an import, unless the source has it.
func addImport(source []byte, wanted Import) ([]byte, error) {
	fset := token.NewFileSet()
	file, err := parser.ParseFile(fset, "", source, parser.ParseComments)
	if err != nil {
		return nil, err
	}
	name := cmp.Or(wanted.Name, guessName(wanted.Path))
	if slices.ContainsFunc(file.Imports, func(spec *ast.ImportSpec) bool { return importPath(spec) == wanted.Path && importName(spec) == name }) {
		return source, nil
	}
	lines := fset.File(file.Package)
	if lone, ok := imports.Lone(file); ok {
		start, end := lines.Offset(lone.Pos()), lines.Offset(lone.End())
		return addImport(slices.Concat(source[:start], []byte("(\n\t"), source[start:end], []byte("\n)"), source[end:]), wanted)
	}
	pos, text := imports.Add(lines, file, wanted.Name, wanted.Path)
	return slices.Concat(source[:lines.Offset(pos)], []byte(text), source[lines.Offset(pos):]), nil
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
	return guessName(importPath(spec))
}

func importPath(spec *ast.ImportSpec) string {
	unquoted, _ := strconv.Unquote(spec.Path.Value) // the parser has checked it
	return unquoted
}

func guessName(importPath string) string {
	name := path.Base(versionSuffix.ReplaceAllString(importPath, ""))
	return strings.TrimSuffix(strings.TrimPrefix(name, "go-"), "-go")
}
