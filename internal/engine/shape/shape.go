// Package shape answers: what is this type for?
//
// It recognises response writers, handlers, problems, API errors and error
// codes by their structure, so that none needs an annotation.
// The only names that it reads are those of package convention, and a document's members.
//
//	type Kind int
//	const (Missing Kind = iota + 1; Denied)
//	type Error struct{ Kind Kind; Message string } // with an Error method
//
// Kind is an enumeration that no record has a field of, so it is the code field of Error.
// Error has a code beside a message, so it has the traits Error and APIError.
package shape

import (
	"go/types"
	"regexp"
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
	traits map[typeKey]Traits
	fields map[types.Type][]Field
	usages map[*types.Package]map[types.Object]usage
}

// A typeKey is the same for all pointers to one type, of which SSA makes a new one for each address.
type typeKey struct {
	of        types.Type
	isPointer bool
}

// New returns a Types that honours the names in cfg.
func New(cfg *settings.Settings) *Types {
	return &Types{config: cfg, traits: map[typeKey]Traits{}, fields: map[types.Type][]Field{}, usages: map[*types.Package]map[types.Object]usage{}}
}

// Is reports whether t has any of the traits.
func (ts *Types) Is(t types.Type, traits Traits) bool {
	key := typeKey{of: t}
	if pointer, ok := t.(*types.Pointer); ok {
		key = typeKey{pointer.Elem(), true}
	}
	known, ok := ts.traits[key]
	if !ok {
		known = structureOf(t)
		ts.traits[key] = known // a type that holds itself asks for no more than this
		known |= ts.purposeOf(t)
		ts.traits[key] = known
	}
	return known&traits != 0
}

// structureOf returns the traits that depend on no other type's.
func structureOf(t types.Type) Traits {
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
	if isStringy(t) {
		traits |= Stringy
	}
	if isError(t) {
		traits |= Error
	}
	return traits
}

func (ts *Types) purposeOf(t types.Type) Traits {
	switch known, obj := library.TypeOf(t), Object(t); {
	case known != nil:
		return roleTraits[known.Role]
	case isResponseWriter(t):
		return Writer
	case obj != nil && len(ts.carried(t)) > 0:
		return Carrier
	case ts.config.InputErrors.Has(obj):
		return InputError
	case ts.config.Problems.Has(obj) || IsProblem(ts.Members(t)):
		return Problem | APIError
	case ts.config.APIErrors.Has(obj) || ts.isAPIError(t):
		return APIError
	}
	return 0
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

// isStringy reports whether t is a string, or slices and maps that end in strings, bytes, runes or any.
func isStringy(t types.Type) bool {
	var outer []types.Type
	for !containsType(outer, t) { // type Tree map[string]Tree ends in nothing
		switch u := t.Underlying().(type) {
		case *types.Slice:
			outer, t = append(outer, t), u.Elem()
		case *types.Map:
			outer, t = append(outer, t), u.Elem()
		case *types.Basic:
			isCharacter := u.Kind() == types.Byte || u.Kind() == types.Rune
			return u.Info()&types.IsString != 0 || isCharacter && outer != nil
		default:
			methods, ok := u.(*types.Interface)
			return ok && methods.Empty() && outer != nil
		}
	}
	return false
}

func isResponseWriter(t types.Type) bool {
	return HasMethod(t, "WriteHeader", 1, "") && HasMethod(t, "Header", 0, "net/http.Header")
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
	if results := fn.Signature().Results(); results.Len() > 0 {
		return results.At(0).Type().String() == result
	}
	return result == ""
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

var majorVersion = regexp.MustCompile(`^v[0-9]+$`)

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
	if version, member, _ := strings.Cut(last, "."); len(elements) > 1 && majorVersion.MatchString(version) {
		last = elements[len(elements)-2] + "." + member
	}
	return prefix + last
}
