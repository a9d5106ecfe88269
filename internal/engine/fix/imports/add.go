package imports

import (
	"go/ast"
	"go/token"
	"slices"
	"strconv"
	"strings"

	"github.com/problemlint/problemlint/internal/project"
)

// Add returns the text that imports a package, and where it goes: in order, in the group whose paths are most like its own.
// name is empty for the package's own.
func Add(lines *token.File, file *ast.File, name, path string) (token.Pos, string) {
	text := strings.TrimSpace(name + " " + strconv.Quote(path))
	line := func(pos token.Pos) int { return lines.PositionFor(pos, false).Line }
	lineAfter := func(pos token.Pos) token.Pos { return lines.LineStart(line(pos) + 1) }
	for _, decl := range file.Decls {
		list, ok := decl.(*ast.GenDecl)
		if !ok || list.Tok != token.IMPORT || !isList(list, line) {
			continue
		}
		alike := closestGroup(list, path, line)
		switch next := slices.IndexFunc(alike, func(spec ast.Spec) bool { return pathOf(spec) > path }); {
		case len(alike) == 0 && project.IsStandard(path):
			return lineAfter(list.Lparen), "\t" + text + "\n\n"
		case len(alike) == 0:
			return lineAfter(list.Specs[len(list.Specs)-1].End()), "\n\t" + text + "\n"
		case next == 0:
			return alike[0].Pos(), text + "\n\t"
		case next > 0:
			alike = alike[:next]
		}
		return lineAfter(alike[len(alike)-1].End()), "\t" + text + "\n"
	}
	// Not after the package's name, where a comment may stand.
	return lineAfter(file.Name.End()), "\nimport " + text + "\n"
}

// Lone returns the only import of a file, if it has no parentheses and can take them.
func Lone(file *ast.File) (*ast.ImportSpec, bool) {
	if len(file.Imports) != 1 || pathOf(file.Imports[0]) == "C" || file.Imports[0].Comment != nil {
		return nil, false
	}
	return file.Imports[0], !file.Decls[0].(*ast.GenDecl).Lparen.IsValid()
}

// isList reports whether the imports stand between parentheses that have lines of their own, and are not cgo's.
func isList(list *ast.GenDecl, line func(token.Pos) int) bool {
	if !list.Lparen.IsValid() || len(list.Specs) == 0 || pathOf(list.Specs[0]) == "C" {
		return false
	}
	return line(list.Lparen) < line(list.Specs[0].Pos()) && line(list.Specs[len(list.Specs)-1].End()) < line(list.Rparen)
}

// closestGroup returns the imports of path's kind, standard or not, from the run of lines that holds the path most like it.
func closestGroup(list *ast.GenDecl, path string, line func(token.Pos) int) []ast.Spec {
	groups, closest, best := [][]ast.Spec{nil}, 0, -1
	for i, spec := range list.Specs {
		if i > 0 && line(withComments(spec).Pos) > line(list.Specs[i-1].End())+1 {
			groups = append(groups, nil)
		}
		if project.IsStandard(pathOf(spec)) != project.IsStandard(path) {
			continue
		}
		last := len(groups) - 1
		groups[last] = append(groups[last], spec)
		if shared := sharedElements(pathOf(spec), path); shared > best {
			closest, best = last, shared
		}
	}
	return groups[closest]
}

func sharedElements(a, b string) int {
	as, bs := strings.Split(a, "/"), strings.Split(b, "/")
	n := 0
	for n < min(len(as), len(bs)) && as[n] == bs[n] {
		n++
	}
	return n
}

func pathOf(spec ast.Spec) string {
	path, _ := strconv.Unquote(spec.(*ast.ImportSpec).Path.Value) // the parser has checked it
	return path
}
