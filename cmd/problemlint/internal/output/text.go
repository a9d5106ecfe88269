package output

import (
	"fmt"
	"io"
	"slices"
	"strings"
	"unicode"

	"github.com/problemlint/problemlint/cmd/problemlint/internal/check"
	"github.com/problemlint/problemlint/cmd/problemlint/internal/runner"
	"github.com/problemlint/problemlint/internal/ruleset"
)

const (
	maxSourceLines = 3   // of one finding
	maxSourceWidth = 160 // characters of a source line
)

// A Style says how much a text report may use of a terminal.
type Style struct {
	Terminal, Color bool
	Expand          []string // rules whose findings are never folded, or [ruleset.All]
}

const (
	bold   = "1"
	faint  = "2"
	red    = "31"
	green  = "32"
	yellow = "33"
	cyan   = "36"
)

// levels has what a terminal says of each severity.
var levels = map[ruleset.Severity]struct{ color, meaning string }{
	ruleset.High:   {bold + ";" + red, "a client learns internals, or gets what it was refused"},
	ruleset.Medium: {bold + ";" + yellow, "a client gets the wrong answer"},
	ruleset.Low:    {bold + ";" + cyan, "format and structure"},
}

func (s Style) paint(code, text string) string {
	if !s.Color || text == "" {
		return text
	}
	return "\x1b[" + code + "m" + text + "\x1b[0m"
}

// Text writes a line for each finding. A terminal gets the worst first, with their source and path, and a summary.
func (r *Report) Text(w io.Writer, style Style) error {
	var out strings.Builder
	if style.Terminal {
		r.present(&out, style)
	} else {
		for _, f := range r.Findings {
			r.headline(&out, f, style)
		}
	}
	_, err := io.WriteString(w, out.String())
	return err
}

// present puts the overview at both ends of a long report, since a reader lands on its first screen or its last.
func (r *Report) present(out *strings.Builder, style Style) {
	tiers := rank(r.Findings)
	if r.isLong() {
		out.WriteString(r.verdict(tiers, style) + ".\n\n")
		r.tabulate(out, tiers, style)
	}
	for i, t := range tiers {
		level := levels[t.severity]
		fmt.Fprintf(out, "%s %s.", style.paint(level.color, strings.ToUpper(t.severity.String())+":"), level.meaning)
		if i == 0 && len(tiers) > 1 {
			out.WriteString(style.paint(bold, " Start here."))
		}
		out.WriteString("\n\n")
		single, folds := t.fold(style.Expand)
		for _, f := range single {
			r.headline(out, f, style)
			r.quote(out, f, style)
			r.trace(out, f, style)
			out.WriteByte('\n')
		}
		if len(folds) > 0 {
			r.listFolds(out, folds, style)
		}
	}
	r.summarise(out, tiers, style)
}

func (r *Report) headline(out *strings.Builder, f check.Finding, style Style) {
	fmt.Fprintf(out, "%s %s %s\n", style.paint(bold, r.place(f.Start)+":"), Printable(f.Message), style.paint(yellow, "("+f.Rule+")"))
}

func (r *Report) place(pos runner.Position) string {
	return fmt.Sprintf("%s:%d:%d", Printable(Path(r.Dir, pos.File)), pos.Line, pos.Column)
}

// listFolds writes a line for each cause, and the flag that lists their findings.
func (r *Report) listFolds(out *strings.Builder, folds [][]check.Finding, style Style) {
	var rules []string
	for _, fold := range folds {
		files := byFile(fold)
		where := Count(len(files), "file")
		if len(files) == 1 {
			where = Printable(Path(r.Dir, fold[0].Start.File))
		}
		fmt.Fprintf(out, "%s %s, in %s\n", style.paint(bold, fmt.Sprintf("%6d", len(fold))), Printable(fold[0].Cause), where)
		if !slices.Contains(rules, fold[0].Rule) {
			rules = append(rules, fold[0].Rule)
		}
	}
	fmt.Fprintf(out, "%6s %s\n\n", "", style.paint(faint, "To list these: -expand="+strings.Join(rules, ",")))
}

// trace shows a finding's path. A step names its file only if that is not the finding's.
func (r *Report) trace(out *strings.Builder, f check.Finding, style Style) {
	for _, step := range f.Path {
		file := "line "
		if step.Start.File != f.Start.File {
			file = Printable(Path(r.Dir, step.Start.File)) + ":"
		}
		fmt.Fprintf(out, "%6s %s %s\n", "", style.paint(faint, fmt.Sprintf("> %s%d:", file, step.Start.Line)), Printable(step.Message))
	}
}

// quote shows a finding's lines. A call that is wrapped often has the error on its second or third.
func (r *Report) quote(out *strings.Builder, f check.Finding, style Style) {
	for at := f.Start; at.Line <= min(max(f.End.Line, f.Start.Line), f.Start.Line+maxSourceLines-1); at.Line, at.Column = at.Line+1, 1 {
		before, rest := r.lineAt(at)
		marked, after := rest, ""
		if length := f.End.Column - at.Column; f.End.Line == at.Line && 0 < length && length < len(rest) {
			marked, after = rest[:length], rest[length:]
		}
		before = strings.TrimLeftFunc(before, unicode.IsSpace)
		if at.Line > f.Start.Line {
			before, marked = "    ", strings.TrimLeftFunc(marked, unicode.IsSpace)
		}
		quoteLine(out, at.Line, before, marked, after, style)
	}
}

// quoteLine shows a line with the reported code coloured, or else underlined.
func quoteLine(out *strings.Builder, line int, before, marked, after string, style Style) {
	room := maxSourceWidth
	fit := func(text string) string {
		runes := []rune(Printable(strings.ReplaceAll(text, "\t", " ")))
		if len(runes) > room {
			runes = append(runes[:room], []rune("...")[:min(room, 3)]...)
		}
		room = max(room-len(runes), 0)
		return string(runes)
	}
	before, marked, after = fit(before), fit(marked), fit(after)
	fmt.Fprintf(out, "%s %s%s%s\n", style.paint(faint, fmt.Sprintf("%6d |", line)), before, style.paint(red, marked), after)
	if !style.Color {
		fmt.Fprintf(out, "%6s | %s%s\n", "", strings.Repeat(" ", len([]rune(before))), strings.Repeat("^", len([]rune(marked))))
	}
}
