package errorstatus

import (
	_ "embed"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/problemlint/problemlint/internal/engine"
	"github.com/problemlint/problemlint/internal/engine/flow"
	"github.com/problemlint/problemlint/internal/engine/library"
	"github.com/problemlint/problemlint/internal/engine/report"
	"github.com/problemlint/problemlint/internal/engine/response"
)

//go:embed doc.go
var doc string

// Analyzer is the errorstatus rule.
var Analyzer = report.Rule("errorstatus", doc, check)

func check(p *engine.Package) []engine.Finding {
	var found []engine.Finding
	for _, fn := range p.Responses.Funcs {
		for _, late := range fn.LateStatuses {
			found = append(found, p.At(late, "this status is set after the body, which has gone out as a success; set the status first"))
		}
		for _, call := range unsentStatuses(p, fn) {
			found = append(found, p.At(call.Instr, "%s only keeps this status, and nothing sends it, so the client gets 200; render a body", call.Callee))
		}
	}
	for _, g := range p.Handlers.Globals {
		if fn := p.Responses.Of(g.Func); g.IsErrorHook() && onlyWritesBody(fn) {
			found = append(found, p.At(fn.Responses[0].Site, "this error handler sets no status, so the client gets every error with 200; set an error status first"))
		}
	}
	for _, s := range p.Responses.Silences {
		if !hasLastWord(p, s) {
			continue
		}
		what, outcome := describe(s), "an empty 200; send an error response"
		if s.HasBody {
			outcome = "this body with 200; set an error status first"
		}
		f := p.At(s.Site, "when %s, the client gets %s", what, outcome)
		if s.Source != s.Site {
			p.Step(&f, s.Source, "%s", what)
			p.Step(&f, s.Site, "no status has been set")
		}
		found = append(found, f)
	}
	return found
}

func onlyWritesBody(fn *response.Func) bool {
	return fn.Responds() && !fn.Takes(library.SetStatus) && !fn.Takes(library.Unknown)
}

// unsentStatuses returns the calls in a handler that keep an error's status for a write which no path makes:
//
//	render.Status(r, 400)
//	return
func unsentStatuses(p *engine.Package, fn *response.Func) []*flow.Call {
	if sig := fn.SSA.Signature; !p.Types.IsHandler(sig) || sig.Results().Len() > 0 || len(fn.Callers) > 0 {
		return nil
	}
	return slices.DeleteFunc(slices.Clone(fn.Calls), func(call *flow.Call) bool {
		maySend := func(r *response.Response) bool {
			mayBeRendered := r.Type.Value != nil || r.Follows || r.Type.Unreadable
			return r.Site == call.Instr && mayBeRendered
		}
		keepsError := call.Known != nil && call.Known.Keeps && response.IsError(fn.Statuses[call.Instr])
		return !keepsError || slices.ContainsFunc(fn.Responses, maySend)
	})
}

func describe(s response.Silence) string {
	if s.IsPanic {
		return "a panic is recovered"
	}
	if call := s.In.CallOf(s.Source); call != nil && call.Object != nil {
		return call.Callee + " fails"
	}
	return "this error occurs"
}

// hasLastWord reports whether s stands in a handler, and nothing else answers once it returns.
func hasLastWord(p *engine.Package, s response.Silence) bool {
	fn, sig := s.In, s.In.SSA.Signature
	if s.IsPanic {
		return guardsHandler(p, fn)
	}
	areCallersKnown := fn.Roles != nil || len(fn.Callers) > 0
	isAction := p.Types.IsAction(sig) && fn.Succeeds() && areCallersKnown
	if !p.Types.IsHandler(sig) && !isAction || answersAside(p, fn.Func) {
		return false
	}
	if p.Types.Framework(sig).RunsNextUnlessAborted && !s.Aborts {
		// A return alone lets the next handler answer, and a function that never succeeds may be a middleware.
		return fn.Succeeds() && !p.Handlers.IsMiddleware(fn) && isLastOfCallers(p, fn)
	}
	ownsResponse := fn.Succeeds() || fn.Takes(library.Next) || s.Aborts
	return (ownsResponse || fn.IsValue) && isLastOfCallers(p, fn)
}

// isLastOfCallers reports whether the functions that call fn leave the whole response to it.
func isLastOfCallers(p *engine.Package, fn *response.Func) bool {
	return !slices.ContainsFunc(fn.Callers, func(call *flow.Call) bool {
		caller := p.Responses.Of(call.In)
		keepsResult := call.Signature.Results().Len() > 0 && !isReturned(call)
		runsLater := call.Instr.Value() == nil // defer count(w, r)
		return caller == nil || keepsResult || runsLater || caller.RespondsAround(call.Instr)
	})
}

func isReturned(call *flow.Call) bool {
	return slices.ContainsFunc(call.In.Returns, func(r flow.Return) bool { return slices.Contains(r.Instr.Results, ssa.Value(call.Instr.Value())) })
}

// answersAside reports whether fn may respond off its paths: in a callback, a goroutine, or a deferred call other than a recovery.
func answersAside(p *engine.Package, fn *flow.Func) bool {
	isAside := func(other *flow.Func) bool {
		return p.Responses.Of(other) != nil && !response.Recovers(other.SSA) && !p.Types.IsHandler(other.SSA.Signature)
	}
	isCallback := func(other *flow.Func) bool { return other.SSA.Parent() == fn.SSA && other.IsValue && isAside(other) }
	isStartedOrDeferred := func(call *flow.Call) bool { return call.Instr.Value() == nil && isAside(call.Local) }
	return slices.ContainsFunc(p.Flow.Funcs, isCallback) || slices.ContainsFunc(fn.Calls, isStartedOrDeferred)
}

// guardsHandler reports whether the function that recovers is deferred by a handler that has not begun a response, and begins no socket.
func guardsHandler(p *engine.Package, recovery *response.Func) bool {
	return slices.ContainsFunc(recovery.Callers, func(call *flow.Call) bool {
		if !p.Types.IsHandler(call.In.SSA.Signature) || answersAside(p, call.In) {
			return false
		}
		handler := p.Responses.Of(call.In)
		if handler == nil {
			return (call.In.IsValue || call.In.IsExported()) && len(call.In.Callers) == 0
		}
		return !handler.Takes(library.Unknown) && !handler.RespondsBefore(call.Instr) && isLastOfCallers(p, handler)
	})
}
