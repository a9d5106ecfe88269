package fix

import (
	"cmp"
	"fmt"
	"go/ast"
	"go/types"
	"slices"
	"strings"

	"golang.org/x/tools/go/analysis"

	"github.com/problemlint/problemlint/internal/engine/shape"
)

// canKeepBody reports whether s may have members that only it knows, and that can be sent beside a problem's.
// A list or a number has none, and a faulty problem would stay faulty.
func (s *send) canKeepBody() bool {
	if s.obstacle != "" || len(s.written.words) == 0 || s.isMisshapen {
		return false
	}
	if !s.written.isData && len(s.words) > 0 && s.opensObject() {
		return true
	}
	if len(s.written.words) > 1 || s.unfit == "" && len(s.members) == 0 && !s.takesAnything() {
		return false
	}
	e := s.made()
	switch t := shape.Deref(s.info.TypeOf(e)); t.Underlying().(type) {
	case *types.Struct, *types.Map, *types.Interface:
		return s.isData
	default:
		return !s.isStack(e) && (isBytes(t.Underlying()) || s.isString(e))
	}
}

// made returns the expression that makes the body, which may stand in an earlier statement.
func (s *send) made() ast.Expr {
	probe := *s
	return probe.content(s.written.words[0])
}

// writtenSecrets returns the secrets that a finding says are in the body.
func (s *send) writtenSecrets() []secret {
	switch {
	case !s.isLeak || len(s.written.words) == 0:
		return nil
	case len(s.written.words) > 1:
		return s.secretsIn(s.written.words...)
	}
	secrets := s.secretsInside(s.ingredients()...)
	// Beside an error's own text, what a function makes of it is rather its code. If not, it is found in the next round.
	isDerived := func(one secret) bool { return one.whole != one.value && s.errorOf(one.whole) == nil }
	if slices.ContainsFunc(secrets, func(one secret) bool { return !isDerived(one) }) {
		secrets = slices.DeleteFunc(secrets, isDerived)
	}
	return slices.DeleteFunc(secrets, func(one secret) bool {
		return isName(one.value) && s.lookup(root(one.value).Name) != s.info.Uses[root(one.value)]
	})
}

// ingredients returns the expression that makes the body, or else what the send's block puts into its variable:
//
//	body.Message = err.Error()
//	c.JSON(http.StatusInternalServerError, body)
func (s *send) ingredients() []ast.Expr {
	variable, ok := s.made().(*ast.Ident)
	if !ok || s.parameter(variable) != nil || s.secretOf(variable) != nil {
		return []ast.Expr{s.made()}
	}
	var values []ast.Expr
	isVariable := func(name *ast.Ident) bool { return s.isSame(name, variable) }
	for _, stmt := range s.list[:slices.Index(s.list, s.stmt)] {
		if contains(stmt, func(*ast.ReturnStmt) bool { return true }) {
			continue // it has a response of its own
		}
		for node := range ast.Preorder(stmt) {
			if assign, ok := node.(*ast.AssignStmt); ok && len(assign.Lhs) == 1 && contains(assign.Lhs[0], isVariable) {
				values = append(values, assign.Rhs[0])
			}
		}
	}
	return values
}

// fromBody is the form that hands over the old body, less its secrets, for its members to be sent beside the problem's:
//
//	problems.FromBody(http.StatusNotFound, envelope{Code: 4041, Error: reason{"no such order"}}, nil)
//
// A secret that cannot be taken out stays, and so does its finding.
func (d *draft) fromBody(s *send, from parameters) (err string, hasCause bool) {
	secrets := s.writtenSecrets()
	edits, ok := d.withoutSecrets(secrets, s.statuses(), from.detail)
	if !ok && from.detail != "" {
		d.block("%s has words of its own beside the error's", d.Name)
	} else if !ok {
		secrets, edits = nil, nil
	}
	words := s.written.words
	first, last := words[0], words[len(words)-1]
	var inside []analysis.TextEdit
	for _, edit := range edits {
		if first.Pos() <= edit.Pos && edit.End <= last.End() {
			inside = append(inside, edit)
		} else {
			d.edit(edit)
		}
	}
	old := d.edited(first.Pos(), last.End(), inside)
	if len(words) > 1 {
		old = d.use("fmt") + ".Appendf(nil, " + old + ")"
	} else if d.isString(first) {
		old = "[]byte(" + old + ")"
	}
	d.keepBody(s)
	cause := d.cause(secrets)
	return d.bodyProblem(d.statusOf(s), old, cmp.Or(from.cause, cause)), cause != ""
}

func (d *draft) bodyProblem(status, old, cause string) string {
	d.KeepsBody = true
	return fmt.Sprintf("%s.FromBody(%s, %s, %s)", d.use(d.m.problems), status, old, cmp.Or(cause, "nil"))
}

// keepBody notes the members of s that take the place of a problem's own.
func (d *draft) keepBody(s *send) {
	var names []string
	for _, m := range s.members {
		name, _, _ := strings.Cut(m.Name, separator)
		names = append(names, name)
	}
	if document := s.response.Document(); names == nil && document != nil && !document.IsProblem {
		names = slices.Clone(document.Names)
	}
	d.Overrides = slices.DeleteFunc(names, func(name string) bool { return !Overrides(name) })
}
