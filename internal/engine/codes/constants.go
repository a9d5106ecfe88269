package codes

import (
	"go/ast"
	"go/constant"
	"go/token"
	"go/types"
	"regexp"
	"slices"
	"strings"

	"github.com/problemlint/problemlint/internal/engine/flow"
	"github.com/problemlint/problemlint/internal/engine/library"
	"github.com/problemlint/problemlint/internal/engine/shape"
)

// A Literal is a constant without a name that is used as a code.
type Literal struct {
	Expr  ast.Expr
	Type  string
	Value string
}

func (p *Package) confirm(t types.Type) {
	if name := shape.Qualified(shape.Object(t)); !p.isCode[name] {
		p.isCode[name] = true
		p.Own.Types = append(p.Own.Types, name)
	}
}

// findCodeTypes confirms the types that are code types by their name or methods, or as the field of an error.
func (p *Package) findCodeTypes() {
	for spec := range specs[*ast.TypeSpec](p.files, token.TYPE) {
		obj := p.pass.TypesInfo.Defs[spec.Name]
		if obj == nil || spec.Assign.IsValid() {
			continue
		}
		if p.types.IsCode(obj.Type()) && !p.holdsSentences(obj.Type()) {
			p.confirm(obj.Type())
		}
		if !p.types.Is(types.NewPointer(obj.Type()), shape.Error) {
			continue
		}
		if name := shape.Qualified(obj); p.isCode[name] {
			p.Own.Carried = append(p.Own.Carried, name)
		}
		for _, field := range p.types.Fields(obj.Type()) {
			if t := field.Var.Type(); p.types.MayBeCode(t) && !p.types.Is(t, shape.Error) && discriminates.MatchString(field.Var.Name()) {
				p.confirm(t)
				p.Own.Carried = append(p.Own.Carried, shape.Qualified(shape.Object(t)))
			}
		}
	}
}

var (
	discriminates = regexp.MustCompile(`(?i)code|kind|typ|reason|category|class|fault|^id$`)
	meansNoError  = regexp.MustCompile(`(?i)(none|ok|noerr(or)?|success|nil|null|zero|unknown|unspecified|undefined|unset|empty|default)(code|err(or)?)?$`)
	marksTheEnd   = regexp.MustCompile(`^_|^(num|max|last|end)[A-Z]|(Count|Max|End|Sentinel|Last)$`)
)

// holdsSentences reports whether t's constants are messages, as with constant sentinel errors.
func (p *Package) holdsSentences(t types.Type) bool {
	scope := p.pass.Pkg.Scope()
	return !p.config.CodeTypes.Has(shape.Object(t)) && p.types.Is(t, shape.Error) && slices.ContainsFunc(scope.Names(), func(name string) bool {
		c, ok := scope.Lookup(name).(*types.Const)
		return ok && types.Identical(c.Type(), t) && strings.Contains(flow.ConstantText(c.Val()), " ")
	})
}

var readsAsWords = regexp.MustCompile(`^[a-z]+$| `)

// isConstantSentinel reports whether c is like const ErrDenied = Error("denied"), whose value is its message.
func (p *Package) isConstantSentinel(c *types.Const) bool {
	obj := shape.Object(c.Type())
	return p.types.Is(c.Type(), shape.Error) && strings.HasSuffix(strings.ToLower(obj.Name()), "error") &&
		!p.config.CodeTypes.Has(obj) && readsAsWords.MatchString(flow.ConstantText(c.Val()))
}

func (p *Package) findCodes() {
	for spec := range specs[*ast.ValueSpec](p.files, token.CONST) {
		for i, name := range spec.Names {
			c, ok := p.pass.TypesInfo.Defs[name].(*types.Const)
			if !ok || name.Name == "_" {
				continue
			}
			t := p.typeOfCode(c)
			if t == nil || p.isConstantSentinel(c) {
				continue
			}
			if p.codeType(t) != "" {
				p.confirm(t)
			}
			code := Code{
				Name: shape.Qualified(c), Type: shape.Qualified(shape.Object(t)),
				Value: flow.ConstantText(c.Val()), IsString: c.Val().Kind() == constant.String,
			}
			code.IsBlank = code.Value == "" || code.Value == "0" && meansNoError.MatchString(name.Name) ||
				!code.IsString && (!name.IsExported() && marksTheEnd.MatchString(name.Name) || strings.HasSuffix(name.Name, "Success") || strings.HasSuffix(name.Name, "OK"))
			code.IsAlias = i < len(spec.Values) && p.namedConstant(spec.Values[i]) != nil && types.Identical(p.namedConstant(spec.Values[i]).Type(), c.Type())
			p.Own.Codes = append(p.Own.Codes, code)
			p.Declared[code.Name] = name
		}
	}
}

// typeOfCode returns the type of which c may be a code, or nil. An untyped constant is one if it is named after the type.
func (p *Package) typeOfCode(c *types.Const) types.Type {
	if p.types.MayBeCode(c.Type()) {
		return c.Type()
	}
	if basic, ok := c.Type().(*types.Basic); !ok || basic.Kind() != types.UntypedString {
		return nil
	}
	for _, name := range p.Own.Types {
		if obj := p.pass.Pkg.Scope().Lookup(strings.TrimPrefix(name, p.Own.Path+".")); obj != nil && strings.HasPrefix(c.Name(), obj.Name()) && p.types.Is(obj.Type(), shape.Stringy) {
			return obj.Type()
		}
	}
	return nil
}

// unconverted returns e without the conversions and parentheses around it.
func (p *Package) unconverted(e ast.Expr) ast.Expr {
	e = ast.Unparen(e)
	if call, ok := e.(*ast.CallExpr); ok && len(call.Args) == 1 && p.pass.TypesInfo.Types[call.Fun].IsType() {
		return p.unconverted(call.Args[0])
	}
	return e
}

// object returns what the name or qualified name e refers to, or nil.
func (p *Package) object(e ast.Expr) types.Object {
	switch e := ast.Unparen(e).(type) {
	case *ast.Ident:
		return p.pass.TypesInfo.Uses[e]
	case *ast.SelectorExpr:
		return p.pass.TypesInfo.Uses[e.Sel]
	case *ast.IndexExpr:
		if fn, ok := p.object(e.X).(*types.Func); ok {
			return fn
		}
	}
	return nil
}

func (p *Package) namedConstant(e ast.Expr) *types.Const {
	c, _ := p.object(p.unconverted(e)).(*types.Const)
	return c
}

func (p *Package) constant(e ast.Expr) (string, bool) {
	if v := p.pass.TypesInfo.Types[e].Value; v != nil {
		return flow.ConstantText(v), true
	}
	return "", false
}

// typeOfExpr returns the code type of e, also when it was converted to a plain string or number.
func (p *Package) typeOfExpr(e ast.Expr) string {
	if name := p.codeType(p.pass.TypesInfo.TypeOf(e)); name != "" {
		return name
	}
	inner := p.unconverted(e)
	if call, ok := inner.(*ast.CallExpr); ok && len(call.Args) == 0 {
		if method, ok := call.Fun.(*ast.SelectorExpr); ok && method.Sel.Name == "String" {
			inner = method.X
		}
	}
	return p.codeType(p.pass.TypesInfo.TypeOf(inner))
}

func (p *Package) findLiterals() {
	if len(p.isCode) == 0 && !p.importsCompanion() {
		return
	}
	for _, file := range p.files {
		ast.Inspect(file, func(n ast.Node) bool {
			switch n := n.(type) {
			case *ast.GenDecl:
				return n.Tok != token.CONST
			case *ast.BinaryExpr:
				return n.Op == token.EQL || n.Op == token.NEQ || n.Op == token.LAND || n.Op == token.LOR // ranges and arithmetic name no code
			case *ast.BasicLit, *ast.CallExpr:
				e := n.(ast.Expr)
				text, isConst := p.constant(e)
				_, isLiteral := p.unconverted(e).(*ast.BasicLit)
				if name := p.codeType(p.pass.TypesInfo.TypeOf(e)); isConst && isLiteral && name != "" && text != "" && text != "0" && (name == library.CompanionCode || len(p.Codes(name)) > 0) {
					p.Literals = append(p.Literals, Literal{e, name, text})
					return false
				}
			}
			return true
		})
	}
}

// specs yields the package-level declarations of one kind.
func specs[S ast.Spec](files []*ast.File, kind token.Token) func(func(S) bool) {
	return func(yield func(S) bool) {
		for _, file := range files {
			for _, decl := range file.Decls {
				if gen, ok := decl.(*ast.GenDecl); ok && gen.Tok == kind {
					for _, spec := range gen.Specs {
						if !yield(spec.(S)) {
							return
						}
					}
				}
			}
		}
	}
}
