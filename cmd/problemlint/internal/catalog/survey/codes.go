package survey

import (
	"cmp"
	"go/ast"
	"go/constant"
	"go/token"
	"go/types"
	"strings"

	"github.com/problemlint/problemlint/cmd/problemlint/internal/catalog/inventory"
	"github.com/problemlint/problemlint/internal/engine/codes"
	"github.com/problemlint/problemlint/internal/engine/flow"
	"github.com/problemlint/problemlint/internal/engine/shape"
)

func (s *survey) listCodes() {
	s.out.CodeTypes = append(s.out.CodeTypes, s.Codes.Own.Types...)
	own := map[string]codes.Code{}
	for _, code := range s.Codes.Own.Codes {
		own[code.Name] = code
	}
	for _, file := range s.Files {
		for _, decl := range file.Decls {
			if gen, ok := decl.(*ast.GenDecl); ok && gen.Tok == token.CONST {
				s.listConstants(gen, own)
			}
		}
	}
	for _, literal := range s.Codes.Literals {
		if path := s.around(literal.Expr); len(path) > 1 && !isTested(path[1]) {
			s.out.Codes = append(s.out.Codes, inventory.Code{
				Key: inventory.Key{Type: literal.Type, Value: literal.Value}, Package: s.Pass.Pkg.Name(),
				Place: s.place(literal.Expr.Pos()), IsString: s.info.Types[literal.Expr].Value.Kind() == constant.String,
			})
		}
	}
}

func (s *survey) listConstants(decl *ast.GenDecl, own map[string]codes.Code) {
	for _, spec := range decl.Specs {
		spec := spec.(*ast.ValueSpec)
		for _, name := range spec.Names {
			c, ok := s.info.Defs[name].(*types.Const)
			if !ok || name.Name == "_" {
				continue
			}
			code, ok := own[shape.Qualified(c)]
			if alias := s.Codes.TypeName(c.Type()); !ok && alias != "" {
				code = codes.Code{Type: alias, Value: flow.ConstantText(c.Val()), IsString: c.Val().Kind() == constant.String}
				code.IsBlank = code.Value == ""
				s.out.CodeTypes = append(s.out.CodeTypes, alias)
			} else if !ok {
				continue
			}
			s.out.Codes = append(s.out.Codes, inventory.Code{
				Key: inventory.Key{Type: code.Type, Value: code.Value}, Package: s.Pass.Pkg.Name(), Name: name.Name,
				Doc: docOf(decl, spec), Place: s.place(name.Pos()),
				IsString: code.IsString, IsAlias: code.IsAlias, IsBlank: code.IsBlank,
			})
		}
	}
}

func docOf(decl *ast.GenDecl, spec *ast.ValueSpec) string {
	doc := cmp.Or(spec.Doc, spec.Comment)
	if !decl.Lparen.IsValid() {
		doc = cmp.Or(decl.Doc, doc)
	}
	return strings.TrimSpace(doc.Text())
}

// isTested reports whether a code whose parent node this is, is only looked for there.
func isTested(parent ast.Node) bool {
	switch parent.(type) {
	case *ast.BinaryExpr, *ast.CaseClause, *ast.IndexExpr:
		return true
	}
	return false
}
