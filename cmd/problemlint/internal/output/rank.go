package output

import (
	"cmp"
	"slices"

	"github.com/problemlint/problemlint/cmd/problemlint/internal/check"
	"github.com/problemlint/problemlint/internal/ruleset"
)

// A tier holds the findings of one severity.
type tier struct {
	severity ruleset.Severity
	rules    [][]check.Finding // the findings of each rule
}

// rank returns the tiers that have findings, the worst first.
// Within one, the rarest rule leads, so that a lone missing return is not buried under a hundred leaks.
func rank(findings []check.Finding) []tier {
	var tiers []tier
	for _, peers := range groupBy(findings, func(f check.Finding) ruleset.Severity { return f.Severity }) {
		rules := groupBy(peers, func(f check.Finding) string { return f.Rule })
		slices.SortStableFunc(rules, func(a, b []check.Finding) int { return cmp.Compare(len(a), len(b)) })
		tiers = append(tiers, tier{peers[0].Severity, rules})
	}
	slices.SortFunc(tiers, func(a, b tier) int { return cmp.Compare(b.severity, a.severity) })
	return tiers
}

func (t tier) findings() []check.Finding { return slices.Concat(t.rules...) }

// fold parts the findings that are shown one by one from the low ones that share a cause. The largest fold comes first.
func (t tier) fold(expand []string) (single []check.Finding, folds [][]check.Finding) {
	for _, findings := range t.rules {
		isExpanded := slices.Contains(expand, findings[0].Rule) || slices.Contains(expand, ruleset.All)
		if t.severity > ruleset.Low || isExpanded {
			single = append(single, findings...)
			continue
		}
		for _, group := range groupBy(findings, func(f check.Finding) string { return f.Cause }) {
			if len(group) > 1 && group[0].Cause != "" {
				folds = append(folds, group)
			} else {
				single = append(single, group...)
			}
		}
	}
	return single, largestFirst(folds)
}

func byFile(findings []check.Finding) [][]check.Finding {
	return groupBy(findings, func(f check.Finding) string { return f.Start.File })
}

func largestFirst(groups [][]check.Finding) [][]check.Finding {
	slices.SortStableFunc(groups, func(a, b []check.Finding) int { return cmp.Compare(len(b), len(a)) })
	return groups
}

// groupBy gathers the findings with equal keys, and keeps their order.
func groupBy[Key comparable](findings []check.Finding, keyOf func(check.Finding) Key) [][]check.Finding {
	var groups [][]check.Finding
	index := map[Key]int{}
	for _, f := range findings {
		i, seen := index[keyOf(f)]
		if !seen {
			i, groups = len(groups), append(groups, nil)
			index[keyOf(f)] = i
		}
		groups[i] = append(groups[i], f)
	}
	return groups
}
