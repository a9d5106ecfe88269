package migrate

import (
	"context"
	"io/fs"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"golang.org/x/tools/go/analysis"

	"github.com/problemlint/problemlint/cmd/problemlint/internal/migrate/plan"
	"github.com/problemlint/problemlint/cmd/problemlint/internal/migrate/wiring"
	"github.com/problemlint/problemlint/cmd/problemlint/internal/runner"
	"github.com/problemlint/problemlint/internal/userfile"
)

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
	m.notes, m.wires, m.imports = sites.Notes, wires, map[string][]string{}
	for _, pkg := range result.Packages {
		m.imports[pkg.Path] = pkg.Imports
	}
	parts := m.assemble(sites, wires)
	if len(parts) > 0 && len(wires.Registries) > 0 && m.home.source == "" {
		m.report.need(wires.Registries[0], "the service has a handler already, and migrate makes no second one. Move it to "+
			m.home.folder+", as var Handler and func Write(w, r, err), and run migrate again")
		return nil, nil
	}
	m.logger = m.reachableLogger(parts)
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
func (m *module) reachableLogger(parts []*part) wiring.Logger {
	logger, ok := m.wires.UsualLogger()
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
