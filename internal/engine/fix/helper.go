package fix

import (
	"fmt"
	"go/ast"
	"go/types"
	"slices"

	"github.com/problemlint/problemlint/internal/engine/flow"
	"github.com/problemlint/problemlint/internal/engine/library"
	"github.com/problemlint/problemlint/internal/engine/shape"
)

// What a change may need of a service's own helper, and so of all its callers.
const (
	requestNeed = "request" // it takes the request, after the writer
	causeNeed   = "cause"   // it takes the causes of its message, last
	detailNeed  = "detail"  // it takes the public text of its error, before that
	errorsNeed  = "errors"  // it is only given error statuses
	textNeed    = "text"    // it is only given messages that are text
	callersNeed = "callers" // it is only called, so that all the errors which it gets are known
	divertNeed  = "branch"  // it sends its errors through the runtime, and its successes as before
)

var (
	requestNames = []string{"r", "req", "request", "httpRequest"}
	causeNames   = []string{"cause", "causes", "privateCause"}
	detailNames  = []string{"detail", "publicDetail"}
)

func needOf(kind string, helper *types.Func) string {
	return kind + " of " + helper.Origin().FullName()
}

// newName returns the first of names that the place's declaration does not use for a variable or a package.
func (pl *place) newName(names []string) string {
	for _, name := range names {
		isTaken := func(ident *ast.Ident) bool {
			obj := pl.info.ObjectOf(ident)
			return ident.Name == name && obj != nil && obj.Parent() != nil
		}
		if !contains(pl.declaration(), isTaken) {
			return name
		}
	}
	return names[0] + "_"
}

// request returns the request at the place. If there is none, the function around it is to get one.
func (d *draft) request() string {
	if name := d.reach(isRequest); name != "" {
		return name
	}
	name := d.newName(requestNames)
	for _, node := range d.path {
		for _, param := range parametersOf(node) {
			if len(param.Names) != 1 || !isBlank(param.Names[0]) || !isRequest(d.info.TypeOf(param.Type)) {
				continue
			}
			naming := d.m.begin(d.place)
			naming.For, naming.Grants = fmt.Sprint("name of ", d.Pass.Fset.Position(param.Pos())), true
			naming.Pos, naming.End = param.Pos(), param.End()
			naming.edit(replace(param.Names[0], name))
			naming.finish()
			d.need(naming.For)
			return name
		}
	}
	if decl, ok := d.declaration().(*ast.FuncDecl); ok && d.m.writerIndex(d.info.Defs[decl.Name].(*types.Func)) >= 0 {
		d.need(needOf(requestNeed, d.info.Defs[decl.Name].(*types.Func)))
	} else {
		d.block("%s cannot get at the request, which the runtime needs", d.Name)
	}
	return name
}

func parametersOf(node ast.Node) []*ast.Field {
	switch node := node.(type) {
	case *ast.FuncDecl:
		return node.Type.Params.List
	case *ast.FuncLit:
		return node.Type.Params.List
	}
	return nil
}

func parameterIndex(fn *types.Func, match func(types.Type) bool) int {
	return slices.IndexFunc(slices.Collect(fn.Signature().Params().Variables()), func(v *types.Var) bool { return match(v.Type()) })
}

// writerIndex returns the index of the writer among the parameters of a helper that has no request, or -1.
func (m *migration) writerIndex(helper *types.Func) int {
	if parameterIndex(helper, isRequest) >= 0 {
		return -1
	}
	return parameterIndex(helper, func(t types.Type) bool { return m.Types.Is(t, shape.Writer) })
}

func (m *migration) errorIndex(helper *types.Func) int {
	return parameterIndex(helper, func(t types.Type) bool { return types.IsInterface(t) && m.Types.Is(t, shape.Error) })
}

// isHelper reports whether fn, which may be nil, is the service's own, and can write the response.
func (m *migration) isHelper(fn *types.Func) bool {
	if fn == nil || !m.isOwn(fn.Pkg()) {
		return false
	}
	responds := func(t types.Type) bool { return m.Types.Is(t, shape.Responds) }
	recv := fn.Signature().Recv()
	return parameterIndex(fn, responds) >= 0 || recv != nil && responds(recv.Type())
}

// isErrorHandler reports whether fn is installed to answer the errors that handlers return to their framework.
func (m *migration) isErrorHandler(fn *flow.Func) bool {
	way, _ := library.AdoptionOf(m.Types.Framework(fn.SSA.Signature))
	return way.Returns && fn.IsValue && m.Types.ErrorParam(fn.SSA.Signature) >= 0 && m.Handlers.IsGlobal(fn)
}

// passes reports whether s sends a parameter that its callers answer for.
func (s *send) passes() bool {
	return slices.ContainsFunc(s.fn.Passes, func(pass flow.Leak) bool { return pass.Instr == s.response.BodySite }) ||
		len(s.words) == 1 && s.parameter(s.words[0]) != nil
}

// hidesParameter reports whether the only secret of s is an error that its callers pass.
func (s *send) hidesParameter() bool {
	secrets := slices.Concat(s.secrets(), s.hidden)
	if s.unfit != "" {
		secrets = s.writtenSecrets()
	}
	return len(secrets) == 1 && s.parameter(secrets[0].value) != nil && s.is(secrets[0].value, shape.Error)
}

// offerParameters drafts the parameters that fn may have to take. It comes after the changes that would use them.
func (m *migration) offerParameters(fn *flow.Func) {
	helper := fn.Object()
	decl, ok := fn.SSA.Syntax().(*ast.FuncDecl)
	if !ok || !m.isHelper(helper) {
		return
	}
	grant := func(kind string) *draft { return m.beginGrant(fn, needOf(kind, helper)) }
	for _, kind := range []string{errorsNeed, textNeed, callersNeed} {
		grant(kind).finish()
	}
	fields := decl.Type.Params.List
	if i := m.writerIndex(helper); i >= 0 {
		d := grant(requestNeed)
		d.Alters = alteration(helper, TakesRequest, i+1)
		d.edit(insert(d.soleField(fields, i).End(), fmt.Sprintf(", %s *%s.Request", d.newName(requestNames), d.use("net/http"))))
		d.finish()
	}
	if m.passesCauseOn(fn) && !helper.Signature().Variadic() && len(fields) > 0 {
		d := grant(causeNeed)
		d.edit(insert(fields[len(fields)-1].End(), ", "+d.newName(causeNames)+" ...error"))
		d.finish()
	}
	if i := m.errorIndex(helper); i >= 0 && m.passesDetailOn(fn) {
		d := grant(detailNeed)
		d.Alters = alteration(helper, TakesDetail, i)
		d.edit(insert(d.soleField(fields, i).Pos(), d.newName(detailNames)+" string, "))
		d.finish()
	}
}

// beginGrant starts the change by which a declared function grants a need.
func (m *migration) beginGrant(fn *flow.Func, need string) *draft {
	decl := fn.SSA.Syntax().(*ast.FuncDecl)
	d := m.begin(&place{Package: m.Package, info: m.Pass.TypesInfo, path: pathTo(m.Package, decl), stmt: decl.Body})
	d.For, d.Grants, d.Name = need, true, fn.Name
	d.Pos, d.End = decl.Name.Pos(), decl.Name.End()
	return d
}

func alteration(fn *types.Func, kind AlterationKind, index int) *Alteration {
	a := &Alteration{Kind: kind, Func: fn.Name(), IsMethod: fn.Signature().Recv() != nil, Params: fn.Signature().Params().Len(), Index: index}
	if fn.Signature().Variadic() {
		a.Params--
	}
	return a
}

// soleField returns the field of the parameter with an index, which must not share it.
func (d *draft) soleField(fields []*ast.Field, index int) *ast.Field {
	for _, field := range fields {
		if index -= max(len(field.Names), 1); index < 0 {
			if len(field.Names) != 1 {
				d.block("the parameters of %s are not named one by one", d.Name)
			}
			return field
		}
	}
	return fields[0]
}

func (m *migration) isDrafted(need string) bool {
	return slices.ContainsFunc(m.changes, func(c Change) bool { return c.For == need })
}

// passesCauseOn has fn give its causes to the helpers that get its message, and reports whether they go anywhere.
func (m *migration) passesCauseOn(fn *flow.Func) bool {
	need := needOf(causeNeed, fn.Object())
	for _, call := range fn.Calls {
		pl, syntax := m.helperCall(call)
		if pl == nil || m.sends[call.Instr] != nil || m.leaksAt(call.Instr) {
			continue
		}
		isPassed := slices.ContainsFunc(fn.Passes, func(pass flow.Leak) bool { return pass.Instr == call.Instr })
		isMessage := func(arg ast.Expr) bool { return pl.parameter(arg) != nil && shape.IsAny(pl.info.TypeOf(arg)) }
		if isPassed || slices.ContainsFunc(syntax.Args, isMessage) {
			d := m.beginAddition(pl, need)
			d.need(needOf(causeNeed, call.Object))
			d.edit(insert(syntax.Args[len(syntax.Args)-1].End(), ", "+d.newName(causeNames)+"..."))
			d.finish()
		}
	}
	return m.isDrafted(need)
}

// passesDetailOn reports whether fn sends a detail for its error, by itself or through another helper.
func (m *migration) passesDetailOn(fn *flow.Func) bool {
	return m.isDrafted(needOf(detailNeed, fn.Object())) || slices.ContainsFunc(fn.Calls, func(call *flow.Call) bool {
		pl, syntax := m.helperCall(call)
		return pl != nil && m.errorIndex(call.Object) >= 0 && pl.parameter(syntax.Args[m.errorIndex(call.Object)]) != nil
	})
}

// helperCall returns the place and the syntax of a plain call of one of the service's helpers, or nil.
func (m *migration) helperCall(call *flow.Call) (*place, *ast.CallExpr) {
	if !m.isHelper(call.Object) || call.Instr.Common().IsInvoke() {
		return nil, nil
	}
	pl := locate(m.Package, m.Path(call.Instr))
	if pl == nil {
		return nil, nil
	}
	syntax, ok := pl.path[0].(*ast.CallExpr)
	if !ok || !pl.isPlainCall(syntax, call.Object) || len(syntax.Args) == 0 {
		return nil, nil
	}
	return pl, syntax
}

// isPlainCall reports whether call has an argument for each parameter of fn, unlike T.Method(t) and f(g()).
func (pl *place) isPlainCall(call *ast.CallExpr, fn *types.Func) bool {
	params := fn.Signature().Params().Len()
	if method, ok := call.Fun.(*ast.SelectorExpr); ok && pl.info.Types[method.X].IsType() {
		return false
	}
	return len(call.Args) == params || fn.Signature().Variadic() && len(call.Args) >= params-1
}

// beginAddition starts a change that is for a need, and has no span, since it goes with any other at the place.
func (m *migration) beginAddition(pl *place, need string) *draft {
	d := m.begin(pl)
	d.For, d.End = need, d.Pos
	return d
}
