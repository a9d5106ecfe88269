package survey

import (
	"go/ast"
	"go/types"
	"maps"
	"strconv"
	"strings"

	"github.com/problemlint/problemlint/cmd/problemlint/internal/catalog/inventory"
	"github.com/problemlint/problemlint/internal/engine/convention"
	"github.com/problemlint/problemlint/internal/engine/shape"
)

// listLabels lists the tables that give codes a text: titles, type URIs, and the names under which they are sent.
func (s *survey) listLabels() {
	for owner, decl := range s.declarations {
		fn, _ := decl.(*ast.FuncDecl)
		codeType, name := "", owner[strings.LastIndexByte(owner, '.')+1:]
		if fn != nil {
			obj := s.info.Defs[fn.Name].(*types.Func)
			if name = obj.Name(); obj.Signature().Recv() != nil {
				codeType = s.Codes.TypeName(shape.Deref(obj.Signature().Recv().Type()))
			}
		}
		switch {
		case codeType != "" && name == "String":
			s.readTexts(inventory.Spelling, codeType, decl, "", 0)
		case codeType != "" && (name == "MarshalText" || name == "MarshalJSON"):
			s.out.Marshaled = append(s.out.Marshaled, codeType)
			if s.onlyEncodes(fn) {
				s.readTexts(inventory.Encoding, codeType, decl, "", 0)
			}
		case convention.Title.Matches(name):
			s.readTexts(inventory.Title, codeType, decl, "", 0)
		case convention.TypeURI.Matches(name):
			s.readTexts(inventory.URI, codeType, decl, "", 0)
		}
		s.findSpelled(decl)
	}
}

// onlyEncodes reports whether fn is one statement that turns a text into bytes, and changes nothing in it.
func (s *survey) onlyEncodes(fn *ast.FuncDecl) bool {
	if len(fn.Body.List) != 1 {
		return false
	}
	ret, ok := fn.Body.List[0].(*ast.ReturnStmt)
	if !ok || len(ret.Results) == 0 {
		return false
	}
	e := s.unconverted(ret.Results[0])
	for {
		call, ok := e.(*ast.CallExpr)
		if !ok || len(call.Args) == 0 {
			_, isIndex := e.(*ast.IndexExpr)
			return ok || isIndex
		}
		if !s.quotes(call) {
			return false
		}
		e = s.unconverted(call.Args[0])
	}
}

// quotes reports whether call only makes a JSON string of its argument.
func (s *survey) quotes(call *ast.CallExpr) bool {
	name := shape.Qualified(s.object(call.Fun))
	return name == "encoding/json.Marshal" || name == "strconv.Quote"
}

// readTexts reads the switches and literals of decl. For a method of codeType, it follows the tables that
// it returns from. If their rows are structs, field is the one that it reads.
func (s *survey) readTexts(kind inventory.LabelKind, codeType string, decl ast.Node, field string, depth int) {
	add := func(key inventory.Key, e ast.Expr) {
		if row, ok := e.(*ast.CompositeLit); ok {
			e = maps.Collect(s.named(row))[field]
		}
		if text, ok := s.constant(e); ok && s.Types.Is(s.info.TypeOf(e), shape.Stringy) {
			if kind != inventory.URI || wholeURI.MatchString(text) {
				s.out.Labels = append(s.out.Labels, inventory.Label{Key: key, Kind: kind, Text: text})
			}
		}
	}
	follow := func(e ast.Expr) {
		if next := s.decls[shape.Qualified(s.object(e))]; next != nil && codeType != "" && depth < 2 {
			s.readTexts(kind, codeType, next, field, depth+1)
		}
	}
	byIndex := func(list *ast.CompositeLit) {
		for i, elt := range list.Elts {
			if _, keyed := elt.(*ast.KeyValueExpr); keyed {
				return
			}
			add(inventory.Key{Type: codeType, Value: strconv.Itoa(i)}, elt)
		}
	}
	ast.Inspect(decl, func(n ast.Node) bool {
		switch n := n.(type) {
		case *ast.BinaryExpr: // what is added to a text is not read
			return false
		case *ast.SelectorExpr:
			if _, ok := n.X.(*ast.IndexExpr); ok {
				field = n.Sel.Name
			}
		case *ast.CaseClause:
			for _, e := range n.List {
				if key, ok := s.KeyOf(e); ok && len(n.Body) == 1 {
					if ret, ok := n.Body[0].(*ast.ReturnStmt); ok && len(ret.Results) > 0 {
						add(key, ret.Results[0])
					}
				}
			}
		case *ast.KeyValueExpr:
			if key, ok := s.KeyOf(n.Key); ok {
				add(key, n.Value)
			}
		case *ast.IndexExpr:
			if codeType == "" || s.Codes.TypeName(s.info.TypeOf(s.unconverted(n.Index))) != codeType {
				break
			}
			if _, isName := s.unconverted(n.Index).(*ast.Ident); !isName { // an offset is not read
				break
			}
			follow(n.X)
			if list, ok := n.X.(*ast.CompositeLit); ok {
				byIndex(list)
			} else if list, ok := s.decls[shape.Qualified(s.object(n.X))].(*ast.CompositeLit); ok {
				byIndex(list)
			}
		case *ast.CallExpr:
			if len(n.Args) == 0 {
				follow(n.Fun)
			}
			return s.info.Types[n.Fun].IsType() || s.quotes(n)
		}
		return true
	})
}

// findSpelled notes the code types whose String result is put into a member that is named as a code.
func (s *survey) findSpelled(decl ast.Node) {
	for n := range ast.Preorder(decl) {
		switch n.(type) {
		case *ast.CallExpr, *ast.ReturnStmt:
			continue
		}
		for name, e := range s.named(n) {
			call, ok := e.(*ast.CallExpr)
			if !ok || !convention.CodeField.Matches(name) {
				continue
			}
			if method, ok := call.Fun.(*ast.SelectorExpr); ok && method.Sel.Name == "String" {
				s.out.Spelled = append(s.out.Spelled, s.Codes.TypeName(s.info.TypeOf(method.X)))
			}
		}
	}
}
