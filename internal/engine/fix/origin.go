package fix

import (
	"fmt"
	"go/ast"
	"go/types"
)

// An Origin says which words of the service's authors a function's error or text, or a variable, may have.
// It errs on the side of more, since any of them is fit to be shown.
type Origin struct {
	Keys  []string // by which others refer to it
	Texts []string // of the errors that it makes, with "…" for each value
	From  []string // the keys of the functions and variables whose errors it may pass on

	// Relays is set if it makes an error of a text that it is given:
	//
	//	func invalid(format string, args ...any) error { return fmt.Errorf(format, args...) }
	Relays bool
	Gives  map[string][]string // by their keys, the texts that it gives to functions which may do so
}

// Origins returns those of the functions and the variables that a file declares.
func Origins(info *types.Info, file *ast.File) []Origin {
	var origins []Origin
	add := func(name *ast.Ident, content ast.Node) {
		obj, w := info.Defs[name], &wording{info: info, scope: content}
		switch {
		case yieldsError(obj):
			w.readErrors(content)
		case yieldsText(obj):
			w.readResults(content)
		default:
			return
		}
		w.Keys = keysOf(obj)
		origins = append(origins, w.Origin)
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

// yieldOf returns the type of a function's last result, or of what a package's variable holds or returns. It is nil for anything else.
func yieldOf(obj types.Object) types.Type {
	_, isFunc := obj.(*types.Func)
	if v, ok := obj.(*types.Var); !isFunc && (!ok || v.Kind() != types.PackageVar) || obj.Pkg() == nil {
		return nil
	}
	if sig, ok := obj.Type().(*types.Signature); ok && sig.Results().Len() > 0 {
		return sig.Results().At(sig.Results().Len() - 1).Type()
	}
	return obj.Type()
}

func yieldsError(obj types.Object) bool {
	t := yieldOf(obj)
	return t != nil && types.AssignableTo(t, errorType)
}

func yieldsText(obj types.Object) bool {
	_, isFunc := obj.(*types.Func)
	return isFunc && yieldOf(obj) == types.Typ[types.String]
}

var errorType = types.Universe.Lookup("error").Type()

func isErrorType(t types.Type) bool { return types.Identical(t, errorType) }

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
