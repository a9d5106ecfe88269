package handlers

import (
	"slices"
	"strings"

	"golang.org/x/tools/go/ssa"

	"github.com/problemlint/problemlint/internal/engine/flow"
	"github.com/problemlint/problemlint/internal/engine/library"
	"github.com/problemlint/problemlint/internal/engine/response"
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
	return a.KeepsDefault && h.Framework == a.Framework.Name && (!a.shared || slices.Contains(a.routes, h.FullName))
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
	cfg := app.Call.Arg(app.Call.Known.From[0])
	if app.Call.Signature.Variadic() {
		cfg = cfg.Field(value.Elements)
	}
	for _, f := range cfg.Known() {
		if strings.HasSuffix(strings.TrimPrefix(f.Key, value.Hidden), "ErrorHandler") {
			hook := hookOf(f.Value)
			return !f.Value.Only(value.Zero) && (hook == nil || hook.Setting != library.DefaultHandler)
		}
	}
	return cfg.IsOpen()
}

// mayGetHandler reports whether the program's global handler may be installed on this app.
func (p *Package) mayGetHandler(app *App) bool {
	id := app.Call.App()
	isOn := func(v *value.Value) bool { return slices.Contains(v.All(), id) }
	elsewhere := slices.ContainsFunc(p.Packages, func(s *Served) bool { return s != p.own && slices.Contains(s.Custom, app.Framework.Name) })
	for _, fn := range p.flow.Funcs {
		for _, assign := range fn.Assigns {
			if assign.Field == nil || assign.Field.Hook != library.ErrorHandler || assign.Field.Library != app.Framework {
				continue
			}
			if hook := hookOf(assign.Value); hook != nil && hook.Setting == library.DefaultHandler {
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

// An Exposure is a setting that makes a library send what it should not.
type Exposure struct {
	Instr   ssa.Instruction
	Setting library.Setting // SendsErrors, SendsStack, SendsUntyped or PanicToError
	Name    string
}

func (p *Package) findExposures() {
	switchedOff := map[*flow.Func]bool{}
	for _, fn := range p.flow.Funcs {
		for _, assign := range fn.Assigns {
			if assign.Field == nil || assign.Field.Setting == 0 {
				continue
			}
			if isOff(assign.Value) {
				switchedOff[fn] = true
				for _, call := range fn.Callers {
					switchedOff[call.In] = true
				}
			} else if assign.Field.Setting == library.SendsErrors && (assign.Field.Library.Default == library.Default{} || !p.IsCustom(assign.Field.Library.Name) || p.delegates(assign.Field.Library)) {
				p.Exposures = append(p.Exposures, Exposure{assign.Instr, library.SendsErrors, "this setting"})
			}
		}
	}
	exposes := map[*library.Library]bool{}
	for call := range p.calls(func(known *library.Func) bool { return known.SettingAt != 0 }) {
		if !isOff(call.Arg(call.Known.SettingAt)) {
			exposes[call.Known.Library] = true
			p.Exposures = append(p.Exposures, Exposure{call.Instr, library.SendsErrors, call.Callee})
		}
	}
	for call := range p.calls(func(known *library.Func) bool { return known.Setting != 0 }) {
		lib, setting := call.Known.Library, call.Known.Setting
		switch {
		case setting == library.SendsErrors && !p.onlyInput(call),
			setting == library.SendsStack && !switchedOff[call.In],
			setting == library.PanicToError && p.answersByDefault(call) && !hasMember(call, "PanicHandler"):
			p.Exposures = append(p.Exposures, Exposure{call.Instr, setting, call.Callee})
		case setting == library.SendsUntyped && !isPage(call.Arg(library.Last)) && !p.setsProblemType(call.In):
			p.Exposures = append(p.Exposures, Exposure{call.Instr, setting, call.Callee})
		case setting == library.StackToError && exposes[lib]:
			p.Exposures = append(p.Exposures, Exposure{call.Instr, library.SendsStack, call.Callee})
		}
	}
}

// isPage reports whether a library's message may be HTML, as its default is.
func isPage(message *value.Value) bool {
	text, ok := message.Const()
	return !ok && !message.Document().May(value.Shape) || ok && (text == "" || strings.HasPrefix(strings.TrimSpace(text), "<"))
}

// setsProblemType reports whether the declaration around fn sets a problem's media type anywhere.
func (p *Package) setsProblemType(fn *flow.Func) bool {
	outermost := func(fn *ssa.Function) *ssa.Function {
		for fn.Parent() != nil {
			fn = fn.Parent()
		}
		return fn
	}
	return slices.ContainsFunc(p.flow.Funcs, func(other *flow.Func) bool {
		return outermost(other.SSA) == outermost(fn.SSA) && slices.ContainsFunc(other.Steps, func(s flow.Step) bool {
			mediaType, _ := s.Value.Member("content-type")
			return response.IsProblemType(mediaType)
		})
	})
}

func isOff(flag *value.Value) bool {
	text, ok := flag.Const()
	return ok && text == "false" || flag.Only(value.Zero)
}

func hasMember(call *flow.Call, name string) bool {
	_, ok := call.Arg(library.Last).Field(value.Elements).Member(name)
	return ok
}

func (p *Package) onlyInput(call *flow.Call) bool {
	category, ok := call.Arg(1).Const()
	return ok && slices.Contains(call.Known.Library.InputCategories, category)
}

// delegates reports whether a global handler of this package hands errors to lib's default handler.
func (p *Package) delegates(lib *library.Library) bool {
	for call := range p.calls(func(known *library.Func) bool { return known.Setting == library.DefaultHandler }) {
		if call.Known.Library == lib {
			return true
		}
	}
	return false
}

// answersByDefault reports whether the middleware that call makes is added to an app that keeps its default handler.
func (p *Package) answersByDefault(call *flow.Call) bool {
	return slices.ContainsFunc(p.Apps, func(app *App) bool {
		return app.Framework == call.Known.Library && app.KeepsDefault && (!app.shared || app.Call.In == call.In)
	})
}
