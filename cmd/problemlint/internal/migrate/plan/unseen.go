package plan

import (
	"bytes"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/problemlint/problemlint/cmd/problemlint/internal/runner"
	edits "github.com/problemlint/problemlint/internal/engine/fix"
	"github.com/problemlint/problemlint/internal/settings"
)

// An Unseen file is one that was not analysed: a test, one for another platform or build tag, or another module's.
// Its calls are known by their spelling.
type Unseen struct {
	Name       string
	IsEditable bool
}

// follow returns what the file needs for the changes that alter a function which it calls.
// Whatever is missed in a test, the command finds when it checks the types.
func (u Unseen) follow(altering []*change) (changes []*change) {
	text, _ := os.ReadFile(u.Name) // one that cannot be read or parsed calls nothing
	altering = slices.DeleteFunc(slices.Clone(altering), func(c *change) bool { return !bytes.Contains(text, []byte(c.Alters.Func+"(")) })
	if len(altering) == 0 {
		return nil
	}
	fset := token.NewFileSet()
	file, _ := parser.ParseFile(fset, u.Name, text, parser.ParseComments|parser.SkipObjectResolution)
	u.IsEditable = u.IsEditable && !settings.IsGenerated(file)
	ast.PreorderStack(file, nil, func(node ast.Node, stack []ast.Node) bool {
		call, ok := node.(*ast.CallExpr)
		for _, c := range altering {
			if ok && len(call.Args) >= c.Alters.Params && u.names(file, call.Fun, c) {
				changes = append(changes, u.adapt(fset, call, requestIn(stack), c))
			}
		}
		return true
	})
	return changes
}

// adapt returns the change of a call for c, which goes into the same part. request is the name of one in scope, or "".
func (u Unseen) adapt(fset *token.FileSet, call *ast.CallExpr, request string, c *change) *change {
	next := &change{Terms: edits.Terms{Name: c.Name, For: c.For, Needs: c.Needs}, Pos: positionOf(fset, call.Pos()), pkg: c.pkg}
	insert := func(pos token.Pos, text string) {
		at := positionOf(fset, pos).Offset
		next.Edits = []runner.Edit{{File: u.Name, Start: at, End: at, NewText: text}}
	}
	switch a, isTest := c.Alters, strings.HasSuffix(u.Name, "_test.go"); {
	case a.Kind == edits.Removed:
		c.Edits = nil
	case !u.IsEditable:
		next.Blocked = a.Func + " needs another parameter, and is called in a file that is not to be changed"
	case a.Kind == edits.TakesDetail:
		if insert(call.Args[a.Index].Pos(), `"", `); !isTest {
			next.Differs = "this build leaves the file out, so its error is taken for an internal one, and its text is no longer sent"
		}
	case request != "":
		insert(call.Args[a.Index-1].End(), ", "+request)
	case isTest:
		insert(call.Args[a.Index-1].End(), `, httptest.NewRequest("GET", "/", nil)`)
		next.Imports = []edits.Import{{Path: "net/http/httptest"}}
	default:
		next.Blocked = a.Func + " needs the request, and is called without one in a file that this build leaves out"
	}
	return next
}

// names reports whether callee spells the function that c alters.
func (u Unseen) names(file *ast.File, callee ast.Expr, c *change) bool {
	isBeside := filepath.Dir(u.Name) == filepath.Dir(c.Pos.File)
	if c.Alters.IsMethod {
		method, ok := callee.(*ast.SelectorExpr)
		return ok && isBeside && method.Sel.Name == c.Alters.Func
	}
	spelling := types.ExprString(callee)
	return isBeside && spelling == c.Alters.Func || slices.ContainsFunc(file.Imports, func(spec *ast.ImportSpec) bool {
		qualifier := path.Base(c.pkg)
		if spec.Name != nil {
			qualifier = spec.Name.Name
		}
		return spec.Path.Value == strconv.Quote(c.pkg) && spelling == strings.TrimPrefix(qualifier+"."+c.Alters.Func, "..")
	})
}

// requestIn returns the name of the innermost parameter that is a request, or "".
func requestIn(stack []ast.Node) (name string) {
	for _, node := range stack {
		var params []*ast.Field
		if decl, ok := node.(*ast.FuncDecl); ok {
			params = decl.Type.Params.List
		} else if literal, ok := node.(*ast.FuncLit); ok {
			params = literal.Type.Params.List
		}
		for _, param := range params {
			isNamed := len(param.Names) > 0 && param.Names[0].Name != "_"
			if isNamed && types.ExprString(param.Type) == "*http.Request" {
				name = param.Names[0].Name
			}
		}
	}
	return name
}
