package problemshape

import (
	"go/ast"
	"go/types"
	"regexp"
	"slices"

	"golang.org/x/tools/go/analysis"

	"github.com/problemlint/problemlint/internal/engine"
	"github.com/problemlint/problemlint/internal/engine/shape"
)

var extensionName = regexp.MustCompile(`^[A-Za-z][A-Za-z0-9_]{2,}$`)

// declarations checks the members of each struct that is a problem.
func declarations(p *engine.Package) []engine.Finding {
	var found []engine.Finding
	for _, file := range p.Files {
		named := map[ast.Expr]types.Type{}
		for node := range ast.Preorder(file) {
			if spec, ok := node.(*ast.TypeSpec); ok && p.Pass.TypesInfo.Defs[spec.Name] != nil {
				named[spec.Type] = p.Pass.TypesInfo.Defs[spec.Name].Type()
			}
			if decl, ok := node.(*ast.StructType); ok {
				t := named[decl]
				if t == nil {
					t = p.Pass.TypesInfo.TypeOf(decl)
				}
				if t != nil && isProblem(p, t) {
					found = append(found, members(p, t)...)
				}
			}
		}
	}
	return found
}

// isProblem reports whether t's fields are a problem's members on the wire.
func isProblem(p *engine.Package, t types.Type) bool {
	return p.Types.Is(t, shape.Problem) && shape.Method(types.NewPointer(t), "MarshalJSON") == nil
}

func members(p *engine.Package, t types.Type) []engine.Finding {
	var found []engine.Finding
	for _, field := range p.Types.Fields(t) {
		report := func(message string) {
			found = append(found, engine.Finding{Diagnostic: analysis.Diagnostic{Pos: field.Var.Pos(), Message: message}, Cause: "members of problems have a name or a type that RFC 9457 does not allow"})
		}
		want := "string"
		if field.Name == "status" {
			want = "number"
		}
		switch got := jsonType(field); {
		case field.Name == "":
		case !slices.Contains(shape.StandardMembers, field.Name):
			if !extensionName.MatchString(field.Name) {
				report("the extension member \"" + field.Name + "\" cannot be used in every format; name it with three or more letters, digits and underscores, starting with a letter")
			}
		case got != "" && got != want:
			report("the member " + field.Name + " is encoded as a JSON " + got + ", which clients must ignore; make it a " + want)
		}
	}
	return found
}

// jsonType returns the JSON type that field is encoded as, or "" if that is decided at run time.
func jsonType(field shape.Field) string {
	t := shape.Deref(field.Var.Type())
	if shape.Method(types.NewPointer(t), "MarshalJSON") != nil {
		return ""
	}
	if shape.Method(types.NewPointer(t), "MarshalText") != nil {
		return "string"
	}
	switch u := t.Underlying().(type) {
	case *types.Basic:
		switch {
		case t.String() == "encoding/json.Number":
			return "number"
		case field.Quoted || u.Info()&types.IsString != 0:
			return "string"
		case u.Info()&types.IsBoolean != 0:
			return "boolean"
		}
		return "number"
	case *types.Struct, *types.Map:
		return "object"
	case *types.Slice:
		if types.Identical(u.Elem(), types.Typ[types.Byte]) {
			return "string"
		}
		return "array"
	}
	return ""
}
