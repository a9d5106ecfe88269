package migrate

import (
	"context"
	"io/fs"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"golang.org/x/tools/go/analysis"

	"github.com/problemlint/problemlint/cmd/problemlint/internal/check"
	"github.com/problemlint/problemlint/cmd/problemlint/internal/migrate/plan"
	"github.com/problemlint/problemlint/cmd/problemlint/internal/migrate/wiring"
	"github.com/problemlint/problemlint/cmd/problemlint/internal/runner"
	"github.com/problemlint/problemlint/internal/settings"
	"github.com/problemlint/problemlint/internal/userfile"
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

	home      home
	logger    wiring.Logger
	habits    wiring.Habits
	leaks     bool // a finding says that it sends the text of an error
	authored  plan.Authored
	texts     []string            // those of them that the earlier rounds let through
	imports   map[string][]string // of each first-party package
	before    state
	notes     []plan.Note // why places were left in the latest draft
	typeTests []runner.Position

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

// readAuthored finds the texts that responses may go on showing. If the team has a list of those, it is theirs to add to.
func (m *module) readAuthored(ctx context.Context) error {
	h, err := findHome(m.stage, m.dir, m.path)
	if err != nil || strings.Contains(h.source, "func Text(") || userfile.Exists(filepath.Join(h.dir, textsFile)) {
		return err
	}
	result, err := m.checker(m.packages).Analyze(ctx, nil, []*analysis.Analyzer{plan.AuthoredCollector})
	if err == nil {
		m.authored, err = plan.ReadAuthored(result)
	}
	return err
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

// draft returns the parts that are worth a trial.
func (m *module) draft(ctx context.Context) ([]*part, error) {
	var err error
	if m.home, err = findHome(m.stage, m.dir, m.path); err != nil {
		return nil, err
	}
	result, err := m.checker(m.packages).Analyze(ctx, nil, []*analysis.Analyzer{plan.Collector(m.home.path, m.authored), wiring.Collector(m.home.path)})
	if err != nil {
		return nil, err
	}
	m.report.Failures = append(m.report.Failures, result.Failures...)
	wires, err := wiring.Build(result)
	if err != nil {
		return nil, err
	}
	unseen, err := m.unseen(result.Packages)
	if err != nil {
		return nil, err
	}
	sites, err := plan.Build(result, m.wired(wires), unseen)
	if err != nil {
		return nil, err
	}
	m.notes, m.typeTests, m.habits, m.imports = sites.Notes, wires.TypeTests, wires.Habits, map[string][]string{}
	for _, pkg := range result.Packages {
		m.imports[pkg.Path] = pkg.Imports
	}
	parts := m.assemble(sites, wires)
	if len(parts) > 0 && len(wires.Registries) > 0 && m.home.source == "" {
		m.report.need(wires.Registries[0], "the service has a handler already, and migrate makes no second one. Move it to "+
			m.home.folder+", as var Handler and func Write(w, r, err), and run migrate again")
		return nil, nil
	}
	m.logger = m.reachableLogger(wires, parts)
	return parts, nil
}

// unseen returns the staged Go files that are in none of the packages.
func (m *module) unseen(packages []runner.Package) (files []plan.Unseen, err error) {
	seen := map[string]bool{}
	for _, pkg := range packages {
		for _, file := range pkg.Files {
			seen[file] = true
		}
	}
	source := m.checker(nil).Source
	err = filepath.WalkDir(m.stage.root, func(file string, _ fs.DirEntry, err error) error {
		if filepath.Ext(file) == ".go" && !seen[file] {
			files = append(files, plan.Unseen{Name: file, IsEditable: m.packageOf(file) != "" && !source.For(filepath.Dir(file)).Excluded(file, "")})
		}
		return err
	})
	return files, err
}

// reachableLogger returns the service's usual logger, unless its package would come to import itself.
func (m *module) reachableLogger(wires *wiring.Wiring, parts []*part) wiring.Logger {
	logger, ok := wires.UsualLogger()
	if !ok {
		return wiring.Logger{Style: wiring.Standard}
	}
	below := []string{logger.Path}
	for i := 0; i < len(below); i++ {
		for _, imported := range m.imports[below[i]] {
			if !slices.Contains(below, imported) {
				below = append(below, imported)
			}
		}
	}
	for _, p := range parts {
		if slices.ContainsFunc(p.Edits, func(e runner.Edit) bool { return slices.Contains(below, m.packageOf(e.File)) }) {
			return wiring.Logger{}
		}
	}
	return logger
}

// packageOf returns the import path of a file's package, or "" if that is in another module.
func (m *module) packageOf(file string) string {
	for dir := filepath.Dir(file); dir != m.dir; dir = filepath.Dir(dir) {
		if dir == filepath.Dir(dir) || userfile.Exists(filepath.Join(dir, "go.mod")) {
			return ""
		}
	}
	relative, _ := userfile.Within(m.dir, filepath.Dir(file))
	return path.Join(m.path, relative)
}
