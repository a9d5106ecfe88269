// Package library answers: what does this library call do?
//
// The answers are data. Each file holds the table of one library, keyed by
// qualified name: "path.Func", "path.Type.Method", "path.Type" or "path.Type.Field".
package library

import (
	"go/types"
	"maps"
	"slices"
	"strings"
	"sync"
)

// A Library is the table of one library.
type Library struct {
	Name   string
	Paths  []string // import paths, with everything below them, that are never summarised from source
	Unread []string // more paths whose source is not read, and which may hold clients and stores too
	Funcs  map[string]Func
	Types  map[string]Type
	Fields map[string]Field

	Routers   map[string]Router
	Sentinels map[string]int // the statuses that package-level errors, and types of error, stand for
	// Routes has the calls on routers that no rule needs to know.
	Routes map[string]*Route
	// Refusals has the statuses that a function answers with by itself, or the handler that it makes.
	// For a binder they are those of its error, if not just 400; and 500 is a plain error.
	Refusals map[string][]int

	// Default is how a framework answers a returned error when the app has no handler of its own.
	Default Default
	// Services say how to know the handlers that return their answer.
	Services []Service
	// Generates lists names that all stand in a package of this generator's. A key that starts with "*." names something there.
	Generates []string
	// Detached is set if a server, its handlers and its hooks may each stand in a package that imports neither of the others.
	Detached bool
	// SplitsStreams is set if an interceptor sees either the unary or the streaming calls, and never both.
	SplitsStreams bool
	// PerRoute is set if each route is an application of its own, with its own hooks.
	PerRoute bool
	// Protects names another library whose handlers this one's interceptors run too.
	Protects string
	// ErrorMethod marks an error as made to be sent.
	ErrorMethod string
	// Neutral is set for a library that has nothing to do with HTTP.
	Neutral bool
	// HoldsResponse is set if nothing is flushed until the handlers are done, so that the last write wins.
	HoldsResponse bool
	// InputCategories are the categories of recorded error that are meant for the client.
	InputCategories []string
	// RunsNextUnlessAborted is set if returning from a middleware does not stop the chain.
	RunsNextUnlessAborted bool

	// HeaderSetter and Aborter are what a fix writes after a context, to set a header and to stop the chain.
	HeaderSetter, Aborter string
}

// Default describes a framework's own error handler. The zero value means that it has none.
type Default struct {
	SendsText bool   // the client gets the error's text, not a generic 500
	Relays    bool   // an error of the protocol's own, anywhere in the chain, keeps its status
	Unwraps   bool   // it then sends that error alone, without the rest of the chain
	Remedy    string // what replaces it, if that is no error handler
	MediaType string // of the body; empty if the protocol fixes it

	Status       int    // of a plain error, if that is not 500
	StatusMethod string // through which an error of any type chooses its status
	Outermost    bool   // an error that is wrapped has no say in the status
}

// PrintsAll reports whether the body is the error's own text, also where the error chooses its status.
func (d Default) PrintsAll() bool { return d.SendsText && d.MediaType == textType }

var libraries = []*Library{
	std(), netHTTP(), routers(), errorLibraries(), logging(),
	gin(), echo4(), echo5(), fiber2(), fiber3(), fastHTTP(), huma(), companion(),
	grpc(), grpcGateway(), connect(), oapiCodegen(), ogen(), goSwagger(), kratos(), goZero(), goKit(), gqlgen(), sockets(),
}

// All returns every table.
func All() []*Library { return slices.Clone(libraries) }

// Named returns the library with the given name, or nil.
func Named(name string) *Library {
	for _, lib := range libraries {
		if lib.Name == name {
			return lib
		}
	}
	return nil
}

type tables struct {
	funcs  map[string]*Func
	types  map[string]*Type
	fields map[string]*Field

	routers   map[string]Router
	sentinels map[string]int
	routes    map[string]*Route
	refusals  map[string][]int
	// owners holds the packages that the keys name, and the declarations that they name in generated ones. Most look-ups end there.
	owners map[string]bool
}

var index = sync.OnceValue(func() tables {
	all := tables{map[string]*Func{}, map[string]*Type{}, map[string]*Field{}, map[string]Router{}, map[string]int{}, map[string]*Route{}, map[string][]int{}, map[string]bool{}}
	for _, lib := range libraries {
		maps.Copy(all.routers, lib.Routers)
		maps.Copy(all.sentinels, lib.Sentinels)
		maps.Copy(all.routes, lib.Routes)
		maps.Copy(all.refusals, lib.Refusals)
		for name, f := range maps.All(lib.Funcs) {
			f.Library, f.Name = lib, name
			all.funcs[name] = &f
		}
		for name, t := range maps.All(lib.Types) {
			t.Library = lib
			all.types[name] = &t
		}
		for name, f := range maps.All(lib.Fields) {
			f.Library = lib
			all.fields[name] = &f
		}
	}
	for _, key := range slices.Concat(slices.Collect(maps.Keys(all.funcs)), slices.Collect(maps.Keys(all.types)), slices.Collect(maps.Keys(all.fields))) {
		if generated, ok := strings.CutPrefix(key, "*."); ok {
			name, _, _ := strings.Cut(generated, ".")
			all.owners[name] = true
			continue
		}
		for range 2 { // path.Name or path.Type.Member, where the path may have dots of its own
			key = key[:max(strings.LastIndex(key, "."), 0)]
			all.owners[key] = true
		}
	}
	return all
})

// mayList reports whether some key starts with the declaration obj, or with its package.
func mayList(obj types.Object) bool {
	return index().owners[obj.Pkg().Path()] || index().owners[obj.Name()]
}

// FuncOf returns what is known of fn, or nil.
func FuncOf(fn *types.Func) *Func {
	if fn == nil || fn.Pkg() == nil {
		return nil
	}
	if !mayList(fn) {
		return nil
	}
	return find(index().funcs, fn.Pkg(), Key(fn))
}

// FuncNamed returns the entry with the given key, or nil.
func FuncNamed(key string) *Func { return index().funcs[key] }

// TypeOf returns what is known of t or of the type it points to, or nil.
func TypeOf(t types.Type) *Type {
	if alias, ok := t.(*types.Alias); ok && alias.Obj().Pkg() != nil && typeName(t) == nil {
		return find(index().types, alias.Obj().Pkg(), alias.Obj().Pkg().Path()+"."+alias.Obj().Name()) // type Next = func(...)
	}
	if obj := typeName(t); obj != nil && mayList(obj) {
		return find(index().types, obj.Pkg(), typeKey(t))
	}
	return nil
}

// FieldOf returns what is known of a field of the struct type t, or nil.
func FieldOf(t types.Type, field string) *Field {
	if obj := typeName(t); obj != nil && mayList(obj) {
		return find(index().fields, obj.Pkg(), typeKey(t)+"."+field)
	}
	return nil
}

// VarOf returns what is known of a package-level variable, or nil.
func VarOf(obj types.Object) *Field {
	if obj == nil || obj.Pkg() == nil {
		return nil
	}
	return index().fields[obj.Pkg().Path()+"."+obj.Name()]
}

// Key returns the name under which the tables list fn.
func Key(fn *types.Func) string {
	fn = fn.Origin()
	if recv := fn.Signature().Recv(); recv != nil {
		return typeKey(recv.Type()) + "." + fn.Name()
	}
	if fn.Pkg() == nil {
		return fn.Name()
	}
	return fn.Pkg().Path() + "." + fn.Name()
}

func typeKey(t types.Type) string {
	if obj := typeName(t); obj != nil {
		return obj.Pkg().Path() + "." + obj.Name()
	}
	return ""
}

func typeName(t types.Type) *types.TypeName {
	if pointer, ok := types.Unalias(t).(*types.Pointer); ok {
		t = pointer.Elem()
	}
	named, ok := types.Unalias(t).(*types.Named)
	if !ok || named.Obj().Pkg() == nil {
		return nil
	}
	return named.Obj()
}

// Owner returns the library whose table stands in for the package at path, or nil.
func Owner(path string) *Library {
	for _, lib := range libraries {
		if isBelow(path, lib.Paths) {
			return lib
		}
	}
	return nil
}

// isBelow reports whether path is one of the roots, or lies below one.
func isBelow(path string, roots []string) bool {
	return slices.ContainsFunc(roots, func(root string) bool {
		rest, ok := strings.CutPrefix(path, root)
		return ok && (rest == "" || rest[0] == '/')
	})
}

// add lists f under each of the space-separated names.
func (l *Library) add(prefix, names string, f Func) {
	if l.Funcs == nil {
		l.Funcs = map[string]Func{}
	}
	for name := range strings.FieldsSeq(names) {
		l.Funcs[prefix+"."+name] = f
	}
}

// IsWeb reports whether the package at path is for serving HTTP.
func IsWeb(path string) bool {
	if path == NetHTTP || strings.HasPrefix(path, NetHTTP+"/") {
		return true
	}
	lib := Owner(path)
	if lib != nil && lib.Name == Companion {
		return strings.HasPrefix(path, CompanionHTTP)
	}
	return lib != nil && !lib.Neutral
}
