package handlers

import (
	"go/types"
	"slices"
	"strings"

	"golang.org/x/tools/go/ssa"

	"github.com/problemlint/problemlint/internal/engine/flow"
	"github.com/problemlint/problemlint/internal/engine/library"
	"github.com/problemlint/problemlint/internal/engine/response"
	"github.com/problemlint/problemlint/internal/engine/shape"
	"github.com/problemlint/problemlint/internal/engine/value"
)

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
			} else if assign.Field.Setting == library.SendsErrors && p.letsAnswer(assign.Field.Library) {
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
			setting == library.SendsStack && !switchedOff[call.In] && !hasOptions(call),
			setting == library.PanicToError && p.answersByDefault(call) && !p.convertsPanics(call),
			setting == library.SendsUntyped && !isPage(call.Arg(library.Last)) && !p.setsProblemType(call.In):
			p.Exposures = append(p.Exposures, Exposure{call.Instr, setting, call.Callee})
		case setting == library.StackToError && exposes[lib]:
			p.Exposures = append(p.Exposures, Exposure{call.Instr, library.SendsStack, call.Callee})
		}
	}
}

// hasOptions reports whether call is given any of its variadic options, which may replace what it does by default.
func hasOptions(call *flow.Call) bool {
	return call.Signature.Variadic() && !value.Equal(call.Arg(library.Last), value.Nil)
}

// isPage reports whether a library's message may be HTML, as its default is.
func isPage(message *value.Value) bool {
	if text, ok := message.Const(); ok {
		return text == "" || strings.HasPrefix(strings.TrimSpace(text), "<")
	}
	return !message.Document().May(value.Shape)
}

// setsProblemType reports whether the declaration around fn sets a problem's media type anywhere.
func (p *Package) setsProblemType(fn *flow.Func) bool {
	return slices.ContainsFunc(p.flow.Funcs, func(other *flow.Func) bool {
		return flow.Outermost(other.SSA) == flow.Outermost(fn.SSA) && slices.ContainsFunc(other.Steps, func(s flow.Step) bool {
			mediaType, _ := s.Value.Member("content-type")
			return response.IsProblemType(mediaType)
		})
	})
}

func isOff(flag *value.Value) bool {
	text, ok := flag.Const()
	return ok && text == "false" || flag.Only(value.Zero)
}

// convertsPanics reports whether call's configuration has the project's own way to make an error of a panic:
//
//	func(c Context, recovered any) error
func (p *Package) convertsPanics(call *flow.Call) bool {
	cfg, t := configuration(call, library.Last)
	return slices.ContainsFunc(p.in.Types.Fields(t), func(field shape.Field) bool {
		sig, isFunc := field.Var.Type().Underlying().(*types.Signature)
		_, isSet := cfg.Listed(field.Key)
		return isSet && isFunc && p.in.Types.ErrorResult(sig) >= 0
	})
}

func (p *Package) onlyInput(call *flow.Call) bool {
	category, ok := call.Arg(1).Const()
	return ok && slices.Contains(call.Known.Library.InputCategories, category)
}

// letsAnswer reports whether lib itself answers errors: the program has no global handler, or that hands them on.
func (p *Package) letsAnswer(lib *library.Library) bool {
	if lib.Default == (library.Default{}) || !p.IsCustom(lib.Name) {
		return true
	}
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
		isItsApp := app.Framework == call.Known.Library && (!app.shared || app.Call.In == call.In)
		return isItsApp && app.KeepsDefault
	})
}
