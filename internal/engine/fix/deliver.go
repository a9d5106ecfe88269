package fix

import (
	"fmt"
	"go/ast"
	"go/types"
	"net/http"

	"github.com/problemlint/problemlint/internal/engine/library"
	"github.com/problemlint/problemlint/internal/engine/shape"
)

// deliver replaces the statements of s by handing err to the runtime. That answers there and then, as the old code did,
// so callers, middleware and tests that build an app of their own see no difference.
func (d *draft) deliver(s *send, err string) {
	d.remove(s.preamble...)
	exit, isReturned := d.stmt.(*ast.ReturnStmt)
	isReturned = isReturned && len(exit.Results) == 1 && exit.Results[0] == s.call
	yieldsError := d.is(s.call, shape.Error)
	switch own := d.ownStatements(s.call); {
	case yieldsError && d.returnsErrors():
		d.edit(replace(s.call, d.send(err)))
	case yieldsError && isReturned:
		d.edit(replace(exit, d.handOff(s.call, err)+"\n"+d.indent()+"return nil"))
	case own == nil:
		d.block("the result of %s is put to use", types.ExprString(s.call.Fun))
	default:
		d.edit(replace(own[0], d.handOff(s.call, err)))
		d.remove(own[1:]...)
	}
}

// ownStatements returns the statements that make call and look after its error, or nil if they do more.
func (pl *place) ownStatements(call *ast.CallExpr) []ast.Stmt {
	makes := func(stmt ast.Stmt) bool {
		assign, ok := stmt.(*ast.AssignStmt)
		return ok && assign.Rhs[0] == call
	}
	if check, ok := pl.stmt.(*ast.IfStmt); ok && makes(check.Init) && check.Else == nil && pl.failed(check.Cond) != nil {
		return []ast.Stmt{check}
	}
	if own := pl.withCheck(); discarded(pl.stmt) == call || makes(pl.stmt) && len(own) == 2 {
		return own
	}
	return nil
}

// adoption returns the way to the runtime for the framework whose context the place has.
func (pl *place) adoption() (way library.Adoption, framework, context string) {
	context = pl.reach(func(t types.Type) bool {
		known, ok := library.TypeOf(t), false
		if known != nil && known.Role == library.Context {
			way, ok = library.AdoptionOf(known.Library)
			framework = known.Library.Name
		}
		return ok
	})
	return way, framework, context
}

// returnsErrors reports whether the place has the context of a framework whose handlers return an error.
func (pl *place) returnsErrors() bool {
	way, _, _ := pl.adoption()
	return way.Returns
}

// isOverwritten reports whether s goes to a buffer, which the error handler then fills anew:
//
//	c.Status(fiber.StatusBadRequest).JSON(body)
//	return err
func (s *send) isOverwritten() bool {
	exit, ok := s.list[len(s.list)-1].(*ast.ReturnStmt)
	if !ok || exit == s.stmt || len(exit.Results) == 0 || discarded(s.stmt) == nil || s.code == http.StatusInternalServerError {
		return false
	}
	return s.is(exit.Results[len(exit.Results)-1], shape.Error) && s.returnsErrors() && s.writer() == ""
}

// writer returns the http.ResponseWriter at the place, or "".
func (pl *place) writer() string {
	return pl.reach(func(t types.Type) bool { return pl.Types.Is(t, shape.Writer) })
}

// send returns the expression that answers with err in such a framework, and yields what the handler should return.
func (d *draft) send(err string) string {
	_, framework, context := d.adoption()
	d.Framework = framework
	return fmt.Sprintf("%s.Send(%s, %s)", d.use(d.m.problems), context, err)
}

// handOff returns the statement that answers with err. old, which may be nil, is the call that it replaces.
func (d *draft) handOff(old *ast.CallExpr, err string) string {
	way, framework, context := d.adoption()
	if way.Package != "" {
		d.Framework = framework
		return fmt.Sprintf("%s.Abort(%s, %s)", d.use(d.m.problems), context, err)
	}
	writer := d.writer()
	if old != nil {
		contains(old, func(e ast.Expr) bool {
			if e != old && d.is(e, shape.Writer) {
				writer = d.text(e)
				return true
			}
			return false
		})
	}
	if writer == "" && way.Returns {
		return "_ = " + d.send(err)
	} else if writer == "" {
		d.block("%s cannot get at the response, which the runtime needs", d.Name)
	}
	return fmt.Sprintf("%s.Write(%s, %s, %s)", d.use(d.m.problems), writer, d.request(), err)
}
