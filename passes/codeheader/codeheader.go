package codeheader

import (
	_ "embed"
	"fmt"

	"github.com/problemlint/problemlint/internal/engine"
	"github.com/problemlint/problemlint/internal/engine/report"
	"github.com/problemlint/problemlint/internal/engine/response"
	"github.com/problemlint/problemlint/internal/engine/value"
)

//go:embed doc.go
var doc string

// Analyzer is the codeheader rule.
var Analyzer = report.Rule("codeheader", doc, check)

func check(p *engine.Package) []engine.Finding {
	var found []engine.Finding
	isFaulty := func(r *response.Response) bool { return fault(r) != "" }
	for _, fn := range p.Responses.Funcs {
		for _, r := range p.Responses.Faulty(fn, isFaulty) {
			d := p.At(r.Site, "%s", fault(r))
			if d.Cause = "problems are sent without X-Error-Code"; r.Code.Value != nil {
				d.Cause = "problems are sent with another X-Error-Code than their code"
			}
			found = append(found, d)
		}
	}
	return found
}

func fault(r *response.Response) string {
	if !r.HasErrorBody() || r.Code.Unreadable {
		return ""
	}
	d := r.Document()
	switch {
	case !response.IsProblemType(r.Type.Value) && (d == nil || !d.IsProblem):
		return ""
	case r.Code.Late != nil && r.Code.Value == nil:
		return "X-Error-Code is set too late, after the headers have gone out; set it before the status"
	case r.Code.Value == nil:
		return "this problem response lacks X-Error-Code, so proxies and logs cannot see its code; set the header to the problem's code"
	case d == nil:
		return ""
	}
	header, isFixed := r.Code.Value.Const()
	if code, ok := d.Member("code").Const(); ok && isFixed && code != header {
		return fmt.Sprintf("X-Error-Code is %q, but the problem's code is %q; set both from one value", header, code)
	}
	if areSiblings(r.Code.Value, d.Read("code")) {
		return "X-Error-Code is set from another field than the problem's code; set both from one value"
	}
	return ""
}

// areSiblings reports whether a and b are different fields of one parameter.
func areSiblings(a, b *value.Value) bool {
	first, isFirst := fieldOfParam(a)
	second, isSecond := fieldOfParam(b)
	if !isFirst || !isSecond {
		return false
	}
	return first.Param == second.Param && first.Name != second.Name && value.IsMember(first.Path()[0])
}

// fieldOfParam returns the field of a parameter that v is, if it is nothing else.
func fieldOfParam(v *value.Value) (value.Atom, bool) {
	a, _ := v.Find(value.Param)
	return a, v.Only(value.Param) && len(v.Names(value.Param)) == 1 && len(a.Path()) == 1
}
