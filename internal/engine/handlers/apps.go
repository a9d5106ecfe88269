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

	routes    []string // the handlers that are added to it directly
	keys      []string // if it serves one generated interface only, its operations
	masked    bool     // a middleware, or the interceptor of its one route, replaces unknown errors
	unguarded Calls    // the calls that pass by all interceptors which replace errors, if there are any
	shared    bool     // some other app of the program has a global handler of its own
}

// Serves reports whether the app's default handler is known to answer for h.
func (a *App) Serves(h Handler) bool {
	isItsRoute := !a.shared || slices.Contains(a.routes, h.FullName)
	if a.keys != nil && !h.Intercepts && !slices.Contains(a.keys, h.Key) {
		return false
	}
	getsErrors := a.KeepsDefault && !a.masked
	return h.Framework == a.Framework.Name && (getsErrors && isItsRoute || h.Calls&a.unguarded != 0)
}

func (p *Package) findApps() {
	for _, fn := range p.flow.Funcs {
		for _, call := range fn.Calls {
			if lib := p.builtBy(call); lib != nil && (!lib.Detached || !fn.IsGenerated) {
				p.Apps = append(p.Apps, p.newApp(call, lib))
			}
		}
	}
}

// builtBy returns the library whose application call builds, or nil.
func (p *Package) builtBy(call *flow.Call) *library.Library {
	if call.Known != nil && call.Known.Result == library.NewApp {
		return call.Known.Serves()
	}
	if registration := p.flow.Services.Registered(call.Object); registration != nil && registration.Builds {
		return registration.Library
	}
	return nil
}

func (p *Package) newApp(call *flow.Call, lib *library.Library) *App {
	app := &App{Call: call, Framework: lib, shared: p.IsCustom(lib.Name)}
	if lib.Detached {
		p.own.Apps = append(p.own.Apps, lib.Name)
		app.routes = FuncsIn(call.Args...)
		if registration := p.flow.Services.Registered(call.Object); registration != nil {
			app.keys = registration.Keys
		}
		isHooked := app.shared && (!lib.PerRoute || slices.ContainsFunc(app.routes, isHookOption))
		app.masked = lib.PerRoute && slices.ContainsFunc(app.routes, p.isMask)
		app.KeepsDefault = !isHooked && !p.awaitsOptions(app)
		if guarded := p.guarded(lib.Name); guarded != 0 && !p.awaitsOptions(app) {
			app.unguarded = ^guarded
		}
		return app
	}
	app.KeepsDefault = !p.isConfigured(app) && (!app.shared || !p.mayGetHandler(app))
	for route := range p.calls(func(known *library.Func) bool { return known.Route != nil }) {
		if slices.Contains(route.Arg(library.Recv).All(), call.App()) {
			added := FuncsIn(route.Args...)
			app.routes = append(app.routes, added...)
			app.masked = app.masked || route.Known.Route.Middleware && slices.ContainsFunc(added, p.isMask)
		}
	}
	return app
}

func (p *Package) isMask(name string) bool {
	return slices.ContainsFunc(p.Packages, func(s *Served) bool { return slices.Contains(s.Masks, name) })
}

func isHookOption(name string) bool {
	known := library.FuncNamed(name)
	return known != nil && known.Hook == library.ErrorHandler
}

// awaitsOptions reports whether the app is given options that cannot be read here, and may hold a hook:
//
//	func NewServer(options ...grpc.ServerOption) *grpc.Server { return grpc.NewServer(options...) }
func (p *Package) awaitsOptions(app *App) bool {
	if p.isWhole() && !app.shared {
		return false // no package of the program has one
	}
	if app.Call.Signature.Params().Len() < 2 && !app.Call.Signature.Variadic() {
		return false
	}
	last, _ := configuration(app.Call, library.Last)
	isGiven := func(a value.Atom) bool { return a.Kind == value.Param && !a.Has(value.Text) }
	return last.Has(isGiven) || app.shared && last.Only(value.Unknown)
}

// isWhole reports whether the package sees all of its program.
func (p *Package) isWhole() bool { return p.in.Pass.Pkg.Name() == "main" }

// isConfigured reports whether the app is built with a configuration that holds an error handler, or may.
func (p *Package) isConfigured(app *App) bool {
	if len(app.Call.Known.From) == 0 {
		return false
	}
	cfg, t := configuration(app.Call, app.Call.Known.From[0])
	for _, field := range p.in.Types.Fields(t) {
		known := library.FieldOf(t, field.Var.Name())
		if handler, isSet := cfg.Listed(field.Key); isSet && isErrorHook(known) {
			return p.isOwnHandler(handler)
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
			if !isErrorHook(assign.Field) || assign.Field.Library != app.Framework || !p.isOwnHandler(assign.Value) {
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
