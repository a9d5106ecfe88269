package library

// Arg names an operand of a call: 1 is the first argument after any receiver, and 0 is none.
type Arg int

const (
	// Recv is the receiver.
	Recv Arg = -1
	// Last is the last argument.
	Last Arg = -2
)

// Func describes a function or method.
type Func struct {
	Library *Library
	Name    string // its key

	Steps []Step // what it does to the response, in order

	Result   Result
	From     []Arg    // what the results are made of
	Encoding Encoding // how From is turned into bytes
	Traced   bool     // a made error carries a stack
	Unwraps  bool     // for Wrap: it takes an error out of its operand instead
	Status   int      // of a made API error, if constant
	CodeAt   Arg      // of a made API error
	StatusAt Arg      // of a made API error

	Into  Arg // an operand that is filled: by Decode, Append, Put, As or Stack; the private cause of an API error; the error of a DefaultHandler
	Fills Arg // an operand that a maker of API errors decodes the request into
	Key   Arg // the key of a Put

	Log       Level
	LogAt     Arg // the level, if it is an argument
	NoReturn  bool
	Route     *Route
	Hook      Hook // the role of the function passed as HookAt
	HookAt    Arg
	Setting   Setting
	SettingAt Arg    // a boolean that switches the setting on, if any
	Keeps     bool   // the status that it sets only goes out with a later write of the same library
	Records   Arg    // an error that it hands to the global handler
	Registers bool   // its variadic arguments are the mappers of a global handler
	Covers    Cover  // it makes a mapper
	For       string // the library whose application or hook it makes, if not its own

	Answers []string // the built-in codes of the runtime that its error, or the handler it makes, may have
}

// Result says what a call yields.
type Result int

// The kinds of result.
const (
	Opaque      Result = iota // nothing of the operands; an error is a failure
	Text                      // the text of From
	Encode                    // From, encoded
	Alias                     // the same object as From[0]
	Append                    // writes From to the writer Into
	Put                       // stores From under Key in the map Into
	Get                       // an element of the map From[0]
	NewError                  // an error made of From, wrapping the errors among them
	Wrap                      // the errors among From, with the rest as added text
	NewAPIError               // an error made to be sent, with From in public
	Decode                    // parses From; an error only describes that data
	Is                        // errors.Is
	Searches                  // looks for its second operand in the text of its first
	As                        // errors.As, or errors.AsType if Into is none
	Stack                     // a stack trace, also written to Into
	Headers                   // the response's header map
	Writer                    // the response's writer
	Sent                      // the outcome of writing the response
	Delegated                 // the outcome of other handlers
	Stopped                   // true once an error response has been sent
	Recorded                  // the errors that From[0] has recorded; the first argument selects a category
	NewApp                    // a framework's application
	Phrase                    // the phrase of the status From[0]
	Handler                   // the function From[0], as a handler
	Option                    // a server's option, which holds the functions in From
	Socket                    // a connection to the client, beside the response
	CodeOf                    // the protocol's code for the error From[0]
	AsAPIError                // the error From[0] as an API error, and whether it was one
	Message                   // the text of the API error From[0]
	Ended                     // the error of a request that was cancelled or timed out
)

// Encoding says how a value becomes a body.
type Encoding int

// The encodings.
const (
	AsText      Encoding = iota // as fmt prints it
	AsData                      // its encoded fields, as in JSON or XML
	AsTemplate                  // the parts that a template picks
	AsExtension                 // a file extension that stands for a media type: see [TypeOfExtension]
)

// A Step is one effect on the response.
type Step struct {
	Op       Op
	Args     []Arg
	Const    string // the operand, if Args is empty or the argument is omitted
	Name     Arg    // of a header
	Encoding Encoding
}

// Op is a kind of effect on the response.
type Op uint8

// The effects.
const (
	SetStatus   Op = iota + 1
	SetHeader      // the header Name
	SetHeaders     // every header in a map
	SetType        // Content-Type, by the author's choice
	ForceType      // Content-Type, overwriting what the author chose
	DefaultType    // Content-Type, unless it is set
	Flush          // status and headers go out
	Body           // adds to the body, and flushes
	FillBody       // the status phrase becomes the body, unless another is written
	Expose         // sends the operand in some other way: a redirect, a cookie
	IsError        // the call exists to send errors
	End            // the response is complete, even without a body
	Abort          // later handlers will not run
	Next           // the next handler runs
	MayReject      // if the call fails, it flushes a 400 and aborts
	Unknown        // anything may have been written
)

// Level is a log level.
type Level int

// The levels, in rising order.
const (
	Debug Level = iota + 1
	Info
	Warn
	Error
)

func (l Level) String() string { return [...]string{"", "debug", "info", "warn", "error"}[l] }

// Route describes a call that adds handlers, or a group of them, to a router.
type Route struct {
	Method     string // "" if it is MethodAt, part of the pattern, or any
	MethodAt   Arg
	Pattern    Arg
	Group      bool // the result, or the router given to a callback, prefixes Pattern
	Middleware bool // the functions run around other handlers
	Mounts     bool // the router or handler gets every path below Pattern, without that prefix
	Restricts  bool // it limits the route that it is called on to the methods MethodAt
	Unrouted   bool // the handler answers the requests that match no route

	RouterAt Arg  // the router, if it is not the receiver
	Row      Arg  // a struct, or a list of them, whose fields give the route: see [MethodField]
	IsPrefix bool // of a Group: a handler that is given to it gets every path below
	Makes    bool // the result is a router that has only this route
	Wraps    bool // it adds nothing, and returns the rows Row with its other argument as their middleware
	Prefixes bool // it adds nothing, and returns an option that puts rows below Pattern
	Serves   bool // it adds nothing, and returns the router that the generated code fills
}

// Cover says what a ready-made mapper supports.
type Cover int

// The ready-made mappers.
const (
	CoversPrefix   Cover = iota + 1 // the codes that start with the first argument
	CoversSentinel                  // the first argument
	CoversType                      // the type argument
)

// Hook is the role of a function that a library calls back.
type Hook int

// The hooks.
const (
	ErrorHandler Hook = iota + 1 // answers for the errors of all handlers
	PanicHandler                 // receives the panic value as an empty interface, and any []byte is the stack
	InputHandler                 // answers for the errors of reading the request, and no others
	StreamWriter                 // receives the response as a plain writer
	Observer                     // sees every error that the global handler answers
	Operation                    // a handler without a context, whose returned error the library answers
)

// Setting is a choice that changes what a library sends.
type Setting int

// The settings.
const (
	SendsErrors    Setting = iota + 1 // the text of every error goes to the client
	SendsStack                        // the stack of a panic goes to the client
	SendsUntyped                      // the last argument becomes an error body without a Content-Type
	PanicToError                      // a panic's value becomes the error that the error handler gets
	StackToError                      // a panic's stack becomes part of that error
	DefaultHandler                    // the result is the framework's default error handler
	ProblemHandler                    // the result is an error handler that sends problems
)

// Type describes a named type.
type Type struct {
	Library *Library
	Role    Role
	// RouterStatus is set for an API error that the router's own 404 and 405 are not. It names what reads the status of both.
	RouterStatus string
}

// Role is what a type is for.
type Role int

// The roles.
const (
	ResponseWriter Role = iota + 1
	Context             // both the request and the response
	Request
	HeaderMap // the response's headers
	APIError
	Problem
	InputError
	Code
	Mapper
	StatusCode  // a protocol's own numbers for statuses: see [StatusOf]
	NextHandler // the function through which an interceptor runs the handler
	Endpoint    // a NextHandler that a service's handlers are converted to as well
	Stream      // its methods send their arguments to the client, and return what the client sent
	ClientCall  // a function that takes it calls another service, whose error is made to be sent
	TestWriter  // looks like a response, but reaches no client
)

// Field describes a field of a library's struct.
type Field struct {
	Library *Library
	Hook    Hook
	Setting Setting // in force while the field is true
	Result  Result  // what reading it yields
	Private bool    // it is exported, but never sent
	// Category is set if the field sorts the error that the struct holds: see [Library.InputCategories].
	Category bool
}

func args(list ...Arg) []Arg { return list }

func status(at Arg) Step { return Step{Op: SetStatus, Args: args(at)} }

func body(encoding Encoding, from ...Arg) Step { return Step{Op: Body, Args: from, Encoding: encoding} }

func expose(from ...Arg) Step { return Step{Op: Expose, Args: from} }

func header(name, value Arg) Step { return Step{Op: SetHeader, Name: name, Args: args(value)} }

func do(op Op) Step { return Step{Op: op} }

func constant(op Op, text string) Step { return Step{Op: op, Const: text} }

func writes(steps ...Step) Func { return Func{Steps: steps, Result: Sent} }

const (
	jsonType = "application/json"
	xmlType  = "application/xml"
	textType = "text/plain"
	htmlType = "text/html"
	// ProblemJSON is the media type of a problem document.
	ProblemJSON = "application/problem+json"
	// ProblemXML is the media type of a problem document's XML form.
	ProblemXML = "application/problem+xml"
)
