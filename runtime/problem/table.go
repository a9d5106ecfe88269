package problem

import (
	"maps"
	"slices"
	"strings"
	"time"

	"golang.org/x/text/language"

	"github.com/problemlint/problemlint/runtime/errcode"
	"github.com/problemlint/problemlint/runtime/internal/fault"
)

// An Entry defines the problem that a code stands for.
type Entry struct {
	// Status is the HTTP status, from 400 to 599.
	Status int
	// Seq tells apart the codes that share a status. It is required if
	// [Options.Service] is set. The built-in codes have 90 to 99, and 1 under 500.
	Seq int
	// Title defaults to the status phrase.
	Title string
	// Detail is used for an error that has no message of its own.
	Detail string

	// Type replaces the URI that is made from the code.
	Type string
	// MessageKey, HelpURL and RetryAfter are defaults for the fields of [Problem].
	MessageKey string
	HelpURL    string
	RetryAfter time.Duration

	// Description and Resolution are the guide page's texts: what happened, and
	// how to resolve it. A blank line starts a new paragraph.
	Description string
	Resolution  string
}

// fill sets the fields of p that are empty.
func (e *Entry) fill(p *Problem) {
	setDefault(&p.Status, e.Status)
	setDefault(&p.Type, e.Type)
	setDefault(&p.Title, e.Title)
	setDefault(&p.Detail, e.Detail)
	setDefault(&p.MessageKey, e.MessageKey)
	setDefault(&p.HelpURL, e.HelpURL)
	setDefault(&p.RetryAfter, e.RetryAfter)
}

func setDefault[T comparable](field *T, value T) {
	var zero T
	if *field == zero {
		*field = value
	}
}

// A Table is a [Mapper] for the codes that it lists, usually those of one bounded
// context. Listing a built-in code redefines it, and the texts that the entry leaves
// empty stay as they were. A Table must not change after it has been given to [NewHandler].
type Table map[errcode.ErrorCode]Entry

// Supports reports whether err has a code that t lists.
func (t Table) Supports(err error) bool { return findCoded(err, t.lists) != nil }

// Map returns the problem for the first code in err that t lists.
func (t Table) Map(err error, _ language.Tag) Problem {
	p := fromCoded(findCoded(err, t.lists))
	entry := t[p.Code]
	entry.fill(&p)
	return p
}

func (t Table) lists(code errcode.ErrorCode) bool {
	_, ok := t[code]
	return ok
}

func (t Table) register(r *registry) {
	for _, code := range slices.Sorted(maps.Keys(t)) {
		r.define(code, t[code])
	}
}

// Prefix returns a [Mapper] for every code that starts with prefix, but the built-in ones.
// Each keeps its own name and type URI, and they share entry, its sequence number included.
func Prefix(prefix string, entry Entry) Mapper { return &prefixMapper{prefix, entry} }

type prefixMapper struct {
	prefix string
	entry  Entry
}

func (m *prefixMapper) Supports(err error) bool { return findCoded(err, m.covers) != nil }

func (m *prefixMapper) Map(err error, _ language.Tag) Problem {
	p := fromCoded(findCoded(err, m.covers))
	m.entry.fill(&p)
	return p
}

func (m *prefixMapper) covers(code errcode.ErrorCode) bool {
	return strings.HasPrefix(string(code), m.prefix) && !builtin.lists(code)
}

func (m *prefixMapper) register(r *registry) { r.definePrefix(m.prefix, m.entry) }

// findCoded returns the first coded error in err whose code is wanted, or nil.
func findCoded(err error, wanted func(errcode.ErrorCode) bool) (found *errcode.Error) {
	fault.Visible(err, func(e error) bool {
		if coded, _ := fault.Is[*errcode.Error](e); coded != nil && wanted(coded.Code) {
			found = coded
		} else if code, ok := fault.Is[errcode.ErrorCode](e); ok && wanted(code) {
			found = &errcode.Error{Code: code}
		}
		return found != nil
	})
	return found
}

func fromCoded(e *errcode.Error) Problem {
	if e == nil {
		return Problem{}
	}
	return Problem{Code: e.Code, Detail: e.Message, Args: e.Args, Errors: e.Fields}
}

func anyCode(errcode.ErrorCode) bool { return true }
