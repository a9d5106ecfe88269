// Package tables has the ways in which a mapping is written by hand. A mark gives value, status, title and type; ? is unknown.
package tables

import (
	"encoding/json"
	"net/http"
	"os"
	"strings"
)

type Problem struct {
	Type   string `json:"type"`
	Title  string `json:"title"`
	Status int    `json:"status"`
	Code   string `json:"code"`
}

// A list of rows, and a constructor.

type RowErrorCode string

const (
	RowMissing  RowErrorCode = "missing"  // => "missing" 404 "Missing" "/p/missing"
	RowComputed RowErrorCode = "computed" // => "computed" 409 ? ?
	RowPhrase   RowErrorCode = "phrase"   // => "phrase" 410 "Gone" ?
)

var rows = []struct {
	Code        RowErrorCode
	HTTPStatus  int
	Title, Type string
}{
	{RowMissing, 404, "Missing", "/p/missing"},
	{RowComputed, 409, os.Getenv("TITLE"), os.Getenv("BASE") + "/computed"},
	{Code: RowPhrase, HTTPStatus: http.StatusGone, Title: http.StatusText(http.StatusGone), Type: "slug-only"},
}

type BuiltErrorCode string

const (
	BuiltGone   BuiltErrorCode = "GONE"   // => "GONE" 410 "Gone" "https://example.com/p/gone"
	BuiltTaken  BuiltErrorCode = "TAKEN"  // => "TAKEN" 409 "Taken" "https://example.com/p/taken"
	BuiltEither BuiltErrorCode = "EITHER" // => "EITHER" ? ? ?
)

func build(status int, slug, title string) *Problem {
	return &Problem{Type: "https://example.com/p/" + slug, Title: title, Status: status}
}

func (c BuiltErrorCode) Problem(admin bool) *Problem {
	switch c {
	case BuiltGone:
		return build(410, "gone", "Gone")
	case BuiltTaken:
		return build(http.StatusConflict, "taken", "Taken")
	case BuiltEither:
		if admin {
			return build(403, "a", "A")
		}
		return build(404, "b", "B")
	}
	return nil
}

// Several results, and a table for each member.

type PairErrorCode string

const (
	PairA PairErrorCode = "A" // => "A" 404 "Lost" ?
	PairB PairErrorCode = "B" // => "B" 409 "Twice" ?
)

func describe(c PairErrorCode) (status int, title string) {
	switch c {
	case PairA:
		return 404, "Lost"
	case PairB:
		return 409, "Twice"
	}
	return 500, "Failed"
}

type SplitErrorCode int

const (
	SplitNone SplitErrorCode = iota
	SplitA                   // => 1 404 "First" "urn:split:a"
	SplitB                   // => 2 422 ? ?
)

var (
	splitStatuses = [...]int{SplitA: 404, SplitB: 422}
	splitTypes    = map[SplitErrorCode]string{SplitA: "urn:split:a"}
)

func (c SplitErrorCode) Title() string {
	switch c {
	case SplitA:
		return "First"
	}
	return strings.ToUpper(c.String())
}

// String is not how it is sent.
func (c SplitErrorCode) String() string { return [...]string{"none", "a", "b"}[c] }

// Numbers that are sent as text.

type SpelledErrorCode int

const (
	SpelledA SpelledErrorCode = iota + 1 // => "SPELLED_A" 404 ? ?
	SpelledB                             // => ? 409 ? ?
)

var spellings = map[SpelledErrorCode]string{SpelledA: "SPELLED_A"}

func (c SpelledErrorCode) String() string { return spellings[c] }

func (c SpelledErrorCode) Problem() Problem {
	return Problem{Code: c.String(), Status: map[SpelledErrorCode]int{SpelledA: 404, SpelledB: 409}[c]}
}

type MarshaledErrorCode uint8

const (
	MarshaledA MarshaledErrorCode = iota // => "first" ? ? ?
	MarshaledB                           // => "second" ? ? ?
)

var names = []string{"first", "second"}

func (c MarshaledErrorCode) String() string               { return names[c] }
func (c MarshaledErrorCode) MarshalJSON() ([]byte, error) { return json.Marshal(c.String()) }

type ShoutedErrorCode int

const Shouted ShoutedErrorCode = 7 // => ? ? ? ?

func (c ShoutedErrorCode) String() string {
	return map[ShoutedErrorCode]string{Shouted: "shouted"}[c]
}

func (c ShoutedErrorCode) MarshalText() ([]byte, error) {
	return []byte(strings.ToUpper(c.String())), nil
}

type ListedErrorCode int

const ListedA ListedErrorCode = 1 // => "E-1001" 402 "Pay" ?

var listed = map[ListedErrorCode]Problem{ListedA: {Code: "E-1001", Status: 402, Title: "Pay"}}

type NamedErrorCode int

const (
	NamedA NamedErrorCode = iota + 1 // => "NAMED_A" 404 "A" ?
	NamedB                           // => "NAMED_B" 409 "B" ?
)

var named = [...]struct {
	name, title string
	status      int
}{NamedA: {"NAMED_A", "A", 404}, NamedB: {"NAMED_B", "B", 409}}

func (c NamedErrorCode) String() string               { return named[c].name }
func (c NamedErrorCode) MarshalText() ([]byte, error) { return []byte(c.String()), nil }

// A prefix, and comparisons.

type PrefixErrorCode string

const (
	AuthExpired PrefixErrorCode = "AUTH_EXPIRED" // => "AUTH_EXPIRED" 401 ? ?
	AuthBanned  PrefixErrorCode = "AUTH_BANNED"  // => "AUTH_BANNED" 403 ? ?
	Other       PrefixErrorCode = "OTHER"        // => "OTHER" ? ? ?
)

func statusOf(c PrefixErrorCode) int {
	if c == AuthBanned {
		return 403
	}
	if strings.HasPrefix(string(c), "AUTH_") {
		return 401
	}
	return 500
}

// A status at each use, of codes that are plain strings.

type UseErrorCode = string

const (
	UseSame    UseErrorCode = "same"    // => "same" 404 ? ?
	UseVaries  UseErrorCode = "varies"  // => "varies" ? ? ?
	UseLimit   UseErrorCode = "limit"   // => "limit" 400 ? ?
	UseWritten UseErrorCode = "written" // => "written" 409 "Written" ?
	UseUnused  UseErrorCode = "unused"  // => "unused" ? ? ?
)

type Error struct {
	Status  int
	Code    UseErrorCode
	Message string
}

func (e *Error) Error() string { return e.Message }

func badRequest(code UseErrorCode, limit int) error { return &Error{Status: 400, Code: code} }

func write(w http.ResponseWriter, status int, code UseErrorCode, title string) {
	w.WriteHeader(status)
	json.NewEncoder(w).Encode(Problem{Title: title, Status: status, Code: code})
}

func uses(w http.ResponseWriter) []error {
	write(w, http.StatusConflict, UseWritten, "Written")
	return []error{
		&Error{404, UseSame, "a"}, &Error{Code: UseSame, Status: http.StatusNotFound},
		&Error{404, UseVaries, "a"}, badRequest(UseVaries, 1),
		badRequest(UseLimit, 500),
	}
}

// Rows that are variables, and rows that are added one by one.

type SharedErrorCode string

const (
	SharedA SharedErrorCode = "SA" // => "SA" 404 "Lost" "/p/lost"
	SharedB SharedErrorCode = "SB" // => "SB" 409 "Twice" "/p/twice"
)

var (
	lost   = Problem{Type: "/p/lost", Title: "Lost", Status: 404}
	shared = map[SharedErrorCode]Problem{SharedA: lost, SharedB: {Type: "/p/twice", Title: "Twice", Status: 409}}
)

type AddedErrorCode string

const (
	AddedA AddedErrorCode = "AA" // => "AA" 404 "Lost" ?
	AddedB AddedErrorCode = "AB" // => "AB" 409 "Twice" ?
)

var added = map[AddedErrorCode]Problem{}

func define(code AddedErrorCode, status int, title string) {
	added[code] = Problem{Status: status, Title: title}
}

func init() {
	define(AddedA, 404, "Lost")
	added[AddedB] = Problem{Status: 409, Title: "Twice"}
}

func raise() error { return &addedError{AddedA} }

type addedError struct{ code AddedErrorCode }

func (e *addedError) Error() string { return string(e.code) }
