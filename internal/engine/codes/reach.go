package codes

import (
	"go/ast"
	"go/types"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/problemlint/problemlint/internal/engine/flow"
	"github.com/problemlint/problemlint/internal/engine/library"
	"github.com/problemlint/problemlint/internal/engine/shape"
	"github.com/problemlint/problemlint/internal/engine/value"
)

// ReachesHandler reports whether an error with a code of this type can arrive where requests are answered.
//
// Flow stops at interfaces, so what a method returns may be any error whose origin a handler cannot see.
// Another service's code gets no such benefit of the doubt, and nor does an inferred one. That does not count if no error is made of its constants,
// or if its carrier is tested for as a whole:
//
//	type MissingError struct{ Entity Entity }
//	if errors.As(err, new(*MissingError)) { return 404 }
func (p *Program) ReachesHandler(codeType string) bool {
	if codeType == library.CompanionCode {
		return true // it exists only to be sent
	}
	carriers := slices.DeleteFunc(gather(p, func(d *Declarations) []Carrier { return d.Carriers }), func(c Carrier) bool { return c.Type != codeType })
	isMet := p.lists(codeType, func(d *Declarations) []string { return d.Met })
	if len(carriers) == 0 || slices.ContainsFunc(carriers, func(c Carrier) bool { return !c.IsInferred }) {
		isOpen := slices.ContainsFunc(p.Packages, func(d *Declarations) bool { return d.MeetsUnknown })
		isAnothers := p.lists(codeType, func(d *Declarations) []string { return d.Received })
		return isMet || isOpen && !isAnothers && p.lists(codeType, func(d *Declarations) []string { return d.Dispatched })
	}
	isRaised := slices.ContainsFunc(p.Codes(codeType), p.isRaised)
	return isMet && isRaised && !slices.ContainsFunc(carriers, func(c Carrier) bool {
		return p.lists(c.Error, func(d *Declarations) []string { return d.Told })
	})
}

// findReach notes where the package's functions get and give errors with codes.
func (p *Package) findReach() {
	for _, d := range p.decls { // var ErrGone = &Error{Code: Gone}
		if v, ok := d.obj.(*types.Var); ok && p.types.Is(v.Type(), shape.Error) {
			for _, name := range p.carriedBy(p.info.TypeOf(d.node.(ast.Expr)), p.madeBy(d.node)) {
				p.Own.Carriers = append(p.Own.Carriers, Carrier{Error: d.owner, Type: name, IsInferred: true})
			}
		}
	}
	p.findTold()
	for _, fn := range p.flow.Funcs {
		sig := fn.SSA.Signature
		if sig.Recv() != nil || fn.IsValue {
			for _, ret := range fn.Returns {
				for i, v := range ret.Values {
					p.Own.Dispatched = append(p.Own.Dispatched, p.carriedBy(sig.Results().At(i).Type(), v)...)
				}
			}
		}
		responds := p.types.Framework(sig) != nil
		for _, call := range fn.Calls {
			if responds {
				p.meet(call)
			}
			p.noteReceived(call)
			p.Own.MeetsUnknown = p.Own.MeetsUnknown || call.Known != nil && call.Known.Hook == library.Operation
		}
	}
	p.Own.Met, p.Own.Dispatched, p.Own.Received = sorted(p.Own.Met), sorted(p.Own.Dispatched), sorted(p.Own.Received)
}

// noteReceived notes the codes of an error that call fills: json.Unmarshal(reply, &failure).
func (p *Package) noteReceived(call *flow.Call) {
	if call.Known == nil || call.Known.Result != library.Decode {
		return
	}
	if into, ok := call.Operand(call.Known.Into).(*ssa.MakeInterface); ok {
		p.Own.Received = append(p.Own.Received, p.carriedBy(into.X.Type(), nil)...)
	}
}

// findTold notes the carriers of inferred codes that the package tests for.
func (p *Package) findTold() {
	var inferred []string
	for _, c := range gather(&p.Program, func(d *Declarations) []Carrier { return d.Carriers }) {
		if c.IsInferred {
			inferred = append(inferred, c.Error)
		}
	}
	for i := 0; i < len(p.files) && inferred != nil; i++ {
		for _, test := range p.Tests(p.files[i]) {
			p.Own.Told = append(p.Own.Told, slices.DeleteFunc(test.Errors, func(name string) bool { return !slices.Contains(inferred, name) })...)
		}
	}
	p.Own.Told = sorted(p.Own.Told)
}

// meet notes the codes that a function which responds gets from call, or sends with it.
func (p *Package) meet(call *flow.Call) {
	for i, v := range call.Results {
		p.Own.Met = append(p.Own.Met, p.carriedBy(call.Signature.Results().At(i).Type(), v)...)
		p.Own.MeetsUnknown = p.Own.MeetsUnknown || v.May(value.Failure) || v.May(value.Delegated)
	}
	if p.types.Framework(call.Signature) == nil && !slices.ContainsFunc(call.Operands, p.isResponder) {
		return
	}
	for i, operand := range call.Operands {
		p.Own.Met = append(p.Own.Met, p.carriedBy(operand.Type(), call.Args[i])...)
		if _, isConst := operand.(*ssa.Const); isConst && p.codeType(operand.Type()) != "" {
			p.Own.Met = append(p.Own.Met, p.codeType(operand.Type()))
		}
	}
}

func (p *Package) isResponder(v ssa.Value) bool { return p.types.Is(v.Type(), shape.Responds) }

// carriedBy returns the code types that an error v of type t may carry.
func (p *Package) carriedBy(t types.Type, v *value.Value) []string {
	if t == nil || !p.types.Is(t, shape.Error) {
		return nil
	}
	var names []string
	static := shape.Qualified(shape.Object(t))
	for _, d := range p.Packages {
		for _, c := range d.Carriers {
			if c.Error == static || v.Contains(func(a value.Atom) bool { return a.Name == c.Error && !a.Has(value.Text) }) {
				names = append(names, c.Type)
			}
		}
	}
	return names
}
