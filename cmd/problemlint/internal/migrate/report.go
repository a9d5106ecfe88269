package migrate

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/aymanbagabas/go-udiff"

	"github.com/problemlint/problemlint/cmd/problemlint/internal/check"
	"github.com/problemlint/problemlint/cmd/problemlint/internal/migrate/plan"
	"github.com/problemlint/problemlint/cmd/problemlint/internal/output"
	"github.com/problemlint/problemlint/cmd/problemlint/internal/runner"
)

// A Report is a prepared migration. Its places are those in the changed files.
type Report struct {
	Changes []Change
	Rises   []string // the versions that rise

	Done    []plan.Note
	Clients []plan.Note // what they will see
	Needs   []plan.Note // the places that need a person
	Fixes   int         // of the rules' own

	Before    int // how many findings there were
	Left      []check.Finding
	Failures  []runner.Failure // what could not be checked
	stale     int              // baseline entries
	responses int              // that now go through the runtime
}

func (r *Report) need(at runner.Position, reason string) {
	r.Needs = append(r.Needs, plan.Note{Pos: at, Reason: reason})
}

// count adds a module's findings, and those of its notes that may explain one which is left.
func (r *Report) count(first, last *check.Outcome, notes []plan.Note) {
	left := slices.Concat(last.Findings, last.Frozen)
	r.Needs = append(r.Needs, filter(notes, func(n plan.Note) bool {
		return slices.ContainsFunc(left, func(f check.Finding) bool { return f.Start.File == n.Pos.File })
	})...)
	r.Before, r.Left, r.stale = r.Before+len(first.Findings), append(r.Left, last.Findings...), r.stale+last.Stale()
	r.Failures = append(r.Failures, last.Failures...)
}

// finish moves each place from the stage to the changed files, and adds the findings that no note explains.
func (r *Report) finish(s *stage) {
	moves := map[string]func(int) int{}
	for _, change := range r.Changes {
		moves[change.File] = lineMove(change)
	}
	for _, notes := range [][]plan.Note{r.Done, r.Clients, r.Needs} {
		for i := range notes {
			note := &notes[i]
			note.Pos.File, note.Reason = s.real(note.Pos.File), s.real(note.Reason)
			if move := moves[note.Pos.File]; move != nil && note.Pos.Line > 0 {
				note.Pos.Line = move(note.Pos.Line)
			}
		}
	}
	explained := len(r.Needs)
	for _, f := range r.Left {
		f.Start.File = s.real(f.Start.File)
		if !slices.ContainsFunc(r.Needs[:explained], func(n plan.Note) bool { return n.IsOnLineOf(f.Start) }) {
			r.need(f.Start, s.real(f.Message)+" ("+f.Rule+")")
		}
	}
	slices.SortStableFunc(r.Needs, func(a, b plan.Note) int {
		return cmp.Or(cmp.Compare(a.Pos.File, b.Pos.File), cmp.Compare(a.Pos.Line, b.Pos.Line))
	})
	for i, f := range r.Failures {
		r.Failures[i].Pos.File, r.Failures[i].Message = s.real(f.Pos.File), s.real(f.Message)
	}
	if r.responses > 0 {
		r.Done = append(r.Done, remark("sent through the runtime: "+output.Count(r.responses, "error response")))
	}
	if r.Fixes > 0 {
		r.Done = append(r.Done, remark("applied "+output.Count(r.Fixes, "fix")+" that the rules suggest"))
	}
	if r.stale > 0 && len(r.Changes) > 0 {
		r.Needs = append(r.Needs, remark(`run "problemlint baseline -prune": it would remove `+output.Count(r.stale, "entry")))
	}
}

// lineMove returns the function from a line before the change to the same line after, or to what replaced it.
func lineMove(change Change) func(int) int {
	before := string(change.Before)
	edits := udiff.Lines(before, string(change.After))
	return func(line int) int {
		shift := 0
		for _, e := range edits {
			first, removed := 1+strings.Count(before[:e.Start], "\n"), strings.Count(before[e.Start:e.End], "\n")
			if line < first+removed {
				return min(line, first+max(strings.Count(e.New, "\n")-1, 0)) + shift
			}
			shift += strings.Count(e.New, "\n") - removed
		}
		return line + shift
	}
}

// Warning returns what the user should know before anything is written, or "".
func (r *Report) Warning() string {
	var notes []plan.Note
	for _, rise := range r.Rises {
		notes = append(notes, remark(rise))
	}
	return section("Versions that rise", notes, "")
}

// Text returns the rest of the report, with paths from the folder dir.
func (r *Report) Text(dir string, isDryRun bool) string {
	changed, left := "Changed ", "left"
	if isDryRun {
		changed, left = "Would change ", "would be left"
	}
	text := section(changed+output.Count(len(r.Changes), "file"), r.Done, dir)
	if len(r.Changes) == 0 {
		text = "Nothing to change.\n\n"
	}
	text += section("What clients will see", r.Clients, dir) + section("For a person to do", r.Needs, dir)
	return text + fmt.Sprintf("%s before, %d %s.\n", output.Count(r.Before, "finding"), len(r.Left), left)
}

// section lists the notes. Where several places have one reason, it stands once, above them.
func section(title string, notes []plan.Note, dir string) string {
	if len(notes) == 0 {
		return ""
	}
	var reasons []string
	places := map[string][]string{}
	for _, note := range notes {
		if _, ok := places[note.Reason]; !ok {
			reasons, places[note.Reason] = append(reasons, note.Reason), nil
		}
		place := output.Path(dir, note.Pos.File)
		if note.Pos.Line > 0 {
			place += fmt.Sprint(":", note.Pos.Line)
		}
		if note.Pos.File != "" && !slices.Contains(places[note.Reason], place) {
			places[note.Reason] = append(places[note.Reason], place)
		}
	}
	var out strings.Builder
	line := func(text string) { out.WriteString(output.Printable(output.Shorten(dir, text)) + "\n") }
	line(title + ":")
	for _, reason := range reasons {
		if at := places[reason]; len(at) == 1 {
			line("  " + at[0] + ": " + reason)
		} else {
			line("  " + reason)
			for _, place := range at {
				line("    " + place)
			}
		}
	}
	return out.String() + "\n"
}
