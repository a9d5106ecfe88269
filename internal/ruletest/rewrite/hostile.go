package rewrite

import (
	"fmt"
	"go/ast"
	"go/token"
	"go/types"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/tools/go/packages"

	"github.com/problemlint/problemlint/internal/engine/convention"
	"github.com/problemlint/problemlint/internal/engine/library"
)

// Names that suggest a job which the code does not have.
var (
	hostileForms = strings.Fields(`Cancel%s Verify%s Log%s Parse%s New%s %sBook Limit%s %sInvalidated %sError
		Reset%s Capture%s Must%s Err%s %sStatuses %sLogger %sMetrics Close%s Decode%s`)
	hostilePackages = strings.Fields("invalidation logging metrics errors parser limits api")
)

// Mislead gives hostile names to the packages, and to their functions, methods, types, constants and variables.
// It keeps the conventions, main and init, the methods that tie the program to a library, and "domain" in a path.
func Mislead(e *Editor) {
	if e.program.misleader == nil {
		e.program.misleader = newMisleader(e.original)
	}
	m := e.program.misleader
	e.path, e.name = m.paths[e.pkg.PkgPath], e.pkg.Name
	if e.name != "main" {
		e.name = e.path[strings.LastIndex(e.path, "/")+1:]
	}
	for _, file := range e.pkg.Syntax {
		e.replace(file.Name.Pos(), file.Name.End(), e.name)
		for _, spec := range file.Imports {
			imported := e.pkg.TypesInfo.PkgNameOf(spec)
			if path, ok := m.paths[imported.Imported().Path()]; ok {
				e.replace(spec.Pos(), spec.End(), imported.Name()+" "+strconv.Quote(path))
			}
		}
		for node := range ast.Preorder(file) {
			if id, ok := node.(*ast.Ident); ok && m.renames(e.pkg.TypesInfo.ObjectOf(id)) {
				if m.names[id.Name] == "" {
					m.names[id.Name] = hostileName(e, len(m.names), id.IsExported())
				}
				e.replace(id.Pos(), id.End(), m.names[id.Name])
				e.changes++
			}
		}
	}
}

func hostileName(e *Editor, number int, exported bool) string {
	for {
		name := fmt.Sprintf(hostileForms[e.random.IntN(len(hostileForms))], fmt.Sprintf("Order%d", number))
		if !exported {
			name = strings.ToLower(name[:1]) + name[1:]
		}
		if !isConventional(name) {
			return name
		}
	}
}

// isConventional leaves out the row Parse, which is only for the functions of other modules.
func isConventional(name string) bool {
	return slices.ContainsFunc(convention.All, func(row *convention.Convention) bool { return row != convention.Parse && row.Matches(name) })
}

// A misleader renames by spelling, so that a method still matches its interfaces.
type misleader struct {
	paths map[string]string // of the program's packages
	names map[string]string
	tied  map[string]bool // the names of methods that a library needs, or that a library's type provides
}

func newMisleader(p *Program) *misleader {
	// errors.Is and errors.As ask for their methods through interfaces without a name.
	m := &misleader{paths: map[string]string{}, names: map[string]string{}, tied: map[string]bool{"Is": true, "As": true}}
	for _, lib := range library.All() {
		m.tied[lib.ErrorMethod] = true // and so does gRPC
	}
	for i, pkg := range p.Packages {
		path := fmt.Sprintf("%s/p%d", pkg.Module.Path, i)
		if slices.Contains(strings.Split(pkg.PkgPath, "/"), "domain") {
			path += "/domain"
		}
		m.paths[pkg.PkgPath] = path + "/" + hostilePackages[i%len(hostilePackages)]
	}
	m.findTies(p)
	return m
}

func (m *misleader) isOwn(obj types.Object) bool {
	return obj != nil && obj.Pkg() != nil && m.paths[obj.Pkg().Path()] != ""
}

func (m *misleader) renames(obj types.Object) bool {
	if !m.isOwn(obj) || slices.Contains([]string{"_", "main", "init"}, obj.Name()) || isConventional(obj.Name()) {
		return false
	}
	switch obj := obj.(type) {
	case *types.Func:
		return obj.Signature().Recv() == nil || !m.tied[obj.Name()]
	case *types.Var:
		if obj.Embedded() {
			return m.renames(typeName(obj.Type()))
		}
	}
	return obj.Parent() == obj.Pkg().Scope()
}

func typeName(t types.Type) types.Object {
	if pointer, ok := t.(*types.Pointer); ok {
		t = pointer.Elem()
	}
	if named, ok := t.(interface{ Obj() *types.TypeName }); ok {
		return named.Obj()
	}
	return nil
}

// findTies looks for each type that implements an interface, where the type's method or the interface's is a library's.
func (m *misleader) findTies(p *Program) {
	mentioned := map[types.Type]bool{}
	for _, pkg := range p.Packages {
		for _, typed := range pkg.TypesInfo.Types {
			mentioned[typed.Type] = true
		}
	}
	byFirstMethod := map[string][]*types.Interface{}
	index := func(t types.Type) {
		if iface, ok := t.Underlying().(*types.Interface); ok && iface.NumMethods() > 0 {
			byFirstMethod[iface.Method(0).Name()] = append(byFirstMethod[iface.Method(0).Name()], iface)
		}
	}
	for t := range mentioned {
		index(t)
	}
	for pkg := range packages.Postorder(p.Packages) {
		for _, name := range pkg.Types.Scope().Names() {
			if obj, ok := pkg.Types.Scope().Lookup(name).(*types.TypeName); ok && token.IsExported(name) {
				index(obj.Type())
			}
		}
	}
	for t := range mentioned {
		if _, named := types.Unalias(t).(*types.Named); named && !types.IsInterface(t) {
			t = types.NewPointer(t)
		}
		methods := types.NewMethodSet(t)
		for method := range methods.Methods() {
			for _, iface := range byFirstMethod[method.Obj().Name()] {
				if types.Implements(t, iface) {
					m.tie(methods, iface)
				}
			}
		}
	}
}

func (m *misleader) tie(methods *types.MethodSet, iface *types.Interface) {
	for required := range iface.Methods() {
		if !m.isOwn(required) || !m.isOwn(methods.Lookup(required.Pkg(), required.Name()).Obj()) {
			m.tied[required.Name()] = true
		}
	}
}
