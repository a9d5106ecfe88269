package check

import (
	"errors"
	"maps"
	"path/filepath"
	"slices"

	"github.com/problemlint/problemlint/internal/baseline"
	"github.com/problemlint/problemlint/internal/ruleset"
	"github.com/problemlint/problemlint/internal/settings"
	"github.com/problemlint/problemlint/internal/userfile"
)

// A ledger is a baseline with the findings that fall under it.
type ledger struct {
	file     *baseline.File
	exists   bool
	findings []baseline.Entry
	sources  []int // the index of each in the list of all findings

	live  []baseline.Entry // entries that match a finding, or that the run could not judge
	fresh []baseline.Entry // findings that match no entry, and are grave enough to be reported
	stale int
}

// applyBaselines sorts found into out.Findings, out.Frozen and out.Milder. dirs are the folders of the checked packages.
func (c *Checker) applyBaselines(out *Outcome, found []Finding, dirs []string) {
	out.ledgers = map[string]*ledger{}
	byDir := map[string]*ledger{}
	least := map[string]ruleset.Severity{}
	for _, f := range found {
		dirs = append(dirs, filepath.Dir(f.Start.File))
	}
	for _, dir := range dirs {
		if _, seen := byDir[dir]; !seen {
			byDir[dir], least[dir] = c.ledgerFor(out, dir), c.Source.For(dir).Severity
		}
	}
	isWanted := func(i int) bool { return found[i].Severity >= least[filepath.Dir(found[i].Start.File)] }
	for i, f := range found {
		if l := byDir[filepath.Dir(f.Start.File)]; l != nil && f.Rule != ruleset.Directive {
			l.findings = append(l.findings, l.file.Entry(f.Start.File, f.Place, f.Rule, f.Message))
			l.sources = append(l.sources, i)
		}
	}
	frozen := make([]bool, len(found))
	for _, l := range out.ledgers {
		l.settle(frozen, isWanted, c.judge(out, l.file))
	}
	type site struct {
		rule, file string
		place      baseline.Place
	}
	occurrences := map[site]int{}
	for i, f := range found {
		if frozen[i] {
			out.Frozen = append(out.Frozen, f)
			continue
		}
		at := site{f.Rule, f.Start.File, f.Place}
		occurrences[at]++
		f.Occurrence = occurrences[at]
		switch {
		case byDir[filepath.Dir(f.Start.File)] == nil: // under a damaged baseline, nobody knows which findings are new
		case isWanted(i):
			out.Findings = append(out.Findings, f)
		default:
			out.Milder++
		}
	}
}

// ledgerFor returns the ledger of a package's folder, or nil if its baseline is damaged.
func (c *Checker) ledgerFor(out *Outcome, dir string) *ledger {
	file, err := c.Source.Baseline(dir)
	if err != nil {
		out.fail(err)
		return nil
	}
	exists := file != nil
	if !exists {
		file = &baseline.File{Path: filepath.Join(c.homeFor(dir), baseline.Name)}
	}
	if out.ledgers[file.Path] == nil {
		out.ledgers[file.Path] = &ledger{file: file, exists: exists}
	}
	return out.ledgers[file.Path]
}

// homeFor chooses the folder of a new baseline, among those where the package in dir will find it.
func (c *Checker) homeFor(dir string) string {
	reachable := slices.Collect(userfile.Ancestors(dir))
	for _, home := range []string{settings.ModuleRoot(c.Options.Dir), settings.ModuleRoot(dir)} {
		if slices.Contains(reachable, home) {
			return home
		}
	}
	return reachable[len(reachable)-1]
}

// judge returns a function that reports whether the run would have seen an entry's finding, were it still there.
// It would not in another package, behind another build tag, or under a rule that is off.
func (c *Checker) judge(out *Outcome, file *baseline.File) func(baseline.Entry) bool {
	return func(entry baseline.Entry) bool {
		source := file.Source(entry)
		if !userfile.Exists(source) {
			return true
		}
		if !out.checked[source] || !slices.Contains(ruleset.Names(), entry.Rule) {
			return false
		}
		s := c.Source.For(filepath.Dir(source))
		return s.Err == nil && s.Enabled(entry.Rule)
	}
}

func (l *ledger) settle(frozen []bool, isWanted func(finding int) bool, judged func(baseline.Entry) bool) {
	matched := make([]bool, len(l.file.Entries))
	for i, entry := range l.file.Match(l.findings) {
		if entry < 0 {
			if isWanted(l.sources[i]) {
				l.fresh = append(l.fresh, l.findings[i])
			}
			continue
		}
		frozen[l.sources[i]], matched[entry] = true, true
		l.live = append(l.live, l.findings[i]) // today's wording, so that a list that has shrunk cannot grow back
	}
	for i, entry := range l.file.Entries {
		switch {
		case matched[i]:
		case judged(entry):
			l.stale++
		default:
			l.live = append(l.live, entry)
		}
	}
}

// Stale counts the baseline entries whose findings are gone. After a failure, nothing is known to be gone.
func (o *Outcome) Stale() int {
	if len(o.Failures) > 0 {
		return 0
	}
	stale := 0
	for _, l := range o.ledgers {
		stale += l.stale
	}
	return stale
}

// A Written describes a baseline after [Outcome.WriteBaselines].
type Written struct {
	Path                  string
	Total, Added, Removed int
}

// WriteBaselines drops the stale entries and, unless pruneOnly, adds the findings.
func (o *Outcome) WriteBaselines(pruneOnly bool) ([]Written, error) {
	if len(o.Failures) > 0 {
		return nil, errors.New("the baseline was not written, because it would lack the findings of what could not be checked")
	}
	var written []Written
	for _, path := range slices.Sorted(maps.Keys(o.ledgers)) {
		l := o.ledgers[path]
		if pruneOnly && !l.exists {
			continue
		}
		file := &baseline.File{Path: path, Entries: slices.Clone(l.live)}
		if !pruneOnly {
			file.Entries = append(file.Entries, l.fresh...)
		}
		if err := file.Write(); err != nil {
			return written, err
		}
		written = append(written, Written{path, len(file.Entries), len(file.Entries) - len(l.live), l.stale})
	}
	if len(written) == 0 {
		return nil, errors.New("there is no " + baseline.Name + " to prune")
	}
	return written, nil
}
