package load

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"go/build"
	"go/token"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
)

// A target is a folder to list, alone or with the folders below it.
type target struct{ dir, pattern string }

// plan decides where to run go list, and with which patterns.
func plan(ctx context.Context, q Query) ([]call, []Error, error) {
	if _, err := exec.LookPath("go"); err != nil {
		return nil, nil, fmt.Errorf("the go command is needed to list packages: %w", err)
	}
	if info, err := os.Stat(q.Dir); err != nil || !info.IsDir() {
		return nil, nil, fmt.Errorf("%s is not a folder", q.Dir)
	}
	patterns := make([]string, len(q.Patterns))
	for i, pattern := range q.Patterns {
		patterns[i] = packageOfFile(q.Dir, pattern)
	}
	if len(patterns) == 0 {
		patterns = []string{"./..."}
	} else if inModule(q.Dir) || slices.ContainsFunc(patterns, isImportPattern) {
		return planAsGiven(ctx, q.Dir, patterns)
	}

	// The go command cannot resolve these from here, but each folder can be listed from inside.
	var targets []target
	var errs []Error
	for _, pattern := range patterns {
		found, unreadable := targetsOf(q.Dir, pattern)
		targets, errs = append(targets, found...), append(errs, unreadable...)
		if len(found) == 0 {
			errs = append(errs, Error{Package: pattern, Message: "the pattern matches no folder of a module: no go.mod found"})
		}
	}
	if len(targets) == 0 {
		return nil, nil, noModule(q.Dir, q.Patterns)
	}
	calls, failed := planTargets(ctx, targets)
	return calls, append(errs, failed...), nil
}

func noModule(dir string, patterns []string) error {
	if len(patterns) > 0 {
		return fmt.Errorf("no go.mod found for %s in %s", strings.Join(patterns, " "), dir)
	}
	return fmt.Errorf("no go.mod found in, above or below %s", dir)
}

func planAsGiven(ctx context.Context, dir string, patterns []string) ([]call, []Error, error) {
	c := call{dir: dir, patterns: patterns}
	if err := c.readEnv(ctx); err != nil {
		return nil, []Error{c.moduleError(err)}, nil
	}
	if !c.env.hasModule() && !c.env.hasWorkspace() {
		return nil, nil, noModule(dir, patterns)
	}
	if c.env.hasModule() && c.env.hasWorkspace() {
		c.noWork = c.outsideWorkspace(ctx)
	}
	return []call{c}, nil, nil
}

// planTargets gives one call to each module, or to each workspace, whose modules share their dependencies.
func planTargets(ctx context.Context, targets []target) (calls []call, errs []Error) {
	each := make([]call, len(targets))
	failed := make([]error, len(targets))
	forEach(len(targets), func(i int) {
		c := call{dir: targets[i].dir, patterns: []string{targets[i].pattern}, mayBeEmpty: true}
		if failed[i] = c.readEnv(ctx); failed[i] == nil && c.env.hasWorkspace() {
			c.noWork = c.outsideWorkspace(ctx)
		}
		each[i] = c
	})
	index := map[string]int{}
	for i, c := range each {
		if failed[i] != nil {
			errs = append(errs, c.moduleError(failed[i]))
			continue
		}
		root := c.env.GOMOD
		if c.env.hasWorkspace() && !c.noWork {
			root = c.env.GOWORK
		}
		if first, ok := index[root]; ok {
			calls[first].patterns = append(calls[first].patterns, filepath.Join(c.dir, c.patterns[0]))
			continue
		}
		index[root] = len(calls)
		calls = append(calls, c)
	}
	return calls, errs
}

func (c *call) readEnv(ctx context.Context) error {
	// Naming a CGO_ variable would have the go command probe the C compiler, so those wait until cgo runs.
	stdout, _, err := c.goCommand(ctx, "env", "-json",
		"GOVERSION", "GOROOT", "GOOS", "GOARCH", "GOEXPERIMENT", "GOFLAGS", "GOMOD", "GOWORK", "GOMODCACHE")
	if err != nil {
		return err
	}
	return json.Unmarshal(stdout, &c.env)
}

func (e Env) hasModule() bool    { return e.GOMOD != "" && e.GOMOD != os.DevNull }
func (e Env) hasWorkspace() bool { return e.GOWORK != "" && e.GOWORK != "off" }

// outsideWorkspace reports whether the go.work in force leaves the module out.
// A go.work that cannot be read is left for go list to report.
func (c call) outsideWorkspace(ctx context.Context) bool {
	stdout, _, err := c.goCommand(ctx, "work", "edit", "-json")
	var work struct{ Use []struct{ DiskPath string } }
	if err != nil || json.Unmarshal(stdout, &work) != nil {
		return false
	}
	module, err := os.Stat(filepath.Dir(c.env.GOMOD))
	if err != nil {
		return false
	}
	for _, use := range work.Use {
		if used, err := os.Stat(absolute(filepath.Dir(c.env.GOWORK), use.DiskPath)); err == nil && os.SameFile(module, used) {
			return false
		}
	}
	return true
}

// targetsOf returns the folder that a pattern names and, if it ends in /..., the modules below it.
func targetsOf(base, pattern string) (targets []target, errs []Error) {
	prefix, recursive := strings.CutSuffix(filepath.ToSlash(pattern), "/...")
	root := absolute(base, prefix)
	if info, err := os.Stat(root); err != nil || !info.IsDir() {
		return nil, nil
	}
	if !recursive {
		if inModule(root) {
			return []target{{root, "."}}, nil
		}
		return nil, nil
	}
	if inModule(root) {
		targets = append(targets, target{root, "./..."})
	}
	// The function returns no error but SkipDir.
	_ = fs.WalkDir(os.DirFS(root), ".", func(name string, entry fs.DirEntry, err error) error {
		dir := filepath.Join(root, name)
		switch {
		case err != nil && !errors.Is(err, fs.ErrNotExist):
			errs = append(errs, Error{Pos: token.Position{Filename: dir}, Message: "looking for modules: " + err.Error()})
		case err != nil || name == ".":
		case entry.IsDir() && isIgnoredFolder(entry.Name()):
			return fs.SkipDir
		case !entry.IsDir() && entry.Name() == "go.mod" && name != "go.mod":
			targets = append(targets, target{filepath.Dir(dir), "./..."})
		}
		return nil
	})
	return targets, errs
}

func isIgnoredFolder(name string) bool {
	return slices.Contains([]string{"testdata", "vendor", "node_modules"}, name) || name[0] == '.' || name[0] == '_'
}

func inModule(dir string) bool {
	for {
		if info, err := os.Stat(filepath.Join(dir, "go.mod")); err == nil && !info.IsDir() {
			return true
		}
		parent := filepath.Dir(dir)
		if parent == dir {
			return false
		}
		dir = parent
	}
}

func isImportPattern(pattern string) bool {
	return !build.IsLocalImport(filepath.ToSlash(pattern)) && !filepath.IsAbs(pattern)
}

// packageOfFile turns the name of a Go file into its folder, because a lone file seldom type-checks.
func packageOfFile(dir, pattern string) string {
	name := absolute(dir, pattern)
	if info, err := os.Stat(name); err == nil && !info.IsDir() && strings.HasSuffix(name, ".go") {
		return filepath.Dir(name)
	}
	return pattern
}
