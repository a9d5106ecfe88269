package survey

import (
	"cmp"
	"go/ast"
	"go/token"
	"go/types"
	"net/http"
	"regexp"
	"strconv"

	"github.com/problemlint/problemlint/cmd/problemlint/internal/catalog/inventory"
	"github.com/problemlint/problemlint/internal/engine/flow"
	"github.com/problemlint/problemlint/internal/engine/library"
	"github.com/problemlint/problemlint/internal/engine/shape"
	"github.com/problemlint/problemlint/internal/engine/value"
)

var (
	titleName = regexp.MustCompile(`(?i)^(problem_?)?title$`)
	uriName   = regexp.MustCompile(`(?i)^(problem_?)?(type?(_?ur[il])?|uri)$`)
	// A field named type may hold a category, or a piece of the URI. Neither is guessed to be the whole.
	wholeURI = regexp.MustCompile(`^(/|[A-Za-z][A-Za-z0-9+.-]*:)`)

	unread = inventory.Text{IsUnread: true}
)

// A reading collects the members of a problem that a piece of syntax gives.
type reading struct {
	*survey
	status                inventory.Text
	title, uri, seq, wire inventory.Text
	// isWhole is set once a problem or an entry of the runtime was seen in full, so that what it lacks is empty.
	isWhole bool

	// arguments has what the parameters stand for, while the body of a constructor is read.
	arguments map[types.Object]ast.Expr
	depth     int
}

// row returns the row of key that body describes. If no member is named as a status, it has the given one.
func (s *survey) row(key inventory.Key, kind inventory.RowKind, body ast.Node, status int) inventory.Row {
	r := &reading{survey: s, arguments: map[types.Object]ast.Expr{}}
	r.read(body)
	row := inventory.Row{Key: key, Kind: kind, Place: s.place(body.Pos()), Title: r.title, URI: r.uri, Seq: r.seq, Wire: r.wire, Status: status}
	if n, err := strconv.Atoi(r.status.Value); err == nil {
		row.Status = n
	} else if r.status.IsUnread && kind != inventory.AtUse {
		row.Status = 0
	}
	if key.Type != library.CompanionCode && row.URI.Value != "" && !wholeURI.MatchString(row.URI.Value) {
		row.URI = unread
	}
	if !r.isWhole {
		row.Title, row.URI, row.Seq = cmp.Or(row.Title, unread), cmp.Or(row.URI, unread), cmp.Or(row.Seq, unread)
	}
	return row
}

func (r *reading) read(body ast.Node) {
	ast.Inspect(body, func(n ast.Node) bool {
		switch n := n.(type) {
		case *ast.CompositeLit:
			r.readLiteral(n)
		case *ast.AssignStmt:
			for i := 0; i < len(n.Lhs) && len(n.Lhs) == len(n.Rhs); i++ {
				if target := r.object(n.Lhs[i]); target != nil {
					r.readMember(target.Name(), n.Rhs[i])
				}
			}
		case *ast.ReturnStmt:
			if fn := r.Flow.Enclosing(n.Pos()); fn != nil && fn.SSA.Signature.Results().Len() == len(n.Results) {
				for i, result := range n.Results {
					r.readMember(fn.SSA.Signature.Results().At(i).Name(), result)
				}
			}
		case *ast.CallExpr:
			r.readCall(n)
		case *ast.SelectorExpr:
			_, isName := n.X.(*ast.Ident)
			return !isName // only a part of a variable
		case *ast.Ident:
			if v, ok := r.info.Uses[n].(*types.Var); ok && r.Types.Fields(v.Type()) != nil && r.decls[shape.Qualified(v)] != nil && v.Parent() == v.Pkg().Scope() {
				r.follow(r.decls[shape.Qualified(v)])
			}
		}
		return true
	})
}

func (r *reading) follow(n ast.Node) {
	const maxDepth = 3
	if r.depth < maxDepth {
		r.depth++
		r.read(n)
		r.depth--
	}
}

// inline reads a constructor of this package that only returns something, and reports whether call is of one.
func (r *reading) inline(call *ast.CallExpr, c *flow.Call) bool {
	decl, ok := r.decls[shape.Qualified(c.Object)].(*ast.FuncDecl)
	if !ok || len(decl.Body.List) != 1 || c.Signature.Results().Len() != 1 || len(call.Args) < c.Signature.Params().Len()-1 || r.depth > 0 && c.In == c.Local {
		return false
	}
	for i, arg := range call.Args[:min(len(call.Args), c.Signature.Params().Len())] {
		r.arguments[c.Object.Origin().Signature().Params().At(i)] = r.resolve(arg)
	}
	r.follow(decl.Body)
	return true
}

func (r *reading) resolve(e ast.Expr) ast.Expr {
	if arg, ok := r.arguments[r.object(e)]; ok {
		return arg
	}
	return e
}

// text returns the constant that e is, given the arguments.
func (r *reading) text(e ast.Expr, depth int) (string, bool) {
	const maxDepth = 16
	e = r.resolve(e)
	if sum, ok := ast.Unparen(e).(*ast.BinaryExpr); ok && sum.Op == token.ADD && depth < maxDepth && r.Types.Is(r.info.TypeOf(e), shape.Stringy) {
		left, okLeft := r.text(sum.X, depth+1)
		right, okRight := r.text(sum.Y, depth+1)
		return left + right, okLeft && okRight
	}
	return r.constant(r.resolve(r.unconverted(e)))
}

func (r *reading) readLiteral(lit *ast.CompositeLit) {
	t := r.info.TypeOf(lit)
	r.isWhole = r.isWhole || isCompanionProblem(t)
	fields := r.Types.Fields(t)
	for i, elt := range lit.Elts {
		pair, ok := elt.(*ast.KeyValueExpr)
		switch {
		case !ok && i < len(fields):
			r.readMember(fields[i].Var.Name(), elt)
		case ok && fields != nil:
			r.readMember(types.ExprString(pair.Key), pair.Value)
		case ok:
			name, _ := r.constant(pair.Key)
			r.readMember(name, pair.Value)
		}
	}
}

func isCompanionProblem(t types.Type) bool {
	name := shape.Qualified(shape.Object(t))
	return name == library.CompanionHTTP+".Entry" || name == library.CompanionHTTP+".Problem"
}

// readCall reads the problem that a constructor returns or, failing that, the arguments by their names.
func (r *reading) readCall(call *ast.CallExpr) {
	c := r.Flow.CallAt(call.Lparen)
	if c == nil || c.Summary == nil || c.Object != nil && r.inline(call, c) {
		return
	}
	if len(c.Results) == 1 && len(c.Results[0].Known()) > 0 {
		r.isWhole = r.isWhole || isCompanionProblem(c.Signature.Results().At(0).Type()) && !c.Results[0].IsOpen()
		r.readValue(c.Results[0])
		return
	}
	for i, arg := range call.Args[:min(len(call.Args), c.Signature.Params().Len())] {
		r.readMember(c.Signature.Params().At(i).Name(), arg)
	}
}

func (r *reading) readValue(v *value.Value) {
	for _, field := range v.Known() {
		name := field.Key
		if !value.IsMember(name) {
			name = name[1:]
		}
		if field.Key == value.Payload {
			r.readValue(field.Value)
		} else if member := r.member(name); member != nil && member != &r.wire && member != &r.status && !field.Value.Only(value.Zero) {
			text, ok := field.Value.Const()
			merge(member, inventory.Text{Value: text, IsUnread: !ok})
		}
	}
}

func (r *reading) member(name string) *inventory.Text {
	switch {
	case titleName.MatchString(name):
		return &r.title
	case uriName.MatchString(name):
		return &r.uri
	case name == "Seq":
		return &r.seq
	case shape.IsCodeName(name):
		return &r.wire
	case shape.IsStatusName(name):
		return &r.status
	}
	return nil
}

func (r *reading) readMember(name string, e ast.Expr) {
	member := r.member(name)
	e = r.resolve(e)
	text, ok := r.text(e, 0)
	switch {
	case member == nil:
		return
	case member == &r.wire:
		// Only another spelling of the code counts: a number here is the status.
		if _, isCode := r.keyOf(r.resolve(r.unconverted(e))); !ok || isCode || !r.Types.Is(r.info.TypeOf(e), shape.Stringy) {
			return
		}
	case member == &r.status:
		if !r.Types.Is(r.info.TypeOf(e), shape.Scalar) {
			return
		}
		status := r.Codes.StatusOf(e)
		text, ok = strconv.Itoa(status), status != 0
	case !ok:
		text, ok = r.phrase(e)
	}
	if ok {
		merge(member, inventory.Text{Value: text})
	} else {
		merge(member, unread)
	}
}

// phrase returns the result of e, if it is http.StatusText of a constant.
func (r *reading) phrase(e ast.Expr) (string, bool) {
	if call, ok := e.(*ast.CallExpr); ok {
		if c := r.Flow.CallAt(call.Lparen); c != nil && c.Known != nil && c.Known.Result == library.Phrase {
			text := http.StatusText(r.Codes.StatusOf(r.resolve(call.Args[0])))
			return text, text != ""
		}
	}
	return "", false
}

// merge adds one more reading of a member. Two that differ leave it unread.
func merge(member *inventory.Text, text inventory.Text) {
	if *member != (inventory.Text{}) && *member != text {
		text = unread
	}
	*member = text
}
