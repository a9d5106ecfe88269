package load

import (
	"go/ast"
	"go/token"
	"slices"
	"strconv"
)

// prune removes from files the declarations that no exported name leads to, and the imports that the
// rest do not mention. It goes by spelling alone, which can only keep too much.
// A type keeps all its methods, so that they have the same object paths as in the whole package.
func prune(p *Package, files []*ast.File) {
	r := reach{declares: map[string][]declaration{}, kept: map[ast.Node]bool{}, qualifiers: map[qualifier]bool{}}
	for _, file := range files {
		for _, decl := range file.Decls {
			r.index(file, decl)
		}
	}
	for name := range r.declares {
		if token.IsExported(name) {
			r.keep(name)
		}
	}
	for len(r.queue) > 0 {
		next := r.queue[len(r.queue)-1]
		r.queue = r.queue[:len(r.queue)-1]
		r.follow(next.file, next.node)
	}
	for _, file := range files {
		file.Imports = slices.DeleteFunc(file.Imports, func(spec *ast.ImportSpec) bool {
			name := localName(p, spec)
			r.kept[spec] = name == "" || name == "." || r.qualifiers[qualifier{file, name}]
			return !r.kept[spec]
		})
		file.Decls = slices.DeleteFunc(file.Decls, func(decl ast.Decl) bool {
			if group, ok := decl.(*ast.GenDecl); ok && group.Tok != token.CONST {
				group.Specs = slices.DeleteFunc(group.Specs, func(spec ast.Spec) bool { return !r.kept[spec] })
				return len(group.Specs) == 0
			}
			return !r.kept[decl]
		})
	}
}

// reach finds the declarations that some names lead to.
type reach struct {
	declares   map[string][]declaration // by name; a method goes under its receiver's
	queue      []declaration
	kept       map[ast.Node]bool
	qualifiers map[qualifier]bool
}

type declaration struct {
	file *ast.File
	node ast.Node
}

// A qualifier is the x of some x.y in a file.
type qualifier struct {
	file *ast.File
	name string
}

func (r *reach) index(file *ast.File, decl ast.Decl) {
	add := func(name string, node ast.Node) {
		if name != "_" {
			r.declares[name] = append(r.declares[name], declaration{file, node})
		}
	}
	switch decl := decl.(type) {
	case *ast.FuncDecl:
		if decl.Recv.NumFields() == 0 {
			add(decl.Name.Name, decl)
		} else {
			add(baseName(decl.Recv.List[0].Type), decl)
		}
	case *ast.GenDecl:
		for _, spec := range decl.Specs {
			switch spec := spec.(type) {
			case *ast.TypeSpec:
				add(spec.Name.Name, spec)
				if spec.Assign.IsValid() {
					add(baseName(spec.Type), spec) // methods may be declared on the alias
				}
			case *ast.ValueSpec:
				var node ast.Node = spec
				if decl.Tok == token.CONST {
					node = decl // iota and repetition tie the group together
				} else if spec.Type != nil {
					spec.Values = nil
				}
				for _, name := range spec.Names {
					add(name.Name, node)
				}
			}
		}
	}
}

func (r *reach) keep(name string) {
	for _, d := range r.declares[name] {
		if !r.kept[d.node] {
			r.kept[d.node] = true
			r.queue = append(r.queue, d)
		}
	}
	delete(r.declares, name)
}

func (r *reach) follow(file *ast.File, node ast.Node) {
	var visit func(ast.Node) bool
	visit = func(node ast.Node) bool {
		switch node := node.(type) {
		case *ast.Ident:
			r.keep(node.Name)
		case *ast.SelectorExpr:
			if x, ok := node.X.(*ast.Ident); ok {
				r.qualifiers[qualifier{file, x.Name}] = true
			}
			ast.Inspect(node.X, visit)
			return false
		case *ast.Field:
			if node.Type != nil {
				ast.Inspect(node.Type, visit)
			}
			return false
		case *ast.FuncDecl:
			ast.Inspect(node.Type, visit)
			return false
		}
		return true
	}
	ast.Inspect(node, visit)
}

// baseName returns the T of T, *T, (T) or T[P], and otherwise "_".
func baseName(expr ast.Expr) string {
	switch expr := ast.Unparen(expr).(type) {
	case *ast.Ident:
		return expr.Name
	case *ast.StarExpr:
		return baseName(expr.X)
	case *ast.IndexExpr:
		return baseName(expr.X)
	case *ast.IndexListExpr:
		return baseName(expr.X)
	}
	return "_"
}

// localName returns the name that an import declares. It is empty if the package was not found.
func localName(p *Package, spec *ast.ImportSpec) string {
	switch path := importPath(spec); {
	case spec.Name != nil:
		return spec.Name.Name
	case path == "C":
		return path
	case p.Imports[path] != nil:
		return p.Imports[path].Name
	}
	return ""
}

func importPath(spec *ast.ImportSpec) string {
	path, _ := strconv.Unquote(spec.Path.Value) // the parser has reported a bad one
	return path
}
