// Package load lists and type-checks Go packages from source, compiling nothing.
//
// A package is checked in two ways. [Checker.CheckAPI] gives what importers see, the counterpart of
// the compiler's export data: it cuts the bodies out of the text before parsing, keeps only the
// declarations that the exported ones lead to, and needs only the imports that those mention, so
// most of a build's packages are never opened. [Checker.Check] gives all that an analyzer needs.
//
// It calls go list itself. go/packages asks for the compiled files whenever types are wanted, which
// runs the C compiler over every cgo dependency, and it does not say which files use cgo otherwise.
package load

import (
	"go/token"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"golang.org/x/tools/go/analysis"

	"github.com/problemlint/problemlint/internal/project"
)

// Build is the packages that one call of go list found, with all their dependencies.
type Build struct {
	Dir      string // where go list ran
	Env      Env
	Packages []*Package // dependencies first
}

// Env is the part of the go command's environment that bears on a build.
type Env struct {
	GOVERSION, GOROOT, GOOS, GOARCH, GOEXPERIMENT, GOFLAGS string
	GOMOD, GOWORK, GOMODCACHE                              string
}

// Package is a listed package.
type Package struct {
	ID       string // the path, followed by " [p.test]" in a variant built for p's tests
	Path     string
	Name     string
	Dir      string
	Module   *analysis.Module // nil in the standard library
	Standard bool
	Matched  bool // named by a pattern
	Frozen   bool // in the module cache or a released standard library, where files never change

	Files   []string            // absolute; those that import "C" come last
	Imports map[string]*Package // by the path as the source spells it; never cyclic
	Cgo     *Cgo                // nil unless some file imports "C"
	Err     *Error              // what go list has against it
}

// FirstParty reports whether p belongs to one of the user's own modules.
func (p *Package) FirstParty() bool {
	// go list also gives no module to a package that it cannot find.
	return p.Module != nil && project.PartyOf(p.Module, p.Path, p.Dir).IsFirst()
}

// SortedImports returns the imported packages, in a fixed order.
func (p *Package) SortedImports() []*Package {
	imports := make([]*Package, 0, len(p.Imports))
	for _, imported := range p.Imports {
		imports = append(imports, imported)
	}
	slices.SortFunc(imports, func(a, b *Package) int { return strings.Compare(a.ID, b.ID) })
	return imports
}

// Source is the text of a file.
type Source struct {
	Name string
	Text []byte
}

// Read returns the text of each of the package's files that can be read, and an error for each other.
func (p *Package) Read() (sources []Source, errs []Error) {
	for _, name := range p.Files {
		text, err := os.ReadFile(name)
		if err != nil {
			errs = append(errs, Error{Package: p.Path, Message: err.Error()})
			continue
		}
		sources = append(sources, Source{name, text})
	}
	return sources, errs
}

// Error is a reason why a package, a pattern or a module cannot be checked.
type Error struct {
	Package string
	Pos     token.Position // with no file name if the cause has no place
	Message string
}

// within reports whether name is dir or lies below it.
func within(name, dir string) bool {
	rel, err := filepath.Rel(dir, name)
	return dir != "" && err == nil && filepath.IsLocal(rel)
}
