// Package scope decides which dependencies are worth following, in the same way for every driver.
package scope

import (
	"go/token"
	"go/types"
	"regexp"
	"slices"
	"strings"
)

// maxExports is the size from which a package is a product of its own, such as a database or a broker, and no helper.
const maxExports = 600

// Follows reports whether the function bodies of a dependency outside the standard library can matter:
// whether it helps to write error responses, or makes errors that are meant to be sent.
//
// It reads only exported declarations, so pkg may have been checked without bodies.
func Follows(pkg *types.Package) bool {
	if slices.ContainsFunc(tabled, func(root string) bool { return strings.HasPrefix(pkg.Path()+"/", root+"/") }) {
		return false
	}
	names := slices.DeleteFunc(pkg.Scope().Names(), func(name string) bool { return !token.IsExported(name) })
	if len(names) > maxExports {
		return false
	}
	for _, name := range names {
		switch obj := pkg.Scope().Lookup(name).(type) {
		case *types.Func:
			if writesResponses(obj) || makesAPIError(obj) {
				return true
			}
		case *types.TypeName:
			if named, ok := obj.Type().(*types.Named); ok {
				for method := range named.Methods() {
					if method.Exported() && writesResponses(method) {
						return true
					}
				}
			}
		}
	}
	return false
}

// tabled are the large libraries that the analysis knows from its tables, or that serve another protocol.
var tabled = []string{
	"github.com/gin-gonic/gin", "github.com/labstack/echo", "github.com/gofiber/fiber", "github.com/danielgtaylor/huma",
	"github.com/go-chi/chi", "github.com/gorilla/websocket", "golang.org/x", "google.golang.org", "go.opentelemetry.io",
}

var responders = regexp.MustCompile(`^\*?(net/http\.ResponseWriter|github\.com/(gin-gonic/gin\.Context|labstack/echo/v\d\.Context|gofiber/fiber/v\d\.Ctx))$`)

func responds(t types.Type) bool {
	if pointer, ok := t.(*types.Pointer); ok {
		t = pointer.Elem()
	}
	named, ok := types.Unalias(t).(*types.Named)
	if !ok {
		return false
	}
	name := named.Obj().Name()
	return (name == "ResponseWriter" || name == "Context" || name == "Ctx") && responders.MatchString(named.String())
}

// writesResponses reports whether fn takes the response, and either something to send or nothing at all.
// A function that takes only the response and the request is a handler of the library's own.
func writesResponses(fn *types.Func) bool {
	if results := fn.Signature().Results(); results.Len() > 0 && wrapsWriter(results.At(0).Type()) {
		return false
	}
	var writer, request, content bool
	for param := range fn.Signature().Params().Variables() {
		switch t := param.Type(); {
		case responds(t):
			writer = true
		case isRequest(t):
			request = true
		default:
			content = content || isContent(t)
		}
	}
	return writer && (content || !request && fn.Signature().Recv() == nil || refusal.MatchString(fn.Name()))
}

// wrapsWriter reports whether t is a plain writer, such as a compressor returns.
func wrapsWriter(t types.Type) bool {
	method, _, _ := types.LookupFieldOrMethod(t, false, nil, "Write")
	return method != nil && types.IsInterface(t)
}

var refusal = regexp.MustCompile(`Error|NotFound|Unauthori[sz]ed|Forbidden|BadRequest|Deny|Require`)

func isRequest(t types.Type) bool {
	pointer, ok := t.(*types.Pointer)
	if !ok {
		return false
	}
	named, ok := pointer.Elem().(*types.Named)
	return ok && named.Obj().Name() == "Request"
}

func isContent(t types.Type) bool {
	switch u := t.Underlying().(type) {
	case *types.Basic:
		return true
	case *types.Slice:
		return isContent(u.Elem())
	case *types.Interface:
		return u.NumMethods() == 0 || isError(t)
	}
	return isError(t) || strings.Contains(t.String(), "Problem")
}

var errorType = types.Universe.Lookup("error").Type().Underlying().(*types.Interface)

func isError(t types.Type) bool { return types.Implements(t, errorType) }

var errorPackage = regexp.MustCompile(`err|problem|fault|http|api|rest|web`)

// makesAPIError reports whether fn builds, from some text, a problem or an error of its own package that holds a status or a code.
func makesAPIError(fn *types.Func) bool {
	sig := fn.Signature()
	if sig.Results().Len() != 1 || !slices.ContainsFunc(slices.Collect(sig.Params().Variables()), func(v *types.Var) bool { return isContent(v.Type()) }) {
		return false
	}
	t := sig.Results().At(0).Type()
	if pointer, ok := t.(*types.Pointer); ok {
		t = pointer.Elem()
	}
	named, ok := t.(*types.Named)
	if !ok || named.Obj().Pkg() != fn.Pkg() && !strings.Contains(named.Obj().Name(), "Problem") {
		return false
	}
	fields, ok := named.Underlying().(*types.Struct)
	return ok && (isError(types.NewPointer(t)) || strings.Contains(named.Obj().Name(), "Problem")) &&
		slices.ContainsFunc(slices.Collect(fields.Fields()), func(v *types.Var) bool {
			// A parser or a driver has codes too, but its package is not named for errors.
			return v.Exported() && (strings.Contains(v.Name(), "Status") || strings.HasSuffix(v.Name(), "Code") && errorPackage.MatchString(fn.Pkg().Name()))
		})
}
