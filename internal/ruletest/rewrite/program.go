// Package rewrite changes the source of loaded packages without changing its meaning.
//
// No rewrite adds or removes a line of an existing file, so that findings can be compared by line.
package rewrite

import (
	"cmp"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"maps"
	"math/rand/v2"
	"os"
	"slices"

	"golang.org/x/tools/go/packages"
)

// A Line is a line of a source file.
type Line struct {
	File   string
	Number int
}

// A Program is a set of type-checked packages whose source is held in memory.
type Program struct {
	Packages []*packages.Package // each after those that it imports

	sources map[string][]byte
	origins map[Line]Line // of the lines that rewrites added

	misleader *misleader // what Mislead has chosen, while it makes this program
}

// A Rewrite edits one package, at places that it draws at random.
type Rewrite func(*Editor)

// New returns the program made of pkgs, which were loaded with syntax and types.
func New(pkgs []*packages.Package) (*Program, error) {
	p := &Program{sources: map[string][]byte{}, origins: map[Line]Line{}}
	for pkg := range packages.Postorder(pkgs) {
		if len(pkg.Errors) > 0 {
			return nil, pkg.Errors[0]
		}
		if !slices.Contains(pkgs, pkg) {
			continue
		}
		p.Packages = append(p.Packages, pkg)
		for _, name := range pkg.CompiledGoFiles {
			source, err := os.ReadFile(name)
			if err != nil {
				return nil, err
			}
			p.sources[name] = source
		}
	}
	return p, nil
}

// Origin returns the line of the first program that the code at line came from.
func (p *Program) Origin(line Line) Line {
	if origin, ok := p.origins[line]; ok {
		return origin
	}
	return line
}

// Apply returns a rewritten copy of p, type-checked anew, and the number of places that changed.
func (p *Program) Apply(rewrite Rewrite, random *rand.Rand) (*Program, int, error) {
	next := &Program{sources: maps.Clone(p.sources), origins: maps.Clone(p.origins)}
	known := map[string]*packages.Package{}
	for pkg := range packages.Postorder(p.Packages) {
		known[pkg.PkgPath] = pkg
	}
	changes := 0
	for _, pkg := range p.Packages {
		e := &Editor{pkg: pkg, path: pkg.PkgPath, name: pkg.Name, original: p, program: next, random: random, files: slices.Clone(pkg.CompiledGoFiles)}
		rewrite(e)
		e.commit()
		changes += e.changes

		edited := *pkg
		edited.ID, edited.PkgPath, edited.Name, edited.CompiledGoFiles = e.path, e.path, e.name, e.files
		for _, pkg := range append(e.added, &edited) {
			if err := next.check(pkg, known); err != nil {
				return nil, 0, fmt.Errorf("rewritten package %s: %w", pkg.PkgPath, err)
			}
			known[pkg.PkgPath] = pkg
			next.Packages = append(next.Packages, pkg)
		}
	}
	return next, changes, nil
}

type importer map[string]*packages.Package

func (i importer) Import(path string) (*types.Package, error) { return i[path].Types, nil }

// check gives pkg new syntax and types from the program's sources.
func (p *Program) check(pkg *packages.Package, known map[string]*packages.Package) error {
	pkg.GoFiles, pkg.Syntax, pkg.Imports = pkg.CompiledGoFiles, nil, map[string]*packages.Package{}
	for _, name := range pkg.CompiledGoFiles {
		file, err := parser.ParseFile(pkg.Fset, name, p.sources[name], parser.ParseComments|parser.SkipObjectResolution)
		if err != nil {
			return err
		}
		pkg.Syntax = append(pkg.Syntax, file)
		for _, spec := range file.Imports {
			path := spec.Path.Value[1 : len(spec.Path.Value)-1]
			pkg.Imports[path] = known[path]
		}
	}
	pkg.TypesInfo = &types.Info{
		Types:        map[ast.Expr]types.TypeAndValue{},
		Instances:    map[*ast.Ident]types.Instance{},
		Defs:         map[*ast.Ident]types.Object{},
		Uses:         map[*ast.Ident]types.Object{},
		Implicits:    map[ast.Node]types.Object{},
		Selections:   map[*ast.SelectorExpr]*types.Selection{},
		Scopes:       map[ast.Node]*types.Scope{},
		FileVersions: map[*ast.File]string{},
	}
	config := types.Config{Importer: importer(pkg.Imports), Sizes: pkg.TypesSizes, GoVersion: pkg.Types.GoVersion()}
	var err error
	pkg.Types, err = config.Check(pkg.PkgPath, pkg.Fset, pkg.Syntax, pkg.TypesInfo)
	return err
}

// An Editor collects the edits to one package.
type Editor struct {
	pkg               *packages.Package
	original, program *Program
	random            *rand.Rand

	path, name string // of the edited package
	edits      []edit
	files      []string
	added      []*packages.Package
	changes    int
}

type edit struct {
	from, to token.Pos
	text     string
}

// choose draws whether to change one more place.
func (e *Editor) choose() bool {
	if e.random.IntN(2) == 0 {
		return false
	}
	e.changes++
	return true
}

func (e *Editor) replace(from, to token.Pos, text string) {
	e.edits = append(e.edits, edit{from, to, text})
}

func (e *Editor) commit() {
	// From the end, so that earlier offsets stay valid.
	slices.SortStableFunc(e.edits, func(a, b edit) int { return cmp.Compare(a.from, b.from) })
	for _, edit := range slices.Backward(e.edits) {
		file := e.pkg.Fset.File(edit.from)
		source := e.program.sources[file.Name()]
		e.program.sources[file.Name()] = slices.Concat(source[:file.Offset(edit.from)], []byte(edit.text), source[file.Offset(edit.to):])
	}
}
