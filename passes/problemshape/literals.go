package problemshape

import (
	"go/ast"
	"go/constant"
	"go/token"
	"go/types"
	"maps"
	"slices"

	"github.com/problemlint/problemlint/internal/engine"
	"github.com/problemlint/problemlint/internal/engine/flow"
	"github.com/problemlint/problemlint/internal/engine/response"
	"github.com/problemlint/problemlint/internal/engine/shape"
	"github.com/problemlint/problemlint/internal/engine/value"
)

// literals reports the wrong constants in the problems that carry their own status, wherever they are sent.
//
//	var ErrGone = &Problem{Status: 404, Type: "about:blank", Title: "No such order"}
func literals(p *engine.Package) []engine.Finding {
	var found []engine.Finding
	for _, file := range p.Files {
		for node := range ast.Preorder(file) {
			literal, ok := node.(*ast.CompositeLit)
			if !ok {
				continue
			}
			given, problem := membersOf(p, literal)
			status := problem.Status()
			if status == nil || status.Only(value.Const) && !response.MayBeError(status) {
				continue
			}
			for _, f := range constantFaults(problem.Field("type"), problem.Field("title"), status) {
				found = append(found, f.of(engine.AtNode(given[f.member], "%s", f.message)))
			}
		}
	}
	return found
}

// membersOf returns what a literal of a problem gives each of its fields, and their values as far as they are constant.
func membersOf(p *engine.Package, literal *ast.CompositeLit) (map[string]ast.Expr, *value.Value) {
	t := p.Pass.TypesInfo.TypeOf(literal)
	if t == nil {
		return nil, nil
	}
	_, isMap := t.Underlying().(*types.Map)
	if !isMap && !isProblem(p, shape.Deref(t)) {
		return nil, nil
	}
	given, problem, fields := map[string]ast.Expr{}, value.Nil, p.Types.Fields(t)
	for i, element := range literal.Elts {
		var key string
		switch pair, isKeyed := element.(*ast.KeyValueExpr); {
		case isMap:
			key, element = textOf(p, pair.Key), pair.Value
		case isKeyed:
			key, element = fields[slices.IndexFunc(fields, func(f shape.Field) bool { return f.Var.Name() == types.ExprString(pair.Key) })].Key, pair.Value
		default:
			key = fields[i].Key
		}
		member := value.Of(value.Atom{Kind: value.Param})
		if c := p.Pass.TypesInfo.Types[element].Value; c != nil {
			member = value.Constant(flow.ConstantText(c))
		}
		if key != "" {
			given[key], problem = element, problem.With(key, member)
		}
	}
	if isMap && !shape.NamesProblem(slices.Collect(maps.Keys(given))) {
		return nil, nil
	}
	return given, problem
}

// textOf returns the value of e if it is a constant string, or else "".
func textOf(p *engine.Package, e ast.Expr) string {
	if c := p.Pass.TypesInfo.Types[e].Value; c != nil && c.Kind() == constant.String {
		return constant.StringVal(c)
	}
	return ""
}

// literalOf returns the place where the package writes the constant that r sends: in the function that sends it, or else
// the only one. It also returns how many places there are.
func literalOf(p *engine.Package, r *response.Response, text string) (ast.Expr, int) {
	var places []ast.Expr
	for _, file := range p.Files {
		ast.Inspect(file, func(node ast.Node) bool {
			if decl, ok := node.(*ast.GenDecl); ok && decl.Tok == token.CONST {
				return false
			}
			e, ok := node.(ast.Expr)
			if ok && textOf(p, e) == text {
				places = append(places, e)
				return false
			}
			return true
		})
	}
	write := p.Node(r.BodySite)
	for _, e := range slices.Backward(places) {
		isInSender := p.Flow.Enclosing(e.Pos()) != nil && p.Flow.Enclosing(e.Pos()).SSA == r.BodySite.Parent()
		precedesWrite := isInSender && write != nil && e.Pos() < write.End()
		if len(places) == 1 || precedesWrite {
			return e, len(places)
		}
	}
	return nil, len(places)
}
