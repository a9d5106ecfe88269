package survey

import (
	"go/ast"
	"go/constant"
	"go/types"
	"regexp"
	"strconv"

	"github.com/problemlint/problemlint/cmd/problemlint/internal/catalog/inventory"
	"github.com/problemlint/problemlint/internal/engine/shape"
)

var (
	namesTitles = regexp.MustCompile(`(?i)title[^.)/]*$`)
	namesURIs   = regexp.MustCompile(`(?i)(type|uri)[^.)/]*$`)
)

// listLabels lists the tables that give codes a text: titles, type URIs, and the names under which they are sent.
func (s *survey) listLabels() {
	for owner, decl := range s.declarations {
		fn, _ := decl.(*ast.FuncDecl)
		codeType := ""
		if fn != nil {
			obj := s.info.Defs[fn.Name].(*types.Func)
			if owner = shape.Qualified(obj); obj.Signature().Recv() != nil {
				codeType = s.Codes.TypeName(shape.Deref(obj.Signature().Recv().Type()))
			}
		}
		switch {
		case codeType != "" && fn.Name.Name == "String":
			s.readTexts(inventory.Spelling, codeType, decl, "", 0)
		case codeType != "" && (fn.Name.Name == "MarshalText" || fn.Name.Name == "MarshalJSON"):
			s.out.Marshaled = append(s.out.Marshaled, codeType)
			if s.onlyEncodes(fn) {
				s.readTexts(inventory.Encoding, codeType, decl, "", 0)
			}
		case namesTitles.MatchString(owner):
			s.readTexts(inventory.Title, codeType, decl, "", 0)
		case namesURIs.MatchString(owner):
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
		if name := shape.Qualified(s.object(call.Fun)); name != "encoding/json.Marshal" && name != "strconv.Quote" {
			return false
		}
		e = s.unconverted(call.Args[0])
	}
}

// readTexts reads the switches and literals of decl. For a method of codeType, it follows the tables that
// it returns from. If their rows are structs, field is the one that it reads.
func (s *survey) readTexts(kind inventory.LabelKind, codeType string, decl ast.Node, field string, depth int) {
	add := func(key inventory.Key, e ast.Expr) {
		if row, ok := e.(*ast.CompositeLit); ok {
			e = s.fieldOf(row, field)
		}
		if v := s.info.Types[e].Value; v != nil && v.Kind() == constant.String && (kind != inventory.URI || wholeURI.MatchString(constant.StringVal(v))) {
			s.out.Labels = append(s.out.Labels, inventory.Label{Key: key, Kind: kind, Text: constant.StringVal(v)})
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
				if key, ok := s.keyOf(e); ok && len(n.Body) == 1 {
					if ret, ok := n.Body[0].(*ast.ReturnStmt); ok && len(ret.Results) > 0 {
						add(key, ret.Results[0])
					}
				}
			}
		case *ast.KeyValueExpr:
			if key, ok := s.keyOf(n.Key); ok {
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
			name := shape.Qualified(s.object(n.Fun))
			return s.info.Types[n.Fun].IsType() || name == "encoding/json.Marshal" || name == "strconv.Quote"
		}
		return true
	})
}

// fieldOf returns what a struct literal gives the named field, or nil.
func (s *survey) fieldOf(lit *ast.CompositeLit, name string) ast.Expr {
	fields := s.Types.Fields(s.info.TypeOf(lit))
	for i, elt := range lit.Elts {
		if pair, ok := elt.(*ast.KeyValueExpr); ok && types.ExprString(pair.Key) == name {
			return pair.Value
		} else if !ok && i < len(fields) && fields[i].Var.Name() == name {
			return elt
		}
	}
	return nil
}

// findSpelled notes the code types whose String result is put into a member that is named as a code.
func (s *survey) findSpelled(decl ast.Node) {
	note := func(name string, e ast.Expr) {
		call, ok := e.(*ast.CallExpr)
		if !ok || !shape.IsCodeName(name) {
			return
		}
		if method, ok := call.Fun.(*ast.SelectorExpr); ok && method.Sel.Name == "String" {
			if codeType := s.Codes.TypeName(s.info.TypeOf(method.X)); codeType != "" {
				s.out.Spelled = append(s.out.Spelled, codeType)
			}
		}
	}
	for n := range ast.Preorder(decl) {
		switch n := n.(type) {
		case *ast.CompositeLit:
			fields := s.Types.Fields(s.info.TypeOf(n))
			for i, elt := range n.Elts {
				if pair, ok := elt.(*ast.KeyValueExpr); ok && fields != nil {
					note(types.ExprString(pair.Key), pair.Value)
				} else if ok {
					name, _ := s.constant(pair.Key)
					note(name, pair.Value)
				} else if i < len(fields) {
					note(fields[i].Var.Name(), elt)
				}
			}
		case *ast.AssignStmt:
			if field, ok := n.Lhs[0].(*ast.SelectorExpr); ok {
				note(field.Sel.Name, n.Rhs[0])
			} else if entry, ok := n.Lhs[0].(*ast.IndexExpr); ok {
				name, _ := s.constant(entry.Index)
				note(name, n.Rhs[0])
			}
		}
	}
}
