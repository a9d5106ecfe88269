package fix

import (
	"go/ast"
	"slices"

	"github.com/problemlint/problemlint/internal/engine/shape"
)

// secretsBehind returns the secrets to take out for one that is a variable with a message. They are those in its values,
// so that the authors' words stay:
//
//	message := "no such order"
//	if !errors.Is(err, ErrNotFound) { message = err.Error() }
//
// If the values cannot be changed and one has such words, there are none: the variable is sent, and keeps its finding.
func (pl *place) secretsBehind(variable secret) []secret {
	values, reads := valuesOf(pl.declaration(), func(e ast.Expr) bool { return pl.isSame(e, variable.value) })
	var secrets []secret
	hasWords := false
	for _, value := range values {
		// An error of a known type is the author's choice, and would be a nil pointer on the other paths.
		found := slices.DeleteFunc(pl.spelledSecrets(value), func(s secret) bool {
			return pl.isSame(s.value, variable.value) || pl.is(s.value, shape.Error) && !pl.isError(s.value)
		})
		text, isConstant := pl.constantText(value)
		secrets, hasWords = append(secrets, found...), hasWords || len(found) == 0 && (!isConstant || text != "")
	}
	isLost := func(s secret) bool { return !pl.isStack(s.value) && !pl.stillHolds(s.value) }
	switch {
	case reads == 1 && !slices.ContainsFunc(secrets, isLost):
		return secrets
	case hasWords:
		return nil
	}
	return []secret{variable}
}

// valuesOf returns what scope assigns to a variable, and how often its other statements use it.
func valuesOf(scope ast.Node, isVariable func(ast.Expr) bool) (values []ast.Expr, reads int) {
	ast.Inspect(scope, func(node ast.Node) bool {
		i, given := -1, []ast.Expr(nil)
		switch node := node.(type) {
		case *ast.AssignStmt:
			i, given = slices.IndexFunc(node.Lhs, isVariable), node.Rhs
		case *ast.ValueSpec:
			i, given = slices.IndexFunc(node.Names, func(name *ast.Ident) bool { return isVariable(name) }), node.Values
		case *ast.Ident:
			if isVariable(node) {
				reads++
			}
		}
		if i >= 0 && len(given) > 0 {
			values = append(values, given[min(i, len(given)-1)])
		}
		return i < 0
	})
	return values, reads
}

// stillHolds reports whether e, from an earlier statement, is a name that has the same value at the place.
func (pl *place) stillHolds(e ast.Expr) bool {
	return isName(e) && e.End() <= pl.stmt.Pos() && pl.lookup(root(e).Name) == pl.info.Uses[root(e)] && !pl.isAssigned(e, e.End())
}
