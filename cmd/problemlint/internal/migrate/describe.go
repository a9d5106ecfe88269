package migrate

import (
	"net/http"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/problemlint/problemlint/cmd/problemlint/internal/catalog"
	"github.com/problemlint/problemlint/cmd/problemlint/internal/migrate/plan"
	"github.com/problemlint/problemlint/cmd/problemlint/internal/migrate/wiring"
	"github.com/problemlint/problemlint/cmd/problemlint/internal/output"
	"github.com/problemlint/problemlint/cmd/problemlint/internal/runner"
	"github.com/problemlint/problemlint/internal/engine/library"
)

// describe adds to the report what the kept parts do.
func (m *module) describe(parts []*part) {
	r, whole := m.report, joined(parts)
	m.describeHome(whole)
	m.describeHooks(whole.hooks)
	r.responses += whole.Responses
	m.describeBodies(whole)
	m.describeChecks()

	for _, at := range m.wires.TypeTests {
		r.need(at, "this singles out application/json responses, and errors no longer have that type")
	}
}

func remark(text string) plan.Note { return plan.Note{Reason: text} }

func (m *module) describeHome(whole *part) {
	if m.home.source != "" {
		return
	}
	at, text := runner.Position{File: m.home.dir}, "new, and yours to edit: the handler"
	if len(whole.Mappers) > 0 {
		text += " and " + output.Count(len(whole.Mappers), "mapper")
	}
	switch logger := m.logger; logger.Style {
	case "":
		m.report.need(at, "it logs with slog, since it cannot import the service's logger. Set Options.Logger")
	case wiring.Standard:
		text += ". It logs with slog"
	default:
		text += ". It logs with " + strings.TrimSuffix(logger.Path, logger.Package) + logger.String()
	}
	m.report.Done = append(m.report.Done, plan.Note{Pos: at, Reason: text})
}

func (m *module) describeHooks(hooks []wiring.Hook) {
	r := m.report
	for _, hook := range hooks {
		var names []string
		for _, old := range hook.Replaces {
			names = append(names, old.Name)
			if len(old.Reports) > 0 {
				r.need(hook.Pos, "what was replaced here also called "+list(old.Reports)+". Do that in Options.Observe")
			}
		}
		text := "wired the runtime"
		if len(names) > 0 {
			text += ", in place of " + list(names)
		}
		r.Done = append(r.Done, plan.Note{Pos: hook.Pos, Reason: text})
	}
}

func (m *module) describeBodies(whole *part) {
	tell := func(text string) { m.report.Clients = append(m.report.Clients, remark(text)) }
	answered := "errors and panics"
	if len(m.unwired) > 0 {
		answered = "errors"
	}
	tell(answered + " are answered with application/problem+json, and their causes go to the log")
	kept := quotedNames(slices.DeleteFunc(slices.Clone(whole.Members), overrides))
	overriding := quotedNames(filter(whole.Members, overrides))
	for _, name := range whole.Overrides {
		overriding = append(overriding, strconv.Quote(name))
	}
	if len(kept) > 0 {
		tell("still sent, beside the standard members: " + list(kept))
	}
	if whole.KeepsBody {
		tell("a response that calls FromBody still has all the members of its old body")
	}
	if len(overriding) > 0 {
		tell("still sent with their old values, where a problem has members of the same names: " + list(overriding) +
			". A client that accepts application/problem+json by name gets the problem's own")
	}
	if whole.WasText {
		tell(`bodies that were plain text are now JSON, with the text in "detail". A client that shows or compares the whole body must change`)
	}
	if m.wires.RecordsErrors && len(whole.hooks) > 0 {
		tell("an error that is recorded and gets no answer is a 500, not an empty 200. If it is a deadline, such a 500 is a 504")
	}
	if slices.ContainsFunc(whole.hooks, func(h wiring.Hook) bool { return h.TakesDefault && library.Named(h.Framework).Default.Outermost }) {
		tell("an HTTPError that a handler returns inside another error has its own status, not 500")
	}
	if m.leavesLeakInOwnError() && len(whole.hooks) > 0 {
		tell("the framework's errors lose their messages in a 5xx, since one that is listed below may hold a cause")
	}
	if m.answers(http.StatusUnauthorized) {
		tell(`a 401 without a challenge gets "WWW-Authenticate: Bearer". Options.Challenge sets another`)
	}
	m.report.Clients = append(m.report.Clients, whole.Changes...)
}

func (m *module) describeTexts() {
	if len(m.texts) > 0 {
		at := runner.Position{File: filepath.Join(m.home.dir, textsFile)}
		m.report.Clients = append(m.report.Clients, plan.Note{Pos: at, Reason: "where an error's text is no longer sent, the service's own texts in this list still are"})
	}
}

// describeChecks says how far the comparison of statuses reached, so that one which saw little is not taken for proof.
func (m *module) describeChecks() {
	routes := m.before.catalog.Routes
	text := "the statuses of " + output.Count(len(routes), "route") + " are as before"
	switch partial := len(filter(routes, func(r catalog.Route) bool { return !r.Complete })); {
	case len(routes) == 0:
		text = "no route could be read, so no statuses were compared"
	case partial > 0:
		text += ", as far as they can be read: " + strconv.Itoa(partial) + " only in part"
	}
	m.report.Clients = append(m.report.Clients, remark(text))
}

// list returns "a, b and c", each once.
func list(items []string) string {
	var unique []string
	for _, item := range items {
		if !slices.Contains(unique, item) {
			unique = append(unique, item)
		}
	}
	last := len(unique) - 1
	if last == 0 {
		return unique[0]
	}
	return strings.Join(unique[:last], ", ") + " and " + unique[last]
}
