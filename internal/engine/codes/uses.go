package codes

import (
	"go/ast"
	"go/constant"
	"go/token"
	"go/types"
	"slices"

	"github.com/problemlint/problemlint/internal/engine/flow"
	"github.com/problemlint/problemlint/internal/engine/shape"
)

// readUses notes what the package does with the constants that may be codes.
func (p *Package) readUses() {
	for _, file := range p.files {
		ast.PreorderStack(file, nil, func(n ast.Node, stack []ast.Node) bool {
			name, _ := n.(*ast.Ident)
			if c, ok := p.info.Uses[name].(*types.Const); ok {
				p.readUse(c, name, stack)
			}
			return true
		})
	}
	p.Own.Raised, p.Own.Held = sorted(p.Own.Raised), sorted(p.Own.Held)
}

// readUse classifies one mention of c by the closest node that does something with it.
//
//	&Error{Code: C}, fail(w, 404, C), return C // raised, the last if C is itself an error
//	Reply{Code: C}, code = C, code != C        // held
//	[C]string{}, range C, code < C             // a bound
func (p *Package) readUse(c *types.Const, e ast.Expr, stack []ast.Node) {
	codeType := p.codeType(p.info.TypeOf(e))
	if codeType == "" {
		return
	}
	p.usedAs[c] = p.info.TypeOf(e)
	name := shape.Qualified(c)
	hold := func() {
		if c.Val().Kind() == constant.Int { // only "" can mean "none" among strings
			p.Own.Held = append(p.Own.Held, name)
		}
	}
	for _, n := range slices.Backward(stack) {
		switch n := n.(type) {
		case *ast.SelectorExpr, *ast.ParenExpr:
			continue
		case *ast.KeyValueExpr:
			if e.Pos() > n.Colon {
				continue
			}
		case *ast.ArrayType, *ast.RangeStmt:
			p.isBound[name] = true
		case *ast.BinaryExpr:
			if n.Op == token.NEQ {
				hold()
			} else if n.Op != token.EQL && c.Val().Kind() == constant.Int {
				p.isBound[name] = true
			}
		case *ast.CaseClause, *ast.IndexExpr:
		default:
			if around, ok := n.(ast.Expr); ok && p.unconverted(around) != around {
				continue
			} else if p.raises(n, c) {
				p.Own.Raised = append(p.Own.Raised, name)
			} else {
				hold()
			}
		}
		return
	}
}

// raises reports whether n makes an error of the code c, or gives it an error status.
func (p *Package) raises(n ast.Node, c *types.Const) bool {
	e, ok := n.(ast.Expr)
	if !ok {
		return p.types.Is(c.Type(), shape.Error) && flow.ConstantText(c.Val()) != "0"
	}
	t := p.info.TypeOf(e)
	return t != nil && (p.isErrorType(t) || p.givesStatus(e))
}

func (p *Package) isErrorType(t types.Type) bool {
	return p.types.Is(t, shape.Error) || shape.Object(t) != nil && p.types.Is(types.NewPointer(t), shape.Error)
}

// NeedsStatus reports whether code identifies an error. Names cannot tell, so its uses do.
// A blank code must be raised, and never stand for "none" or "unknown" as a plain value.
// The lowest of a numbering means success if it is only held, while others are raised:
//
//	const (Success Code = iota + 1000; Missing)
//	reply := Reply{Code: Success}
func (p *Program) NeedsStatus(code Code) bool {
	if code.IsBlank {
		return !code.IsString && p.isOnlyRaised(code)
	}
	if p.isRaised(code) || !p.isHeld(code) {
		return true
	}
	siblings := p.Codes(code.Type)
	isLowest := !slices.ContainsFunc(siblings, func(other Code) bool { return other.number() < code.number() })
	return !isLowest || !slices.ContainsFunc(siblings, p.isRaised)
}

func (p *Program) isOnlyRaised(code Code) bool { return p.isRaised(code) && !p.isHeld(code) }

func (p *Program) isRaised(code Code) bool {
	return p.lists(code.Name, func(d *Declarations) []string { return d.Raised })
}

func (p *Program) isHeld(code Code) bool {
	return p.lists(code.Name, func(d *Declarations) []string { return d.Held })
}
