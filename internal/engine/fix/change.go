package fix

import (
	"go/token"

	"golang.org/x/tools/go/analysis"
)

// A Change is one step of a migration, within one file.
//
// Most changes stand for a finding. Of those whose spans overlap, the first that is possible is made.
// The others are For a need, and are made all together or not at all, in whatever packages they are:
//
//	func fail(w http.ResponseWriter, text string) { http.Error(w, text, 400) }
//
// The change of http.Error needs "request of fail". The new parameter grants that need, and the new
// argument at each call is for it. A use of fail as a value is for it too, and is blocked, which blocks them all.
type Change struct {
	Terms
	Pos, End token.Pos // the span
	Edits    []analysis.TextEdit
}

// Terms are all of a change but its text.
type Terms struct {
	Name    string // of the function that it is in
	For     string
	Grants  bool
	Needs   []string
	Wants   []string // needs that are met if they can be, and apart from it
	Given   []string // needs that must be possible, but are not met for its sake
	Blocked string   // why it cannot be made
	Imports []Import

	Sent       int // how many responses it sends through the runtime
	Members    []Member
	Extensions []string // the other members, which only its own problem has
	WasText    bool
	Differs    string // what else a client will notice
	// Alters is set if it alters or removes a function, which tests may call.
	Alters *Alteration
	Cases  []Case
}

// An Alteration says what the callers of a function must do once it has changed.
type Alteration struct {
	Kind     AlterationKind
	Func     string
	IsMethod bool
	Params   int // the least number of arguments that it took

	Index      int    // of a new parameter
	Middleware string // the package with the middleware that answers a returned error
}

// AlterationKind is what has happened to a function.
type AlterationKind int

// The kinds of alteration.
const (
	Removed AlterationKind = iota
	TakesRequest
	TakesDetail
	ReturnsError // it is a handler that used to send the error itself
)

// An Import is one that a change needs. Name is empty for the package's own.
type Import struct{ Name, Path string }

// A Member is one member of an old JSON body.
type Member struct {
	Name  string
	Holds Content
	Value string // for a Constant, a Go literal that needs no import
}

// Content is what a member held.
type Content int

// The contents. A body with any other member is left for a person.
const (
	Detail   Content = iota + 1 // the message
	Status                      // the status, as a number
	Phrase                      // the status phrase
	Constant                    // one value in every response
)

// A Case is the answer that a switch gave to one sentinel, or to one type of error.
type Case struct {
	Path, Package, Name string // of the sentinel or the type
	IsType, IsPointer   bool
	Status              int
	Detail              string // the author's words, if any
	SendsOwnText        bool   // the error's text is the detail

	// StatusFrom and DetailFrom are the type's fields or methods that hold those, as in "Status" or "Status()".
	StatusFrom, DetailFrom string
}
