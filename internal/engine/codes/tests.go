package codes

import (
	"cmp"
	"go/ast"
	"go/token"
	"go/types"
	"strconv"

	"github.com/problemlint/problemlint/internal/engine/library"
	"github.com/problemlint/problemlint/internal/engine/shape"
	"github.com/problemlint/problemlint/internal/engine/value"
)

// A Test is a comparison, case or table key that singles out certain errors.
type Test struct {
	Node   ast.Node
	Kind   TestKind
	Name   string   // what it singles out, as written; a prefix or a text is unquoted
	Type   string   // the code type, if any
	Values []string // the codes
	Errors []string // the sentinels and error types
	// IsBroad is set for a category that no new domain error adds to: a base type, validation, a library's error.
	IsBroad bool
	IsKey   bool // it is an entry of a table, not a branch
}

// TestKind is what a Test looks at.
type TestKind int

// The kinds of test.
const (
	TestsCode TestKind = iota
	TestsPrefix
	TestsText
	TestsSentinel
	TestsType
)

// Tests returns the tests in a function or table. It may only be called during the analysis.
func (p *Package) Tests(in ast.Node) []Test {
	var tests []Test
	add := func(node ast.Node, found ...*Test) {
		var merged *Test
		for _, t := range found {
			switch {
			case t == nil:
			case merged == nil:
				merged = t
			default:
				merged.Values, merged.Errors = append(merged.Values, t.Values...), append(merged.Errors, t.Errors...)
				if merged.IsBroad && !t.IsBroad {
					merged.Name, merged.IsBroad = t.Name, false
				}
			}
		}
		if merged != nil {
			merged.Node = node
			tests = append(tests, *merged)
		}
	}
	ast.Inspect(in, func(n ast.Node) bool {
		switch n := n.(type) {
		case *ast.BinaryExpr:
			if n.Op == token.EQL || n.Op == token.NEQ {
				add(n, p.comparison(n.X, n.Y, in), p.comparison(n.Y, n.X, in))
			}
		case *ast.SwitchStmt:
			for _, clause := range n.Body.List {
				var found []*Test
				for _, e := range clause.(*ast.CaseClause).List {
					if n.Tag != nil {
						found = append(found, p.comparison(n.Tag, e, in))
					}
				}
				add(clause, found...)
			}
		case *ast.TypeSwitchStmt:
			for _, clause := range n.Body.List {
				var found []*Test
				for _, e := range clause.(*ast.CaseClause).List {
					found = append(found, p.typeTest(p.pass.TypesInfo.TypeOf(e)))
				}
				add(clause, found...)
			}
		case *ast.TypeAssertExpr:
			if n.Type != nil {
				add(n, p.typeTest(p.pass.TypesInfo.TypeOf(n.Type)))
			}
		case *ast.CallExpr:
			add(n, p.callTest(n, in))
		case *ast.CompositeLit:
			for _, elt := range n.Elts {
				if pair, ok := elt.(*ast.KeyValueExpr); ok {
					add(elt, asKey(p.sentinelTest(pair.Key)), asKey(p.sentinelTest(pair.Value)))
				} else {
					add(elt, asKey(p.sentinelTest(elt)))
				}
			}
		}
		return true
	})
	return tests
}

func asKey(t *Test) *Test {
	if t != nil {
		t.IsKey = true
	}
	return t
}

// comparison returns the test in subject == other, or nil.
func (p *Package) comparison(subject, other ast.Expr, in ast.Node) *Test {
	if _, isConst := p.constant(subject); isConst {
		return nil
	}
	text, isConst := p.constant(other)
	switch {
	case !isConst:
		if t := p.pass.TypesInfo.TypeOf(subject); t != nil && (p.types.Is(t, shape.Error) || shape.IsAny(t)) {
			return p.sentinelTest(other)
		}
	case text == "":
	case p.isErrorText(subject, in):
		return &Test{Kind: TestsText, Name: text}
	case p.isCodeExpr(subject, in) || p.typeOfExpr(other) != "" && p.namedConstant(other) != nil:
		return p.codeTest(other)
	}
	return nil
}

func (p *Package) codeTest(e ast.Expr) *Test {
	text, _ := p.constant(e)
	t := &Test{Kind: TestsCode, Name: strconv.Quote(text), Type: p.typeOfExpr(e), Values: []string{text}}
	if _, err := strconv.Atoi(text); err == nil {
		t.Name = text
		t.IsBroad = t.Type == "" && p.status(e) != 0 || text == "0" && t.Type == ""
	}
	if c := p.namedConstant(e); c != nil {
		t.Name = types.ExprString(p.unconverted(e))
		lib := library.Owner(c.Pkg().Path())
		t.IsBroad = t.IsBroad || text == "0" && meansNoError.MatchString(c.Name()) || library.IsStandard(c.Pkg().Path()) || lib != nil && lib.Name != library.Companion ||
			c.Pkg() != p.pass.Pkg && t.Type != "" && !p.isCode[t.Type] && lib == nil
	}
	return t
}

// definition returns the one expression that the local variable e is assigned, or else e.
func (p *Package) definition(e ast.Expr, in ast.Node) ast.Expr {
	e = p.unconverted(e)
	if local, ok := p.object(e).(*types.Var); ok && !local.IsField() && p.types.Is(local.Type(), shape.Stringy) {
		if sources := p.assignedTo(local, in); len(sources) == 1 {
			return p.unconverted(sources[0])
		}
	}
	return e
}

// isErrorText reports whether e is err.Error(), perhaps with its case or its edges changed.
func (p *Package) isErrorText(e ast.Expr, in ast.Node) bool {
	call, ok := p.definition(e, in).(*ast.CallExpr)
	if !ok {
		return false
	}
	fn, _ := p.object(call.Fun).(*types.Func)
	if fn == nil {
		return false
	}
	if fn.Pkg() != nil && fn.Pkg().Path() == "strings" && len(call.Args) > 0 {
		// Looking only inside the call ends the recursion of s = strings.ToLower(s).
		return p.types.Is(p.pass.TypesInfo.TypeOf(call), shape.Stringy) && p.isErrorText(call.Args[0], call)
	}
	if c := p.flow.CallAt(call.Lparen); c != nil && c.Summary != nil && len(c.Args) == 1 && len(c.Results) == 1 && p.types.ErrorParam(c.Signature) == 0 {
		return value.Equal(c.Results[0], c.Args[0].Text()) // a helper that only returns the text
	}
	method, ok := call.Fun.(*ast.SelectorExpr)
	return ok && fn.Name() == "Error" && len(call.Args) == 0 && !p.isLibraryError(p.pass.TypesInfo.TypeOf(method.X))
}

// isLibraryError reports whether t is a concrete error type that is not the project's.
func (p *Package) isLibraryError(t types.Type) bool {
	return !types.IsInterface(t) && !p.flow.IsOwn(shape.Object(t))
}

// isCodeExpr reports whether e is a value of a code type, or the code field of one of the project's errors.
func (p *Package) isCodeExpr(e ast.Expr, in ast.Node) bool {
	if p.typeOfExpr(e) != "" {
		return true
	}
	e = p.definition(e, in)
	if p.typeOfExpr(e) != "" {
		return true
	}
	if call, ok := e.(*ast.CallExpr); ok && len(call.Args) == 0 {
		e = call.Fun
	}
	field, ok := e.(*ast.SelectorExpr)
	if !ok || !shape.IsCodeName(field.Sel.Name) {
		return false
	}
	owner := p.pass.TypesInfo.TypeOf(field.X)
	return owner != nil && shape.Object(owner) != nil && p.flow.IsOwn(shape.Object(owner)) &&
		(p.types.Is(owner, shape.Error) || p.types.Is(types.NewPointer(owner), shape.Error))
}

func (p *Package) sentinelTest(e ast.Expr) *Test {
	v, ok := p.object(e).(*types.Var)
	if !ok || v.Pkg() == nil || v.Parent() != v.Pkg().Scope() || !p.types.Is(v.Type(), shape.Error) {
		return nil
	}
	return &Test{
		Kind: TestsSentinel, Name: types.ExprString(e), Errors: []string{shape.Qualified(v)},
		IsBroad: !p.flow.IsOwn(v) || shape.NamesValidation(v.Name()) || p.config.InputErrors.Has(v),
	}
}

func (p *Package) typeTest(t types.Type) *Test {
	if t == nil || !p.types.Is(t, shape.Error) && !types.IsInterface(t) || shape.IsAny(t) {
		return nil
	}
	obj := shape.Object(t)
	test := &Test{Kind: TestsType, Name: shape.Short(shape.Qualified(obj)), Errors: []string{errorTypeName(t)}}
	if types.IsInterface(t) && (p.types.Is(t, shape.APIError) || obj != nil && !p.flow.IsOwn(obj) || t.String() == "error") {
		test.Errors = nil // it matches no plain domain error
	}
	test.IsBroad = obj == nil || types.IsInterface(t) || !p.flow.IsOwn(obj) || p.isBase(t) || p.types.Is(t, shape.InputError) || shape.NamesValidation(obj.Name())
	return test
}

// isBase reports whether one error type t stands for many errors, which it tells apart by a code or a status.
func (p *Package) isBase(t types.Type) bool {
	if p.codeType(t) != "" || p.config.APIErrors.Has(shape.Object(t)) || p.types.Is(t, shape.Problem) {
		return true
	}
	if _, isList := shape.Deref(t).Underlying().(*types.Slice); isList {
		return true
	}
	for _, field := range p.types.Fields(t) {
		if field.Var.Embedded() && p.types.Is(types.NewPointer(shape.Deref(field.Var.Type())), shape.Error) && !types.IsInterface(field.Var.Type()) {
			return false
		}
	}
	return p.types.HasCode(t) || p.types.HasStatus(t)
}

func (p *Package) callTest(call *ast.CallExpr, in ast.Node) *Test {
	fn, _ := p.object(call.Fun).(*types.Func)
	if fn == nil || fn.Pkg() == nil || len(call.Args) == 0 {
		return nil
	}
	last := call.Args[len(call.Args)-1]
	text, isConst := p.constant(last)
	switch known := library.FuncOf(fn); {
	case known != nil && known.Result == library.As && len(call.Args) == 1:
		return p.typeTest(p.pass.TypesInfo.TypeOf(call).(*types.Tuple).At(0).Type())
	case known != nil && known.Result == library.As:
		return p.typeTest(shape.Deref(p.pass.TypesInfo.TypeOf(last)))
	case known != nil && known.Result == library.Is && !isConst:
		if t := p.sentinelTest(last); t != nil {
			return t
		}
		if t := p.pass.TypesInfo.TypeOf(last); !types.IsInterface(t) {
			return p.typeTest(t)
		}
	case !isConst || !types.Identical(p.pass.TypesInfo.TypeOf(call), types.Typ[types.Bool]):
	case fn.Pkg().Path() == "strings" && p.isErrorText(call.Args[0], in):
		return &Test{Kind: TestsText, Name: text}
	case fn.Pkg().Path() == "strings" && p.isCodeExpr(call.Args[0], in):
		if fn.Name() == "HasPrefix" {
			return &Test{Kind: TestsPrefix, Name: text, Type: cmp.Or(p.typeOfExpr(call.Args[0]), p.typeOfExpr(p.definition(call.Args[0], in)))}
		}
		return &Test{Kind: TestsCode, Name: strconv.Quote(text)}
	case p.typeOfExpr(last) != "": // errors.Is(err, NotFound), hasCode(err, NotFound)
		return p.codeTest(last)
	}
	return nil
}
