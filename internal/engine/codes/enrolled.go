package codes

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"

	"github.com/problemlint/problemlint/internal/engine/shape"
)

// An Enrolment is the calls of a function that gives plain constants their statuses, one by one:
//
//	func init() { register(NotFound, 404, "Not found") }
type Enrolment struct {
	First   *ast.CallExpr
	Func    *types.Func
	Missing []Code // declared among those that it is given, and given a status nowhere
}

// Enrolments returns those of the package whose calls are all in sight, and that leave a code out.
func (p *Package) Enrolments() []Enrolment {
	var found []Enrolment
	for _, d := range p.decls {
		fn, ok := d.obj.(*types.Func)
		if !ok || !p.mayEnrol(fn) {
			continue
		}
		if first, values := p.enrolledBy(fn); first != nil {
			if missing := p.leftOut(values); len(missing) > 0 {
				found = append(found, Enrolment{first, fn, missing})
			}
		}
	}
	return found
}

// mayEnrol reports whether fn is private, yields nothing, and takes only plain values, so that it cannot answer a request.
func (p *Package) mayEnrol(fn *types.Func) bool {
	sig := fn.Signature()
	params := slices.Collect(sig.Params().Variables())
	isRich := func(v *types.Var) bool { return !p.types.Is(v.Type(), shape.Scalar|shape.Stringy) }
	isPlainFunc := sig.Recv() == nil && sig.Results().Len() == 0
	return !fn.Exported() && isPlainFunc && !slices.ContainsFunc(params, isRich)
}

// enrolledBy returns the first call of fn and the constants that it is given. It returns nil unless each use of fn
// is a call in an init function, with a status and a named constant that stands before any other argument.
func (p *Package) enrolledBy(fn *types.Func) (first *ast.CallExpr, constants []*types.Const) {
	for _, stack := range p.mentions(fn) {
		call, _ := stack[len(stack)-1].(*ast.CallExpr)
		in, _ := stack[1].(*ast.FuncDecl)
		isInInit := in != nil && in.Name.Name == "init"
		if !isInInit || call == nil {
			return nil, nil
		}
		at := slices.IndexFunc(call.Args, func(arg ast.Expr) bool { return p.status(arg) == 0 })
		if at < 0 {
			return nil, nil
		}
		code := p.namedConstant(call.Args[at])
		if code == nil || shape.Object(code.Type()) != nil || p.StatusIn(call) == 0 {
			return nil, nil
		}
		if constants = append(constants, code); first == nil {
			first = call
		}
	}
	return first, constants
}

// mentions returns, for each use of obj in the package, the nodes from its file down to its parent.
func (p *Package) mentions(obj types.Object) [][]ast.Node {
	var stacks [][]ast.Node
	for _, file := range p.files {
		ast.PreorderStack(file, nil, func(n ast.Node, stack []ast.Node) bool {
			if name, ok := n.(*ast.Ident); ok && p.info.Uses[name] == obj {
				stacks = append(stacks, slices.Clone(stack))
			}
			return true
		})
	}
	return stacks
}

// leftOut returns the other codes of the groups that are mostly enrolled.
func (p *Package) leftOut(enrolled []*types.Const) []Code {
	var missing []Code
	for _, group := range groups(p.files, token.CONST) {
		var others []*types.Const
		count := 0
		for _, spec := range specs[*ast.ValueSpec](group) {
			c, ok := p.info.Defs[spec.Names[0]].(*types.Const)
			if ok && slices.ContainsFunc(enrolled, func(e *types.Const) bool { return e.Val().ExactString() == c.Val().ExactString() }) {
				count++
			} else if ok && c.Name() != "_" {
				others = append(others, c)
			}
		}
		for _, c := range others {
			if count > len(others) && c.Val().Kind() == enrolled[0].Val().Kind() && p.lacksStatus(c) {
				missing = append(missing, Code{Name: shape.Qualified(c)})
			}
		}
	}
	return missing
}

// lacksStatus reports whether c is for other packages to raise or is raised here, and is no base, bound or blank, nor mapped in another way.
func (p *Package) lacksStatus(c *types.Const) bool {
	if text := c.Val().ExactString(); text == "0" || text == `""` {
		return false
	}
	mentions := p.mentions(c)
	return (c.Exported() || len(mentions) > 0) && !slices.ContainsFunc(mentions, func(stack []ast.Node) bool {
		parent := stack[len(stack)-1]
		if pair, ok := parent.(*ast.KeyValueExpr); ok && p.object(pair.Key) != c {
			parent = stack[len(stack)-2]
		}
		maker, _ := parent.(ast.Expr)
		t := p.info.TypeOf(maker)
		if _, isTuple := t.(*types.Tuple); t == nil || isTuple {
			return true
		}
		isRaised := p.types.Is(t, shape.Error) || p.types.Is(types.NewPointer(t), shape.Error)
		return !isRaised || p.StatusIn(maker) != 0
	})
}
