package fix

import (
	"go/ast"
	"go/types"
	"slices"
	"strconv"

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
	for _, kind := range []string{requestNeed, causeNeed, detailNeed, callersNeed} {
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
	for i, arg := range call.Args[:min(len(call.Args), helper.Signature().Params().Len())] {
		code, t := pl.constantInt(arg), pl.info.TypeOf(arg)
		isText := pl.isString(arg) || pl.is(arg, shape.Error) || shape.IsAny(t)
		isSuccess := 200 <= code && code < 400
		isData := shape.IsAny(helper.Signature().Params().At(i).Type()) && !isText
		if isSuccess || isData {
			d := m.beginAddition(pl, needOf(textNeed, helper))
			if isSuccess {
				d.For = needOf(errorsNeed, helper)
			}
			d.block("%s also sends what is no error message, for %s", helper.Name(), d.Name)
			d.finish()
		}
	}
	if i := m.errorIndex(helper); i >= 0 && i < len(call.Args) {
		m.passDetail(pl, call, helper, i)
	}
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
		phrase := strconv.Quote(phraseOf(status))
		text := d.publicText(secret{err, err}, status, phrase)
		if d.edit(insert(err.Pos(), text+", ")); text == phrase {
			d.finish()
			return
		}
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
