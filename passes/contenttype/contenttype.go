package contenttype

import (
	_ "embed"
	"fmt"
	"slices"
	"strings"

	"github.com/problemlint/problemlint/internal/engine"
	"github.com/problemlint/problemlint/internal/engine/fix"
	"github.com/problemlint/problemlint/internal/engine/handlers"
	"github.com/problemlint/problemlint/internal/engine/library"
	"github.com/problemlint/problemlint/internal/engine/report"
	"github.com/problemlint/problemlint/internal/engine/response"
	"github.com/problemlint/problemlint/internal/engine/value"
)

//go:embed doc.go
var doc string

// Analyzer is the contenttype rule.
var Analyzer = report.Rule("contenttype", doc, check)

func check(p *engine.Package) []engine.Finding {
	var found []engine.Finding
	for _, fn := range p.Responses.Funcs {
		isOwnFault := func(r *response.Response) bool { return isFaulty(r) && !mayBeRight(fn, r) && !lacksReturn(fn, r) }
		for _, r := range p.Responses.Faulty(fn, isOwnFault) {
			d := p.At(r.Site, "%s", fault(fn, r))
			d.Cause, d.SuggestedFixes = cause(fn, r), fix.ContentType(p, fn, r)
			found = append(found, d)
		}
	}
	for i, app := range p.Handlers.Apps {
		if app.KeepsDefault && app.Framework.Default.MediaType != "" && !repeats(app, p.Handlers.Apps[:i]) {
			name, sent := app.Framework.Name, app.Framework.Default.MediaType
			d := p.At(app.Call.Instr, "%s's default error handler sends the wrong Content-Type, %s; install one that sends %s", name, sent, library.ProblemJSON)
			d.Cause = fmt.Sprintf("servers send errors as %s through %s's default error handler", sent, name)
			found = append(found, d)
		}
	}
	for _, exposure := range p.Handlers.Exposures {
		if exposure.Setting == library.SendsUntyped {
			d := p.At(exposure.Instr, "Content-Type of the 503 response of %s is missing; set %s before it runs", exposure.Name, library.ProblemJSON)
			d.Cause = "error bodies are sent without a Content-Type through " + exposure.Name
			found = append(found, d)
		}
	}
	return found
}

// repeats reports whether app is one more of the many that a library builds, one for each route or service.
func repeats(app *handlers.App, earlier []*handlers.App) bool {
	return app.Framework.Detached && slices.ContainsFunc(earlier, func(a *handlers.App) bool { return a.KeepsDefault && a.Framework == app.Framework })
}

func isFaulty(r *response.Response) bool {
	if !r.HasErrorBody() || r.IsPage() || r.Type.Unreadable {
		return false
	}
	return !r.Type.Value.May(value.Zero) && !mayBeProblem(r)
}

// mayBeRight reports whether r's write chooses its type by something that is not known here: the status, or what a helper makes of the body.
func mayBeRight(fn *response.Func, r *response.Response) bool {
	helperChooses := r.Type.Site == r.Site && r.Inner != nil
	if helperChooses && slices.ContainsFunc(fn.Responses, func(other *response.Response) bool { return other.Site == r.Site && mayBeProblem(other) }) {
		return true
	}
	return !response.IsError(r.Status) && isRightElsewhere(fn, r)
}

// mayBeProblem reports whether r's type is set to a problem's, or to one that cannot be read.
func mayBeProblem(r *response.Response) bool {
	set := r.Type.Value.Filter(func(a value.Atom) bool { return a.Kind != value.Zero })
	names, known := response.MediaTypes(set)
	return set != nil && !known || slices.Contains(names, library.ProblemJSON) || slices.Contains(names, library.ProblemXML)
}

// lacksReturn reports whether r only has a body because the function runs on after a bare status. That is missingreturn's finding.
func lacksReturn(fn *response.Func, r *response.Response) bool {
	return r.BodySite != r.Site && runsOn(fn, r)
}

func runsOn(fn *response.Func, r *response.Response) bool {
	return slices.ContainsFunc(fn.Overruns, func(o response.Overrun) bool { return o.Failed == r.Site })
}

func isRightElsewhere(fn *response.Func, r *response.Response) bool {
	return slices.ContainsFunc(fn.Responses, func(other *response.Response) bool {
		return other.Site == r.Site && response.IsProblemType(other.Type.Value)
	})
}

// cause names the type and the writer, since one change of writer mends all that go through it.
func cause(fn *response.Func, r *response.Response) string {
	sent := "without a Content-Type"
	if names, _ := response.MediaTypes(r.Type.Value); len(names) > 0 {
		sent = "as " + strings.Join(names, " or ")
	}
	var writer string
	switch call := fn.CallOf(r.BodySite); {
	case slices.Contains(fn.Rendered, r):
		writer = "types that render themselves"
	case call == nil:
		writer = "the response types that handlers return, which the API's specification may fix"
	case call.Summary != nil && call.Object != nil && r.InnerBody == nil:
		writer = call.Object.Pkg().Path() // a dependency, with a function for each status
	default:
		writer = call.Callee
	}
	return fmt.Sprintf("error bodies are sent %s through %s", sent, writer)
}

func fault(fn *response.Func, r *response.Response) string {
	subject := "error response"
	if status, ok := r.Status.Const(); ok {
		subject = status + " response"
	}
	names, _ := response.MediaTypes(r.Type.Value)
	sent := strings.Join(names, " or ")
	switch h := r.Type; {
	case response.IsProblemType(h.Late) && !runsOn(fn, r):
		return fmt.Sprintf("Content-Type of this %s is set too late, after the headers have gone out; set it before anything sends them", subject)
	case response.IsProblemType(h.Replaced) && !h.Defaulted:
		return fmt.Sprintf("Content-Type of this %s is overwritten with %s before it is sent; keep %s", subject, sent, library.ProblemJSON)
	case response.IsProblemType(h.Replaced):
		return fmt.Sprintf("Content-Type of this %s is overwritten with %s by the call that writes it; write the body in a way that keeps %s", subject, sent, library.ProblemJSON)
	case (h.Value == nil || h.Defaulted) && isRightElsewhere(fn, r):
		return fmt.Sprintf("Content-Type of this %s is missing on some paths; set %s on all of them", subject, library.ProblemJSON)
	case h.Value == nil:
		return fmt.Sprintf("Content-Type of this %s is missing, so the server picks one; send a problem as %s", subject, library.ProblemJSON)
	}
	return fmt.Sprintf("%s has the wrong Content-Type, %s; send a problem as %s", subject, sent, library.ProblemJSON)
}
