package rewrite

import (
	"fmt"
	"go/ast"
	"go/types"
	"maps"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"golang.org/x/tools/go/types/typeutil"
)

// ExtractHelpers replaces library calls with calls of new functions that make them:
//
//	c.JSON(500, body)  →  extracted0(c, 500, body)
func ExtractHelpers(e *Editor) {
	h := &helpers{stem: "extracted", imports: map[string]string{}, home: e.pkg.Types}
	e.extract(h, "")
	if len(h.funcs) > 0 {
		name := filepath.Join(e.pkg.Dir, "extracted.go")
		e.addFile(name, e.pkg.Name, h)
		e.files = append(e.files, name)
	}
}

// MoveHelpers is like [ExtractHelpers], but puts the functions in a package of their own.
func MoveHelpers(e *Editor) {
	moved := *e.pkg
	moved.Name, moved.Dir = "moved", filepath.Join(e.pkg.Dir, "moved")
	moved.ID, moved.PkgPath = e.pkg.ID+"/moved", e.pkg.PkgPath+"/moved"
	moved.CompiledGoFiles = []string{filepath.Join(moved.Dir, "moved.go")}

	h := &helpers{stem: "Moved", imports: map[string]string{}}
	e.extract(h, moved.PkgPath)
	if len(h.funcs) > 0 {
		e.addFile(moved.CompiledGoFiles[0], moved.Name, h)
		e.added = append(e.added, &moved)
	}
}

// extractable matches the calls that make, carry or send what the rules look for.
var extractable = regexp.MustCompile(`^(\(error\)\.Error` +
	`|fmt\.(Sprintf?|Fprint(f|ln)?)|io\.WriteString|strconv\.\w+|encoding/json\.(Marshal|Unmarshal)|runtime/debug\.Stack` +
	`|net/http\.(Error|NotFound|Redirect)|\(net/http\.ResponseWriter\)\.Write(Header)?|\(\*encoding/json\.\w+\)\.(Encode|Decode)` +
	`|\(\*?github\.com/.*\.(Context|Ctx)\)\.(JSON|String|SendString|NoContent|AbortWithStatus(JSON)?|ShouldBind\w*|Param|Query))$`)

// helpers is the content of a new file.
type helpers struct {
	stem    string         // of the functions' names
	home    *types.Package // nil in a new package
	imports map[string]string
	funcs   []string // one line each
	origins []Line
}

func (h *helpers) qualify(pkg *types.Package) string {
	if pkg == h.home {
		return ""
	}
	if h.imports[pkg.Path()] == "" {
		h.imports[pkg.Path()] = fmt.Sprintf("%s_%d", pkg.Name(), len(h.imports))
	}
	return h.imports[pkg.Path()]
}

func (e *Editor) addFile(name, pkgName string, h *helpers) {
	lines := []string{"package " + pkgName}
	for _, path := range slices.Sorted(maps.Keys(h.imports)) {
		lines = append(lines, fmt.Sprintf("import %s %q", h.imports[path], path))
	}
	for i, fn := range h.funcs {
		lines = append(lines, fn)
		e.program.origins[Line{name, len(lines)}] = e.program.Origin(h.origins[i])
	}
	e.program.sources[name] = []byte(strings.Join(lines, "\n") + "\n")
}

// extract fills h. The callers import it from path, unless that is empty.
func (e *Editor) extract(h *helpers, path string) {
	prefix := ""
	if path != "" {
		prefix = "moved."
	}
	for _, file := range e.pkg.Syntax {
		if ast.IsGenerated(file) {
			continue
		}
		before := len(h.funcs)
		for node := range ast.Preorder(file) {
			if call, ok := node.(*ast.CallExpr); ok {
				e.extractCall(h, prefix, file, call)
			}
		}
		if path != "" && len(h.funcs) > before {
			e.replace(file.Name.End(), file.Name.End(), fmt.Sprintf("; import %q", path))
		}
	}
}

func (e *Editor) extractCall(h *helpers, prefix string, file *ast.File, call *ast.CallExpr) {
	info := e.pkg.TypesInfo
	callee, _ := typeutil.Callee(info, call).(*types.Func)
	selector, ok := call.Fun.(*ast.SelectorExpr)
	isExtractable := callee != nil && extractable.MatchString(callee.FullName())
	if !ok || !isExtractable || call.Ellipsis.IsValid() {
		return
	}
	isMethod := callee.Signature().Recv() != nil
	operands := call.Args
	if isMethod {
		operands = slices.Concat([]ast.Expr{selector.X}, operands)
	}
	if slices.ContainsFunc(call.Args, e.isError) ||
		slices.ContainsFunc(operands, func(x ast.Expr) bool { return !e.canName(info.TypeOf(x), h) }) ||
		!e.choose() {
		return
	}

	var params, args []string
	for i, operand := range operands {
		args = append(args, fmt.Sprintf("p%d", i))
		t := info.TypeOf(operand)
		// A helper for any body stays one: a parameter of a problem's type would tell it that it sends an error.
		if at, declared := i-(len(operands)-len(call.Args)), callee.Signature().Params(); at >= 0 && at < declared.Len() && isAny(declared.At(at).Type()) {
			t = declared.At(at).Type()
		}
		params = append(params, args[i]+" "+types.TypeString(t, h.qualify))
	}
	name := fmt.Sprintf("%s%d", h.stem, len(h.funcs))
	var target string
	if isMethod {
		target, args = args[0], args[1:]
		e.replace(call.Pos(), call.Pos(), prefix+name+"(")
		e.replace(selector.X.End(), call.Lparen+1, ", ")
	} else {
		target = h.qualify(callee.Pkg())
		e.replace(call.Pos(), call.Lparen, prefix+name)
		// This may have been the file's last use of the import.
		e.replace(file.FileEnd, file.FileEnd, "var _ = "+types.ExprString(selector)+"\n")
	}
	var results []string
	for result := range callee.Signature().Results().Variables() {
		results = append(results, types.TypeString(result.Type(), h.qualify))
	}
	body := fmt.Sprintf("%s.%s(%s)", target, callee.Name(), strings.Join(args, ", "))
	if len(results) > 0 {
		body = "return " + body
	}
	h.funcs = append(h.funcs, fmt.Sprintf("func %s(%s) (%s) { %s }", name, strings.Join(params, ", "), strings.Join(results, ", "), body))
	at := e.pkg.Fset.Position(call.Pos())
	h.origins = append(h.origins, Line{at.Filename, at.Line})
}

func isAny(t types.Type) bool {
	i, ok := t.Underlying().(*types.Interface)
	return ok && i.Empty()
}

// isError finds the arguments that must stay where they are: a helper that sends an error
// parameter is judged once for all callers, which is a change of meaning to the rules.
func (e *Editor) isError(x ast.Expr) bool {
	errorType := types.Universe.Lookup("error").Type().Underlying().(*types.Interface)
	return types.Implements(e.pkg.TypesInfo.TypeOf(x), errorType)
}

// canName reports whether a helper in h can declare a parameter of type t.
func (e *Editor) canName(t types.Type, h *helpers) bool {
	switch t := types.Unalias(t).(type) {
	case *types.Basic:
		return t.Info()&types.IsUntyped == 0
	case *types.Interface:
		return t.Empty()
	case *types.Pointer:
		return e.canName(t.Elem(), h)
	case *types.Slice:
		return e.canName(t.Elem(), h)
	case *types.Map:
		return e.canName(t.Key(), h) && e.canName(t.Elem(), h)
	case *types.Named:
		switch obj := t.Obj(); {
		case t.TypeArgs().Len() > 0:
			return false
		case obj.Pkg() == e.pkg.Types:
			return h.home != nil && obj.Parent() == h.home.Scope()
		default:
			return obj.Pkg() == nil || obj.Exported()
		}
	}
	return false
}
