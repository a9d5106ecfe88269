// Package survey answers: what does this package add to the catalogue?
//
// Which codes and mappers exist is the answer of package codes. This one adds what no rule
// needs: positions, comments and titles, and an outline of each function for the command to link.
package survey

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"
	"strings"

	"golang.org/x/tools/go/ast/astutil"

	"github.com/problemlint/problemlint/cmd/problemlint/internal/catalog/inventory"
	"github.com/problemlint/problemlint/internal/engine"
	"github.com/problemlint/problemlint/internal/engine/flow"
	"github.com/problemlint/problemlint/internal/engine/shape"
)

type survey struct {
	engine.Package
	info *types.Info
	out  *inventory.Package

	keys       map[string]inventory.Key // of the program's codes, by qualified name
	decls      map[string]ast.Node      // the package's functions, and the values of its variables
	matters    map[types.Type]bool
	outlined   map[string]bool
	interfaces map[types.Type]int
	routers    []types.Type
}

// Take returns the package's inventory. Test files are no part of a service, whatever the configuration says.
func Take(in *engine.Package) *inventory.Package {
	s := &survey{
		Package: *in, info: in.Pass.TypesInfo, out: &inventory.Package{Path: in.Pass.Pkg.Path()},
		keys: map[string]inventory.Key{}, decls: map[string]ast.Node{},
		matters: map[types.Type]bool{}, outlined: map[string]bool{}, interfaces: map[types.Type]int{},
	}
	s.Files = slices.DeleteFunc(slices.Clone(in.Files), func(file *ast.File) bool { return s.isTest(file.Package) })
	if len(s.Files) == 0 {
		return nil
	}
	for _, d := range in.Codes.Packages {
		for _, code := range d.Codes {
			s.keys[code.Name] = inventory.Key{Type: code.Type, Value: code.Value}
		}
	}
	for name, decl := range s.declarations {
		if fn, ok := decl.(*ast.FuncDecl); ok {
			name = shape.Qualified(s.info.Defs[fn.Name])
		}
		s.decls[name] = decl
	}
	for _, imported := range in.Pass.Pkg.Imports() {
		s.out.Imports = append(s.out.Imports, imported.Path())
	}
	s.findRouters()
	s.listCodes()
	s.listTables()
	s.listPrefixes()
	s.listUses()
	s.listLabels()
	s.listRegistries()
	for _, fn := range in.Flow.Funcs {
		if !s.isTest(fn.SSA.Pos()) {
			s.outline(fn.SSA, fn)
		}
	}
	s.listTypes()
	s.listConversions()
	return s.out
}

func (s *survey) place(pos token.Pos) inventory.Place {
	at := s.Pass.Fset.PositionFor(pos, false)
	return inventory.Place{File: at.Filename, Line: at.Line}
}

func (s *survey) isTest(pos token.Pos) bool { return strings.HasSuffix(s.place(pos).File, "_test.go") }

// around returns n and then the nodes around it, up to its file. It is empty in a test file.
func (s *survey) around(n ast.Node) []ast.Node {
	for _, file := range s.Files {
		if file.FileStart <= n.Pos() && n.Pos() <= file.FileEnd {
			path, _ := astutil.PathEnclosingInterval(file, n.Pos(), n.End())
			return path
		}
	}
	return nil
}

// object returns what the name or qualified name e refers to, or nil.
func (s *survey) object(e ast.Expr) types.Object {
	switch e := ast.Unparen(e).(type) {
	case *ast.Ident:
		return s.info.ObjectOf(e)
	case *ast.SelectorExpr:
		return s.info.Uses[e.Sel]
	case *ast.IndexExpr:
		if fn, ok := s.object(e.X).(*types.Func); ok {
			return fn
		}
	}
	return nil
}

func (s *survey) unconverted(e ast.Expr) ast.Expr {
	e = ast.Unparen(e)
	if call, ok := e.(*ast.CallExpr); ok && len(call.Args) == 1 && s.info.Types[call.Fun].IsType() {
		return s.unconverted(call.Args[0])
	}
	return e
}

func (s *survey) constant(e ast.Expr) (string, bool) {
	if v := s.info.Types[e].Value; v != nil {
		return flow.ConstantText(v), true
	}
	return "", false
}

// keyOf returns the code that the constant expression e is, also when it is converted to a string or number.
func (s *survey) keyOf(e ast.Expr) (inventory.Key, bool) {
	text, isConst := s.constant(e)
	if !isConst {
		return inventory.Key{}, false
	}
	name := s.Codes.TypeName(s.info.TypeOf(e))
	if c, ok := s.object(s.unconverted(e)).(*types.Const); ok && name == "" {
		if name = s.Codes.TypeName(c.Type()); name == "" && shape.Object(c.Type()) == nil {
			name = s.keys[shape.Qualified(c)].Type // untyped, and named after its type
		}
	}
	return inventory.Key{Type: name, Value: text}, name != ""
}
