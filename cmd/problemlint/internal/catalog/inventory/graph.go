package inventory

// A Func is a function, reduced to how codes, handlers and routers move through it.
//
// Pointers are transparent, and a collection is the set of its elements.
type Func struct {
	Name    string
	Params  []Class // the receiver first
	Nodes   []Node  // the first is Nothing
	Results []Ref
	Outputs []Ref  // for each parameter that points to an error, what is stored there
	Calls   []Call // in the order in which they run
	Stores  []Store

	IsMain    bool
	IsWrapper bool // it has no source, and only passes its arguments on
	Responds  bool // it writes a response
	// MakesRouter is set if a result may hold a router, so that each call may yield another one.
	MakesRouter bool
	TakesRouter bool
}

// A Ref is the index of a node in its function. Zero is a value that cannot matter.
type Ref int32

// A Node is a value.
type Node struct {
	Op       Op
	Class    Class
	Name     string
	Type     string
	Index    int
	Position int
	Zero     string // for a Field that is a struct, and so is there without a store: its type, or if Index is 1 its router's library
	Args     []Ref
}

// Class is what a value's type lets it be.
type Class uint8

// The classes.
const (
	Other Class = iota
	IsText
	IsError
	IsCode
	IsCallable // a function or a handler
	IsContext  // a framework's context
)

// Op is how a node gets its value.
type Op uint8

// The operations, with the meaning of the node's fields.
const (
	Nothing   Op = iota
	Opaque       // run-time data
	Constant     // the string Name
	Status       // the error status Index
	CodeValue    // the code Name of Type
	Failure      // an error without a code; Name is set if a framework may give it one
	Param        // the parameter Index
	Free         // the free variable Index
	Variable     // what is stored under the key Name; Type is the package of a package-level variable
	Sentinel     // the error in the package-level variable Name
	Closure      // the function Name with the free variables Args; Index is 1 if it holds the response
	Object       // a struct of Type with the function's stores; Index holds its flags
	Router       // a new router of the library Type; or if Name is set, the one that the library keeps
	Group        // the router that the call Index makes
	Recovered    // the result of recover
	Output       // what the call Index stores through its argument Position
	Result       // the result Position of the call Index

	Join     // any of Args
	Concat   // the texts Args, one after the other
	Element  // one of Args[0]: all that depends on it in a call is about the same element
	Field    // the field Name, a key, of Args[0]; Type is the struct's
	Lookup   // the entry of the map Args[0] under Args[1]
	Box      // Args[0] as a value of Type in an interface
	Instance // Args[0] as a value of the type parameter Index
	Narrow   // the errors of Type in Args[0]; any if Type is empty
	Assert   // Args[0], taken out of an empty interface
	Faults   // the errors and codes among Args; in a text, only the codes
	Stripped // the handler Args[0], which sees paths without the prefix Args[1]

	Matches // something, if Args[0] may be the code or sentinel Args[1]
	When    // Args[0], if Args[1] is something
	Except  // Args[0] without the code or sentinel Args[1]
)

// The flags of an Object, a Box and a Failure.
const (
	HasCode     = 1 << iota // its type has a field for a code, which hides the code of a cause
	IsFault                 // it is an error
	IsAmendment             // it holds only what a function adds to an error that was made elsewhere
	FromOutside             // a library made it, so it may be any of that library's errors
)

// The keys of a map's entry, which is an Object.
const (
	EntryKey   = "key"
	EntryValue = "value"
)

// PanicKey is the key under which the arguments of panic are stored.
const PanicKey = "panic"

// HookKey is the key under which a framework's global handlers are stored.
func HookKey(library string) string { return "the error handler of " + library }

// A Store is an assignment to a field or a shared variable.
type Store struct {
	Object  Ref // zero for a variable, and for a struct that was made elsewhere
	Key     string
	Value   Ref
	IsCause bool // the field may hold any error
	IsCode  bool // the field holds a code
}

// A Call is a call that may matter.
type Call struct {
	Place Place
	// The callee is the function Func, or the method Method of Args[0], or the function value Value.
	Func, Method string
	Interface    int // of Method, among the package's
	Value        Ref
	TypeArgs     []TypeArg
	Args         []Ref
	When         Ref // if set, the call is reached only if this is something

	HasWriter bool  // it is handed the response
	HasRouter bool  // it is handed a router, or it is a function value that is handed a pattern and a handler
	Sends     []Ref // what the client gets, if the callee responds
	IsSuccess bool  // it is handed a status of success, so no document that it sends is an error
	IsSink    bool  // it is known to respond
	Serves    Ref   // a handler that it runs
	Route     *Route
}

// A TypeArg is a named type, or the caller's type parameter Index, or else unknown.
type TypeArg struct {
	Name    string
	IsParam bool
	Index   int
}

// An Interface is the static type of a receiver.
type Interface struct {
	Name    string // empty if it has none
	Package string
	Methods []Method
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
	Func      string
	GivesCode bool // it takes nothing, and returns a code
}

// A Route is what a call does to a router.
type Route struct {
	Kind     RouteKind
	Library  string
	Router   Ref
	Method   Ref // zero for any
	Pattern  Ref // zero for none
	Handlers []Ref
	Callback Ref // a function that is given the group
	// IsRoot is set if the router's type says that it is no group.
	IsRoot bool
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
