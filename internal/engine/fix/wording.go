package fix

import (
	"go/ast"
	"go/constant"
	"go/token"
	"go/types"
	"regexp"
	"slices"
	"strings"

	"golang.org/x/tools/go/types/typeutil"

	"github.com/problemlint/problemlint/internal/engine/library"
	"github.com/problemlint/problemlint/internal/engine/shape"
	"github.com/problemlint/problemlint/internal/engine/verbs"
)

// A wording reads an origin's texts from its source.
type wording struct {
	Origin
	info  *types.Info
	scope ast.Node // where its variables are assigned
}

// ellipsis stands for a value in a text.
const ellipsis = "…"

// hasWords matches a format that has enough of its own not to be taken for another error's text.
var hasWords = regexp.MustCompile(`\pL{2}.* .*\pL{2}`)

// readErrors notes the errors that node makes, and the functions and variables with errors that it names:
//
//	fmt.Errorf("order %d is locked", id)
//	&Refusal{Message: "sold out"}
func (w *wording) readErrors(node ast.Node) {
	for node := range ast.Preorder(node) {
		switch node := node.(type) {
		case *ast.Ident:
			if obj := w.info.Uses[node]; yieldsError(obj) {
				w.From = append(w.From, keysOf(obj)[0])
			}
		case *ast.CallExpr:
			w.readCall(node)
		case *ast.CompositeLit:
			method := shape.Method(types.NewPointer(w.info.TypeOf(node)), "Error")
			if method == nil {
				break
			}
			w.From = append(w.From, method.Origin().FullName())
			for _, element := range node.Elts { // the method may just return one of them
				if field, ok := element.(*ast.KeyValueExpr); ok {
					element = field.Value
				}
				w.add(element)
			}
		}
	}
}

func (w *wording) readCall(call *ast.CallExpr) {
	callee := typeutil.Callee(w.info, call)
	fn, _ := callee.(*types.Func)
	switch known := library.FuncOf(fn); {
	case known != nil && known.Result == library.NewError && len(call.Args) > 0:
		if text, ok := w.constant(call.Args[0]); ok && len(call.Args) == 1 && !strings.Contains(text, "%") {
			w.Texts = append(w.Texts, text)
		} else {
			w.add(call.Args[0], call.Args[1:]...)
		}
	case known == nil && yieldsError(callee):
		given := &wording{info: w.info, scope: w.scope}
		for i, arg := range call.Args {
			given.add(arg, call.Args[i+1:]...)
		}
		if key := keysOf(callee)[0]; len(given.Texts) > 0 {
			if w.Gives == nil {
				w.Gives = map[string][]string{}
			}
			w.Gives[key] = append(w.Gives[key], given.Texts...)
		}
	}
}

// readResults notes the texts that a function returns:
//
//	func (e *Invalid) Error() string { return e.Field + " is invalid" }
func (w *wording) readResults(node ast.Node) {
	for node := range ast.Preorder(node) {
		if exit, ok := node.(*ast.ReturnStmt); ok && len(exit.Results) == 1 {
			w.add(exit.Results[0])
		}
	}
}

// add notes the text e, which is a format if it has operands. It may come from a variable or a function.
func (w *wording) add(e ast.Expr, operands ...ast.Expr) {
	if t := w.info.TypeOf(e); t == nil || !hasInfo(t, types.IsString) {
		return
	}
	values := []ast.Expr{e}
	if v := w.variable(e); v != nil {
		values, _ = valuesOf(w.scope, func(name ast.Expr) bool { return w.variable(name) == v })
		w.Relays = w.Relays || v.Kind() == types.ParamVar
	}
	for _, value := range values {
		if call, ok := value.(*ast.CallExpr); ok {
			callee := typeutil.Callee(w.info, call)
			if shape.Qualified(callee) == "fmt.Sprintf" {
				w.Relays = w.Relays || w.variable(call.Args[0]) != nil
			} else if yieldsText(callee) {
				w.From = append(w.From, keysOf(callee)[0])
			}
		}
		if text, isOwn := w.formatted(value, operands); isOwn && hasWords.MatchString(text) {
			w.Texts = append(w.Texts, text)
		}
	}
}

// variable returns the one that e names, or nil.
func (w *wording) variable(e ast.Expr) *types.Var {
	name, _ := e.(*ast.Ident)
	v, _ := w.info.ObjectOf(name).(*types.Var)
	return v
}

func (w *wording) constant(e ast.Expr) (string, bool) {
	if value := w.info.Types[e].Value; value != nil && value.Kind() == constant.String {
		return constant.StringVal(value), true
	}
	return "", false
}

// text returns that of e, and whether it is all the author's, with no other error's in it.
func (w *wording) text(e ast.Expr) (string, bool) {
	if text, ok := w.constant(e); ok {
		return text, true
	}
	if sum, ok := e.(*ast.BinaryExpr); ok && sum.Op == token.ADD {
		left, isLeftOwn := w.text(sum.X)
		right, isRightOwn := w.text(sum.Y)
		return left + right, isLeftOwn && isRightOwn
	}
	if call, ok := e.(*ast.CallExpr); ok && shape.Qualified(typeutil.Callee(w.info, call)) == "fmt.Sprintf" {
		return w.formatted(call.Args[0], call.Args[1:])
	}
	return ellipsis, !w.hasError(e)
}

// formatted is text for a format and its operands.
func (w *wording) formatted(e ast.Expr, operands []ast.Expr) (string, bool) {
	format, isOwn := w.text(e)
	list := verbs.Parse(format)
	if len(operands) == 0 || len(list) == 0 {
		return format, isOwn
	}
	var text strings.Builder
	done := 0
	for _, verb := range list {
		text.WriteString(format[done:verb.Start] + ellipsis)
		done = verb.End
	}
	return strings.ReplaceAll(text.String()+format[done:], "%%", "%"), isOwn && !slices.ContainsFunc(operands, w.hasError)
}

// hasError reports whether e is an error, or is made of one.
func (w *wording) hasError(e ast.Expr) bool {
	return contains(e, func(part ast.Expr) bool { return w.info.TypeOf(part) != nil && isErrorType(w.info.TypeOf(part)) })
}
