package codes

import (
	"go/ast"
	"go/constant"
	"go/token"
	"go/types"
	"slices"
	"strconv"

	"github.com/problemlint/problemlint/internal/engine/flow"
	"github.com/problemlint/problemlint/internal/engine/library"
	"github.com/problemlint/problemlint/internal/engine/shape"
)

// A Code is a constant that identifies an error.
type Code struct {
	Name     string // qualified
	Type     string // qualified
	Value    string
	IsString bool
	IsAlias  bool // it is declared as another constant
	// IsBlank is set if, for all that its own package shows, it means "no error" or marks an end of the list.
	// A package that raises it shows otherwise: see [Program.NeedsStatus].
	IsBlank bool
}

// A Literal is a constant without a name that is used as a code.
type Literal struct {
	Expr  ast.Expr
	Type  string
	Value string
}

func (p *Package) findCodes() {
	for _, group := range groups(p.files, token.CONST) {
		shared := p.sharedType(group)
		for _, spec := range specs[*ast.ValueSpec](group) {
			for i, name := range spec.Names {
				c, ok := p.info.Defs[name].(*types.Const)
				if !ok || name.Name == "_" {
					continue
				}
				t := c.Type()
				if t == types.Typ[types.UntypedString] && shared != nil && !p.isPartOfAnother(c, group) {
					t = shared
				}
				if p.codeType(t) != "" || p.types.MayBeCode(t) && !p.types.Is(t, shape.Error) {
					p.addCode(name, c, t, spec.Values[min(i, len(spec.Values)):])
				}
			}
		}
	}
}

// isPartOfAnother reports whether c is an operand in its group, as in Missing ErrorCode = prefix + "MISSING".
func (p *Package) isPartOfAnother(c *types.Const, group *ast.GenDecl) bool {
	for sum := range all[*ast.BinaryExpr](group) {
		if p.namedConstant(sum.X) == c || p.namedConstant(sum.Y) == c {
			return p.usedAs[c] == nil || !c.Exported()
		}
	}
	return false
}

// sharedType returns the string code type that most constants of a group have or are used as, or nil.
//
//	const (Missing = "MISSING"; Denied = "DENIED")
//	var ErrMissing, ErrDenied = Error{Code: Missing}, Error{Code: Denied}
func (p *Package) sharedType(group *ast.GenDecl) types.Type {
	count := map[types.Type]int{}
	for _, spec := range specs[*ast.ValueSpec](group) {
		obj := p.info.Defs[spec.Names[0]]
		t := p.usedAs[obj]
		if t == nil && obj != nil {
			t = obj.Type()
		}
		if count[t]++; 2*count[t] > len(group.Specs) && p.codeType(t) != "" && p.types.Is(t, shape.Stringy) {
			return t
		}
	}
	return nil
}

// addCode adds the constant c as a code of type t. The first of values, if any, is its definition.
func (p *Package) addCode(name *ast.Ident, c *types.Const, t types.Type, values []ast.Expr) {
	code := Code{
		Name: shape.Qualified(c), Type: shape.Qualified(shape.Object(t)),
		Value: flow.ConstantText(c.Val()), IsString: c.Val().Kind() == constant.String,
	}
	if p.isNamedCode(t) {
		p.confirm(code.Type)
	}
	if len(values) > 0 {
		original := p.namedConstant(values[0])
		code.IsAlias = original != nil && types.Identical(original.Type(), c.Type())
	}
	isNeutral := !code.IsString && slices.Contains([]string{"0", "200"}, code.Value)
	isMarker := p.isBound[code.Name] && !c.Exported()
	mayBeBlank := isNeutral || isMarker
	code.IsBlank = code.Value == "" || mayBeBlank && !p.isOnlyRaised(code)
	p.Own.Codes = append(p.Own.Codes, code)
	p.Declared[code.Name] = name
}

func (c Code) number() int {
	n, _ := strconv.Atoi(c.Value)
	return n
}

func (p *Package) findLiterals() {
	for _, file := range p.files {
		ast.Inspect(file, func(n ast.Node) bool {
			switch n := n.(type) {
			case *ast.GenDecl:
				return n.Tok != token.CONST
			case *ast.BinaryExpr: // ranges and arithmetic name no code
				return slices.Contains([]token.Token{token.EQL, token.NEQ, token.LAND, token.LOR}, n.Op)
			case *ast.BasicLit, *ast.CallExpr:
				return !p.addLiteral(n.(ast.Expr))
			}
			return true
		})
	}
}

// addLiteral notes e if it is "GONE" or ErrorCode("GONE"), and reports whether it is.
func (p *Package) addLiteral(e ast.Expr) bool {
	text, _ := p.constant(e)
	if _, isLiteral := p.unconverted(e).(*ast.BasicLit); !isLiteral || text == "" || text == "0" {
		return false
	}
	name := p.codeType(p.info.TypeOf(e))
	hasConstants := name == library.CompanionCode || p.isCode[name] && len(p.Codes(name)) > 0
	if hasConstants {
		p.Literals = append(p.Literals, Literal{e, name, text})
	}
	return hasConstants
}
