package load

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"go/token"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"

	"golang.org/x/tools/go/analysis"
)

// Query says which packages to list.
type Query struct {
	Dir      string   // absolute
	Patterns []string // none means every module at or below Dir
	Tags     []string
	Tests    bool
}

// List returns one build for each module or workspace that the query touches, and an Error for each
// module or pattern that yields nothing. It fails only if there is no module or no go command.
func List(ctx context.Context, q Query) ([]*Build, []Error, error) {
	calls, errs, err := plan(ctx, q)
	if err != nil {
		return nil, nil, err
	}
	builds := make([]*Build, len(calls))
	failed := make([][]Error, len(calls))
	forEach(len(calls), func(i int) { builds[i], failed[i] = calls[i].list(ctx, q) })
	builds = slices.DeleteFunc(builds, func(b *Build) bool { return b == nil || len(b.Packages) == 0 })
	errs = append(errs, slices.Concat(failed...)...)
	if len(builds) == 0 && len(errs) == 0 {
		errs = append(errs, Error{Message: "no Go packages at or below " + q.Dir})
	}
	return builds, errs, ctx.Err()
}

// forEach calls f(0) to f(n-1), a few at a time.
func forEach(n int, f func(int)) {
	var group sync.WaitGroup
	slots := make(chan struct{}, 4)
	for i := range n {
		slots <- struct{}{}
		group.Go(func() {
			f(i)
			<-slots
		})
	}
	group.Wait()
}

// A call is one run of go list.
type call struct {
	dir        string
	env        Env
	patterns   []string
	noWork     bool // the module lies under a go.work that does not use it
	mayBeEmpty bool // the patterns are not the user's
}

// listed is a package as go list prints it. Asking for no more than this spares go list from
// resolving //go:embed patterns, whose files need not exist.
type listed struct {
	ImportPath, Name, Dir, ForTest       string
	Standard, DepOnly                    bool
	GoFiles, CgoFiles, HFiles            []string
	CgoCPPFLAGS, CgoCFLAGS, CgoPkgConfig []string
	Imports                              []string
	ImportMap                            map[string]string
	Module                               *analysis.Module
	Error                                *struct{ Pos, Err string }
}

const listedFields = "ImportPath,Name,Dir,ForTest,Standard,DepOnly,GoFiles,CgoFiles,HFiles," +
	"CgoCPPFLAGS,CgoCFLAGS,CgoPkgConfig,Imports,ImportMap,Module,Error"

var (
	unmatchedPattern = regexp.MustCompile(`(?m)^go: warning: "(.*)" matched no packages`)
	downloadNotice   = regexp.MustCompile(`(?m)^go: downloading .*\n`)
	embedError       = regexp.MustCompile(`^pattern .*: (no matching files found|cannot embed )`)
	lineAndColumn    = regexp.MustCompile(`^(.*?):(\d+)(?::(\d+))?$`)
)

func (c call) list(ctx context.Context, q Query) (*Build, []Error) {
	args := []string{"list", "-e", "-deps", "-pgo=off", "-buildvcs=false", "-json=" + listedFields}
	if len(q.Tags) > 0 {
		args = append(args, "-tags="+strings.Join(q.Tags, ","))
	}
	if q.Tests {
		args = append(args, "-test")
	}
	stdout, stderr, err := c.goCommand(ctx, slices.Concat(args, []string{"--"}, c.patterns)...)
	if err != nil {
		return nil, []Error{c.moduleError(err)}
	}
	var all []*listed
	for decoder := json.NewDecoder(bytes.NewReader(stdout)); decoder.More(); {
		l := new(listed)
		if err := decoder.Decode(l); err != nil {
			return nil, []Error{c.moduleError(fmt.Errorf("reading the output of go list: %w", err))}
		}
		all = append(all, l)
	}
	var errs []Error
	if !c.mayBeEmpty {
		for _, match := range unmatchedPattern.FindAllStringSubmatch(stderr, -1) {
			errs = append(errs, Error{Package: match[1], Message: "the pattern matches no packages"})
		}
	}
	return &Build{Dir: c.dir, Env: c.env, Packages: c.link(all, q.Tests)}, errs
}

func (c call) moduleError(err error) Error {
	file := c.dir
	if c.env.hasModule() {
		file = c.env.GOMOD
	}
	return Error{Pos: token.Position{Filename: file}, Message: err.Error()}
}

// link turns the listing into a graph. go list prints dependencies first, so an import that is
// not known yet closes a cycle, and is left out.
func (c call) link(all []*listed, tests bool) []*Package {
	var packages []*Package
	byID := make(map[string]*Package, len(all))
	for _, l := range all {
		isNamedForTest := byID[strings.TrimSuffix(l.ImportPath, ".test")] != nil && byID[l.ImportPath] == nil
		if tests && l.Name == "main" && isNamedForTest {
			continue // the generated main package of a test
		}
		p := c.newPackage(l)
		spelling := make(map[string]string, len(l.ImportMap))
		for path, id := range l.ImportMap {
			spelling[id] = path
		}
		for _, id := range l.Imports {
			if imported := byID[id]; imported != nil {
				p.Imports[cmp.Or(spelling[id], id)] = imported
			}
		}
		if syscall := byID["syscall"]; p.Cgo != nil && syscall != nil {
			p.Imports["syscall"] = syscall // for what cgo generates
		}
		byID[p.ID] = p
		packages = append(packages, p)
	}
	// As in go vet, a package with tests of its own is reported on once, with them.
	for _, p := range packages {
		if withTests := byID[p.ID+" ["+p.ID+".test]"]; withTests != nil && withTests.Matched {
			p.Matched = false
		}
	}
	return packages
}

func (c call) newPackage(l *listed) *Package {
	path, _, _ := strings.Cut(l.ImportPath, " [")
	p := &Package{
		ID: l.ImportPath, Path: path, Name: l.Name, Dir: l.Dir,
		Module: l.Module, Standard: l.Standard, Matched: !l.DepOnly,
		Files:   inDir(l.Dir, slices.Concat(l.GoFiles, l.CgoFiles)),
		Imports: make(map[string]*Package, len(l.Imports)),
	}
	if l.Standard {
		p.Frozen = !strings.Contains(c.env.GOVERSION, "devel")
	} else {
		p.Frozen = !p.FirstParty() && within(l.Dir, c.env.GOMODCACHE)
	}
	if len(l.CgoFiles) > 0 {
		p.Cgo = &Cgo{
			Files: p.Files[len(l.GoFiles):], Headers: inDir(l.Dir, l.HFiles),
			Flags: slices.Concat(l.CgoCPPFLAGS, l.CgoCFLAGS), PkgConfig: l.CgoPkgConfig,
		}
	}
	if l.Error != nil && (len(p.Files) == 0 || !embedError.MatchString(l.Error.Err)) {
		p.Err = &Error{Package: path, Pos: c.position(l.Error.Pos), Message: oneLine(l.Error.Err)}
	}
	return p
}

func (c call) position(text string) token.Position {
	match := lineAndColumn.FindStringSubmatch(text)
	if match == nil {
		return token.Position{}
	}
	line, _ := strconv.Atoi(match[2])
	column, _ := strconv.Atoi(match[3]) // 0 if absent
	return token.Position{Filename: absolute(c.dir, match[1]), Line: line, Column: column}
}

func (c call) goCommand(ctx context.Context, args ...string) (stdout []byte, stderr string, err error) {
	cmd := exec.CommandContext(ctx, "go", args...)
	cmd.Dir = c.dir
	cmd.Env = cmd.Environ()
	if c.noWork {
		cmd.Env = append(cmd.Env, "GOWORK=off")
	}
	return output(cmd)
}

// output runs cmd. If it fails, what it printed is the error.
func output(cmd *exec.Cmd) (stdout []byte, stderr string, err error) {
	var messages strings.Builder
	cmd.Stderr = &messages
	stdout, err = cmd.Output()
	stderr = downloadNotice.ReplaceAllString(messages.String(), "")
	if err != nil && strings.TrimSpace(stderr) != "" {
		err = errors.New(oneLine(stderr))
	}
	return stdout, stderr, err
}

func oneLine(text string) string { return strings.Join(strings.Fields(text), " ") }

func absolute(dir, name string) string {
	if filepath.IsAbs(name) {
		return filepath.Clean(name)
	}
	return filepath.Join(dir, name)
}

func inDir(dir string, names []string) []string {
	paths := make([]string, len(names))
	for i, name := range names {
		paths[i] = absolute(dir, name)
	}
	return paths
}
