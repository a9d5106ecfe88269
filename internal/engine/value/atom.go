package value

import (
	"cmp"
	"strings"
)

// An Atom is one thing that a value may be, or may be made of.
type Atom struct {
	Kind  Kind
	Param int16 // for a Param
	Flags Flags
	// Site numbers the instruction of the current function that copied the atom into a public field.
	// It is zero in summaries.
	Site int32
	Name string // see Kind
}

// Kind is where an atom came from.
type Kind uint8

// The kinds of atom, with the meaning of Name.
const (
	Zero    Kind = iota + 1 // the zero value, or nil
	Const                   // the constant's value
	Literal                 // text that the author wrote
	Unknown                 // run-time data; for a Complaint, the parser
	Request                 // data from the client; for a Complaint, the parser
	Param                   // the path below a parameter; free variables follow the parameters

	Failure   // an error of unknown content; the function that gave it
	Sent      // the outcome of writing the response; the function that gave it
	Delegated // the error of another handler
	Made      // an error made on the spot; the function that returned it, if any
	Sentinel  // a package-level error; its qualified name
	Typed     // an error of a concrete type; its qualified name
	Panic     // a recovered value
	Stack     // a stack trace; its source
	Narrowed  // the target of errors.As or a type switch, or part of it

	ErrorStatus // a number computed from an error
	Shape       // a struct or map in an interface; its encoded members, joined by commas
	Concrete    // a value of a named type in an interface; the type's qualified name
	Global      // the content of a package-level variable; its qualified name
	Func        // a function; its full name
	Writer      // the response's writer; [Socket] for a connection that was made of it
	Headers     // the response's header map
	App         // a framework's application; the position that built it
	Translated  // text that depends on the client's language
)

// Socket names a Writer that has no status and no headers.
const Socket = "socket"

// Flags say what has happened to an atom.
type Flags uint32

// The flags.
const (
	Text      Flags = 1 << iota // only its text is left
	Encoded                     // for a Param or a Typed: only its encoded fields count
	Verbose                     // for a Param: it was printed with %+v
	Derived                     // for a Param: the value was computed from it, but holds none of its text
	Complaint                   // it is an error that only describes this data
	Presumed                    // for a Complaint: only a name says so, since the body was not read
	FedInput                    // the function that gave it got nothing but the client's data
	OfLibrary                   // for a Failure: a library made it, without running any code of the project's
	OfWrite                     // for a Failure: it came of writing to a parameter, which may be the response
	Bland                       // for an error: its text says nothing of the service, as with "context canceled"
	AsError                     // for a Param: the function held it as an error
	Wrapped                     // another error wraps it
	Returned                    // a function returned it, so the sender did not choose it
	Public                      // it was copied into a public field of a problem or API error
	Traced                      // it carries a stack trace
	Untraced                    // it cannot carry a stack trace
	Safe                        // it is an error type made to be sent, or about the client's input
	Sorted                      // a test has singled it out from the errors that are unknown
	Matched                     // a test has shown that one of the project's own errors is in its chain
	Sendable                    // a test has shown that an error made to be sent is in its chain
	Escorted                    // it was wrapped together with an error made to be sent
	Withheld                    // for a Param: it is not sent where the caller asks for a 5xx; for a Narrowed: its own status is none
	AsPlain                     // for a Param: an assertion has shown it to be a string or a number
	Foreign                     // it was declared outside the project
	Outside                     // for an Unknown: it was read from a file, a database or another service
	IsProblem                   // for a Shape: it is a problem document
	IsPage                      // for a Shape: a template rendered it
	IsFault                     // for a Shape: it describes an error
	ByValue                     // for a Typed: it is no pointer
)

// Has reports whether any of the flags is set.
func (a Atom) Has(flags Flags) bool { return a.Flags&flags != 0 }

// With returns a with the flags set.
func (a Atom) With(flags Flags) Atom { a.Flags |= flags; return a }

// Without returns a with the flags cleared.
func (a Atom) Without(flags Flags) Atom { a.Flags &^= flags; return a }

// IsError reports whether a is an error or an error's text.
func (a Atom) IsError() bool { return a.Kind >= Failure && a.Kind <= Typed || a.Has(Complaint) }

// IsSource reports whether a is something that a client might not be meant to see.
func (a Atom) IsSource() bool { return a.IsError() || a.Kind == Panic || a.Kind == Stack }

// IsAuthoredError reports whether a is an error whose making can be read in the code.
func (a Atom) IsAuthoredError() bool { return a.Kind >= Made && a.Kind <= Typed }

// IsHeldError reports whether a is an error, or a parameter that was held as one. Only its text may be left.
func (a Atom) IsHeldError() bool { return a.IsError() || a.Has(AsError) }

// MayLeak reports whether a is a source, or the content of a parameter, for which a caller may pass one.
func (a Atom) MayLeak() bool { return a.IsSource() || a.Kind == Param && !a.Has(Derived) }

// IsTag reports whether a describes the value, and is not part of its content.
func (a Atom) IsTag() bool { return a.Kind >= ErrorStatus && a.Kind <= App }

// IsDomainError reports whether a is a project's own sentinel or error type, still recognisable by errors.Is or errors.As.
func (a Atom) IsDomainError() bool {
	return (a.Kind == Sentinel || a.Kind == Typed) && !a.Has(Text|Safe|Foreign)
}

// Path returns the field keys that lead from a Param's parameter to the value.
func (a Atom) Path() []string {
	if a.Name == "" {
		return nil
	}
	return strings.Split(a.Name[len(pathSeparator):], pathSeparator)
}

const pathSeparator = "\x00"

func compare(a, b Atom) int {
	if a.Kind != b.Kind {
		return cmp.Compare(a.Kind, b.Kind)
	}
	return cmp.Or(cmp.Compare(a.Param, b.Param), cmp.Compare(a.Flags, b.Flags), cmp.Compare(a.Site, b.Site), strings.Compare(a.Name, b.Name))
}

// project returns what a contributes to the field key of its value.
func (a Atom) project(key string) (Atom, bool) {
	if a.Kind == Writer && a.Name == Socket {
		return a, !isView(key)
	}
	if isView(key) || a.IsTag() || a.Kind == Typed {
		return Atom{}, false
	}
	if a.Has(Text | Complaint) {
		return a, true
	}
	switch a.Kind {
	case Param:
		if strings.Count(a.Name, pathSeparator) >= MaxDepth {
			return a.Without(AsError | Wrapped).With(Text), true // it stands for all that lies below
		}
		if isSymbolic(key) {
			key = Elements
		}
		a.Name += pathSeparator + key
		return a.Without(AsError | Wrapped), true
	case Const, Sentinel, Made:
		return Atom{Kind: Literal}, true
	case Failure, Sent, Delegated:
		if key != Elements {
			return Atom{Kind: Unknown}, true
		}
	}
	return a, true
}
