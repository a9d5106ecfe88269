package survey

import (
	"go/ast"
	"go/constant"
	"go/token"
	"go/types"
	"net/http"
	"slices"
	"strings"

	"github.com/problemlint/problemlint/cmd/problemlint/internal/catalog/inventory"
	"github.com/problemlint/problemlint/internal/engine/codes"
	"github.com/problemlint/problemlint/internal/engine/convention"
	"github.com/problemlint/problemlint/internal/engine/flow"
	"github.com/problemlint/problemlint/internal/engine/library"
	"github.com/problemlint/problemlint/internal/engine/shape"
)

// listUntyped offers the declarations that have no code type and may be codes, and lists the uses that show which are.
func (s *survey) listUntyped() {
	for _, file := range s.Files {
		for _, decl := range file.Decls {
			if gen, ok := decl.(*ast.GenDecl); ok {
				for _, spec := range gen.Specs {
					if spec, ok := spec.(*ast.ValueSpec); ok {
						s.offer(gen, spec)
					}
				}
			}
		}
	}
	for owner, decl := range s.declarations {
		ast.PreorderStack(decl, nil, func(n ast.Node, stack []ast.Node) bool {
			switch n := n.(type) {
			case *ast.CaseClause:
				for _, e := range n.List {
					s.listMapped(owner, e, armOf(n))
				}
			case *ast.KeyValueExpr:
				s.listMapped(owner, n.Key, n.Value)
			case *ast.CallExpr, *ast.CompositeLit:
				for name, e := range s.named(n) {
					s.listCodeMember(owner, name, e, append(stack, n))
				}
			}
			return true
		})
		s.listSentinels(owner, decl)
	}
}

func (s *survey) offer(decl *ast.GenDecl, spec *ast.ValueSpec) {
	for i, name := range spec.Names {
		obj := s.info.Defs[name]
		if obj == nil || name.Name == "_" {
			continue
		}
		var given ast.Expr
		if len(spec.Values) == len(spec.Names) {
			given = spec.Values[i]
		}
		code, v := inventory.Code{Package: s.Pass.Pkg.Name(), Name: name.Name, Doc: docOf(decl, spec), Place: s.place(name.Pos())}, s.info.Types[given].Value
		c, isConst := obj.(*types.Const)
		if isConst {
			v = c.Val()
		}
		switch {
		case s.isPlainCode(obj.Type(), v) && s.keys[shape.Qualified(obj)].Type == "":
			code.Key, code.IsString = untypedKey(v), v.Kind() == constant.String
			_, code.IsAlias = s.object(given).(*types.Const)
			s.untyped[given] = !isConst
		case !isConst && (s.Types.Is(obj.Type(), shape.Error) || inventory.IsCodeStruct(obj.Type())):
			code.Key, code.IsString = inventory.Key{Type: inventory.SentinelType, Value: shape.Qualified(obj)}, true
			if call, ok := given.(*ast.CallExpr); ok && len(call.Args) > 0 {
				code.Text, _ = s.constant(call.Args[0])
			}
		default:
			continue
		}
		s.out.Codes = append(s.out.Codes, code)
	}
}

func untypedKey(v constant.Value) inventory.Key {
	return inventory.Key{Type: inventory.Untyped, Value: flow.ConstantText(v)}
}

// isPlainCode reports whether a constant has no named type, and a value that could be a code. Members named Code often hold the status.
func (s *survey) isPlainCode(t types.Type, v constant.Value) bool {
	if _, isBasic := t.(*types.Basic); !isBasic || v == nil {
		return false
	}
	if v.Kind() == constant.String {
		text := constant.StringVal(v)
		return text != "" && !strings.ContainsAny(text, " /\n")
	}
	if v.Kind() != constant.Int {
		return false
	}
	n, _ := constant.Int64Val(v)
	return n != 0 && (n < http.StatusContinue || n >= 600)
}

// MayBeCode reports whether a constant expression without a code type may be used as a code.
func (s *survey) MayBeCode(e ast.Expr) bool {
	c, isNamed := s.object(e).(*types.Const)
	return s.untyped[e] || isNamed && s.isDeclared(c) && s.isPlainCode(c.Type(), s.info.Types[e].Value)
}

// isDeclared reports whether obj is a package-level name outside the libraries that have tables.
func (s *survey) isDeclared(obj types.Object) bool {
	if obj == nil || obj.Pkg() == nil || obj.Parent() != obj.Pkg().Scope() {
		return false
	}
	return !library.IsStandard(obj.Pkg().Path()) && library.Owner(obj.Pkg().Path()) == nil
}

// describesField reports whether n is one entry in a list of rejected fields, whose code names a rule and no error:
//
//	FieldError{Field: "age", Code: "RANGE"}
func (s *survey) describesField(n ast.Node) bool {
	literal, ok := n.(*ast.CompositeLit)
	if !ok || s.Types.Is(types.NewPointer(shape.Deref(s.info.TypeOf(literal))), shape.Error) {
		return false
	}
	return slices.ContainsFunc(s.Types.Members(s.info.TypeOf(literal)), func(f shape.Field) bool { return strings.EqualFold(f.Name, "field") })
}

// listCodeMember lists e if it fills the code of an error or an error response, or is registered with a status:
//
//	writeJSON(w, 404, body{Code: "not_found"})
//	errors.WithCode(code.NotFound, "no such user")
//	register(NotFound, 404, "User not found")
func (s *survey) listCodeMember(owner, name string, e ast.Expr, stack []ast.Node) {
	if !convention.CodeField.Matches(name) || s.describesField(stack[len(stack)-1]) {
		return
	}
	obj, v := s.object(e), s.info.Types[e].Value
	_, isTyped := s.KeyOf(e)
	isLiteral := obj == nil && s.isPlainCode(s.info.TypeOf(e), v)
	if isTyped || !isLiteral && !s.isDeclared(obj) {
		return
	}
	maker, _ := s.makerOf(e, stack)
	isWireOfTyped := func(row inventory.Row) bool { return v != nil && row.Wire.Value == flow.ConstantText(v) }
	if maker == nil || slices.ContainsFunc(s.out.Rows, isWireOfTyped) {
		return
	}
	row := s.row(inventory.Key{}, inventory.AtUse, maker, s.statusBeside(maker))
	if t := s.info.TypeOf(maker); row.Status == 0 && !s.isError(t) && !s.sendsError(maker) {
		return
	}
	row.Owner, row.Place, row.Wire = owner, s.place(e.Pos()), inventory.Text{}
	if row.Status != 0 && s.defines(maker) {
		row.Kind = inventory.Compared
	}
	if !isLiteral {
		s.out.Evidence = append(s.out.Evidence, inventory.Evidence{Name: shape.Qualified(obj), Row: row})
		return
	}
	row.Key, s.untyped[e] = untypedKey(v), true
	code := inventory.Code{Key: row.Key, Package: s.Pass.Pkg.Name(), Place: row.Place, IsString: v.Kind() == constant.String}
	// var ErrGone = &Error{Code: "gone"} gives the code its name.
	if i := slices.IndexFunc(s.out.Codes, func(c inventory.Code) bool { return c.Value == owner && c.Type == inventory.SentinelType }); i >= 0 {
		code.Name, code.Doc, code.Place = s.out.Codes[i].Name, s.out.Codes[i].Doc, s.out.Codes[i].Place
		s.out.Codes[i], s.out.Evidence = code, append(s.out.Evidence, inventory.Evidence{Name: owner, Row: row})
		return
	}
	s.out.Codes, s.out.Rows = append(s.out.Codes, code), append(s.out.Rows, row)
}

// listMapped lists the status that a switch or a map gives a code's variable, or a plain constant. The latter counts if something else shows it to be a code.
//
//	case NotFound: return 404
func (s *survey) listMapped(owner string, key ast.Expr, arm ast.Node) {
	variable := s.codeVariable(key)
	if _, isTyped := s.KeyOf(key); isTyped || variable == nil && !s.MayBeCode(key) {
		return
	}
	if s.Codes.StatusIn(arm) < http.StatusBadRequest {
		return
	}
	row := s.row(inventory.Key{}, inventory.InTable, arm, s.Codes.StatusIn(arm))
	row.Owner, row.Place = owner, s.place(key.Pos())
	if variable != nil {
		s.out.Evidence = append(s.out.Evidence, inventory.Evidence{Name: shape.Qualified(variable), Row: row})
	} else {
		row.Key = untypedKey(s.info.Types[key].Value)
		s.out.Rows = append(s.out.Rows, row)
	}
}

// codeVariable returns the package-level variable that e is the code of, or nil: NotFound, ErrNotFound.Code or ErrNotFound.Code().
func (s *survey) codeVariable(e ast.Expr) types.Object {
	if call, ok := e.(*ast.CallExpr); ok {
		e = call.Fun
	}
	obj := s.object(e)
	if member, ok := e.(*ast.SelectorExpr); ok && convention.CodeField.Matches(member.Sel.Name) && s.isDeclared(s.object(member.X)) {
		return s.object(member.X)
	} else if s.isDeclared(obj) && inventory.IsCodeStruct(obj.Type()) {
		return obj
	}
	return nil
}

// sendsError reports whether maker is a call of a helper that answers with nothing but errors: fail(w, NotFound).
func (s *survey) sendsError(maker ast.Expr) bool {
	c := s.callOf(maker)
	return c != nil && c.Summary != nil && c.Summary.Status.Within(http.StatusBadRequest, 599)
}

func (s *survey) isError(t types.Type) bool {
	const traits = shape.Error | shape.APIError | shape.Problem
	if _, isTuple := t.(*types.Tuple); isTuple {
		return false
	}
	return s.Types.Is(t, traits) || s.Types.Is(types.NewPointer(t), traits)
}

// listSentinels lists the sentinels that decl gives a status, and no code that would stand for them.
//
//	case errors.Is(err, store.ErrNotFound): return http.StatusNotFound
func (s *survey) listSentinels(owner string, decl ast.Node) {
	for _, test := range s.Codes.Tests(decl) {
		if test.Kind != codes.TestsSentinel {
			continue
		}
		arm := s.armUnder(test.Node)
		switch comparison, _ := test.Node.(*ast.BinaryExpr); {
		case comparison != nil && comparison.Op != token.EQL:
			continue
		case test.IsKey:
			if arm = test.Node; !s.isKeyed(arm) {
				arm = s.around(test.Node)[1]
			}
		}
		if arm == nil || s.Codes.StatusIn(arm) < http.StatusBadRequest || s.namesCode(arm) {
			continue
		}
		row := s.row(inventory.Key{}, inventory.Compared, arm, s.Codes.StatusIn(arm))
		row.Owner, row.Place = owner, s.place(test.Node.Pos())
		for _, name := range test.Errors {
			s.out.Evidence = append(s.out.Evidence, inventory.Evidence{Name: name, Row: row})
		}
	}
}

// isKeyed reports whether n is the entry of a map from errors, and not one field of a row.
func (s *survey) isKeyed(n ast.Node) bool {
	pair, ok := n.(*ast.KeyValueExpr)
	return ok && s.isDeclared(s.object(pair.Key))
}

func (s *survey) namesCode(arm ast.Node) bool {
	for n := range ast.Preorder(arm) {
		for name, e := range s.named(n) {
			if _, isTyped := s.KeyOf(e); isTyped || convention.CodeField.Matches(name) && s.MayBeCode(e) {
				return true
			}
		}
	}
	return false
}
