package output

import (
	"cmp"
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"
	"unicode"

	"github.com/problemlint/problemlint/cmd/problemlint/internal/check"
	"github.com/problemlint/problemlint/internal/ruleset"
)

const (
	surveyFrom     = 10  // findings; fewer can be surveyed as they are
	busiestFiles   = 5   // listed in a survey
	maxSourceLines = 3   // of one finding
	maxSourceWidth = 160 // characters of a source line
)

// A Style says how much a text report may use of a terminal.
type Style struct{ Terminal, Color bool }

const (
	bold   = "1"
	faint  = "2"
	red    = "31"
	green  = "32"
	yellow = "33"
)

func (s Style) paint(code, text string) string {
	if !s.Color || text == "" {
		return text
	}
	return "\x1b[" + code + "m" + text + "\x1b[0m"
}

// Text writes a line for each finding. On a terminal it adds the source, and a summary.
func (r *Report) Text(w io.Writer, style Style) error {
	var out strings.Builder
	for _, f := range r.Findings {
		place := fmt.Sprintf("%s:%d:%d:", Printable(Path(r.Dir, f.Start.File)), f.Start.Line, f.Start.Column)
		fmt.Fprintf(&out, "%s %s %s\n", style.paint(bold, place), Printable(f.Message), style.paint(yellow, "("+f.Rule+")"))
		if style.Terminal {
			r.quote(&out, f, style)
		}
	}
	if style.Terminal {
		r.summarise(&out, style)
	}
	_, err := io.WriteString(w, out.String())
	return err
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
	out.WriteByte('\n')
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

func (r *Report) summarise(out *strings.Builder, style Style) {
	byRule, byFile, fixable := map[string]int{}, map[string]int{}, map[string]int{}
	for _, f := range r.Findings {
		byRule[f.Rule]++
		byFile[Printable(Path(r.Dir, f.Start.File))]++
		if len(f.Fixes) > 0 {
			fixable[f.Rule]++
		}
	}
	switch {
	case len(r.Findings) > 0:
		out.WriteString(style.paint(bold, Count(len(r.Findings), "finding")+" in "+Count(len(byFile), "file")))
	case len(r.Failures) > 0:
		out.WriteString(style.paint(red, "No findings in what could be checked"))
	default:
		out.WriteString(style.paint(green, "No findings"))
	}
	if len(r.Frozen) > 0 {
		fmt.Fprintf(out, ", apart from %d in the baseline", len(r.Frozen))
	}
	fmt.Fprintf(out, ". Saw %s and %s in %s", Count(r.Handlers, "handler"), Count(r.Codes, "error code"), Count(r.Packages, "package"))
	if len(r.Stacks) > 0 {
		out.WriteString(", on " + strings.Join(r.Stacks, ", "))
	}
	out.WriteString(".\n")
	if len(r.Findings) == 0 {
		return
	}

	out.WriteByte('\n')
	rules := mostFirst(byRule)
	for _, rule := range rules {
		fmt.Fprintf(out, "%6d  %s %s", byRule[rule], style.paint(yellow, fmt.Sprintf("%-14s", rule)), r.summaryOf(rule))
		if fixable[rule] > 0 {
			out.WriteString(style.paint(green, fmt.Sprintf(" (%d fixable)", fixable[rule])))
		}
		out.WriteByte('\n')
	}
	many := len(r.Findings) >= surveyFrom
	if files := mostFirst(byFile); many && len(files) > 1 {
		out.WriteString("\nMost are in:\n")
		for _, file := range files[:min(len(files), busiestFiles)] {
			fmt.Fprintf(out, "%6d  %s\n", byFile[file], file)
		}
	}

	out.WriteByte('\n')
	hint := func(apt bool, arguments, effect string) {
		if apt {
			fmt.Fprintf(out, "  problemlint %-36s %s\n", arguments, style.paint(faint, effect))
		}
	}
	rules = slices.DeleteFunc(rules, func(rule string) bool { return rule == ruleset.Directive })
	if len(rules) > 0 {
		hint(true, "explain "+rules[0], "what the rule asks for, and why")
		hint(many && len(rules) > 1, "-disable=all -enable="+rules[len(rules)-1], "one rule at a time")
		hint(len(fixable) > 0, "-fix", "apply the fixes; -diff shows them first")
		hint(many, "baseline", "accept these for now, and fail only on new ones")
	}
}

func (r *Report) summaryOf(rule string) string {
	doc := ruleset.DirectiveDoc
	for _, analyzer := range r.Rules {
		if analyzer.Name == rule {
			doc = analyzer.Doc
		}
	}
	summary, _ := ruleset.SplitDoc(doc)
	return summary
}

func mostFirst(counts map[string]int) []string {
	return slices.SortedFunc(maps.Keys(counts), func(a, b string) int {
		return cmp.Or(cmp.Compare(counts[b], counts[a]), cmp.Compare(a, b))
	})
}
