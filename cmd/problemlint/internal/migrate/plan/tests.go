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

// followIntoTests keeps the tests compiling that call a function which is altered: they pass
// its new argument, and one that they call is not removed. They are not analysed, so calls are known by their spelling.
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
			if err != nil || slices.Contains(pkg.Files, name) {
				continue
			}
			for _, c := range altered {
				for _, call := range callsOf(c, file, pkg.Path) {
					if c.Alters.Index < 0 {
						c.Edits = nil
					} else {
						ch.made = append(ch.made, passArgument(c, fset, call, pkg.Path))
					}
				}
			}
		}
	}
}

// callsOf returns the calls of the function that c alters, in a test file of a package.
func callsOf(c *change, file *ast.File, pkg string) (calls []*ast.CallExpr) {
	qualifier := ""
	for _, spec := range file.Imports {
		if spec.Path.Value == strconv.Quote(c.pkg) {
			if qualifier = path.Base(c.pkg); spec.Name != nil {
				qualifier = spec.Name.Name
			}
		}
	}
	isAltered := func(callee ast.Expr) bool {
		switch callee := callee.(type) {
		case *ast.Ident:
			return callee.Name == c.Alters.Func && !c.Alters.IsMethod && pkg == c.pkg
		case *ast.SelectorExpr:
			x, _ := callee.X.(*ast.Ident)
			isQualified := x != nil && x.Name == qualifier
			return callee.Sel.Name == c.Alters.Func && (c.Alters.IsMethod && pkg == c.pkg || !c.Alters.IsMethod && isQualified)
		}
		return false
	}
	for node := range ast.Preorder(file) {
		if call, ok := node.(*ast.CallExpr); ok && len(call.Args) >= c.Alters.Params && isAltered(call.Fun) {
			calls = append(calls, call)
		}
	}
	return calls
}

func passArgument(altered *change, fset *token.FileSet, call *ast.CallExpr, pkg string) *change {
	c := &change{Terms: edits.Terms{For: altered.For}, pkg: pkg}
	var pos token.Pos
	var text string
	if altered.Alters.TakesRequest {
		pos, text = call.Args[altered.Alters.Index-1].End(), `, httptest.NewRequest("GET", "/", nil)`
		c.Imports = []edits.Import{{Path: "net/http/httptest"}}
	} else {
		pos, text = call.Args[altered.Alters.Index].Pos(), `"", `
	}
	at := fset.PositionFor(pos, false)
	c.Pos.File, c.Edits = at.Filename, []runner.Edit{{File: at.Filename, Start: at.Offset, End: at.Offset, NewText: text}}
	return c
}
