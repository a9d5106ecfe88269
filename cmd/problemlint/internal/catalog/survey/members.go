package survey

import (
	"cmp"
	"go/ast"
	"go/token"
	"go/types"
	"net/http"
	"regexp"
	"slices"
	"strconv"

	"github.com/problemlint/problemlint/cmd/problemlint/internal/catalog/inventory"
	"github.com/problemlint/problemlint/internal/engine/convention"
	"github.com/problemlint/problemlint/internal/engine/flow"
	"github.com/problemlint/problemlint/internal/engine/library"
	"github.com/problemlint/problemlint/internal/engine/shape"
	"github.com/problemlint/problemlint/internal/engine/value"
)

var (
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
			r.isWhole = r.isWhole || library.IsCompanionProblem(r.info.TypeOf(n))
			r.readMembers(n)
		case *ast.AssignStmt, *ast.ReturnStmt:
			r.readMembers(n)
		case *ast.CallExpr:
			r.readCall(n)
		case *ast.SelectorExpr:
			_, isName := n.X.(*ast.Ident)
			return !isName // only a part of a variable
		case *ast.Ident:
			if v, ok := r.info.Uses[n].(*types.Var); ok && isPackageLevel(v) && r.Types.Fields(v.Type()) != nil {
				r.follow(r.decls[shape.Qualified(v)])
			}
		}
		return true
	})
}

func isPackageLevel(v *types.Var) bool { return v.Pkg() != nil && v.Parent() == v.Pkg().Scope() }

func (r *reading) follow(n ast.Node) {
	const maxDepth = 3
	if r.depth >= maxDepth {
		r.isWhole = false
	} else if n != nil {
		r.depth++
		r.read(n)
		r.depth--
	}
}

// inline reads a constructor of this package that only returns something, and reports whether call is of one.
func (r *reading) inline(call *ast.CallExpr, c *flow.Call) bool {
	decl, ok := r.decls[shape.Qualified(c.Object)].(*ast.FuncDecl)
	if isOneResult := c.Signature.Results().Len() == 1; !ok || len(decl.Body.List) != 1 || !isOneResult {
		return false
	}
	if isRecursive := r.depth > 0 && c.In == c.Local; isRecursive || len(call.Args) < c.Signature.Params().Len()-1 {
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
	sum, ok := ast.Unparen(e).(*ast.BinaryExpr)
	isConcat := ok && sum.Op == token.ADD && r.Types.Is(r.info.TypeOf(e), shape.Stringy)
	if isConcat && depth < maxDepth {
		left, okLeft := r.text(sum.X, depth+1)
		right, okRight := r.text(sum.Y, depth+1)
		return left + right, okLeft && okRight
	}
	return r.constant(r.resolve(r.unconverted(e)))
}

func (r *reading) readMembers(n ast.Node) {
	for name, e := range r.named(n) {
		r.readMember(name, e)
	}
}

// readCall reads the problem that a constructor returns or, failing that, the arguments by their names.
func (r *reading) readCall(call *ast.CallExpr) {
	c := r.callOf(call)
	isReadable := c != nil && c.Summary != nil
	if !isReadable || c.Object != nil && r.inline(call, c) {
		return
	}
	if len(c.Results) == 1 && len(c.Results[0].Known()) > 0 {
		r.isWhole = r.isWhole || library.IsCompanionProblem(c.Signature.Results().At(0).Type()) && !c.Results[0].IsOpen()
		r.readValue(c.Results[0])
		return
	}
	r.readMembers(call)
}

func (r *reading) readValue(v *value.Value) {
	for _, field := range v.Known() {
		name := field.Key
		if !value.IsMember(name) {
			name = name[1:]
		}
		if field.Key == value.Payload {
			r.readValue(field.Value)
		} else if member := r.member(name); slices.Contains([]*inventory.Text{&r.title, &r.uri, &r.seq}, member) && !field.Value.Only(value.Zero) {
			text, ok := field.Value.Const()
			merge(member, inventory.Text{Value: text, IsUnread: !ok})
		}
	}
}

func (r *reading) member(name string) *inventory.Text {
	switch {
	case convention.Title.Matches(name):
		return &r.title
	case convention.TypeURI.Matches(name):
		return &r.uri
	case name == library.SeqField:
		return &r.seq
	case convention.CodeField.Matches(name):
		return &r.wire
	case convention.StatusCode.Matches(name):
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
		if _, isCode := r.KeyOf(r.resolve(r.unconverted(e))); !ok || isCode || !r.Types.Is(r.info.TypeOf(e), shape.Stringy) {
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
	if c := r.callOf(e); c != nil && c.Known != nil && c.Known.Result == library.Phrase {
		text := http.StatusText(r.Codes.StatusOf(r.resolve(e.(*ast.CallExpr).Args[0])))
		return text, text != ""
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
