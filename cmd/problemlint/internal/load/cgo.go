package load

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"sync"

	"golang.org/x/tools/go/ast/astutil"
)

// Cgo is what a package needs to make sense of the names in package C.
type Cgo struct {
	Files     []string // those that import "C"
	Headers   []string
	Flags     []string
	PkgConfig []string
}

// cgoDeclarations is the file in which cgo declares each C.x as _Cfunc_x, _Ctype_x and so on.
const cgoDeclarations = "_cgo_gotypes.go"

// resolveC points each C.x in files at cgo's declaration of it, and adds the file of those.
// Unlike cgo's own translation, this leaves every position as it is on disk.
func (c *Checker) resolveC(ctx context.Context, p *Package, files []*ast.File) ([]*ast.File, error) {
	generate, _ := c.cgoOutput.LoadOrStore(p, sync.OnceValues(func() ([]byte, error) { return runCgo(ctx, p) }))
	text, err := generate.(func() ([]byte, error))()
	if err != nil {
		return nil, err
	}
	generated, err := parser.ParseFile(c.Fset, filepath.Join(p.Dir, cgoDeclarations), text, parser.ParseComments|parser.SkipObjectResolution)
	if err != nil {
		return nil, err
	}
	r := reach{declares: map[string][]declaration{}}
	for _, decl := range generated.Decls {
		r.index(generated, decl)
	}
	declared := func(name string) bool { return r.declares[name] != nil }
	for _, file := range files {
		if slices.ContainsFunc(file.Imports, func(spec *ast.ImportSpec) bool { return importPath(spec) == "C" }) {
			rewriteC(file, declared)
		}
	}
	return append(files, generated), nil
}

func rewriteC(file *ast.File, declared func(string) bool) {
	for _, spec := range file.Imports {
		if importPath(spec) == "C" {
			spec.Name = &ast.Ident{NamePos: spec.Pos(), Name: "_"}
			spec.Path = &ast.BasicLit{ValuePos: spec.Path.ValuePos, Kind: token.STRING, Value: `"unsafe"`}
		}
	}
	withErrno := map[ast.Node]bool{} // the calls in: result, err := C.f()
	noteErrno := func(targets int, values []ast.Expr) {
		if targets == 2 && len(values) == 1 {
			withErrno[ast.Unparen(values[0])] = true
		}
	}
	astutil.Apply(file, func(cursor *astutil.Cursor) bool {
		switch node := cursor.Node().(type) {
		case *ast.AssignStmt:
			noteErrno(len(node.Lhs), node.Rhs)
		case *ast.ValueSpec:
			noteErrno(len(node.Names), node.Values)
		case *ast.SelectorExpr:
			if !isC(node) {
				break
			}
			prefixes := []string{"_Ctype_", "_Ciconst_", "_Cfconst_", "_Csconst_", "_Cvar_", "_Cmacro_", "_Cfpvar_fp_", "_Cfunc_"}
			if withErrno[cursor.Parent()] && cursor.Name() == "Fun" {
				prefixes = []string{"_C2func_"}
			} else if cursor.Name() == "Fun" {
				prefixes = []string{"_Cfunc_", "_Ctype_"}
			}
			if expr := cgoName(node, prefixes, declared); expr != nil {
				cursor.Replace(expr)
			}
			return false
		}
		return true
	}, nil)
}

func isC(selector *ast.SelectorExpr) bool {
	x, ok := selector.X.(*ast.Ident)
	return ok && x.Name == "C"
}

// cgoName returns the expression that stands for C.x, under the first of the prefixes that cgo declared.
func cgoName(selector *ast.SelectorExpr, prefixes []string, declared func(string) bool) ast.Expr {
	name := selector.Sel.Name
	if name == "malloc" {
		name = "_CMalloc"
	}
	for _, prefix := range prefixes {
		if !declared(prefix + name) {
			continue
		}
		start, end := selector.Pos(), selector.End()-1
		var expr ast.Expr = &ast.Ident{NamePos: start, Name: prefix + name}
		switch prefix {
		case "_Cvar_":
			expr = &ast.StarExpr{Star: start, X: expr}
		case "_Cmacro_":
			expr = &ast.CallExpr{Fun: expr, Lparen: end, Rparen: end}
		}
		return &ast.ParenExpr{Lparen: start, X: expr, Rparen: end} // keeps the extent of C.x
	}
	return nil
}

// runCgo returns cgo's declarations for p. cgo asks the C compiler about the preamble, but builds no C file.
func runCgo(ctx context.Context, p *Package) ([]byte, error) {
	run := func(name string, args ...string) ([]byte, error) {
		cmd := exec.CommandContext(ctx, name, args...)
		cmd.Dir = p.Dir
		stdout, _, err := output(cmd)
		return stdout, err
	}
	var env map[string]string
	stdout, err := run("go", "env", "-json", "CGO_CPPFLAGS", "CGO_CFLAGS", "PKG_CONFIG")
	if err == nil {
		err = json.Unmarshal(stdout, &env)
	}
	if err != nil {
		return nil, err
	}
	flags := p.Cgo.Flags
	if libraries := slices.DeleteFunc(slices.Clone(p.Cgo.PkgConfig), isOption); len(libraries) > 0 {
		stdout, err := run(env["PKG_CONFIG"], append([]string{"--cflags", "--"}, libraries...)...)
		if err != nil {
			return nil, fmt.Errorf("pkg-config: %w", err)
		}
		flags = slices.Concat(flags, strings.Fields(string(stdout)))
	}
	temp, err := os.MkdirTemp("", "problemlint-cgo-")
	if err != nil {
		return nil, err
	}
	defer func() { _ = os.RemoveAll(temp) }()
	_, err = run("go", slices.Concat(
		[]string{"tool", "cgo", "-objdir", temp, "-import_runtime_cgo=false", "--", "-I", p.Dir},
		strings.Fields(env["CGO_CPPFLAGS"]+" "+env["CGO_CFLAGS"]), harmlessFlags(flags), p.Cgo.Files)...)
	if err != nil {
		return nil, err
	}
	text, err := os.ReadFile(filepath.Join(temp, cgoDeclarations))
	// cgo uses this type of runtime/cgo even when told not to import it.
	return bytes.ReplaceAll(text, []byte("_cgopackage.Incomplete"), []byte("struct{}")), err
}

func isOption(arg string) bool { return strings.HasPrefix(arg, "-") || strings.HasPrefix(arg, "@") }

var (
	joinedFlag    = regexp.MustCompile(`^(-[DUI][^@-].*|-std=[\w+]+|-pthread|-m(sse|avx|arch=)[\w.+-]*)$`)
	flagWithValue = regexp.MustCompile(`^(-[DUI]|-isystem|-include|-x)$`)
)

// harmlessFlags keeps the flags that decide what C declares. They come from the code being checked,
// and others, such as -fplugin, would let it run a program.
func harmlessFlags(flags []string) (kept []string) {
	for i, flag := range flags {
		if joinedFlag.MatchString(flag) {
			kept = append(kept, flag)
		} else if flagWithValue.MatchString(flag) && i+1 < len(flags) && !isOption(flags[i+1]) {
			kept = append(kept, flag, flags[i+1])
		}
	}
	return kept
}
