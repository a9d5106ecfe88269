package fix

import (
	"go/token"
	"slices"
	"strings"

	"golang.org/x/tools/go/analysis"

	"github.com/problemlint/problemlint/internal/engine/library"
	"github.com/problemlint/problemlint/internal/engine/shape"
)

// A Change is one step of a migration, within one file.
//
// Of the changes whose spans overlap, the first that is possible is made. Most stand for a finding.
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
	Given   []string // needs that must be possible, but are not met for its sake
	Wiring  string   // the framework whose errors the runtime must be in charge of, if any
	Blocked string   // why it cannot be made
	Imports []Import
	// Framework is the one whose function of the service's new package it calls, if any.
	Framework string

	Sent          int  // how many responses it sends through the runtime
	IsGlobal      bool // it is in a handler for all the errors of a service
	Members       []Member
	Extensions    []string // the other members, which only its own problem has
	KeepsBody     bool     // it hands the old body over whole
	Overrides     []string // the members of that body which take the place of the problem's own
	Texts         []string // the authors' words that it lets through, of errors that it otherwise hides
	ShowsRecorded bool     // it lets the public ones among recorded errors through
	WasText       bool
	SetsStatus    bool   // it gives a status where there was none
	Differs       string // what else a client will notice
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

	Index int // of a new parameter
}

// AlterationKind is what has happened to a function.
type AlterationKind int

// The kinds of alteration.
const (
	Removed AlterationKind = iota
	TakesRequest
	TakesDetail
)

// An Import is one that a change needs. Name is empty for the package's own.
type Import struct{ Name, Path string }

// A Member is one member of an old JSON body.
type Member struct {
	Name  string
	Holds Content
	Value string // for a Constant or a Composed, Go source that needs no import, in which p is the problem
}

// Overrides reports whether a member of an old body has the name of one of a problem's. Many decoders ignore case.
func Overrides(name string) bool {
	isSame := func(own string) bool { return strings.EqualFold(own, name) }
	return slices.ContainsFunc(slices.Concat(shape.StandardMembers, library.CompanionMembers), isSame)
}

// Content is what a member held.
type Content int

// The contents. A body with any other member is handed over whole.
const (
	Detail   Content = iota + 1 // the message
	Status                      // the status, as a number
	Phrase                      // the status phrase
	Constant                    // one value in every response
	Composed                    // an object of such members, or one of them under a name that a problem has too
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
