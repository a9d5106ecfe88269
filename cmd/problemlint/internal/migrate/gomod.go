package migrate

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"go/version"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"golang.org/x/mod/modfile"
	modversion "golang.org/x/mod/module"
	"golang.org/x/mod/semver"

	"github.com/problemlint/problemlint/cmd/problemlint/internal/runner"
	"github.com/problemlint/problemlint/internal/engine/library"
	"github.com/problemlint/problemlint/internal/userfile"
)

// runtimeModule is the module that holds package problem.
var runtimeModule = strings.TrimSuffix(library.CompanionHTTP, "/runtime/problem")

func readModule(dir string) (*modfile.File, error) {
	name := filepath.Join(dir, "go.mod")
	data, err := os.ReadFile(name)
	if err != nil {
		return nil, err
	}
	file, err := modfile.Parse(name, data, nil)
	if err == nil && file.Module == nil {
		err = fmt.Errorf("%s names no module", name)
	}
	return file, err
}

func readWorkspace(name string) (*modfile.WorkFile, error) {
	data, err := os.ReadFile(name)
	if err != nil {
		return nil, err
	}
	return modfile.ParseWork(name, data, nil)
}

func resolve(dir, path string) string {
	if filepath.IsAbs(path) {
		return filepath.Clean(path)
	}
	return filepath.Join(dir, path)
}

// addModule stages a module, and the folders that its replace lines lead to by a relative path.
func (s *stage) addModule(dir string) error {
	file, err := readModule(dir)
	if err != nil {
		return err
	}
	return errors.Join(s.addTree(dir), s.addReplacements(dir, file.Replace))
}

func (s *stage) addReplacements(dir string, replacements []*modfile.Replace) error {
	for _, r := range replacements {
		if target := resolve(dir, r.New.Path); r.New.Version == "" && !filepath.IsAbs(r.New.Path) && userfile.Exists(target) {
			if err := s.addTree(target, "testdata"); err != nil {
				return err
			}
		}
	}
	return nil
}

// addWorkspace stages a go.work and its modules.
func (s *stage) addWorkspace(name string) error {
	work, err := readWorkspace(name)
	if err != nil {
		return err
	}
	dir := filepath.Dir(name)
	errs := []error{s.add(name), s.addReplacements(dir, work.Replace)}
	if userfile.Exists(name + ".sum") {
		errs = append(errs, s.add(name+".sum"))
	}
	for _, use := range work.Use {
		if filepath.IsAbs(use.Path) {
			return fmt.Errorf("%s uses %s by an absolute path, which migrate cannot follow; set GOWORK=off", name, use.Path)
		}
		errs = append(errs, s.addModule(resolve(dir, use.Path)))
	}
	return errors.Join(errs...)
}

// IsClone reports whether dir holds the runtime's source.
func IsClone(dir string) bool {
	file, err := readModule(dir)
	return err == nil && file.Module.Mod.Path == runtimeModule && userfile.Exists(filepath.Join(dir, "runtime", "problem"))
}

// clone returns the folder of the runtime, as the module's replace lines are to spell it.
func (m *module) clone(file *modfile.File) (string, error) {
	for _, r := range file.Replace {
		if r.Old.Path == runtimeModule && r.New.Version == "" {
			return r.New.Path, nil
		}
	}
	dir, real := resolve(m.options.Checker.Options.Dir, m.options.Runtime), m.stage.real(m.dir)
	if m.options.Runtime == "" {
		return "", errors.New("name a clone of problemlint with -runtime, for the replace lines in go.mod")
	}
	relative, err := filepath.Rel(real, dir)
	if filepath.IsAbs(m.options.Runtime) || err != nil {
		return dir, nil
	}
	if filepath.IsLocal(relative) {
		return "./" + filepath.ToSlash(relative), m.stage.addTree(dir, "testdata")
	}
	return filepath.ToSlash(relative), m.stage.addTree(dir, "testdata")
}

// require makes go.mod and go.sum, as they were at first, fit the staged code, which has these imports.
// It drops no requirement, since a later trial may bring its use back.
func (m *module) require(ctx context.Context, imports []string) error {
	if err := m.requirements.undo(); err != nil || len(imports) == 0 || m.path == runtimeModule {
		return err
	}
	file, err := readModule(m.dir)
	if err == nil {
		err = m.addRuntime(file, imports)
	}
	if err == nil {
		err = m.requirements.write(file.Syntax.Name, modfile.Format(file.Syntax))
	}
	if err != nil {
		return err
	}
	if _, err := run(ctx, m.dir, alone, "go", "list", "-mod=mod", "-buildvcs=false", "-e", "-deps", "-test", "-f=.", "./..."); err != nil {
		return fmt.Errorf("adding the runtime to %s: %w", file.Syntax.Name, err)
	}
	after, err := readModule(m.dir)
	if err != nil {
		return err
	}
	return m.raiseWorkspace(goVersion(after))
}

var alone = []string{"GOWORK=off"}

// tidy gives the module just the requirements of the edits that were made, and reports what follows from them.
func (m *module) tidy(ctx context.Context) error {
	if err := m.requirements.undo(); err != nil || len(m.required) == 0 {
		return err
	}
	before, err := readModule(m.dir)
	if err == nil {
		err = m.require(ctx, m.required)
	}
	if err != nil {
		return err
	}
	goMod := runner.Position{File: before.Syntax.Name}
	// Tidying needs every package on every platform, and the tests of dependencies. A build needs less.
	if _, err := run(ctx, m.dir, alone, "go", "mod", "tidy"); err != nil {
		m.report.need(goMod, "it has what a build needs, but go mod tidy fails: "+err.Error())
	}
	if m.vendorCommand != "" {
		m.report.need(goMod, fmt.Sprintf("run %q: the vendor folder was not touched, and nothing builds until it has the runtime", m.vendorCommand))
	}
	after, err := readModule(m.dir)
	if err != nil {
		return err
	}
	m.report.Rises = append(m.report.Rises, rises(before, after)...)
	if m.requirements[m.workspace] != nil {
		m.report.Rises = append(m.report.Rises, "Go in go.work, to "+goVersion(after))
	}
	return nil
}

// follow gives the module the runtime too, if it builds with the folder of one that has been migrated. Replace lines are not inherited.
func (m *module) follow(ctx context.Context, migrated *module) error {
	file, err := readModule(m.dir)
	if err != nil || migrated.required == nil {
		return err
	}
	leadsThere := func(r *modfile.Replace) bool {
		return r.New.Version == "" && resolve(m.dir, r.New.Path) == migrated.dir
	}
	if !slices.ContainsFunc(file.Replace, leadsThere) {
		return nil
	}
	m.required = append(m.required, migrated.required...)
	return m.require(ctx, m.required)
}

// addRuntime requires and replaces the runtime's modules that hold the imports, and those that they need.
func (m *module) addRuntime(file *modfile.File, imports []string) error {
	clone, err := m.clone(file)
	if err != nil {
		return err
	}
	folder := func(path string) string {
		return strings.TrimSuffix(clone, "/") + strings.TrimPrefix(path, runtimeModule)
	}
	isRuntime := func(path string) bool { return strings.HasPrefix(path+"/", runtimeModule+"/") }
	needed := []string{runtimeModule}
	for _, path := range imports {
		if isRuntime(path) && userfile.Exists(filepath.Join(resolve(m.dir, folder(path)), "go.mod")) {
			needed = append(needed, path)
		}
	}
	for i := 0; i < len(needed); i++ {
		own, err := readModule(resolve(m.dir, folder(needed[i])))
		if err != nil {
			return fmt.Errorf("reading the runtime: %w", err)
		}
		for _, r := range own.Require {
			if isRuntime(r.Mod.Path) && !slices.Contains(needed, r.Mod.Path) {
				needed = append(needed, r.Mod.Path)
			}
		}
	}
	sums, err := m.requirements.read(filepath.Join(m.dir, "go.sum"))
	if len(sums) > 0 && !bytes.HasSuffix(sums, []byte("\n")) {
		sums = slices.Concat(sums, []byte("\n"))
	}
	slices.Sort(needed)
	for _, path := range slices.Compact(needed) {
		// With the runtime's own sums, tidying has none to look up, and drops those that it does not need.
		known, _ := os.ReadFile(filepath.Join(resolve(m.dir, folder(path)), "go.sum"))
		sums = slices.Concat(sums, known)
		if !slices.ContainsFunc(file.Require, func(r *modfile.Require) bool { return r.Mod.Path == path }) {
			file.SetRequireSeparateIndirect(append(slices.Clone(file.Require), &modfile.Require{Mod: modversion.Version{Path: path, Version: "v0.0.0"}}))
		}
		if !slices.ContainsFunc(file.Replace, func(r *modfile.Replace) bool { return r.Old.Path == path }) {
			err = errors.Join(err, file.AddReplace(path, "", folder(path), ""))
		}
	}
	file.Cleanup()
	return errors.Join(err, m.requirements.write(filepath.Join(m.dir, "go.sum"), sums))
}

// raiseWorkspace keeps go.work's version as high as the module's, as the go command demands.
func (m *module) raiseWorkspace(to string) error {
	if m.workspace == "" {
		return nil
	}
	work, err := readWorkspace(m.workspace)
	if err != nil || work.Go != nil && version.Compare("go"+work.Go.Version, "go"+to) >= 0 {
		return err
	}
	if err := work.AddGoStmt(to); err != nil {
		return err
	}
	return m.requirements.write(m.workspace, modfile.Format(work.Syntax))
}

func goVersion(file *modfile.File) string {
	if file.Go == nil {
		return "1.16" // what the go command assumes
	}
	return file.Go.Version
}

// rises lists the versions that are higher after: Go's, and those of the modules that the service itself imports.
func rises(before, after *modfile.File) []string {
	var list []string
	if from, to := goVersion(before), goVersion(after); version.Compare(version.Lang("go"+from), version.Lang("go"+to)) < 0 {
		list = append(list, "Go, from "+from+" to "+to)
	}
	for _, old := range before.Require {
		for _, now := range after.Require {
			if !old.Indirect && now.Mod.Path == old.Mod.Path && semver.Compare(old.Mod.Version, now.Mod.Version) < 0 {
				list = append(list, old.Mod.Path+", from "+old.Mod.Version+" to "+now.Mod.Version)
			}
		}
	}
	return list
}
