package runner

import (
	"fmt"
	"go/types"

	"golang.org/x/tools/go/analysis"

	"github.com/problemlint/problemlint/internal/ruleset"
)

// Options says what to check, and with what.
type Options struct {
	Dir      string   // where the patterns are resolved; empty means the current folder
	Patterns []string // none means every module at or below Dir
	Tags     []string
	Tests    bool // load the test files of the matched packages too

	// Analyzers run on the matched packages, and their diagnostics are the findings.
	Analyzers []*analysis.Analyzer
	// Collect run on every first-party package, matched or only imported, for their payloads.
	Collect []*analysis.Analyzer

	// CacheDir is the folder of the cache. Empty turns the cache off.
	CacheDir string
	// Salt returns whatever the analyzers' answers for the package in dir depend on, apart from
	// source code and the executable: configuration, baseline, flags. It is called concurrently, for
	// first-party packages only. An error ends the run. It may be nil.
	Salt func(dir string) ([]byte, error)
	// Progress is called, never concurrently, as packages are finished. It may be nil.
	Progress func(done, total int)

	follows func(*types.Package) bool // scope.Follows, except in tests
}

// Result is the outcome of a run. It is sorted, and does not depend on the cache.
type Result struct {
	Findings []Finding
	Failures []Failure
	Packages []Package // the first-party ones

	Handlers int // summed over the matched packages
	Codes    int

	Stacks   []string // that the matched packages serve with, sorted
	Untabled []Import // the first in the matched packages, for each framework
}

// An Import is of a server framework that has no table.
type Import struct {
	Framework, Path string
	Pos             Position
}

// Position is a place in a file as it is on disk: //line directives are not applied.
type Position struct {
	File   string // absolute
	Offset int    // in bytes, from 0
	Line   int    // from 1
	Column int    // in bytes, from 1
}

// Finding is a diagnostic with its positions resolved.
type Finding struct {
	Rule     string // the analyzer's name
	Category string
	Message  string
	URL      string
	Package  string // import path
	Start    Position
	End      Position // equal to Start if the diagnostic gave none
	Fixes    []Fix
	Path     []Step // the related information
	Severity ruleset.Severity
	Cause    string
}

// A Step is one place on the way to a finding.
type Step struct {
	Start, End Position
	Message    string
}

// Fix is a suggested fix.
type Fix struct {
	Message string
	Edits   []Edit
}

// Edit replaces the bytes [Start, End) of a file.
type Edit struct {
	File       string // absolute
	Start, End int
	NewText    string
}

// Failure is something that could not be checked.
type Failure struct {
	Package string   // import path, pattern or module folder; may be empty
	Pos     Position // File is empty if the cause has no place
	Message string
}

// String gives the failure on one line, place first.
func (f Failure) String() string {
	text := f.Message
	if f.Package != "" {
		text = f.Package + ": " + text
	}
	switch {
	case f.Pos.File == "":
		return text
	case f.Pos.Line == 0:
		return f.Pos.File + ": " + text
	}
	return fmt.Sprintf("%s:%d:%d: %s", f.Pos.File, f.Pos.Line, max(f.Pos.Column, 1), text)
}

// Package is a first-party package that the run met.
type Package struct {
	Path    string
	Dir     string
	Files   []string // absolute
	Imports []string // direct, first-party or not
	Matched bool     // named by the patterns, not just imported
	Checked bool     // the analyzers ran to the end
	// Payloads holds, by analyzer name, each result that implements [encoding.BinaryMarshaler],
	// of Options.Collect and, in a matched package, of Options.Analyzers.
	Payloads map[string][]byte
}
