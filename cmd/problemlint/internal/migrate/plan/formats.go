package plan

import (
	"go/ast"
	"go/constant"
	"go/token"
	"go/types"
	"regexp"
	"strings"

	"golang.org/x/tools/go/types/typeutil"

	edits "github.com/problemlint/problemlint/internal/engine/fix"
	"github.com/problemlint/problemlint/internal/engine/library"
	"github.com/problemlint/problemlint/internal/engine/shape"
	"github.com/problemlint/problemlint/internal/engine/verbs"
)

// originsIn adds to the constant texts of a file's errors those that are made with values, and those of its own error types.
// A value is spelled "…":
//
//	fmt.Errorf("order %d is locked", id)
//	&Refusal{Message: "sold out"}
//	func (e *Invalid) Error() string { return e.Field + " is invalid" }
func originsIn(info *types.Info, file *ast.File) (all []edits.Origin) {
	for _, decl := range file.Decls {
		origins := edits.Origins(info, &ast.File{Decls: []ast.Decl{decl}})
		if fn, ok := decl.(*ast.FuncDecl); ok {
			w := wording{info: info, fn: info.Defs[fn.Name].(*types.Func)}
			if w.isErrorMethod() {
				origins = []edits.Origin{{Keys: []string{w.fn.FullName()}}}
			}
			if len(origins) == 1 {
				w.addTo(&origins[0], fn)
			}
		}
		all = append(all, origins...)
	}
	return all
}

// A wording reads the texts that one function makes.
type wording struct {
	info *types.Info
	fn   *types.Func
}

func (w wording) isErrorMethod() bool {
	recv := w.fn.Signature().Recv()
	return recv != nil && shape.Method(recv.Type(), "Error") == w.fn
}

// hasWords matches a format that has enough of its own not to be taken for another error's text.
var hasWords = regexp.MustCompile(`\pL{2}.* .*\pL{2}`)

func (w wording) addTo(o *edits.Origin, decl *ast.FuncDecl) {
	add := func(text string, isOwn bool) {
		if isOwn && hasWords.MatchString(text) {
			o.Texts = append(o.Texts, text)
		}
	}
	for node := range ast.Preorder(decl) {
		switch node := node.(type) {
		case *ast.CallExpr:
			fn, _ := typeutil.Callee(w.info, node).(*types.Func)
			if known := library.FuncOf(fn); known != nil && known.Result == library.NewError && len(node.Args) > 0 {
				add(w.formatted(node.Args))
			}
		case *ast.ReturnStmt:
			if w.isErrorMethod() && len(node.Results) == 1 {
				add(w.format(node.Results[0]))
			}
		case *ast.CompositeLit:
			if method := shape.Method(types.NewPointer(w.info.TypeOf(node)), "Error"); method != nil {
				o.From = append(o.From, method.Origin().FullName())
				for _, element := range node.Elts { // the method may just return one of them
					if field, ok := element.(*ast.KeyValueExpr); ok {
						element = field.Value
					}
					add(w.format(element))
				}
			}
		}
	}
}

// format returns the text of e, and whether it is all the author's, with no other error's in it.
func (w wording) format(e ast.Expr) (string, bool) {
	if value := w.info.Types[e].Value; value != nil && value.Kind() == constant.String {
		return constant.StringVal(value), true
	}
	if sum, ok := e.(*ast.BinaryExpr); ok && sum.Op == token.ADD {
		left, isLeftOwn := w.format(sum.X)
		right, isRightOwn := w.format(sum.Y)
		return left + right, isLeftOwn && isRightOwn
	}
	if call, ok := e.(*ast.CallExpr); ok && shape.Qualified(typeutil.Callee(w.info, call)) == "fmt.Sprintf" {
		return w.formatted(call.Args)
	}
	return "…", !w.hasError(e)
}

// formatted is format for a format and its operands.
func (w wording) formatted(args []ast.Expr) (string, bool) {
	format, ok := w.format(args[0])
	for _, operand := range args[1:] {
		ok = ok && !w.hasError(operand)
	}
	var text strings.Builder
	done := 0
	for _, verb := range verbs.Parse(format) {
		text.WriteString(format[done:verb.Start] + "…")
		done = verb.End
	}
	return strings.ReplaceAll(text.String()+format[done:], "%%", "%"), ok
}

// hasError reports whether e is an error, or is made of one.
func (w wording) hasError(e ast.Expr) bool {
	for node := range ast.Preorder(e) {
		if part, ok := node.(ast.Expr); ok && w.info.TypeOf(part) != nil && types.Identical(w.info.TypeOf(part), errorType) {
			return true
		}
	}
	return false
}

var errorType = types.Universe.Lookup("error").Type()
