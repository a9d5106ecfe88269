package fix

import (
	"fmt"
	"go/ast"
	"go/constant"
	"go/types"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/tools/go/types/typeutil"

	"github.com/problemlint/problemlint/internal/engine/library"
	"github.com/problemlint/problemlint/internal/engine/shape"
	"github.com/problemlint/problemlint/internal/engine/value"
	"github.com/problemlint/problemlint/internal/engine/verbs"
)

// An Origin says which words of the service's authors a function's error, or a variable, may have.
// It errs on the side of more, since any of them is fit to be shown.
type Origin struct {
	Keys  []string // by which others refer to it
	Texts []string // of the errors that it makes
	From  []string // the keys of the functions and variables whose errors it may pass on
}

// Origins returns those of the functions and the variables that a file declares.
func Origins(info *types.Info, file *ast.File) []Origin {
	var origins []Origin
	add := func(name *ast.Ident, content ast.Node) {
		if obj := info.Defs[name]; yieldsError(obj) {
			o := originOf(info, content)
			o.Keys = keysOf(obj)
			origins = append(origins, o)
		}
	}
	for _, decl := range file.Decls {
		switch decl := decl.(type) {
		case *ast.FuncDecl:
			add(decl.Name, decl)
		case *ast.GenDecl:
			for _, spec := range decl.Specs {
				if spec, ok := spec.(*ast.ValueSpec); ok && len(spec.Names) == len(spec.Values) {
					for i, name := range spec.Names {
						add(name, spec.Values[i])
					}
				}
			}
		}
	}
	return origins
}

// yieldsError reports whether obj, which may be nil, is a function whose last result is an error, or a package's variable that is one.
func yieldsError(obj types.Object) bool {
	switch obj := obj.(type) {
	case *types.Func:
		results := obj.Signature().Results()
		return results.Len() > 0 && isErrorType(results.At(results.Len()-1).Type())
	case *types.Var:
		return obj.Kind() == types.PackageVar && isErrorType(obj.Type())
	}
	return false
}

func isErrorType(t types.Type) bool { return types.Identical(t, types.Universe.Lookup("error").Type()) }

// keysOf returns the key of obj, and for a method also that of any interface's which it may implement.
func keysOf(obj types.Object) []string {
	fn, ok := obj.(*types.Func)
	if !ok {
		return []string{obj.Pkg().Path() + "." + obj.Name()}
	}
	recv, abstract := fn.Signature().Recv(), fmt.Sprint(fn.Name(), "/", fn.Signature().Params().Len())
	switch {
	case recv == nil:
		return []string{fn.Origin().FullName()}
	case types.IsInterface(recv.Type()):
		return []string{abstract}
	}
	return []string{fn.Origin().FullName(), abstract}
}

// originOf returns the errors that node makes of a constant, and the functions and variables with errors that it names.
func originOf(info *types.Info, node ast.Node) (o Origin) {
	ast.Inspect(node, func(n ast.Node) bool {
		switch n := n.(type) {
		case *ast.Ident:
			if obj := info.Uses[n]; yieldsError(obj) && obj.Pkg() != nil {
				o.From = append(o.From, keysOf(obj)[0])
			}
		case *ast.CallExpr:
			fn, _ := typeutil.Callee(info, n).(*types.Func)
			known := library.FuncOf(fn)
			if known == nil || known.Result != library.NewError || len(n.Args) != 1 {
				break
			}
			if text := info.Types[n.Args[0]].Value; text != nil && text.Kind() == constant.String && !strings.Contains(constant.StringVal(text), "%") {
				o.Texts = append(o.Texts, constant.StringVal(text))
			}
		}
		return true
	})
	return o
}

// authoredTexts returns the texts that the service's own code may have given to the variable err.
func (d *draft) authoredTexts(err ast.Expr) []string {
	var texts []string
	for node := range ast.Preorder(d.declaration()) {
		assign, ok := node.(*ast.AssignStmt)
		if !ok || assign.End() > err.Pos() || !d.isSame(assign.Lhs[len(assign.Lhs)-1], err) {
			continue
		}
		if isOnEveryPath := d.parent(assign).End() > err.Pos(); isOnEveryPath {
			texts = nil
		}
		o := originOf(d.info, assign.Rhs[len(assign.Rhs)-1])
		texts = append(texts, o.Texts...)
		for _, key := range o.From {
			texts = append(texts, d.m.authored[key]...)
		}
	}
	return texts
}

// leadingWords returns "cannot save" for an error that is wrapped on the spot, and otherwise "":
//
//	fmt.Errorf("cannot save: %w", err)
//	errors.Wrap(err, "cannot save")
func (pl *place) leadingWords(err ast.Expr) string {
	call, ok := err.(*ast.CallExpr)
	if !ok || len(call.Args) != 2 || pl.entry(call) == nil {
		return ""
	}
	switch pl.entry(call).Result {
	case library.Wrap:
		words, _ := pl.constantText(call.Args[1])
		return words
	case library.NewError:
		format, _ := pl.constantText(call.Args[0])
		if list := verbs.Parse(format); len(list) == 1 {
			if words, isEnd := splice(format[:list[0].Start], format[list[0].End:], ""); isEnd {
				return words
			}
		}
	default:
	}
	return ""
}

// publicText returns the expression for as much of a secret as the client may go on seeing, which is otherwise if the
// authors have no words for it, or the status blames the server:
//
//	problems.Text(err, "unauthorized")
func (d *draft) publicText(s secret, status *value.Value, otherwise string) string {
	if !d.is(s.value, shape.Error) {
		return otherwise
	}
	if text := d.recordedText(s, otherwise); text != "" {
		return text
	}
	if words := d.leadingWords(s.value); words != "" {
		return strconv.Quote(words)
	}
	texts := d.authoredTexts(s.value)
	if len(texts) == 0 || blamesServer(status) {
		return otherwise
	}
	d.Texts = slices.Concat(d.Texts, texts)
	return fmt.Sprintf("%s.Text(%s, %s)", d.use(d.m.problems), d.text(s.value), otherwise)
}
