package migrate

import (
	"regexp"
	"slices"
	"strings"

	"github.com/problemlint/problemlint/cmd/problemlint/internal/migrate/plan"
	"github.com/problemlint/problemlint/cmd/problemlint/internal/migrate/wiring"
	"github.com/problemlint/problemlint/cmd/problemlint/internal/runner"
	edits "github.com/problemlint/problemlint/internal/engine/fix"
	"github.com/problemlint/problemlint/internal/engine/library"
)

// A part is a set of edits that stand or fall together, with what they add to the generated package.
type part struct {
	plan.Part
	hooks []wiring.Hook

	wires *wiring.Framework // the framework that it puts the runtime in charge of, if any
}

// key tells the part from all others, and is the same in a later round.
func (p *part) key() string {
	lines := []string{p.Pos.File}
	for _, e := range p.Edits {
		lines = append(lines, e.NewText)
	}
	return strings.Join(lines, "\n")
}

// joined returns one part with all that the parts have.
func joined(parts []*part) *part {
	whole := new(part)
	for _, p := range parts {
		whole.Absorb(p.Part)
		whole.hooks = append(whole.hooks, p.hooks...)
	}
	return whole
}

func (p *part) touches(old wiring.Old) bool {
	return slices.ContainsFunc(p.Edits, func(e runner.Edit) bool { return old.Holds(e.File, e.Start) })
}

// liesIn reports whether all of p is inside an old handler.
func (p *part) liesIn(old wiring.Old) bool {
	isOutside := func(e runner.Edit) bool { return !old.Holds(e.File, e.Start) }
	return (len(p.Edits) > 0 || old.Holds(p.Pos.File, p.Pos.Offset)) && !slices.ContainsFunc(p.Edits, isOutside)
}

func (p *part) doesMoreThanWrap() bool { return len(p.hooks) == 0 || !p.hooks[0].WrapsServer }

func partOf(hook wiring.Hook) *part {
	return &part{Part: plan.Part{Pos: hook.Pos, Edits: hook.Edits, Imports: hook.Imports}, hooks: []wiring.Hook{hook}}
}

// assemble joins the wiring and the plan. Each framework's wiring comes first, as one part.
func (m *module) assemble(sites *plan.Plan, wires *wiring.Wiring) []*part {
	var others []*part
	for _, site := range sites.Parts {
		if !slices.ContainsFunc(site.Edits, func(e runner.Edit) bool { return m.packageOf(e.File) == "" }) {
			others = append(others, &part{Part: site})
		}
	}
	var parts []*part
	for _, f := range wiring.Frameworks() {
		if slices.Contains(wires.Wired, f.Name) || m.unwired[f.Name] != nil {
			continue
		}
		if p := m.wire(f, wires, sites.Notes, &others); p != nil {
			parts = append(parts, p)
		}
	}
	for _, hook := range wires.Hooks {
		if !hook.Answers && (hook.Framework == library.NetHTTP || slices.Contains(m.wired(wires), hook.Framework)) {
			p := partOf(hook)
			others = takeInner(p, others)
			parts = append(parts, p)
		}
	}
	// A part without edits describes an old handler, which stays unless the wiring has taken that part.
	others = filter(others, func(p *part) bool { return len(p.Edits) > 0 })
	return slices.DeleteFunc(append(parts, others...), func(p *part) bool {
		lacks := m.home.lacks(p)
		if lacks != "" {
			m.giveUp(p, m.home.folder+" is yours now, and would need "+lacks)
		}
		return lacks != ""
	})
}

// wired returns the frameworks that the runtime is in charge of, or is about to be.
func (m *module) wired(wires *wiring.Wiring) []string {
	frameworks := slices.Clone(wires.Wired)
	for _, hook := range wires.Hooks {
		if hook.Answers && m.unwired[hook.Framework] == nil {
			frameworks = append(frameworks, hook.Framework)
		}
	}
	return frameworks
}

// unwire leaves a framework's error handler and recovery in their place, and says why.
func (m *module) unwire(framework string, at runner.Position, reason string) {
	m.unwired[framework] = append(m.unwired[framework], plan.Note{Pos: at, Reason: framework + " was not wired: " + reason})
}

// wire returns the part that puts the runtime in charge of a framework, and takes from others what must go with it.
// It returns nil if there is nothing to wire, or if that would lose something.
func (m *module) wire(f *wiring.Framework, wires *wiring.Wiring, notes []plan.Note, others *[]*part) *part {
	var hooks []*part
	for _, hook := range filter(wires.Hooks, func(h wiring.Hook) bool { return h.Framework == f.Name && h.Answers }) {
		hooks = append(hooks, partOf(hook))
	}
	p := joined(hooks)
	blocked := filter(wires.Blocked, func(b wiring.Blocked) bool { return b.Framework == f.Name })
	rest := takeInner(p, *others)
	blocked = slices.Concat(blocked, unmapped(p), unread(p, notes, *others))
	for _, b := range blocked {
		m.unwire(f.Name, b.Pos, b.Reason)
	}
	if len(hooks) == 0 || len(blocked) > 0 {
		return nil
	}
	p.wires, p.Pos = f, hooks[0].Pos
	if slices.ContainsFunc(p.hooks, func(h wiring.Hook) bool { return h.TakesDefault }) {
		if p.WasText = p.WasText || f.DefaultMember == ""; f.DefaultMember != "" {
			p.Members = append(p.Members, edits.Member{Name: f.DefaultMember, Holds: edits.Detail})
		}
	}
	p.KeepsBody = p.KeepsBody || f.TakesAnyMessage && wires.SendsObjects && m.home.source == ""
	*others = rest
	return p
}

// takeInner gives p the members and mappers of the parts inside the handlers that it replaces, and returns the other parts.
func takeInner(p *part, others []*part) []*part {
	var rest []*part
	for _, other := range others {
		if slices.ContainsFunc(p.replaced(), other.liesIn) {
			p.Absorb(plan.Part{Members: other.Members, WasText: other.WasText, Mappers: other.Mappers})
		} else {
			rest = append(rest, other)
		}
	}
	return rest
}

func (p *part) replaced() []wiring.Old {
	var all []wiring.Old
	for _, hook := range p.hooks {
		all = append(all, hook.Replaces...)
	}
	return all
}

// unmapped returns the errors that an old handler gives a status of their own, and that no mapper does.
func unmapped(p *part) []wiring.Blocked {
	var source strings.Builder
	for _, mapper := range p.Mappers {
		source.WriteString(mapper.Source + "\n")
	}
	var blocked []wiring.Blocked
	for _, old := range p.replaced() {
		if len(old.Consults) > 0 && len(p.Mappers) == 0 {
			blocked = append(blocked, wiring.Blocked{Pos: old.Start, Reason: "the old error handler leaves the answer to " + old.Consults[0] + ", from which no mapper could be written"})
		}
		for _, name := range old.Errors {
			last := strings.TrimPrefix(name[strings.LastIndex(name, ".")+1:], "*")
			if !regexp.MustCompile(`\b` + regexp.QuoteMeta(last) + `\b`).MatchString(source.String()) {
				blocked = append(blocked, wiring.Blocked{Pos: old.Start, Reason: "the old error handler singles out " + name + ", for which no mapper could be written"})
				break
			}
		}
	}
	return blocked
}

// unread returns the old handlers with a body that a problem cannot stand in for.
func unread(p *part, notes []plan.Note, others []*part) []wiring.Blocked {
	var blocked []wiring.Blocked
	for _, old := range p.replaced() {
		isLeft := slices.ContainsFunc(notes, func(n plan.Note) bool { return old.Holds(n.Pos.File, n.Pos.Offset) })
		hasOwnMembers := slices.ContainsFunc(others, func(other *part) bool { return other.KeepsBody && other.touches(old) })
		if !old.Recovers && (isLeft || hasOwnMembers) {
			blocked = append(blocked, wiring.Blocked{Pos: old.Start, Reason: "a problem cannot stand in for all that the old error handler sends"})
		}
	}
	return blocked
}

// giveUp leaves a part as it was, and says why.
func (m *module) giveUp(p *part, reason string) {
	m.givenUp[p.key()] = true
	for _, e := range p.Edits {
		m.leftAlone[e.File] = true
	}
	m.report.need(p.Pos, "left as it was: "+reason)
}
