package migrate

import (
	"context"
	"os"
	"slices"

	"github.com/problemlint/problemlint/cmd/problemlint/internal/check"
	"github.com/problemlint/problemlint/cmd/problemlint/internal/fix"
	"github.com/problemlint/problemlint/cmd/problemlint/internal/migrate/plan"
	"github.com/problemlint/problemlint/cmd/problemlint/internal/migrate/wiring"
	"github.com/problemlint/problemlint/internal/settings"
)

// A module is the migration of one module. Its paths are on the stage.
type module struct {
	options Options
	stage   *stage
	report  *Report

	path          string
	dir           string
	packages      []string // the folders of those to migrate
	workspace     string   // the go.work that uses it, if any
	vendorCommand string   // the one that fills its vendor folder, if it has one

	home     home
	logger   wiring.Logger
	leaks    bool // a finding says that it sends the text of an error
	authored plan.Authored
	texts    []string            // those of them that the earlier rounds let through
	imports  map[string][]string // of each first-party package
	before   state
	notes    []plan.Note    // why places were left in the latest draft
	wires    *wiring.Wiring // of that draft

	edits, requirements journal
	required            []string               // the imports of the edits that were made
	leftAlone           map[string]bool        // the files of the parts that were given up
	givenUp             map[string]bool        // those parts, by their keys
	unwired             map[string][]plan.Note // why a framework cannot be wired
}

func (m *module) migrate(ctx context.Context) error {
	first, err := m.checker(m.packages).Run(ctx)
	if err != nil {
		return err
	}
	m.leaks = slices.ContainsFunc(slices.Concat(first.Findings, first.Frozen), func(f check.Finding) bool { return f.Rule == "rawerror" })
	if err := m.readAuthored(ctx); err != nil {
		return err
	}
	parts, err := m.stageRound(ctx, func(parts []*part) []*part {
		// A module that serves only its metrics, say, is not worth the requirements.
		isIdle := len(first.Findings)+len(first.Frozen) == 0 && !slices.ContainsFunc(parts, (*part).doesMoreThanWrap)
		if isIdle || m.home.source == "" && len(importsOf(parts)) == 0 {
			return nil
		}
		return parts
	})
	if err != nil {
		return err
	}
	notes := m.notes
	for _, f := range wiring.Frameworks() {
		m.report.Needs = append(m.report.Needs, m.unwired[f.Name]...)
	}
	if len(parts) > 0 {
		m.describe(parts)
		m.packages = append(m.packages, m.home.dir)
		if err := m.retire(ctx, parts); err != nil {
			return err
		}
	}
	last := first
	for round := 1; ; round++ {
		fixes := m.report.Fixes
		if last, err = m.settle(ctx, last, len(parts) > 0); err != nil {
			return err
		}
		if len(parts) == 0 && fixes == m.report.Fixes || round == maxRounds {
			break
		}
		if parts, err = m.followUp(ctx); err != nil {
			return err
		}
	}
	m.describeTexts()
	m.report.count(first, last, notes)
	return nil
}

// maxRounds ends edits that keep calling for others. Two are enough for a fault that another one hid.
const maxRounds = 4

// checker returns the user's checker, turned to staged folders.
func (m *module) checker(patterns []string) *check.Checker {
	c, real := *m.options.Checker, m.options.Checker.Source
	c.Options.Dir, c.Options.Patterns = m.dir, patterns
	c.Source = &settings.Source{WorkDir: m.stage.path(real.WorkDir), Layers: real.Layers, LeaveBaseline: true}
	if real.File != "" {
		c.Source.File = m.stage.path(real.File)
	}
	return &c
}

// stageRound drafts parts, and stages those that are wanted and can stand. It starts again when a framework cannot be wired.
func (m *module) stageRound(ctx context.Context, wanted func([]*part) []*part) ([]*part, error) {
	needs, failures := m.report.Needs, m.report.Failures
	for {
		unwired := len(m.unwired)
		parts, err := m.draft(ctx)
		if err == nil && len(m.unwired) == unwired {
			parts, err = m.choose(ctx, wanted(parts))
		}
		if err != nil || len(m.unwired) == unwired {
			m.texts, m.required = append(m.texts, joined(parts).Texts...), append(m.required, importsOf(parts)...)
			return parts, err
		}
		m.report.Needs, m.report.Failures = needs, failures
	}
}

// settle clears up after a round of edits, and applies the rules' own fixes. It returns the outcome after that.
func (m *module) settle(ctx context.Context, out *check.Outcome, isEdited bool) (*check.Outcome, error) {
	if isEdited {
		err := m.prune(ctx)
		if err == nil {
			out, err = m.checker(m.packages).Run(ctx)
		}
		if err != nil {
			return nil, err
		}
	}
	return m.fix(ctx, out)
}

// followUp stages and returns the parts that earlier edits have brought to light, so that a second run finds none.
func (m *module) followUp(ctx context.Context) ([]*part, error) {
	needs, failures := m.report.Needs, m.report.Failures
	defer func() { m.report.Needs, m.report.Failures = needs, failures }() // the first round has said it
	m.edits = journal{}
	parts, err := m.stageRound(ctx, func(parts []*part) []*part {
		return slices.DeleteFunc(parts, func(p *part) bool { return m.home.source == "" || m.givenUp[p.key()] })
	})
	if err != nil {
		return nil, err
	}
	for _, p := range parts {
		m.report.responses += p.Responses
		for _, change := range p.Changes {
			// The report's places are still those of the service's own files.
			original, err := os.ReadFile(m.stage.real(change.Pos.File))
			if err != nil {
				return nil, err
			}
			change.Pos.Line = lineMove(Change{Before: m.edits[change.Pos.File], After: original})(change.Pos.Line)
			m.report.Clients = append(m.report.Clients, change)
		}
	}
	return parts, nil
}

// fix applies the rules' own fixes, such as a missing return, to what is left. It returns the outcome after that.
func (m *module) fix(ctx context.Context, out *check.Outcome) (*check.Outcome, error) {
	restrict := func(out *check.Outcome) *check.Outcome {
		for i, f := range out.Findings {
			if m.leftAlone[f.Start.File] {
				out.Findings[i].Fixes = nil
			}
		}
		return out
	}
	out, summary, err := fix.Apply(ctx, func(ctx context.Context) (*check.Outcome, error) {
		next, err := m.checker(m.packages).Run(ctx)
		if err != nil {
			return nil, err
		}
		return restrict(next), nil
	}, restrict(out))
	m.report.Fixes += summary.Fixes
	return out, err
}
