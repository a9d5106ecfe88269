package codes

import (
	"go/ast"
	"go/constant"
	"go/types"
	"net/http"
	"slices"
	"strconv"
	"strings"

	"github.com/problemlint/problemlint/internal/engine/library"
	"github.com/problemlint/problemlint/internal/engine/shape"
	"github.com/problemlint/problemlint/internal/engine/value"
)

// status returns the HTTP status that the constant e is, or 0. One of a type such as time.Duration is none.
func (p *Package) status(e ast.Expr) int {
	tv := p.info.Types[e]
	if tv.Value == nil || p.codeType(tv.Type) != "" {
		return 0
	}
	if known := library.TypeOf(tv.Type); known != nil && known.Role == library.StatusCode {
		code, _ := constant.Int64Val(tv.Value)
		return library.StatusOf(tv.Type, code)
	}
	basic, ok := tv.Type.Underlying().(*types.Basic)
	isInteger := ok && basic.Info()&types.IsInteger != 0
	if named := shape.Object(tv.Type); !isInteger || named != nil && !p.holdsStatuses(named, e) {
		return 0
	}
	if n, _ := strconv.Atoi(tv.Value.ExactString()); http.StatusText(n) != "" || n == 499 {
		return n
	}
	return 0
}

// holdsStatuses reports whether the constant e of a named type is a status, by its type's name or by its own origin.
func (p *Package) holdsStatuses(named types.Object, e ast.Expr) bool {
	c := p.namedConstant(e)
	return shape.IsStatusName(named.Name()) || c != nil && strings.HasPrefix(shape.Qualified(c), "net/http.")
}

// StatusOf returns the status that the constant e is, or that the call e gives its result or the response. Otherwise it is 0.
func (p *Package) StatusOf(e ast.Expr) int {
	if statuses := p.statusesOfCall(e); len(statuses) == 1 {
		return statuses[0]
	}
	return p.status(e)
}

// StatusIn returns the one status that n names or makes, or 0.
func (p *Package) StatusIn(n ast.Node) int {
	if statuses, _ := p.statusesIn(n); len(statuses) == 1 {
		return statuses[0]
	}
	return 0
}

func (p *Package) givesStatus(n ast.Node) bool {
	statuses, namesAPIError := p.statusesIn(n)
	return namesAPIError || len(statuses) > 0 && slices.Max(statuses) >= 400
}

// statusesIn returns the statuses that n names or that its calls give, and whether it names a variable that has one.
func (p *Package) statusesIn(n ast.Node) (statuses []int, namesAPIError bool) {
	ast.Inspect(n, func(n ast.Node) bool {
		e, ok := n.(ast.Expr)
		if !ok {
			return true
		}
		if status := p.status(e); status != 0 {
			statuses = append(statuses, status)
		}
		statuses = append(statuses, p.statusesOfCall(e)...)
		if v := p.variable(e, types.PackageVar); v != nil && p.types.Is(v.Type(), shape.APIError) {
			namesAPIError = namesAPIError || p.types.HasStatus(v.Type())
		}
		return p.info.Types[e].Value == nil
	})
	slices.Sort(statuses)
	return slices.Compact(statuses), namesAPIError
}

func (p *Package) statusesOfCall(e ast.Expr) []int {
	if c := p.call(e); c != nil && c.Summary != nil && c.Summary.Status.Only(value.Const) {
		return c.Summary.Status.Ints()
	}
	if status := p.madeBy(e).Status(); status.Only(value.Const) {
		return status.Ints()
	}
	return nil
}
