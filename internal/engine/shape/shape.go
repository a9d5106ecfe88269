// Package shape answers: what is this type for?
//
// It recognises response writers, handlers, problems, API errors and error
// codes by their structure, so that none needs an annotation.
package shape

import (
	"go/types"
	"strings"

	"github.com/problemlint/problemlint/internal/engine/library"
	"github.com/problemlint/problemlint/internal/settings"
)

// Traits is a set of answers about one type.
type Traits uint16

// The traits.
const (
	Error      Traits = 1 << iota // it implements error
	Interface                     // it is an interface
	Writer                        // writing to it writes the response
	Context                       // it is a framework's context
	Carrier                       // it is a project's own context, which holds a Writer or Context
	Request                       // it holds only data from the client
	Problem                       // it encodes a problem document
	APIError                      // it is made to be sent
	InputError                    // it describes the client's input
	Scalar                        // it is a number or a boolean, and cannot hold text
	Reference                     // a copy of it shares its content
	Stringy                       // it is text, or a collection of text

	// Responds is any of the traits that give access to the response.
	Responds = Writer | Context | Carrier
)

// Types answers questions about the types that one package sees. It is not safe for concurrent use.
type Types struct {
	config *settings.Settings
	traits map[types.Type]Traits
	fields map[types.Type][]Field
}

// New returns a Types that honours the names in cfg.
func New(cfg *settings.Settings) *Types {
	return &Types{config: cfg, traits: map[types.Type]Traits{}, fields: map[types.Type][]Field{}}
}

// Is reports whether t has any of the traits.
func (ts *Types) Is(t types.Type, traits Traits) bool {
	known, ok := ts.traits[t]
	if !ok {
		ts.traits[t] = 0 // ends recursion through a type's own fields
		known = ts.classify(t)
		ts.traits[t] = known
	}
	return known&traits != 0
}

func (ts *Types) classify(t types.Type) Traits {
	var traits Traits
	switch u := t.Underlying().(type) {
	case *types.Basic:
		if u.Info()&(types.IsNumeric|types.IsBoolean) != 0 {
			traits |= Scalar
		}
	case *types.Interface:
		traits |= Interface
	case *types.Pointer, *types.Map, *types.Slice, *types.Chan:
		traits |= Reference
	case *types.Tuple:
		return 0
	}
	if isStringy(t, 0) {
		traits |= Stringy
	}
	if HasMethod(t, "Error", 0, "string") {
		traits |= Error
	}
	if known := library.TypeOf(t); known != nil {
		return traits | roleTraits[known.Role]
	}
	if isResponseWriter(t) {
		return traits | Writer
	}
	if ts.carriesWriter(t) {
		return traits | Carrier
	}
	obj := Object(t)
	switch {
	case ts.config.InputErrors.Has(obj):
		traits |= InputError
	case ts.config.Problems.Has(obj) || IsProblem(ts.Members(t)):
		traits |= Problem | APIError
	case ts.config.APIErrors.Has(obj) || ts.isAPIError(t):
		traits |= APIError
	}
	return traits
}

var roleTraits = map[library.Role]Traits{
	library.ResponseWriter: Writer,
	library.Context:        Context,
	library.Request:        Request,
	library.APIError:       APIError,
	library.Problem:        Problem | APIError,
	library.Code:           APIError,
	library.InputError:     InputError,
}

func isStringy(t types.Type, depth int) bool {
	switch u := t.Underlying().(type) {
	case *types.Basic:
		return u.Info()&types.IsString != 0 || depth > 0 && (u.Kind() == types.Byte || u.Kind() == types.Rune)
	case *types.Slice:
		return depth < 2 && isStringy(u.Elem(), depth+1)
	case *types.Map:
		return depth < 2 && isStringy(u.Elem(), depth+1)
	case *types.Interface:
		return depth > 0 && u.Empty()
	}
	return false
}

func isResponseWriter(t types.Type) bool {
	return HasMethod(t, "WriteHeader", 1, "") && HasMethod(t, "Header", 0, "net/http.Header")
}

func (ts *Types) carriesWriter(t types.Type) bool {
	if Object(t) == nil {
		return false
	}
	switch u := Deref(t).Underlying().(type) {
	case *types.Struct:
		for field := range u.Fields() {
			if known := library.TypeOf(field.Type()); known != nil && roleTraits[known.Role]&Responds != 0 {
				return true
			}
		}
	case *types.Interface:
		for method := range u.Methods() {
			if results := method.Signature().Results(); results.Len() == 1 && method.Signature().Params().Len() == 0 {
				if known := library.TypeOf(results.At(0).Type()); known != nil && roleTraits[known.Role]&Responds != 0 {
					return true
				}
			}
		}
	}
	return false
}

// Method returns the method name of t, or nil.
func Method(t types.Type, name string) *types.Func {
	switch u := types.Unalias(Deref(t)).(type) {
	case *types.Named:
		if _, basic := u.Underlying().(*types.Basic); basic && u.NumMethods() == 0 {
			return nil
		}
	case *types.Interface, *types.TypeParam, *types.Struct:
	default:
		return nil
	}
	obj, _, _ := types.LookupFieldOrMethod(t, false, nil, name)
	fn, _ := obj.(*types.Func)
	return fn
}

// HasMethod reports whether t has a method with that many parameters and that first result, or none.
func HasMethod(t types.Type, name string, params int, result string) bool {
	fn := Method(t, name)
	if fn == nil || fn.Signature().Params().Len() != params {
		return false
	}
	results := fn.Signature().Results()
	return results.Len() == 0 && result == "" || results.Len() > 0 && results.At(0).Type().String() == result
}

// Deref returns the type that t points to, or else t.
func Deref(t types.Type) types.Type {
	if pointer, ok := t.Underlying().(*types.Pointer); ok {
		return pointer.Elem()
	}
	return t
}

// Object returns the declaration of the named type that t is or points to, or nil.
func Object(t types.Type) types.Object {
	if t == nil {
		return nil
	}
	if named, ok := types.Unalias(Deref(t)).(*types.Named); ok && named.Obj().Pkg() != nil {
		return named.Origin().Obj()
	}
	return nil
}

// Qualified returns obj's name with its package's path.
func Qualified(obj types.Object) string {
	switch {
	case obj == nil:
		return ""
	case obj.Pkg() == nil:
		return obj.Name()
	}
	if fn, ok := obj.(*types.Func); ok {
		return fn.Origin().FullName()
	}
	return obj.Pkg().Path() + "." + obj.Name()
}

// Short drops the directories and the major version from a qualified name: "shop.ErrGone", "(*shop.Store).Order".
func Short(qualified string) string {
	name := strings.TrimLeft(qualified, "(*")
	prefix := qualified[:len(qualified)-len(name)]
	name, _, generic := strings.Cut(name, "[")
	if _, rest, ok := strings.Cut(qualified, "]"); generic && ok {
		name += rest
	}
	elements := strings.Split(name, "/")
	last := elements[len(elements)-1]
	if version, member, _ := strings.Cut(last, "."); len(elements) > 1 && len(version) > 1 && version[0] == 'v' && strings.Trim(version[1:], "0123456789") == "" {
		last = elements[len(elements)-2] + "." + member
	}
	return prefix + last
}
