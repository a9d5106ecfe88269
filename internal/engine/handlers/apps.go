package handlers

import (
	"go/types"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/problemlint/problemlint/internal/engine/flow"
	"github.com/problemlint/problemlint/internal/engine/library"
	"github.com/problemlint/problemlint/internal/engine/value"
)

// An App is a framework's application, built in this package.
type App struct {
	Call      *flow.Call
	Framework *library.Library
	// KeepsDefault is set if the framework's own handler answers the app's errors.
	KeepsDefault bool

	routes []string // the handlers that are added to it directly
	shared bool     // some other app of the program has a global handler of its own
}

// Serves reports whether the app's default handler is known to answer for h.
func (a *App) Serves(h Handler) bool {
	isItsRoute := !a.shared || slices.Contains(a.routes, h.FullName)
	return a.KeepsDefault && h.Framework == a.Framework.Name && isItsRoute
}

func (p *Package) findApps() {
	for call := range p.calls(func(known *library.Func) bool { return known.Result == library.NewApp }) {
		app := &App{Call: call, Framework: call.Known.Library, shared: p.IsCustom(call.Known.Library.Name)}
		app.KeepsDefault = !p.isConfigured(app) && (!app.shared || !p.mayGetHandler(app))
		for route := range p.calls(func(known *library.Func) bool { return known.Route != nil }) {
			if slices.Contains(route.Arg(library.Recv).All(), call.App()) {
				app.routes = append(app.routes, FuncsIn(route.Args...)...)
			}
		}
		p.Apps = append(p.Apps, app)
	}
}

// isConfigured reports whether the app is built with a configuration that holds an error handler, or may.
func (p *Package) isConfigured(app *App) bool {
	if len(app.Call.Known.From) == 0 {
		return false
	}
	cfg, t := configuration(app.Call, app.Call.Known.From[0])
	for _, field := range p.in.Types.Fields(t) {
		known := library.FieldOf(t, field.Var.Name())
		if handler, isSet := cfg.Listed(field.Key); isSet && isErrorHook(known) {
			return isOwnHandler(handler)
		}
	}
	return cfg.IsOpen()
}

// configuration returns the value and the type of the struct that call takes at arg, where it may be optional.
func configuration(call *flow.Call, arg library.Arg) (*value.Value, types.Type) {
	cfg, t := call.Arg(arg), call.Operand(arg).Type()
	if list, ok := t.(*types.Slice); ok {
		return cfg.Field(value.Elements), list.Elem()
	}
	return cfg, t
}

// mayGetHandler reports whether the program's global handler may be installed on this app.
func (p *Package) mayGetHandler(app *App) bool {
	id := app.Call.App()
	isOn := func(v *value.Value) bool { return slices.Contains(v.All(), id) }
	elsewhere := slices.ContainsFunc(p.Packages, func(s *Served) bool { return s != p.own && slices.Contains(s.Custom, app.Framework.Name) })
	for _, fn := range p.flow.Funcs {
		for _, assign := range fn.Assigns {
			if !isErrorHook(assign.Field) || assign.Field.Library != app.Framework || !isOwnHandler(assign.Value) {
				continue
			}
			if isOn(assign.Owner) {
				return true
			}
			// A configuration is judged where it is used. An app that came from somewhere else may be this one.
			elsewhere = elsewhere || !assign.Owner.May(value.App) && !assign.Owner.Only(value.Zero)
		}
	}
	for _, install := range p.Installs {
		if call, ok := install.Instr.(*ssa.Call); ok {
			receiver := p.flow.CallAt(call.Pos()).Arg(library.Recv)
			if isOn(receiver) {
				return true
			}
			elsewhere = elsewhere || !receiver.May(value.App)
		}
	}
	return elsewhere
}
