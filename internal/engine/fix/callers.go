package fix

import (
	"go/ast"
	"go/types"
	"slices"
	"strings"

	"github.com/problemlint/problemlint/internal/engine/flow"
	"github.com/problemlint/problemlint/internal/engine/shape"
	"github.com/problemlint/problemlint/internal/engine/value"
)

// followHelpers drafts what each use of a helper must do, should the helper change.
func (m *migration) followHelpers() {
	for _, file := range m.Files {
		ast.PreorderStack(file, nil, func(n ast.Node, stack []ast.Node) bool {
			name, _ := n.(*ast.Ident)
			helper, _ := m.Pass.TypesInfo.Uses[name].(*types.Func)
			if !m.isHelper(helper) {
				return true
			}
			path := slices.Clone(stack)
			slices.Reverse(path)
			callee := n
			if qualified, ok := path[0].(*ast.SelectorExpr); ok {
				callee, path = qualified, path[1:]
			}
			call, _ := path[0].(*ast.CallExpr)
			isCalled := call != nil && call.Fun == callee
			if pl := locate(m.Package, path); isCalled && pl != nil && pl.isPlainCall(call, helper) {
				m.followCall(pl, call, helper)
			} else {
				m.keepSignature(name, helper)
			}
			return true
		})
	}
}

// keepSignature blocks the changes of a helper's parameters, since it is used as a value.
func (m *migration) keepSignature(use *ast.Ident, helper *types.Func) {
	for _, kind := range []string{requestNeed, causeNeed, detailNeed} {
		reason := helper.Name() + " is used as a value, so it cannot take the " + kind
		m.changes = append(m.changes, Change{Terms: Terms{For: needOf(kind, helper), Blocked: reason}, Pos: use.Pos(), End: use.Pos()})
	}
}

func (m *migration) followCall(pl *place, call *ast.CallExpr, helper *types.Func) {
	if i := m.writerIndex(helper); i >= 0 && i < len(call.Args) {
		d := m.beginAddition(pl, needOf(requestNeed, helper))
		d.edit(insert(call.Args[i].End(), ", "+d.request()))
		d.finish()
	}
	if way, _ := pl.adoption(); way.Returns && m.Types.ErrorResult(helper.Signature()) >= 0 {
		m.passResultOn(pl, call, helper)
	}
	for i, arg := range call.Args[:min(len(call.Args), helper.Signature().Params().Len())] {
		code, t := pl.constantInt(arg), pl.info.TypeOf(arg)
		isText := pl.isString(arg) || pl.is(arg, shape.Error) || shape.IsAny(t)
		isSuccess := 200 <= code && code < 400
		isData := shape.IsAny(helper.Signature().Params().At(i).Type()) && !isText
		if isSuccess || isData {
			d := m.beginAddition(pl, needOf(errorsNeed, helper))
			d.block("%s also sends what is no error message, for %s", helper.Name(), d.Name)
			d.finish()
		}
	}
	if i := m.errorIndex(helper); i >= 0 && i < len(call.Args) {
		m.passDetail(pl, call, helper, i)
	}
}

// passResultOn sees to it that the error of a helper, which used to send its own response, reaches the framework.
func (m *migration) passResultOn(pl *place, call *ast.CallExpr, helper *types.Func) {
	d := m.beginAddition(pl, needOf(resultNeed, helper))
	i := slices.Index(pl.list, pl.stmt)
	next, _ := pl.list[min(i+1, len(pl.list)-1)].(*ast.ReturnStmt)
	returnsNil := next != nil && len(next.Results) == 1 && pl.info.Types[next.Results[0]].IsNil()
	switch isBare := pl.path[1] == pl.stmt && discarded(pl.stmt) == call; {
	case pl.returnsErrorOf(call) && d.returnsErrors():
	case isBare && returnsNil && pl.is(call, shape.Error) && d.returnsErrors():
		d.edit(replaceRange(pl.stmt.Pos(), call.Pos(), "return "))
		d.remove(next)
	default:
		d.block("%s does not pass on the error that %s would return", d.Name, helper.Name())
	}
	d.finish()
}

// returnsErrorOf reports whether the place's function returns the error that call gives:
//
//	return call()
//	if err := call(); err != nil { return err }
//	v, err := call(); if err != nil { return fmt.Errorf("...: %w", err) }
func (pl *place) returnsErrorOf(call *ast.CallExpr) bool {
	assign, ok := pl.path[1].(*ast.AssignStmt)
	if !ok {
		exit, ok := pl.path[1].(*ast.ReturnStmt)
		return ok && exit.Results[len(exit.Results)-1] == call
	}
	err, next := assign.Lhs[len(assign.Lhs)-1], pl.stmt
	if i := slices.Index(pl.list, pl.stmt); next == assign && i+1 < len(pl.list) {
		next = pl.list[i+1]
	}
	if check, ok := next.(*ast.IfStmt); ok && len(check.Body.List) > 0 {
		next = check.Body.List[len(check.Body.List)-1]
	}
	exit, ok := next.(*ast.ReturnStmt)
	if !ok || len(exit.Results) == 0 {
		return false
	}
	result := exit.Results[len(exit.Results)-1]
	if wrap, ok := result.(*ast.CallExpr); ok && pl.callee(wrap) == "fmt.Errorf" {
		if format, _ := pl.constantText(wrap.Args[0]); strings.HasSuffix(format, "%w") {
			result = wrap.Args[len(wrap.Args)-1]
		}
	}
	return pl.isSame(result, err)
}

func (pl *place) isDiscarded(call *flow.Call) bool {
	at := locate(pl.Package, pl.Path(call.Instr))
	return at == nil || discarded(at.stmt) != nil
}

// passDetail drafts the public text for the error that call passes. One that may be shown makes the helper take it.
func (m *migration) passDetail(pl *place, syntax *ast.CallExpr, helper *types.Func, index int) {
	call, err := m.Flow.CallAt(syntax.Lparen), syntax.Args[index]
	if call == nil {
		return
	}
	d := m.beginAddition(pl, needOf(detailNeed, helper))
	var status *value.Value
	if fn := m.Responses.Of(call.In); fn != nil {
		status = fn.Statuses[call.Instr]
	}
	_, severity := m.Raw(call.In, call.Args[len(call.Args)-helper.Signature().Params().Len()+index].Text().All(), status)
	outer, _ := pl.declaration().(*ast.FuncDecl)
	isInHelper := outer != nil && call.In.SSA.Syntax() == outer && m.isHelper(call.In.Object())
	switch own := d.ownText(secret{err, err}); {
	case pl.parameter(err) != nil && isInHelper && !call.In.IsValue:
		// Its own callers say what may be shown.
		d.edit(insert(err.Pos(), d.newName(detailNames)+", "))
		d.need(needOf(detailNeed, call.In.Object()))
		link := m.beginAddition(pl, needOf(detailNeed, call.In.Object()))
		link.need(d.For)
		link.finish()
		d.finish()
		return
	case own != nil:
		d.edit(insert(err.Pos(), string(own.NewText)+".Error(), "))
	case severity > 0 || pl.info.Types[err].IsNil():
		d.edit(insert(err.Pos(), `"", `))
		d.finish()
		return
	default:
		d.edit(replace(err, d.textOfError(err, d.text(err))+", "+d.keptError(err)))
	}
	d.finish()
	wish := m.beginAddition(pl, "")
	wish.need(d.For)
	wish.finish()
}

// keptError returns the error to pass beside its own text. It stays, since the helper may look at it.
func (d *draft) keptError(err ast.Expr) string {
	call, isCall := err.(*ast.CallExpr)
	hasEffect := func(inner *ast.CallExpr) bool { return inner != call && !d.isPure(inner) }
	if isCall && (d.entry(call) == nil || contains(call, hasEffect)) {
		d.block("the error that %s passes cannot be made twice", d.Name)
	}
	return d.text(err)
}
