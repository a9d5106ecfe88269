package library

import (
	"cmp"
	"go/types"
	"iter"
	"slices"
	"strings"
)

// A Service describes a generated interface whose methods are handlers.
type Service struct {
	// Interface and Registers name the interface and the functions that are given an implementation.
	// A star stands for the service's own name, as in *Server and Register*Server.
	Interface string
	Registers []string
	Through   []string // one of these types is a parameter of those functions; none if the package is known as generated
	Builds    bool     // those functions build the application
	Whole     bool     // only a type with all the methods implements it; otherwise several types may each have some

	// Takes and Returns know a handler by a parameter or its first result, where its package need not import the interface.
	Takes   []string
	Returns string
}

// IsGenerated reports whether pkg is the output of the library's generator.
func (l *Library) IsGenerated(pkg *types.Package) bool {
	return len(l.Generates) > 0 && !slices.ContainsFunc(l.Generates, func(name string) bool { return pkg.Scope().Lookup(name) == nil })
}

// IsType reports whether t, or what it points to, is one of the named types.
func IsType(t types.Type, keys ...string) bool { return slices.Contains(keys, typeKey(t)) }

type entry interface {
	Func | Type | Field
	library() *Library
}

func (f Func) library() *Library  { return f.Library }
func (t Type) library() *Library  { return t.Library }
func (f Field) library() *Library { return f.Library }

// find returns the entry for a key in pkg, which may be a generator's output.
func find[E entry](table map[string]*E, pkg *types.Package, key string) *E {
	if known := table[key]; known != nil {
		return known
	}
	if known := table["*"+strings.TrimPrefix(key, pkg.Path())]; known != nil && (*known).library().IsGenerated(pkg) {
		return known
	}
	return nil
}

// rpcStatuses gives the HTTP status for each of gRPC's codes, which Connect shares.
var rpcStatuses = [...]int{200, 499, 500, 400, 504, 404, 409, 403, 429, 400, 409, 400, 501, 500, 503, 500, 401}

// StatusOf returns the HTTP status that a constant of type t stands for in its protocol, or 0.
func StatusOf(t types.Type, code int64) int {
	if known := TypeOf(t); known == nil || known.Role != StatusCode {
		return 0
	}
	if code >= 0 && int(code) < len(rpcStatuses) {
		return rpcStatuses[code]
	}
	return 0
}

// IsUnknownCode reports whether a plain error gets this code: Unknown in gRPC, or the status 500.
func IsUnknownCode(code int64) bool { return code == 2 || code == 500 }

// IsMadeToBeSent reports whether an error of type t has a method by which some library takes it for its own.
func IsMadeToBeSent(t types.Type) bool {
	return slices.ContainsFunc(libraries, func(lib *Library) bool {
		if lib.ErrorMethod == "" {
			return false
		}
		method, _, _ := types.LookupFieldOrMethod(t, true, nil, lib.ErrorMethod)
		return method != nil
	})
}

// option lists a function that makes a server's option of the function at arg.
func option(hook Hook, at Arg) Func {
	return Func{Result: Option, From: args(at), Hook: hook, HookAt: at}
}

// answersError is a library's own error handler, which sends the error at arg as the default does.
func answersError(at Arg) Func {
	return Func{Steps: []Step{do(IsError), do(Unknown), do(End)}, Setting: DefaultHandler, Into: at}
}

// Services yields every library's services.
func Services() iter.Seq2[*Library, Service] {
	return func(yield func(*Library, Service) bool) {
		for _, lib := range libraries {
			for _, service := range lib.Services {
				if !yield(lib, service) {
					return
				}
			}
		}
	}
}

// Serves returns the library whose application or hook f makes.
func (f *Func) Serves() *Library { return cmp.Or(Named(f.For), f.Library) }

// HasHookIn reports whether the generated package declares a type with an error hook.
func (l *Library) HasHookIn(pkg *types.Package) bool {
	for key, field := range l.Fields {
		if owner, _, _ := strings.Cut(strings.TrimPrefix(key, "*."), "."); field.Hook == ErrorHandler && pkg.Scope().Lookup(owner) != nil {
			return true
		}
	}
	return false
}
