package load

import (
	"context"
	"errors"
	"fmt"
	"go/ast"
	"go/constant"
	"go/parser"
	"go/scanner"
	"go/token"
	"go/types"
	"go/version"
	"runtime"
	"strings"
	"sync"
)

// maxErrors is how many errors are reported for one package.
const maxErrors = 10

// Checker type-checks the packages of one build. It is safe for concurrent use.
type Checker struct {
	Fset  *token.FileSet
	Sizes types.Sizes

	env       Env
	knownGo   string   // the newest language version that go/types knows
	cgoOutput sync.Map // *Package to func() ([]byte, error)
}

// NewChecker returns a Checker for the packages of b.
func NewChecker(b *Build) *Checker {
	return &Checker{
		Fset: token.NewFileSet(), Sizes: types.SizesFor("gc", b.Env.GOARCH),
		env: b.Env, knownGo: languageOf(runtime.Version()),
	}
}

// Checked is a whole package, free of errors.
type Checked struct {
	Files []*ast.File
	Types *types.Package
	Info  *types.Info
}

// Check parses and type-checks a whole package, given the API of each of its imports.
// The caller passes the result to [Checker.Release] when done.
func (c *Checker) Check(ctx context.Context, p *Package, sources []Source, apiOf func(*Package) API) (*Checked, []Error) {
	if needed := goVersion(p); c.isTooNew(needed) {
		return nil, []Error{{Package: p.Path, Pos: token.Position{Filename: p.Module.GoMod}, Message: c.rebuildAdvice("the module needs", needed)}}
	}
	checked := new(Checked)
	errs := c.parse(ctx, p, sources, checked)
	if len(errs) == 0 {
		errs = c.typeCheck(p, checked, apiOf)
	}
	if len(errs) == 0 {
		return checked, nil
	}
	c.Release(checked)
	if more := len(errs) - maxErrors; more > 0 {
		errs = errs[:maxErrors]
		errs[maxErrors-1].Message += fmt.Sprintf(" (and %d more errors)", more)
	}
	if installed := languageOf(c.env.GOVERSION); c.isTooNew(installed) {
		errs = append(errs, Error{Message: c.rebuildAdvice("the standard library in use is that of", installed)})
	}
	return nil, errs
}

// Release forgets the positions of a checked package.
func (c *Checker) Release(checked *Checked) {
	for _, file := range checked.Files {
		c.Fset.RemoveFile(c.Fset.File(file.FileStart))
	}
}

func (c *Checker) parse(ctx context.Context, p *Package, sources []Source, checked *Checked) (errs []Error) {
	for _, source := range sources {
		file, err := parser.ParseFile(c.Fset, source.Name, source.Text, parser.ParseComments|parser.SkipObjectResolution)
		checked.Files = append(checked.Files, file)
		// Only the first error of a file is sure to be real.
		if list, ok := errors.AsType[scanner.ErrorList](err); ok && len(list) > 0 {
			pos := c.Fset.File(file.FileStart).Pos(list[0].Pos.Offset)
			errs = append(errs, Error{p.Path, c.Fset.PositionFor(pos, false), "syntax error: " + list[0].Msg})
		}
	}
	switch {
	case len(errs) > 0:
	case p.Err != nil:
		errs = append(errs, *p.Err)
	case p.Cgo != nil:
		files, err := c.resolveC(ctx, p, checked.Files)
		if err != nil {
			return []Error{{Package: p.Path, Message: "cgo: " + err.Error()}}
		}
		checked.Files = files
	}
	return errs
}

func (c *Checker) typeCheck(p *Package, checked *Checked, apiOf func(*Package) API) (errs []Error) {
	size := 0
	for _, file := range checked.Files {
		size += int(file.FileEnd - file.FileStart)
	}
	checked.Types = types.NewPackage(p.Path, p.Name)
	checked.Info = &types.Info{
		// Growing the large maps would take a tenth of the time.
		Types:        make(map[ast.Expr]types.TypeAndValue, min(size/bytesPerExpr, maxPresize)),
		Uses:         make(map[*ast.Ident]types.Object, min(size/bytesPerUse, maxPresize)),
		Defs:         map[*ast.Ident]types.Object{},
		Implicits:    map[ast.Node]types.Object{},
		Instances:    map[*ast.Ident]types.Instance{},
		Selections:   map[*ast.SelectorExpr]*types.Selection{},
		Scopes:       map[ast.Node]*types.Scope{},
		FileVersions: map[*ast.File]string{},
	}
	config := types.Config{
		GoVersion: goVersion(p),
		Sizes:     c.Sizes,
		Importer:  importerFunc(func(path string) (*types.Package, error) { return importFrom(p, path, apiOf) }),
		Error: func(err error) {
			// A message that starts with a tab only continues the one before.
			if typeErr, ok := errors.AsType[types.Error](err); ok && !strings.HasPrefix(typeErr.Msg, "\t") {
				errs = append(errs, Error{p.Path, c.Fset.PositionFor(typeErr.Pos, false), oneLine(typeErr.Msg)})
			}
		},
	}
	if err := checkFiles(&config, c.Fset, checked.Types, checked.Info, checked.Files); err != nil {
		return append(errs, Error{Package: p.Path, Message: err.Error()})
	}
	for _, imported := range p.SortedImports() {
		if flaw := apiOf(imported).Flaw; flaw != nil && (len(errs) > 0 || usesInvalidType(checked)) {
			message := fmt.Sprintf("not checked, because it depends on %s: %s", flaw.Package, flaw.Message)
			return append([]Error{{Package: p.Path, Message: message}}, errs...)
		}
	}
	return errs
}

const (
	bytesPerExpr = 14
	bytesPerUse  = 22
	maxPresize   = 1 << 17
)

// checkFiles runs the type checker, which gives its errors to config.Error. Only a panic is returned.
func checkFiles(config *types.Config, fset *token.FileSet, pkg *types.Package, info *types.Info, files []*ast.File) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("the type checker panicked: %v", cause)
		}
	}()
	_ = types.NewChecker(config, fset, pkg, info).Files(files)
	return nil
}

// usesInvalidType reports whether a package touches the broken part of an import.
// The type checker keeps quiet about that, taking the error for reported.
func usesInvalidType(checked *Checked) bool {
	for _, file := range checked.Files {
		for node := range ast.Preorder(file) {
			if selector, ok := node.(*ast.SelectorExpr); ok && checked.Info.Uses[selector.Sel] == nil {
				return true
			}
		}
	}
	seen := map[types.Type]bool{}
	isInvalid := func(t types.Type) bool {
		if seen[t] {
			return false
		}
		seen[t] = true
		return t.Underlying() == types.Typ[types.Invalid] || strings.Contains(t.String(), "invalid type")
	}
	for _, obj := range checked.Info.Uses {
		switch obj := obj.(type) {
		case *types.Const:
			if obj.Val().Kind() == constant.Unknown {
				return true
			}
		case *types.Var, *types.Func, *types.TypeName:
			if isInvalid(obj.Type()) {
				return true
			}
		}
	}
	for _, value := range checked.Info.Types {
		if !value.IsBuiltin() && isInvalid(value.Type) {
			return true
		}
	}
	return false
}

type importerFunc func(path string) (*types.Package, error)

func (f importerFunc) Import(path string) (*types.Package, error) { return f(path) }

func importFrom(p *Package, path string, apiOf func(*Package) API) (*types.Package, error) {
	switch imported := p.Imports[path]; {
	case path == "unsafe":
		return types.Unsafe, nil
	case imported == nil:
		return nil, errors.New("import cycle")
	case len(imported.Files) > 0:
		return apiOf(imported).Types, nil
	case imported.Err != nil:
		return nil, errors.New(imported.Err.Message)
	}
	return nil, errors.New("no Go files")
}

// goVersion returns the language version of p, or "" for the newest.
func goVersion(p *Package) string {
	switch {
	case p.Module == nil:
		return ""
	case p.Module.GoVersion == "":
		return "go1.16" // what the go command assumes
	}
	return "go" + p.Module.GoVersion
}

// languageOf returns the go1.N of a toolchain's version, such as "go1.26.8 X:jsonv2".
func languageOf(toolchain string) string {
	name, _, _ := strings.Cut(strings.TrimPrefix(toolchain, "devel "), " ")
	return version.Lang(name)
}

func (c *Checker) isTooNew(v string) bool {
	return c.knownGo != "" && version.Compare(version.Lang(v), c.knownGo) > 0
}

func (c *Checker) rebuildAdvice(subject, needed string) string {
	return fmt.Sprintf("%s %s, but this problemlint was built with %s; rebuild it with the newer Go", subject, needed, c.knownGo)
}
