package wiring

import (
	"go/ast"
	"slices"
	"strings"

	"github.com/problemlint/problemlint/internal/engine/library"
)

// wireGin installs the runtime on each engine, and takes out each recovery.
func (s *survey) wireGin() {
	rewritten := map[*ast.CallExpr]bool{}
	for call := range nodes[*ast.CallExpr](s) {
		if key := s.key(call.Fun); key == gin.Path+".New" || key == gin.Path+".Default" {
			s.found.Apps = append(s.found.Apps, gin.Name)
			rewritten[s.install(call)] = true
		}
	}
	s.replaceMiddleware(gin, rewritten)
}

// withoutRecovery returns the text of the middleware that stays.
func (d *draft) withoutRecovery(middleware []ast.Expr) []string {
	var kept []string
	for _, e := range middleware {
		if old, recovers := d.recovery(e, gin); recovers {
			d.Replaces = append(d.Replaces, old)
		} else {
			kept = append(kept, d.text(e))
		}
	}
	return kept
}

// install adds the call of Install after the middleware that should see each problem, such as an access log,
// and before any that may raise one. It returns the call of Use that it has rewritten to do so, if any.
func (s *survey) install(build *ast.CallExpr) *ast.CallExpr {
	engine, isKept := s.appBuiltBy(build)
	d := s.draft(gin.Name, build.End())
	d.Answers = true
	defer d.keep()
	if !isKept {
		text := strings.Replace(s.text(build), ".Default(", ".New(", 1)
		d.hoist(gin, build, text, func(engine string) []string { return d.installation(build, engine) })
		return nil
	}

	lines := d.installation(build, engine.name)
	if name := defaultIn(build); name != nil {
		d.replace(name.Sel, "New")
		d.after(engine.stmt, lines...)
		return nil
	}
	last := engine.stmt
	for _, stmt := range engine.later {
		call, _ := callIn(stmt)
		if call == nil || s.key(call.Fun) != gin.Path+".Engine.Use" || s.receiver(call) != engine.name {
			if s.mayAddRoutes(stmt, engine.name) {
				break
			}
			continue
		}
		first := slices.IndexFunc(call.Args, s.needsInstall)
		if first < 0 {
			last = stmt
			continue
		}
		d.Pos = s.position(stmt.Pos())
		use := func(args []string) string { return engine.name + ".Use(" + strings.Join(args, ", ") }
		if first > 0 {
			lines = slices.Insert(lines, 0, use(d.withoutRecovery(call.Args[:first]))+")")
		}
		switch rest := d.withoutRecovery(call.Args[first:]); {
		case len(rest) == len(call.Args):
			d.after(last, lines...)
			return call
		case len(rest) > 0:
			lines = append(lines, use(rest)+ellipsis(call)+")")
		}
		d.replace(stmt, strings.TrimSpace(s.lines(stmt, lines...)))
		return call
	}
	d.after(last, lines...)
	return nil
}

// installation returns the lines that install the runtime on an engine. One from gin.Default gets its access log back, but not its recovery.
func (d *draft) installation(build *ast.CallExpr, engine string) (lines []string) {
	if name := defaultIn(build); name != nil {
		d.Replaces = append(d.Replaces, Old{Name: d.text(name.X) + ".Recovery"})
		lines = append(lines, engine+".Use("+d.text(name.X)+".Logger())")
	}
	return append(lines, d.qualifier(d.target)+".Install("+engine+")")
}

// defaultIn returns the gin.Default that build calls, or nil.
func defaultIn(build *ast.CallExpr) *ast.SelectorExpr {
	if name, ok := build.Fun.(*ast.SelectorExpr); ok && name.Sel.Name == "Default" {
		return name
	}
	return nil
}

// needsInstall reports whether the middleware is replaced, or may raise an error that only Install answers.
func (s *survey) needsInstall(e ast.Expr) bool {
	if _, recovers := s.recovery(e, gin); recovers {
		return true
	}
	if r, isKnown := s.roleOf(e); isKnown {
		return r.Responds || r.Answers
	}
	fn := s.function(maker(e))
	return fn == nil || s.isInModule(fn.Pkg())
}

// mayAddRoutes reports whether stmt does more with the engine than to change its settings.
func (s *survey) mayAddRoutes(stmt ast.Stmt, engine string) (may bool) {
	ast.Inspect(stmt, func(node ast.Node) bool {
		if member, ok := node.(*ast.SelectorExpr); ok && s.text(member.X) == engine {
			known := library.FuncOf(s.function(member))
			isRoute := known != nil && known.Route != nil
			may = may || isRoute || s.takesRequests(member)
			return false
		}
		if e, ok := node.(ast.Expr); ok && s.text(e) == engine {
			may = true
		}
		_, returns := node.(*ast.ReturnStmt)
		may = may || returns
		return !may
	})
	return may
}

// takesRequests reports whether member is a method of the engine's router, such as Static, or the router itself.
func (s *survey) takesRequests(member *ast.SelectorExpr) bool {
	return strings.HasPrefix(s.key(member), gin.Path+".RouterGroup.") || member.Sel.Name == "RouterGroup"
}

func (s *survey) receiver(call *ast.CallExpr) string {
	if method, ok := call.Fun.(*ast.SelectorExpr); ok {
		return s.text(method.X)
	}
	return ""
}
