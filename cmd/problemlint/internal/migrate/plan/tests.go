package plan

import (
	"go/ast"
	"go/parser"
	"go/token"
	"path"
	"path/filepath"
	"slices"
	"strconv"

	"github.com/problemlint/problemlint/cmd/problemlint/internal/runner"
	edits "github.com/problemlint/problemlint/internal/engine/fix"
)

// followIntoTests keeps the tests working that call a function which is altered.
// They are not analysed, so calls are known by their spelling.
func (ch *choice) followIntoTests(packages []runner.Package) {
	altered := slices.DeleteFunc(slices.Clone(ch.made), func(c *change) bool { return c.Alters == nil })
	if len(altered) == 0 {
		return
	}
	fset := token.NewFileSet()
	for _, pkg := range packages {
		// Whatever is missed here, the command finds when it checks the types.
		names, _ := filepath.Glob(filepath.Join(pkg.Dir, "*_test.go"))
		for _, name := range names {
			file, err := parser.ParseFile(fset, name, nil, parser.SkipObjectResolution)
			if err == nil && !slices.Contains(pkg.Files, name) {
				test := testFile{File: file, lines: fset.File(file.Package), pkg: pkg.Path}
				for _, c := range altered {
					ch.made = append(ch.made, test.follow(c)...)
				}
			}
		}
	}
}

type testFile struct {
	*ast.File
	lines *token.File
	pkg   string
}

// follow returns the changes that the file needs for c, which go into the same part.
func (f testFile) follow(c *change) (changes []*change) {
	for _, call := range f.callsOf(c) {
		next := &change{Terms: edits.Terms{Name: c.Name, For: c.For, Needs: c.Needs}, Pos: runner.Position{File: f.lines.Name()}, pkg: c.pkg}
		insert := func(pos token.Pos, text string, paths ...string) {
			next.Edits = append(next.Edits, runner.Edit{File: f.lines.Name(), Start: f.lines.Offset(pos), End: f.lines.Offset(pos), NewText: text})
			for _, path := range paths {
				next.Imports = append(next.Imports, edits.Import{Path: path})
			}
		}
		switch a := c.Alters; a.Kind {
		case edits.Removed:
			c.Edits = nil
		case edits.TakesRequest:
			insert(call.Args[a.Index-1].End(), `, httptest.NewRequest("GET", "/", nil)`, "net/http/httptest")
		case edits.TakesDetail:
			insert(call.Args[a.Index].Pos(), `"", `)
		}
		changes = append(changes, next)
	}
	return changes
}

// callsOf returns the calls of the function that c alters.
func (f testFile) callsOf(c *change) (calls []*ast.CallExpr) {
	qualifier := ""
	for _, spec := range f.Imports {
		if spec.Path.Value == strconv.Quote(c.pkg) {
			if qualifier = path.Base(c.pkg); spec.Name != nil {
				qualifier = spec.Name.Name
			}
		}
	}
	isAltered := func(callee ast.Expr) bool {
		switch callee := callee.(type) {
		case *ast.Ident:
			return callee.Name == c.Alters.Func && !c.Alters.IsMethod && f.pkg == c.pkg
		case *ast.SelectorExpr:
			x, _ := callee.X.(*ast.Ident)
			isInReach := x != nil && x.Name == qualifier
			if c.Alters.IsMethod {
				isInReach = f.pkg == c.pkg
			}
			return callee.Sel.Name == c.Alters.Func && isInReach
		}
		return false
	}
	for node := range ast.Preorder(f.File) {
		if call, ok := node.(*ast.CallExpr); ok && len(call.Args) >= c.Alters.Params && isAltered(call.Fun) {
			calls = append(calls, call)
		}
	}
	return calls
}
