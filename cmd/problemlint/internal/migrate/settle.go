package migrate

import (
	"context"
	"os"
	"slices"

	"github.com/problemlint/problemlint/cmd/problemlint/internal/check"
	"github.com/problemlint/problemlint/cmd/problemlint/internal/fix"
)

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
