package output

import (
	"fmt"
	"slices"
	"strings"

	"github.com/problemlint/problemlint/cmd/problemlint/internal/check"
	"github.com/problemlint/problemlint/internal/ruleset"
)

const (
	longFrom    = 10 // findings; fewer can be surveyed as they are
	firstPlaces = 4  // that a summary points to
)

func (r *Report) isLong() bool { return len(r.Findings) >= longFrom }

// summarise ends a terminal's report: what was found and seen, where to start, and what to run next.
func (r *Report) summarise(out *strings.Builder, tiers []tier, style Style) {
	out.WriteString(r.verdict(tiers, style))
	var aside []string
	if len(r.Frozen) > 0 {
		aside = append(aside, fmt.Sprint(len(r.Frozen), " in the baseline"))
	}
	if r.Milder > 0 {
		aside = append(aside, fmt.Sprint(r.Milder, " of a lower severity"))
	}
	if len(aside) > 0 {
		out.WriteString(", apart from " + strings.Join(aside, " and "))
	}
	fmt.Fprintf(out, ".\nSaw %s and %s in %s", Count(r.Handlers, "handler"), Count(r.Codes, "error code"), Count(r.Packages, "package"))
	if len(r.Stacks) > 0 {
		out.WriteString(", on " + strings.Join(r.Stacks, ", "))
	}
	out.WriteString(".\n")
	if len(tiers) == 0 {
		return
	}
	out.WriteByte('\n')
	r.tabulate(out, tiers, style)
	if r.isLong() {
		r.pointToStart(out, tiers[0], style)
	}
	r.suggest(out, tiers, style)
}

func (r *Report) verdict(tiers []tier, style Style) string {
	if len(tiers) == 0 && len(r.Failures) > 0 {
		return style.paint(red, "No findings in what could be checked")
	}
	if len(tiers) == 0 {
		return style.paint(green, "No findings")
	}
	var counts []string
	for _, t := range tiers {
		counts = append(counts, style.paint(levels[t.severity].color, fmt.Sprint(len(t.findings()), " ", t.severity)))
	}
	total := Count(len(r.Findings), "finding") + " in " + Count(len(byFile(r.Findings)), "file")
	return style.paint(bold, total) + ": " + strings.Join(counts, ", ")
}

// tabulate writes a row for each rule of each tier.
func (r *Report) tabulate(out *strings.Builder, tiers []tier, style Style) {
	for _, t := range tiers {
		label := t.severity.String()
		for _, findings := range t.rules {
			rule := findings[0].Rule
			fmt.Fprintf(out, "%s %4d %s %s\n", style.paint(levels[t.severity].color, fmt.Sprintf("%-6s", label)),
				len(findings), style.paint(yellow, fmt.Sprintf("%-13s", rule)), r.summaryOf(rule))
			label = ""
		}
	}
	out.WriteByte('\n')
}

// pointToStart names the first places to mend, which have long scrolled away: for each rule, the files that have most.
func (r *Report) pointToStart(out *strings.Builder, worst tier, style Style) {
	var places []string
	for _, findings := range worst.rules {
		rule := style.paint(yellow, findings[0].Rule)
		for _, inFile := range largestFirst(byFile(findings)) {
			place := rule + " at " + r.place(inFile[0].Start)
			if len(inFile) > 1 {
				place += fmt.Sprintf(", and %d more in that file", len(inFile)-1)
			}
			places = append(places, place)
		}
	}
	fmt.Fprintf(out, "%s %s.\n", style.paint(bold, "Start with "+worst.severity.String()+":"), levels[worst.severity].meaning)
	for _, place := range places[:min(len(places), firstPlaces)] {
		fmt.Fprintf(out, "  %s\n", place)
	}
	out.WriteByte('\n')
}

func (r *Report) suggest(out *strings.Builder, tiers []tier, style Style) {
	hint := func(arguments, effect string) {
		fmt.Fprintf(out, "  problemlint %-23s %s\n", arguments, style.paint(faint, effect))
	}
	if worst := tiers[0]; r.isLong() && len(tiers) > 1 {
		hint("-severity="+worst.severity.String(), "show only the worst, and fail only on them")
	}
	hint("explain "+tiers[0].rules[0][0].Rule, "what the rule asks for, and why")
	if fixable := slices.DeleteFunc(slices.Clone(r.Findings), func(f check.Finding) bool { return len(f.Fixes) == 0 }); len(fixable) > 0 {
		hint("-fix", fmt.Sprintf("mend %s; -diff shows how", Count(len(fixable), "finding")))
	}
	canFreeze := slices.ContainsFunc(r.Findings, func(f check.Finding) bool { return f.Rule != ruleset.Directive })
	if r.isLong() && canFreeze {
		hint("baseline", "accept all for now, fail only on new ones")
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
