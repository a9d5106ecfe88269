// Package survey answers: what does this package add to the catalogue?
//
// Which codes and mappers exist is the answer of package codes. This one adds what no rule
// needs: positions, comments and titles. Constants lose their names in SSA form, so it reads syntax.
package survey

import (
	"go/ast"
	"go/token"
	"go/types"
	"iter"
	"slices"

	"golang.org/x/tools/go/ast/astutil"

	"github.com/problemlint/problemlint/cmd/problemlint/internal/catalog/inventory"
	"github.com/problemlint/problemlint/cmd/problemlint/internal/catalog/outline"
	"github.com/problemlint/problemlint/internal/engine"
	"github.com/problemlint/problemlint/internal/engine/flow"
	"github.com/problemlint/problemlint/internal/engine/shape"
)

type survey struct {
	engine.Package
	info *types.Info
	out  *inventory.Package

	keys  map[string]inventory.Key // of the program's codes, by qualified name
	decls map[string]ast.Node      // the package's functions, and the values of its variables

	untyped map[ast.Expr]bool // the literals that are used as codes, or initialise a variable that may be
}

// Take returns the package's inventory.
func Take(in *engine.Package) *inventory.Package {
	s := &survey{
		Package: *in, info: in.Pass.TypesInfo, out: &inventory.Package{Path: in.Pass.Pkg.Path()},
		keys: map[string]inventory.Key{}, decls: map[string]ast.Node{}, untyped: map[ast.Expr]bool{},
	}
	s.Files = slices.DeleteFunc(slices.Clone(in.Files), func(file *ast.File) bool { return s.isTest(file.Package) })
	if len(s.Files) == 0 {
		return nil
	}
	for _, d := range in.Codes.Packages {
		for _, code := range d.Codes {
			s.keys[code.Name] = inventory.Key{Type: code.Type, Value: code.Value}
			if code.IsBlank && in.Codes.NeedsStatus(code) {
				s.out.Raised = append(s.out.Raised, s.keys[code.Name])
			}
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
	s.listCodes()
	s.listTables()
	s.listPrefixes()
	s.listUses()
	s.listUntyped()
	s.listLabels()
	s.listRegistries()
	outline.Add(s.out, in, s)
	s.listConversions()
	return s.out
}

func (s *survey) place(pos token.Pos) inventory.Place { return inventory.PlaceOf(s.Pass.Fset, pos) }

func (s *survey) isTest(pos token.Pos) bool { return s.place(pos).IsTest() }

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

// named yields each expression that n gives a name to, with that name: the elements of a literal,
// the arguments of a call, the right sides of an assignment, and the results of a return.
func (s *survey) named(n ast.Node) iter.Seq2[string, ast.Expr] {
	var names []string
	var values []ast.Expr
	declared := func(vars *types.Tuple, list []ast.Expr) {
		for i := range min(vars.Len(), len(list)) {
			names, values = append(names, vars.At(i).Name()), append(values, list[i])
		}
	}
	switch n := n.(type) {
	case *ast.CompositeLit:
		fields := s.Types.Fields(s.info.TypeOf(n))
		for i, elt := range n.Elts {
			if pair, ok := elt.(*ast.KeyValueExpr); ok {
				names, values = append(names, s.nameOf(pair.Key)), append(values, pair.Value)
			} else if i < len(fields) {
				names, values = append(names, fields[i].Var.Name()), append(values, elt)
			}
		}
	case *ast.AssignStmt:
		for i := 0; i < len(n.Lhs) && len(n.Lhs) == len(n.Rhs); i++ {
			names, values = append(names, s.nameOf(n.Lhs[i])), append(values, n.Rhs[i])
		}
	case *ast.CallExpr:
		if sig, ok := s.info.TypeOf(n.Fun).Underlying().(*types.Signature); ok && sig.Variadic() {
			declared(sig.Params(), n.Args[:min(len(n.Args), sig.Params().Len()-1)])
		} else if ok {
			declared(sig.Params(), n.Args)
		}
	case *ast.ReturnStmt:
		if fn := s.Flow.Enclosing(n.Pos()); fn != nil && fn.SSA.Signature.Results().Len() == len(n.Results) {
			declared(fn.SSA.Signature.Results(), n.Results)
		}
	}
	return func(yield func(string, ast.Expr) bool) {
		for i := 0; i < len(names) && yield(names[i], values[i]); i++ {
		}
	}
}

// nameOf returns the name of a variable or field, or the constant key of a map's entry.
func (s *survey) nameOf(e ast.Expr) string {
	if entry, ok := e.(*ast.IndexExpr); ok {
		e = entry.Index
	} else if v, ok := s.object(e).(*types.Var); ok {
		return v.Name()
	}
	key, _ := s.constant(e)
	return key
}

// KeyOf returns the code that the constant expression e is, also when it is converted to a string or number.
func (s *survey) KeyOf(e ast.Expr) (inventory.Key, bool) {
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

// callOf returns the engine's record of n, or nil if that is no call.
func (s *survey) callOf(n ast.Node) *flow.Call {
	if call, ok := n.(*ast.CallExpr); ok {
		return s.Flow.CallAt(call.Lparen)
	}
	return nil
}
