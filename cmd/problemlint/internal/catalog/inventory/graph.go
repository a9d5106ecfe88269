package inventory

import (
	"slices"

	"github.com/problemlint/problemlint/internal/engine/library"
)

// A Func is a function, reduced to how codes, handlers and routers move through it.
//
// Pointers are transparent, and a collection is the set of its elements.
type Func struct {
	Name     string
	Params   []Class // the receiver first
	Nodes    []Node  // the first is Nothing
	Results  []Ref
	Outputs  []Ref  // what it stores through each parameter, and then through each free variable
	Literals []Ref  // the closures that hold the response
	Calls    []Call // in the order in which they run
	Stores   []Store

	IsMain      bool
	IsInit      bool
	IsOffered   bool // a generator wrote it, whether or not the program has a use for it
	IsStraight  bool // it has no branch
	IsWrapper   bool // it has no source, and only calls a method that is used as a value
	Responds    bool // it writes a response
	TakesRouter bool
}

// A Ref is the index of a node in its function. Zero is a value that cannot matter.
type Ref int32

// A Node is a value.
type Node struct {
	Op              Op
	Class           Class
	Name, Type      string
	Index, Position int
	Args            []Ref
	Field           *Field
	Place           *Place
}

// Class is what a value's type lets it be.
type Class uint8

// The classes.
const (
	Other Class = iota
	IsNumber
	IsTruth // the answer of a predicate about an error: something, if it may be true
	IsText
	IsError
	IsCode
	IsCallable // a function or a handler
	IsContext  // a framework's context
)

// IsFault reports whether a value of the class is an error or a code.
func (c Class) IsFault() bool { return c == IsError || c == IsCode }

// Op is how a node gets its value.
type Op uint8

// The operations, with the meaning of the node's fields.
const (
	Nothing   Op = iota
	Opaque       // run-time data
	Constant     // the string Name; Type is set if it may turn out to be a code
	Status       // the error status Index, which is named at Place
	CodeValue    // the code Name of Type
	Failure      // an error without a code; Name is the binder that gives it, if any; Index is its status or origin
	Foreign      // what a library made
	Param        // the parameter Index, which is a router if Type is set; type parameters follow the others
	Free         // the free variable Index; the enclosing function's type parameters follow the others
	Variable     // what is stored in the package-level variable Name
	Kept         // what is stored under the key Name; or if nothing is, Args
	Sentinel     // the error in the package-level variable Name; Index is its status, if a table has one
	Closure      // the function Name with the free variables Args
	Object       // a struct of Type with the function's stores; Index holds its flags
	Router       // a new router; or if Name is set, the one that a library keeps
	Group        // the router that the call Index makes
	Recovered    // the result of recover
	Result       // the result Position of the call Index
	Output       // what the call Index stores through its argument Position
	Assigned     // what the closure Args[0] stores in its free variable Position, whoever calls it
	Provided     // the result Position of the function Args[0], whoever calls it

	Join     // any of Args
	Concat   // the texts Args, one after the other
	Element  // one of Args[0]: all that depends on it in a call is about the same element
	Select   // the Field of Args[0]
	Lookup   // the entry of the map Args[0] under Args[1]
	Box      // Args[0] as a value of Type in an interface; Index holds its flags
	Narrow   // the errors of Type in Args[0]; or those that implement the interface Name
	Assert   // Args[0], taken out of an interface as a value of Type, if that is set
	Faults   // the errors and codes among Args; in a text, only the codes
	Stripped // the handler Args[0], which sees paths without the prefix Args[1]
	Adapted  // the handlers Args[0], whose errors the framework Name answers; the function Args[2] encodes what Args[1] returns
	Wrapped  // the errors Args inside another
	Sent     // a response with each of the statuses Args

	Matches // something, if Args[0] may be the code or sentinel Args[1]
	When    // Args[0], if Args[1] is something
	Except  // Args[0] without the code or sentinel Args[1]
)

// The origins of a Failure.
const (
	FromLibrary = iota + 1 // it may be any of a library's errors
	FromParser             // of the standard library
	AsWrapper              // it only holds other errors
)

// The values of Index that vary an operation.
const (
	Unwraps = 1 // a Wrapped takes an error out
	Hides   = 2 // a Wrapped is the cause of a library's error, whose status is the one that counts
	Asserts = 1 // a Narrow, unlike errors.As, does not look into what is wrapped
)

// The flags of an Object and a Box.
const (
	IsFault     = 1 << iota // it is an error
	HasCode                 // its type has a field for a code, which hides the code of a cause
	IsAmendment             // it holds only what a function adds to a struct that was made elsewhere
)

// A Field is a field of a struct.
type Field struct {
	Key   string // under which it is stored
	Owner string // the struct's type
	Class Class
	// A field that is no pointer is there without a store: a struct of the type Struct, or a router.
	Struct   string
	IsRouter bool
}

// The keys of a map's entry, which is an Object, and the key under which the arguments of panic are stored.
const (
	EntryKey   = "key"
	EntryValue = "value"
	PanicKey   = "panic"
)

// HookKey is the key under which a framework's global handlers are stored.
func HookKey(framework string) string { return "the error handler of " + framework }

// AppKey is the key under which the global handlers that are given to one application are stored, with it as their Owner.
func AppKey(framework string) string { return "the error handler of an application of " + framework }

// LateKey is the key of an empty store which says that errors of a type get their code from a setter.
func LateKey(typeName string) string { return "the code of " + typeName }

// A Store is an assignment to a field or a package-level variable.
type Store struct {
	Object  Ref // zero for a variable, and for a struct that was made elsewhere
	Owner   Ref // see [AppKey]
	Key     string
	Value   Ref
	IsCause bool // the field may hold any error
	IsCode  bool // the field holds a code
}

// A Callee is the function Func, or else the method Method of the interface with the key Interface.
type Callee struct{ Func, Method, Interface string }

// A Call is a call that may matter.
type Call struct {
	Callee
	Value  Ref // the function value that is called, if there is no Callee
	Args   []Ref
	When   Ref     // if set, the call is reached only if this is something
	NotFor Methods // of the requests that cannot reach it
	Place  Place

	HasWriter bool  // it is handed the response
	HasRouter bool  // it is handed a router, or a pattern and a handler
	IsSink    bool  // it is known to respond
	Sends     []Ref // what the client gets, if the callee responds
	Serves    Ref   // a handler that it runs
	Route     *Route

	Statuses []Ref // that it sets, if it is a sink or its callee is not in the program
	Handover *Handover
}

// Methods is a set of request methods.
type Methods uint8

// MethodOf returns the set of one method. All the rare ones are alike.
func MethodOf(name string) Methods {
	return 1 << (slices.Index([]string{"GET", "HEAD", "POST", "PUT", "PATCH", "DELETE", "OPTIONS"}, name) + 1)
}

// A Handover is an error that a call leaves to a framework.
type Handover struct {
	Errors    Ref
	Framework string
	Kind      HandoverKind
}

// HandoverKind says what becomes of an error that is handed over.
type HandoverKind uint8

// The kinds of handover.
const (
	Recorded  HandoverKind = iota // it waits for middleware to answer it
	Flushed                       // the same, but its status has gone out
	ToHandler                     // the global handler answers it at once
	ToDefault                     // the framework's own handler does
)

// An Interface is the static type of a receiver.
type Interface struct {
	Key, Name, Package string // one without a name has only a key
	Class              Class
	Methods            []Method
}

// A Type is a named type with methods.
type Type struct {
	Name    string
	Methods []Method
}

// A Method is a method of a Type or an Interface.
type Method struct {
	Name      string
	Signature string // empty if it has type parameters
	Callee    Callee
	Via       []Field // the embedded fields that it is promoted through
	GivesCode bool    // it takes nothing, and returns a code
}

// A Route is what a call does to a router.
type Route struct {
	Kind     RouteKind
	Style    library.Router
	Router   Ref
	Method   Ref // zero for any
	Pattern  Ref // zero for none
	Prefix   Ref // that an option puts before the pattern
	Chooser  Ref // a text that must be the method, or else the call is not reached
	Handlers []Ref
	Answers  Ref  // has among it the responses that the framework sends for the handler
	IsPrefix bool // of a group: a route on it without a pattern gets every path below
}

// RouteKind is the kind of a Route.
type RouteKind uint8

// The kinds of route.
const (
	Handle   RouteKind = iota + 1
	NewGroup           // the result is a router below Pattern, with the middleware Handlers
	Use                // adds middleware
	Mount              // puts a router or handler below Pattern
	Unrouted           // sets the handler of the requests that match no route
	Serve              // gives a handler to a server
)
