// Package inventory is what the analysis tells the catalogue about one package.
//
// An importer sees neither the positions nor the unexported functions of a package,
// so each package takes its own inventory, and the command joins them.
package inventory

import (
	"bytes"
	"encoding/gob"
	"go/token"
	"go/types"
	"strings"

	"github.com/problemlint/problemlint/internal/engine/shape"
)

// Package is one package's inventory. All names of declarations are qualified.
type Package struct {
	Path    string
	Imports []string

	CodeTypes []string // the types that it shows to be code types
	Codes     []Code   // the constants of types that may be code types
	Raised    []Key    // the codes that their own packages took for blank, and that it raises
	Rows      []Row
	Labels    []Label
	// Marshaled lists the code types that encode themselves, and Spelled those that are sent through their String method.
	Marshaled, Spelled []string
	Registries         []Registry
	Conversions        []Conversion
	Evidence           []Evidence
	Unread             []string // the packages, its own project's among them, whose routers it uses and the tables lack

	Funcs      []*Func
	Types      []Type
	Interfaces []Interface
}

// MarshalBinary implements [encoding.BinaryMarshaler].
func (p *Package) MarshalBinary() ([]byte, error) {
	type plain Package // or gob would call this method again
	var data bytes.Buffer
	err := gob.NewEncoder(&data).Encode((*plain)(p))
	return data.Bytes(), err
}

// UnmarshalBinary implements [encoding.BinaryUnmarshaler].
func (p *Package) UnmarshalBinary(data []byte) error {
	type plain Package
	return gob.NewDecoder(bytes.NewReader(data)).Decode((*plain)(p))
}

// A Place is a line of source.
type Place struct {
	File string // absolute
	Line int
}

// PlaceOf returns the line of pos, whatever a //line directive says.
func PlaceOf(fset *token.FileSet, pos token.Pos) Place {
	at := fset.PositionFor(pos, false)
	return Place{at.Filename, at.Line}
}

// IsTest reports whether p is in a test file. Those are no part of a service, whatever the configuration says.
func (p Place) IsTest() bool { return strings.HasSuffix(p.File, "_test.go") }

// A Key identifies a code, whichever constant spells it.
type Key struct{ Type, Value string }

// The types of the codes that have none.
const (
	Untyped      = "code"     // a plain string or number
	SentinelType = "sentinel" // a package-level error, whose qualified name is the key's value
)

// Evidence shows that a declaration without a code type is a code, and has what it says of it.
type Evidence struct {
	Name string // qualified
	Row
}

// A Code is a constant, or a literal that is used as one.
type Code struct {
	Key
	Package  string // the package's name
	Name     string // unqualified; empty for a literal
	Doc      string
	Place    Place
	Text     string // of a sentinel
	IsString bool
	IsAlias  bool // it is declared as another constant
	IsBlank  bool // it means "no error", or marks the end of the list
}

// A Text is a string that the source may leave out, or compute.
type Text struct {
	Value    string
	IsUnread bool // the code does not show it
}

// A Row is a place that says what the client gets for a code.
type Row struct {
	Key
	Kind   RowKind
	Owner  string // the mapper
	Place  Place
	Status int // 0 if it cannot be read
	// These are empty if the row leaves them out.
	Title, URI, Seq, Wire Text
}

// RowKind is how a Row applies. An earlier kind takes precedence.
type RowKind uint8

// The kinds of row.
const (
	InTable   RowKind = iota // in a switch or literal
	Compared                 // in a comparison or assignment of its own
	ByPrefix                 // the key's value is a prefix
	AtUse                    // where an error is made or sent
	ByDefault                // the arm for unlisted codes, which the configuration lets cover them
	Fallback                 // such an arm, where it covers nothing
)

// A Label is a text that a table gives a code, apart from its status.
type Label struct {
	Key
	Kind LabelKind
	Text string
}

// LabelKind is what a Label is for.
type LabelKind uint8

// The kinds of label.
const (
	Title    LabelKind = iota + 1
	URI                // the problem's type
	Spelling           // what String returns
	Encoding           // what MarshalText returns
)

// A Registry is a place where mappers are put together.
type Registry struct {
	Types   []string // the code types that it answers for
	Mappers []string
	IsFinal bool // nothing else adds to it

	// IsCompanion is set for the handler of problemlint's runtime, which has these options.
	IsCompanion      bool
	Service, BaseURL Text
	HasFallback      bool
}

// A Conversion is a mapper that gives a code to errors that have none.
type Conversion struct {
	Owner  string
	Errors []string // sentinels and error types; none if any error may match
	// Func and Node give the code, or a function from the error to a problem. If Node is 0, Func is that function.
	Func string
	Node Ref
}

// IsErrorStatus reports whether n is a 4xx or 5xx status.
func IsErrorStatus(n int64) bool { return n >= 400 && n < 600 }

// IsCodeStruct reports whether t is a struct whose package-level values are codes. Like sentinels, they are known by their names.
//
//	var NotFound = ErrCode{value: 5}
func IsCodeStruct(t types.Type) bool {
	_, isStruct := shape.Deref(t).Underlying().(*types.Struct)
	return isStruct && shape.Object(t) != nil && shape.IsNamedLikeCode(shape.Object(t))
}
