package codes

import (
	"cmp"
	"go/ast"
	"go/token"
	"go/types"
	"slices"
	"strconv"

	"github.com/problemlint/problemlint/internal/engine/convention"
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

	subject types.Object // the sentinel or error type
}

// IsBranch reports whether t is a branch for one domain error, of which each new error needs another.
func (t Test) IsBranch() bool { return !t.IsBroad && !t.IsKey }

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
	ast.PreorderStack(in, nil, func(n ast.Node, stack []ast.Node) bool {
		if test := p.merge(p.testsAt(n, stack, in), n, stack); test != nil {
			tests = append(tests, *test)
		}
		return true
	})
	return tests
}

// testsAt returns what n itself singles out. Some of the results may be nil.
func (p *Package) testsAt(n ast.Node, stack []ast.Node, in ast.Node) []*Test {
	var found []*Test
	switch n := n.(type) {
	case *ast.BinaryExpr:
		if n.Op == token.EQL || n.Op == token.NEQ {
			return []*Test{p.comparison(n.X, n.Y, in), p.comparison(n.Y, n.X, in)}
		}
	case *ast.CaseClause:
		for _, e := range n.List {
			if stmt, ok := stack[len(stack)-2].(*ast.SwitchStmt); !ok {
				found = append(found, p.typeTest(p.info.TypeOf(e)))
			} else if stmt.Tag != nil {
				found = append(found, p.comparison(stmt.Tag, e, in))
			}
		}
	case *ast.TypeAssertExpr:
		return []*Test{p.typeTest(p.info.TypeOf(n.Type))}
	case *ast.CallExpr:
		return []*Test{p.callTest(n, in)}
	case *ast.KeyValueExpr:
		return []*Test{p.sentinelTest(n.Key), p.sentinelTest(n.Value)}
	case ast.Expr:
		if len(stack) > 0 && isLiteral(stack[len(stack)-1]) {
			return []*Test{p.sentinelTest(n)}
		}
	}
	return found
}

// merge makes one test of those at n, under the name of the first that is not broad. It is nil if there are none.
func (p *Package) merge(found []*Test, n ast.Node, stack []ast.Node) *Test {
	var merged *Test
	for _, t := range slices.DeleteFunc(found, func(t *Test) bool { return t == nil }) {
		t.IsBroad = t.IsBroad || t.subject != nil && p.isValidation(t.subject, armOf(n, stack))
		if merged == nil {
			merged, t.Node, t.IsKey = t, n, len(stack) > 0 && isLiteral(stack[len(stack)-1])
			continue
		}
		merged.Values, merged.Errors = append(merged.Values, t.Values...), append(merged.Errors, t.Errors...)
		if merged.IsBroad && !t.IsBroad {
			merged.Name, merged.IsBroad = t.Name, false
		}
	}
	return merged
}

// armOf returns the code that the test n leads to: the body of its if statement, or its case.
func armOf(n ast.Node, stack []ast.Node) ast.Node {
	for _, outer := range slices.Backward(append(slices.Clip(stack), n)) {
		switch outer := outer.(type) {
		case *ast.IfStmt:
			return outer.Body
		case *ast.CaseClause, *ast.BlockStmt:
			return outer
		}
	}
	return n
}

// comparison returns the test in subject == other, or nil.
func (p *Package) comparison(subject, other ast.Expr, in ast.Node) *Test {
	if _, isConst := p.constant(subject); isConst {
		return nil
	}
	text, isConst := p.constant(other)
	switch {
	case !isConst:
		if t := p.info.TypeOf(subject); t != nil && (p.types.Is(t, shape.Error) || shape.IsAny(t)) {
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

// codeTest returns the test for the constant e. A status is broad, and so are "no error" and a library's codes.
func (p *Package) codeTest(e ast.Expr) *Test {
	text, _ := p.constant(e)
	t := &Test{Kind: TestsCode, Name: strconv.Quote(text), Type: p.typeOfExpr(e), Values: []string{text}}
	if _, err := strconv.Atoi(text); err == nil {
		t.Name, t.IsBroad = text, t.Type == "" && (p.status(e) != 0 || text == "0")
	}
	if c := p.namedConstant(e); c != nil && c.Pkg() != nil {
		t.Name = types.ExprString(p.unconverted(e))
		isBlank := slices.ContainsFunc(p.Codes(t.Type), func(code Code) bool { return code.Name == shape.Qualified(c) && !p.NeedsStatus(code) })
		t.IsBroad = t.IsBroad || isBlank || p.isLibraryCode(c, t.Type)
	}
	return t
}

func (p *Package) isLibraryCode(c *types.Const, codeType string) bool {
	if lib := library.Owner(c.Pkg().Path()); lib != nil {
		return lib.Name != library.Companion
	}
	isUnknown := codeType != "" && !p.isCode[codeType] && !p.isCandidate[codeType]
	return library.IsStandard(c.Pkg().Path()) || isUnknown && c.Pkg() != p.pass.Pkg
}

// definition returns the one expression that the local variable e is assigned, or else e.
func (p *Package) definition(e ast.Expr, in ast.Node) ast.Expr {
	e = p.unconverted(e)
	if local := p.local(e); local != nil && p.types.Is(local.Type(), shape.Stringy) {
		if sources := p.assignedTo(local, in); len(sources) == 1 {
			return p.unconverted(sources[0])
		}
	}
	return e
}

// isErrorText reports whether e is err.Error(), perhaps with its case or its edges changed.
func (p *Package) isErrorText(e ast.Expr, in ast.Node) bool {
	call, _ := p.definition(e, in).(*ast.CallExpr)
	if call == nil || p.callee(call) == nil {
		return false
	}
	fn := p.callee(call)
	if fn.Pkg() != nil && fn.Pkg().Path() == "strings" && len(call.Args) > 0 {
		// Looking only inside the call ends the recursion of s = strings.ToLower(s).
		return p.types.Is(p.info.TypeOf(call), shape.Stringy) && p.isErrorText(call.Args[0], call)
	}
	if known := library.FuncOf(fn); known != nil { // status.Convert(err).Message()
		return known.Result == library.Message
	}
	if c := p.call(call); c != nil && c.Summary != nil && p.types.ErrorParam(c.Signature) == 0 {
		return len(c.Args) == 1 && value.Equal(p.madeBy(call), c.Args[0].Text()) // a helper that only returns the text
	}
	method, ok := call.Fun.(*ast.SelectorExpr)
	isErrorMethod := ok && convention.Error.Matches(fn.Name()) && len(call.Args) == 0
	return isErrorMethod && !p.isLibraryError(p.info.TypeOf(method.X))
}

// isLibraryError reports whether t is a concrete error type that is not the project's.
func (p *Package) isLibraryError(t types.Type) bool {
	return !types.IsInterface(t) && !p.flow.IsOwn(shape.Object(t))
}

// isCodeExpr reports whether e is a value of a code type, or the code field of one of the project's errors.
func (p *Package) isCodeExpr(e ast.Expr, in ast.Node) bool {
	if p.typeOfExpr(e) != "" || p.typeOfExpr(p.definition(e, in)) != "" {
		return true
	}
	e = p.definition(e, in)
	if call, ok := e.(*ast.CallExpr); ok && len(call.Args) == 0 {
		e = call.Fun
	}
	field, ok := e.(*ast.SelectorExpr)
	if !ok || !shape.IsCodeName(field.Sel.Name) {
		return false
	}
	owner := p.info.TypeOf(field.X)
	return shape.Object(owner) != nil && p.flow.IsOwn(shape.Object(owner)) && p.isErrorType(owner)
}

func (p *Package) sentinelTest(e ast.Expr) *Test {
	v := p.variable(e, types.PackageVar)
	if v == nil || !p.types.Is(v.Type(), shape.Error) {
		return nil
	}
	return &Test{Kind: TestsSentinel, Name: types.ExprString(e), Errors: []string{shape.Qualified(v)}, IsBroad: !p.flow.IsOwn(v), subject: v}
}

func (p *Package) typeTest(t types.Type) *Test {
	if t == nil || !p.types.Is(t, shape.Error|shape.Interface) || shape.IsAny(t) {
		return nil
	}
	obj := shape.Object(t)
	isOwn := obj != nil && p.flow.IsOwn(obj)
	test := &Test{Kind: TestsType, Name: shape.Short(shape.Qualified(obj)), Errors: []string{errorTypeName(t)}, subject: obj}
	if !types.IsInterface(t) {
		test.IsBroad = !isOwn || p.isBase(t) || p.types.Is(t, shape.InputError)
		return test
	}
	test.IsBroad = true
	isForeign := obj != nil && !isOwn
	if isForeign || p.types.Is(t, shape.APIError) || t.String() == "error" {
		test.Errors = nil // it matches no plain domain error
	}
	return test
}

// callTest returns the test that call is, or nil:
//
//	errors.As(err, &target), errors.AsType[T](err), errors.Is(err, ErrGone)
//	strings.Contains(err.Error(), "gone"), strings.HasPrefix(string(code), "ORDER_"), hasCode(err, Gone)
func (p *Package) callTest(call *ast.CallExpr, in ast.Node) *Test {
	c := p.call(call)
	if c == nil || c.Object == nil || len(call.Args) == 0 {
		return nil
	}
	first, last := call.Args[0], call.Args[len(call.Args)-1]
	text, isConst := p.constant(last)
	var result library.Result
	if c.Known != nil {
		result = c.Known.Result
	}
	switch searches := result == library.Searches; {
	case result == library.As && len(call.Args) == 1:
		return p.typeTest(c.Signature.Results().At(0).Type())
	case result == library.As:
		return p.typeTest(shape.Deref(p.info.TypeOf(last)))
	case result == library.Is && !isConst:
		if t := p.sentinelTest(last); t != nil || types.IsInterface(p.info.TypeOf(last)) {
			return t
		}
		return p.typeTest(p.info.TypeOf(last))
	case !isConst || !isBool(p.info.TypeOf(call)):
	case searches && p.isErrorText(first, in):
		return &Test{Kind: TestsText, Name: text}
	case searches && p.isCodeExpr(first, in) && c.Object.Name() == "HasPrefix":
		return &Test{Kind: TestsPrefix, Name: text, Type: cmp.Or(p.typeOfExpr(first), p.typeOfExpr(p.definition(first, in)))}
	case searches && p.isCodeExpr(first, in):
		return &Test{Kind: TestsCode, Name: strconv.Quote(text)}
	case p.typeOfExpr(last) != "":
		return p.codeTest(last)
	}
	return nil
}
