package settings

import (
	"go/types"
	"slices"
	"strings"
)

// Names lists functions, methods, types or variables by qualified name: path.Name, path.Type.Method or
// (*path.Type).Method. The path is an import path, its last elements, or the package's name.
type Names []string

// Has reports whether obj is one of the names.
func (n Names) Has(obj types.Object) bool {
	if len(n) == 0 || obj == nil || obj.Pkg() == nil {
		return false
	}
	member, ok := memberName(obj)
	return ok && slices.ContainsFunc(n, func(name string) bool {
		path, ok := strings.CutSuffix(receiverMarks.Replace(name), "."+member)
		return ok && (path == obj.Pkg().Name() || strings.HasSuffix("/"+obj.Pkg().Path(), "/"+path))
	})
}

var receiverMarks = strings.NewReplacer("(", "", "*", "", ")", "")

// memberName returns the name of obj within its package, if it has one.
func memberName(obj types.Object) (string, bool) {
	fn, ok := obj.(*types.Func)
	if !ok {
		return obj.Name(), obj.Parent() == obj.Pkg().Scope()
	}
	if fn.Signature().Recv() == nil {
		return fn.Name(), true
	}
	receiver := types.Unalias(fn.Signature().Recv().Type())
	if pointer, ok := receiver.(*types.Pointer); ok {
		receiver = types.Unalias(pointer.Elem())
	}
	named, ok := receiver.(*types.Named)
	if !ok {
		return "", false
	}
	return named.Obj().Name() + "." + fn.Name(), true
}
