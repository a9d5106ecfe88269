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
			d.SuggestedFixes = fix.ContentType(p, fn, r)
			found = append(found, d)
		}
	}
	for i, app := range p.Handlers.Apps {
		if app.KeepsDefault && app.Framework.Default.MediaType != "" && !repeats(app, p.Handlers.Apps[:i]) {
			found = append(found, p.At(app.Call.Instr, "%s's default error handler sends the wrong Content-Type, %s; install one that sends %s",
				app.Framework.Name, app.Framework.Default.MediaType, library.ProblemJSON))
		}
	}
	for _, exposure := range p.Handlers.Exposures {
		if exposure.Setting == library.SendsUntyped {
			found = append(found, p.At(exposure.Instr, "Content-Type of the 503 response of %s is missing; set %s before it runs", exposure.Name, library.ProblemJSON))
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
	names, known := response.MediaTypes(r.Type.Value)
	mayBeProblem := slices.Contains(names, library.ProblemJSON) || slices.Contains(names, library.ProblemXML)
	return r.Type.Value == nil || known && !mayBeProblem
}

// mayBeRight reports whether r's write chooses its type by something that is not known here: the status, or what a helper makes of the body.
func mayBeRight(fn *response.Func, r *response.Response) bool {
	helperChooses := r.Type.Site == r.Site && r.Inner != nil
	return (helperChooses || !response.IsError(r.Status)) && isRightElsewhere(fn, r)
}

// lacksReturn reports whether r only has a body because the function runs on after a bare status. That is missingreturn's finding.
func lacksReturn(fn *response.Func, r *response.Response) bool {
	return r.BodySite != r.Site && slices.ContainsFunc(fn.Overruns, func(o response.Overrun) bool { return o.Failed == r.Site })
}

func isRightElsewhere(fn *response.Func, r *response.Response) bool {
	return slices.ContainsFunc(fn.Responses, func(other *response.Response) bool {
		return other.Site == r.Site && response.IsProblemType(other.Type.Value)
	})
}

func fault(fn *response.Func, r *response.Response) string {
	subject := "error response"
	if status, ok := r.Status.Const(); ok {
		subject = status + " response"
	}
	names, _ := response.MediaTypes(r.Type.Value)
	sent := strings.Join(names, " or ")
	switch h := r.Type; {
	case response.IsProblemType(h.Late):
		return fmt.Sprintf("Content-Type of this %s is set too late, after the headers have gone out; set it before anything sends them", subject)
	case response.IsProblemType(h.Replaced) && !h.Defaulted:
		return fmt.Sprintf("Content-Type of this %s is overwritten with %s before it is sent; keep %s", subject, sent, library.ProblemJSON)
	case response.IsProblemType(h.Replaced):
		return fmt.Sprintf("Content-Type of this %s is overwritten with %s by the call that writes it; write the body in a way that keeps %s", subject, sent, library.ProblemJSON)
	case (h.Value == nil || h.Defaulted) && isRightElsewhere(fn, r):
		return fmt.Sprintf("Content-Type of this %s is missing on some paths; set %s on all of them", subject, library.ProblemJSON)
	case h.Value == nil:
		return fmt.Sprintf("Content-Type of this %s is missing, so it is guessed from the body; send a problem as %s", subject, library.ProblemJSON)
	}
	return fmt.Sprintf("%s has the wrong Content-Type, %s; send a problem as %s", subject, sent, library.ProblemJSON)
}
