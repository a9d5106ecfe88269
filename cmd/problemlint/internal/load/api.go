package load

import (
	"context"
	"errors"
	"go/ast"
	"go/parser"
	"go/types"
	"slices"
)

// Declarations is the syntax of a package's API.
type Declarations struct {
	// Imports are the packages whose APIs must be checked first.
	Imports []*Package

	pkg     *Package
	files   []*ast.File
	guessC  bool
	damaged *Error
}

// API is a package as its importers see it. Its objects know their file, but not their line.
type API struct {
	Types *types.Package
	// Flaw is the first error in these declarations or those that they mention, which may leave
	// names missing and types invalid.
	Flaw *Error
}

// ParseAPI parses the [Outline] of a package.
func (c *Checker) ParseAPI(ctx context.Context, p *Package, outlines []Source) *Declarations {
	d := &Declarations{pkg: p, guessC: p.Cgo != nil}
	for _, source := range outlines {
		file, err := parser.ParseFile(c.Fset, source.Name, source.Text, parser.SkipObjectResolution|parser.AllErrors)
		if err != nil && d.damaged == nil {
			d.damaged = &Error{Package: p.Path, Message: source.Name + " does not parse"}
		}
		c.Fset.File(file.FileStart).SetLines([]int{0})
		if file.Name.Name != "" {
			d.files = append(d.files, file)
		}
	}
	if p.Cgo != nil && p.FirstParty() {
		if files, err := c.resolveC(ctx, p, d.files); err == nil { // or else Check reports it
			d.files, d.guessC = files, false
		}
	}
	prune(p, d.files)

	// An analyzer may look through the imports of the user's own packages, so those are all kept.
	d.Imports = p.SortedImports()
	if !p.FirstParty() {
		mentioned := map[*Package]bool{}
		for _, file := range d.files {
			for _, spec := range file.Imports {
				mentioned[p.Imports[importPath(spec)]] = true
			}
		}
		d.Imports = slices.DeleteFunc(d.Imports, func(imported *Package) bool { return !mentioned[imported] })
	}
	return d
}

// CheckAPI type-checks declarations, given the API of each of d.Imports.
func (c *Checker) CheckAPI(d *Declarations, apiOf func(*Package) API) (api API) {
	p := d.pkg
	if p.Path == "unsafe" {
		return API{Types: types.Unsafe}
	}
	api = API{Types: types.NewPackage(p.Path, p.Name), Flaw: d.damaged}
	note := func(flaw *Error) {
		if api.Flaw == nil {
			api.Flaw = flaw
		}
	}
	var imports []*types.Package
	for _, imported := range d.Imports {
		note(apiOf(imported).Flaw)
		if len(imported.Files) > 0 {
			imports = append(imports, apiOf(imported).Types)
		}
	}
	config := types.Config{
		IgnoreFuncBodies: true,
		Sizes:            c.Sizes,
		Importer: importerFunc(func(path string) (*types.Package, error) {
			if path == "C" && d.guessC {
				return guessC(d.files), nil
			}
			return importFrom(p, path, apiOf)
		}),
		Error: func(err error) {
			if typeErr, ok := errors.AsType[types.Error](err); ok && !typeErr.Soft && !d.guessC {
				note(&Error{Package: p.Path, Message: oneLine(typeErr.Msg)})
			}
		},
	}
	if err := checkFiles(&config, c.Fset, api.Types, nil, d.files); err != nil {
		note(&Error{Package: p.Path, Message: err.Error()})
	}
	api.Types.SetImports(imports)
	api.Types.MarkComplete()
	return api
}
