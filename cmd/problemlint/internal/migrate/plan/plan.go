// Package plan works out the edits that send a service's own error responses through the runtime.
//
// A [Collector] drafts them one package at a time, and [Build] joins the drafts, since a helper
// and its callers may be in different packages.
package plan

import (
	"slices"

	"github.com/problemlint/problemlint/cmd/problemlint/internal/fix"
	"github.com/problemlint/problemlint/cmd/problemlint/internal/runner"
	edits "github.com/problemlint/problemlint/internal/engine/fix"
)

// A Plan is all that the service's own code needs.
type Plan struct {
	Parts []Part
	Notes []Note
}

// A Part is a set of edits that stand or fall together, such as a helper and its callers.
// No two parts overlap, and any selection of them compiles.
type Part struct {
	Pos     runner.Position
	Edits   []runner.Edit
	Imports []fix.Import
	Mappers []Mapper

	Responses     int            // how many error responses it sends through the runtime
	Members       []edits.Member // of the JSON bodies that those had
	KeepsBody     bool           // one of them hands its old body over whole
	Overrides     []string       // the members of such bodies that take the place of a problem's own
	Texts         []string       // the authors' words that it lets through, of errors that it otherwise hides
	ShowsRecorded bool           // it lets the public ones among recorded errors through
	WasText       bool           // one of them had a body of plain text
	// IsVerbatim is set if each of its responses is sent where it was, with the expression for the status that it had.
	IsVerbatim bool
	// Frameworks are those whose function of the generated package it calls.
	Frameworks []string
	// Changes says what else a client will see differently: "the 200 becomes a 500".
	Changes []Note
}

// Absorb adds to p all that other has.
func (p *Part) Absorb(other Part) {
	p.Edits, p.Imports, p.Mappers = appendNew(p.Edits, other.Edits...), appendNew(p.Imports, other.Imports...), append(p.Mappers, other.Mappers...)
	for _, member := range other.Members {
		if !slices.ContainsFunc(p.Members, func(known edits.Member) bool { return known.Name == member.Name }) {
			p.Members = append(p.Members, member)
		}
	}
	p.Overrides, p.Texts = appendNew(p.Overrides, other.Overrides...), appendNew(p.Texts, other.Texts...)
	p.Frameworks, p.Changes = appendNew(p.Frameworks, other.Frameworks...), appendNew(p.Changes, other.Changes...)
	p.KeepsBody, p.ShowsRecorded, p.WasText = p.KeepsBody || other.KeepsBody, p.ShowsRecorded || other.ShowsRecorded, p.WasText || other.WasText
	p.Responses += other.Responses
}

func appendNew[T comparable](list []T, elements ...T) []T {
	for _, element := range elements {
		if !slices.Contains(list, element) {
			list = append(list, element)
		}
	}
	return list
}

// A Mapper is the source of an argument for problem.NewHandler, to stand in the generated package.
type Mapper struct {
	Source   string            // an expression of type problem.Mapper
	Packages map[string]string // the paths of the service's packages in it, by name
}

// A Note is a place, and what a person should know about it.
type Note struct {
	Pos    runner.Position
	Reason string
}

// IsOnLineOf reports whether the note is about the line that at is on.
func (n Note) IsOnLineOf(at runner.Position) bool {
	return n.Pos.File == at.File && n.Pos.Line == at.Line
}
