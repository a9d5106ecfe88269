package fix

import (
	"go/ast"
	"go/token"
	"go/types"
	"net/http"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/tools/go/analysis"

	"github.com/problemlint/problemlint/internal/engine/library"
	"github.com/problemlint/problemlint/internal/engine/response"
	"github.com/problemlint/problemlint/internal/engine/shape"
	"github.com/problemlint/problemlint/internal/engine/value"
)

// A renderer is a type of error response for chi's render. Its makers are the functions and variables that yield one:
//
//	func ErrInvalid(err error) render.Renderer { return &ErrResponse{Status: 400, Text: err.Error()} }
//
//	render.Render(w, r, ErrInvalid(err))
//
// The makers come to yield errors, the calls to be problems.Write(w, r, ErrInvalid(err)), and the method Render goes.
type renderer struct {
	typ    types.Type
	status *types.Var // the field that Render takes the status from
}

const (
	renderFunc = "github.com/go-chi/render.Render"
	makerNeed  = "error from "
)

// convertRenderers drafts the conversion of the package's renderers, and what the uses of any maker must do.
func (m *migration) convertRenderers() {
	for _, fn := range m.Responses.Funcs {
		if len(fn.Rendered) > 0 && m.has(fn.Rendered[0].Site, "contenttype") {
			m.convertRenderer(fn)
		}
	}
	for _, file := range m.Files {
		for node := range ast.Preorder(file) {
			name, _ := node.(*ast.Ident)
			if maker := m.Pass.TypesInfo.Uses[name]; m.isMaker(maker) {
				m.followMaker(name, maker)
			} else if maker := m.Pass.TypesInfo.Defs[name]; m.isMaker(maker) {
				m.grantMaker(name, maker)
			}
		}
	}
}

// isMaker reports whether obj, which may be nil, is a function or a variable of the service that yields what render.Render takes.
func (m *migration) isMaker(obj types.Object) bool {
	if obj == nil || !m.isOwn(obj.Pkg()) || obj.Parent() != obj.Pkg().Scope() {
		return false
	}
	t := obj.Type()
	if fn, ok := obj.(*types.Func); ok && fn.Signature().Results().Len() == 1 {
		t = fn.Signature().Results().At(0).Type()
	} else if _, ok := obj.(*types.Var); !ok {
		return false
	}
	method := shape.Method(t, library.RenderMethod)
	return method != nil && m.Types.IsHandler(method.Signature())
}

func needOfMaker(maker types.Object) string { return makerNeed + shape.Qualified(maker) }

// placeOf returns the place of a node, which need not be in a statement.
func (m *migration) placeOf(node ast.Node) *place {
	path := pathTo(m.Package, node)
	if pl := locate(m.Package, path); pl != nil {
		return pl
	}
	return &place{Package: m.Package, info: m.Pass.TypesInfo, path: path, stmt: &ast.EmptyStmt{Semicolon: node.Pos()}}
}

// convertRenderer drafts the removal of a method Render, which needs each literal of its type to become an error.
func (m *migration) convertRenderer(method *response.Func) {
	decl := method.SSA.Syntax().(*ast.FuncDecl)
	need := "renderer " + method.FullName
	r := renderer{typ: shape.Deref(method.SSA.Signature.Recv().Type()), status: m.statusField(method)}
	grant := m.beginGrant(method.Func, need)
	if r.status == nil {
		grant.block("%s does more than take the status from a field", method.Name)
	}
	grant.edit(deletion(decl))
	grant.finish()
	wish := m.beginAddition(m.placeOf(m.Node(method.Rendered[0].Site)), "")
	wish.need(need)
	wish.finish()
	for _, file := range m.Files {
		for node := range ast.Preorder(file) {
			if literal, ok := node.(*ast.CompositeLit); ok && r.status != nil && types.Identical(m.Pass.TypesInfo.TypeOf(literal), r.typ) {
				m.convertLiteral(r, literal, need)
			}
		}
	}
}

// deletion returns the edit that deletes a function with its comment.
func deletion(decl *ast.FuncDecl) analysis.TextEdit {
	if decl.Doc != nil {
		return replaceRange(decl.Doc.Pos(), decl.End(), "")
	}
	return replace(decl, "")
}

// statusField returns Status for a method that only logs and calls render.Status(r, e.Status), and otherwise nil.
func (m *migration) statusField(method *response.Func) *types.Var {
	call, _ := m.Node(method.Rendered[0].Site).(*ast.CallExpr)
	assigns := contains(method.SSA.Syntax(), func(assign *ast.AssignStmt) bool { return assign.Tok != token.DEFINE })
	if call == nil || len(call.Args) == 0 || assigns || len(method.Steps) != 1 || len(method.Work) > 0 {
		return nil
	}
	field, ok := call.Args[len(call.Args)-1].(*ast.SelectorExpr)
	if !ok {
		return nil
	}
	v, _ := m.Pass.TypesInfo.Uses[field.Sel].(*types.Var)
	return v
}

func (m *migration) convertLiteral(r renderer, literal *ast.CompositeLit, need string) {
	var whole ast.Expr = literal
	if address, ok := pathTo(m.Package, literal)[1].(*ast.UnaryExpr); ok {
		whole = address
	}
	m.passOnRenderer(whole, need, func(d *draft) string {
		d.Sent = 1
		return d.fromLiteral(r, whole, literal)
	})
}

// fromLiteral returns the error that stands for a literal of r. In a 5xx, its errors go to the log.
func (d *draft) fromLiteral(r renderer, whole ast.Expr, literal *ast.CompositeLit) string {
	var status, cause ast.Expr
	var members []ast.Expr
	for _, element := range literal.Elts {
		pair, ok := element.(*ast.KeyValueExpr)
		if !ok {
			d.block("the fields of this %s are not named", types.ExprString(literal.Type))
			return ""
		}
		field := d.objectOf(pair.Key)
		isEncoded := slices.ContainsFunc(d.Types.Fields(r.typ), func(f shape.Field) bool { return f.Var == field && f.Name != "" })
		switch {
		case field == r.status:
			status = pair.Value
		case !isEncoded && d.isError(pair.Value):
			cause = pair.Value
		}
		if isEncoded || pair.Value != status && pair.Value != cause {
			members = append(members, pair)
		}
	}
	if code := d.constantInt(status); status == nil || code != 0 && code < http.StatusBadRequest {
		d.block("this %s is no error", types.ExprString(literal.Type))
		return ""
	}
	var secrets []secret
	if d.constantInt(status) >= http.StatusInternalServerError {
		secrets = d.secretsIn(members...)
	}
	edits, _ := d.withoutSecrets(secrets, value.Constant(strconv.Itoa(d.constantInt(status))), "") // one that stays keeps its finding
	if cause != nil {
		secrets = []secret{{cause, cause}}
	}
	for _, f := range d.Types.Fields(r.typ) {
		if Overrides(f.Name) && !d.Types.Is(r.typ, shape.Problem) {
			d.Overrides = append(d.Overrides, f.Name)
		}
	}
	return d.bodyProblem(d.text(status), d.literalWith(whole, literal, members, edits), d.cause(secrets))
}

// literalWith returns the text of whole, whose literal keeps only some elements, each with the comments after it, after edits to those.
func (d *draft) literalWith(whole ast.Expr, literal *ast.CompositeLit, kept []ast.Expr, edits []analysis.TextEdit) string {
	for i, element := range literal.Elts {
		end := literal.Rbrace
		if i+1 < len(literal.Elts) {
			end = literal.Elts[i+1].Pos()
		}
		if !slices.Contains(kept, element) {
			edits = append(edits, replaceRange(element.Pos(), end, ""))
		}
	}
	return strings.Replace(d.edited(whole.Pos(), whole.End(), edits), ", }", "}", 1)
}

// followMaker drafts what a use of a maker must do, should that come to yield an error.
func (m *migration) followMaker(name *ast.Ident, maker types.Object) {
	var use ast.Expr = name
	for _, node := range pathTo(m.Package, name)[1:] {
		if qualified, ok := node.(*ast.SelectorExpr); ok && qualified.Sel == use {
			use = qualified
		} else if call, ok := node.(*ast.CallExpr); ok && call.Fun == use {
			use = call
		} else {
			break
		}
	}
	m.passOnRenderer(use, needOfMaker(maker), func(d *draft) string { return d.text(use) })
}

// passOnRenderer drafts the change by which the renderer e gives way to an error, whose source comes from express.
func (m *migration) passOnRenderer(e ast.Expr, need string, express func(*draft) string) {
	path := pathTo(m.Package, e)
	if call, ok := path[1].(*ast.CallExpr); ok && m.placeOf(call).callee(call) == renderFunc && m.placeOf(call).list != nil {
		d := m.begin(m.placeOf(call))
		d.For = need
		d.deliver(&send{call: call}, express(d))
		d.finish()
		return
	}
	d := m.begin(m.placeOf(e))
	d.For = need
	var holder types.Object
	switch parent := path[1].(type) {
	case *ast.ReturnStmt:
		if fn := d.function().Object(); fn != nil {
			holder = fn
		}
	case *ast.ValueSpec:
		holder = d.info.Defs[parent.Names[0]]
	}
	if m.isMaker(holder) {
		d.need(needOfMaker(holder))
	} else {
		d.block("this renderer is put to another use than render.Render")
	}
	if err := express(d); err != d.text(e) {
		d.edit(replace(e, err))
	}
	d.finish()
}

// grantMaker drafts the type error for a maker.
func (m *migration) grantMaker(name *ast.Ident, maker types.Object) {
	d := m.begin(m.placeOf(name))
	d.For, d.Grants, d.Name = needOfMaker(maker), true, shape.Short(shape.Qualified(maker))
	switch decl := d.path[1].(type) {
	case *ast.FuncDecl:
		d.edit(replace(decl.Type.Results.List[0].Type, "error"))
	case *ast.ValueSpec:
		if decl.Type != nil {
			d.edit(replace(decl.Type, "error"))
		}
	}
	d.finish()
}
