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
		return id.name != "C" && (repeated || usedBefore[id.name] && !used[id.name])
	}
	for _, cut := range slices.Backward(importsToCut(file, needless)) {
		lines := fset.File(file.Package)
		start, end := wholeLines(edited, lines.Offset(cut.start), lines.Offset(cut.end))
		edited = slices.Delete(edited, start, end)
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

type span struct{ start, end token.Pos }

func importsToCut(file *ast.File, needless func(*ast.ImportSpec) bool) []span {
	var cuts []span
	for _, decl := range file.Decls {
		imports, ok := decl.(*ast.GenDecl)
		if !ok || imports.Tok != token.IMPORT {
			break
		}
		var specs []span
		for _, spec := range imports.Specs {
			if spec := spec.(*ast.ImportSpec); needless(spec) {
				specs = append(specs, withComments(spec))
			}
		}
		if len(specs) > 0 && len(specs) == len(imports.Specs) {
			specs = []span{{imports.Pos(), max(imports.End(), specs[len(specs)-1].end)}}
		}
		cuts = append(cuts, specs...)
	}
	return cuts
}

func withComments(spec *ast.ImportSpec) span {
	s := span{spec.Pos(), spec.End()}
	if spec.Doc != nil {
		s.start = spec.Doc.Pos()
	}
	if spec.Comment != nil {
		s.end = spec.Comment.End()
	}
	return s
}

// wholeLines widens a range that has its lines to itself, so that cutting it does not split a group of imports.
func wholeLines(text []byte, start, end int) (int, int) {
	head := bytes.TrimRight(text[:start], " \t")
	tail := bytes.TrimLeft(text[end:], " \t\r;")
	if bytes.HasSuffix(head, []byte("\n")) && bytes.HasPrefix(tail, []byte("\n")) {
		return len(head), len(text) - len(tail) + 1
	}
	return start, len(text) - len(tail)
}
