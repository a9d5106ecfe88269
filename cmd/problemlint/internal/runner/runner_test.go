package runner

import (
	"context"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/problemlint/problemlint/internal/ruleset"
)

func TestFactsFlowToImporters(t *testing.T) {
	f := newFixture(t, layers)
	assert.Equal(t, layersFindings, f.findings("./..."))
}

func TestImportedPackageGivesFactsAndPayloadsButNoFindings(t *testing.T) {
	f := newFixture(t, layers+"-- mid/handler.go --\npackage mid\nfunc Handler() {}\n")
	var progress [][2]int
	f.opts.Progress = func(done, total int) { progress = append(progress, [2]int{done, total}) }
	result := f.run("./top")

	top := filepath.Join(f.root, "top", "top.go")
	require.Len(t, result.Findings, 2)
	assert.Equal(t, Finding{
		Rule: "rule", Severity: ruleset.Low, Message: "Relay Say println", Package: "m/top",
		Start: Position{top, 44, 3, 18}, End: Position{top, 55, 3, 29},
		Fixes: []Fix{{"remove", []Edit{{top, 44, 55, ""}}}},
	}, result.Findings[0])
	assert.Equal(t, 1, result.Handlers)
	require.Len(t, result.Packages, 3)
	assert.False(t, result.Packages[1].Matched)
	assert.Equal(t, "m/low m/mid", string(result.Packages[1].Payloads["engine"]))
	assert.Equal(t, Package{
		Path: "m/top", Dir: filepath.Dir(top), Files: []string{top}, Imports: []string{"m/mid"}, Matched: true, Checked: true,
		Payloads: map[string][]byte{"engine": []byte("m/low m/mid m/top")},
	}, result.Packages[2])
	assert.Equal(t, [][2]int{{1, 3}, {2, 3}, {3, 3}}, progress[:3])

	assert.Equal(t, layersFindings, f.findings("./..."), "an entry without findings does not answer for a matched package")
}

func TestFileNamesStandForTheirPackages(t *testing.T) {
	f := newFixture(t, layers+"-- mid/other.go --\npackage mid\nvar _ = Value\n")
	assert.Equal(t, layersFindings, f.findings("mid/other.go", "top/top.go"))
}

func TestGenericsAndIterators(t *testing.T) {
	f := newFixture(t, goMod+`-- box/box.go --
package box
import "iter"
type Box[T any] struct{ items []T }
type Alias[T any] = Box[T]
func (b *Box[T]) All() iter.Seq[T] { println(); return nil }
func Each[T any](T) { println() }
-- m.go --
package m
import "m/box"
func F(b *box.Alias[int]) {
	for item := range b.All() {
		box.Each(item)
	}
}
`)
	assert.Equal(t, []string{"m.go:4:20: All println", "m.go:5:3: Each println"}, f.findings())
}

func TestBuildTags(t *testing.T) {
	f := newFixture(t, layers+"-- top/extra.go --\n//go:build extra\n\npackage top\nimport \"m/low\"\nfunc F() { low.Say() }\n")
	assert.Equal(t, layersFindings, f.findings())
	f.opts.Tags = []string{"other", "extra"}
	assert.Contains(t, f.findings(), "top/extra.go:5:12: Say println")
}

func TestLineDirectivesAreNotApplied(t *testing.T) {
	f := newFixture(t, layers+"-- m.go --\npackage m\nimport \"m/low\"\n//line grammar.y:90\nfunc F() { low.Say() }\n")
	assert.Equal(t, []string{"m.go:4:12: Say println"}, f.findings("."))
}

func TestTestFilesOnlyWhenAsked(t *testing.T) {
	f := newFixture(t, layers+`-- low/export_test.go --
package low
func Hidden() { println() }
-- low/outer_test.go --
package low_test
import ("m/low"; "m/mid")
func f() { low.Hidden(); mid.Relay() }
-- mid/inner_test.go --
package mid
import "m/low"
func f() { low.Say() }
func Handler() {}
-- only/only_test.go --
package only
`)
	assert.Equal(t, layersFindings, f.findings())
	f.opts.Tests = true
	assert.ElementsMatch(t, append([]string{
		"low/outer_test.go:3:12: Hidden println", "low/outer_test.go:3:26: Relay Say println", "mid/inner_test.go:3:12: Say println",
	}, layersFindings...), f.findings())
	assert.Equal(t, 2, f.run().Handlers)
}

func TestMissingEmbeddedFilesAreNoError(t *testing.T) {
	f := newFixture(t, layers+"-- low/assets.go --\npackage low\nimport \"embed\"\n//go:embed all:dist\nvar Assets embed.FS\n-- low/low_test.go --\npackage low\n")
	assert.Equal(t, layersFindings, f.findings())
	f.opts.Tests = true
	assert.Equal(t, layersFindings, f.findings())
}

const usesHelpers = `-- m.go --
package m
import ("example.test/helper"; "example.test/helper/other")
func F() { helper.Followed(); other.Ignored() }
`

func helpersIn(dir string) string {
	return strings.ReplaceAll(`-- DIR/helper.go --
package helper
import "example.test/helper/inner"
func Followed() { inner.Followed() }
-- DIR/inner/inner.go --
package inner
func Followed() { println() }
-- DIR/other/other.go --
package other
func Ignored() { println(); this body is never parsed }
`, "DIR", dir)
}

func TestOnlyFollowedDependenciesAreAnalysed(t *testing.T) {
	const dir = "vendor/example.test/helper"
	const module = goMod + "require example.test/helper v1.0.0\n-- vendor/modules.txt --\n# example.test/helper v1.0.0\n## explicit; go 1.26\n" +
		"example.test/helper\nexample.test/helper/inner\nexample.test/helper/other\n"
	f := newFixture(t, module+usesHelpers+helpersIn(dir))
	assert.Equal(t, []string{"m.go:3:12: Followed Followed println"}, f.findings())
	assert.Equal(t, []string{"example.test/helper", "example.test/helper/inner", "m"}, f.analysed)

	f.write(usesHelpers + "// edited\n")
	assert.Len(t, f.findings(), 1)
	assert.Equal(t, []string{"m"}, f.analysed, "the facts of dependencies are cached")

	f.write("-- " + dir + "/inner/inner.go --\npackage inner\nfunc Followed() {}\n")
	assert.Empty(t, f.findings())

	f.write("-- " + dir + "/inner/inner.go --\npackage inner\nfunc Followed() {}\nfunc Huge() {}\n")
	for range 2 {
		_, failures := f.outcome()
		assert.Equal(t, []string{dir + "/inner/inner.go:3:1: example.test/helper/inner: skipped Huge: too large"}, failures)
	}
}

// loudModule is a module with one finding, in DIR/m.go.
func loudModule(dir string) string {
	return strings.ReplaceAll(`-- DIR/go.mod --
module example.test/DIR
go 1.26
-- DIR/low/low.go --
package low
func Say() { println() }
-- DIR/m.go --
package m
import "example.test/DIR/low"
func F() { low.Say() }
`, "DIR", dir)
}

func TestWithoutPatternsEveryModuleBelowIsChecked(t *testing.T) {
	archive := "-- tools/go.mod --\nmodule tools\ngo 1.26\n"
	for _, dir := range []string{"a", "a/nested", "deep/b", "testdata/c", "x/vendor/d", ".hidden", "_old"} {
		archive += loudModule(dir)
	}
	f := newFixture(t, archive)
	want := []string{"a/m.go:3:12: Say println", "a/nested/m.go:3:12: Say println", "deep/b/m.go:3:12: Say println"}
	assert.Equal(t, want, f.findings())
	assert.Equal(t, want, f.findings("./..."))
	assert.Equal(t, []string{want[0], want[2]}, f.findings("./deep/...", "./a", "a/low/low.go"))

	f.opts.Dir = filepath.Join(f.root, "a")
	assert.Equal(t, want[:2], f.findings())
	assert.Equal(t, want[:1], f.findings("./..."), "inside a module, a pattern means what it does to the go command")

	f.opts.Dir = filepath.Join(f.root, "a", "low")
	assert.Len(t, f.run().Packages, 1)
}

func TestWorkspace(t *testing.T) {
	f := newFixture(t, loudModule("a")+loudModule("unused")+`-- go.work --
go 1.26
use (
	./a
	./b
)
-- b/go.mod --
module example.test/b
go 1.26
-- b/b.go --
package b
import "example.test/a"
func G() { m.F() }
`)
	want := []string{"a/m.go:3:12: Say println", "b/b.go:3:12: F Say println", "unused/m.go:3:12: Say println"}
	assert.Equal(t, want, f.findings())
	assert.Len(t, f.analysed, 5, "each package is analysed once")
	assert.Equal(t, want[1:2], f.findings("example.test/b"))
	f.opts.Dir = filepath.Join(f.root, "unused")
	assert.Equal(t, want[2:], f.findings("./..."))
}

func needCgo(t *testing.T) {
	t.Helper()
	if enabled, _ := exec.Command("go", "env", "CGO_ENABLED").Output(); strings.TrimSpace(string(enabled)) != "1" {
		t.Skip("cgo is off")
	}
}

func TestCgoFilesAreOrdinaryFiles(t *testing.T) {
	needCgo(t)
	f := newFixture(t, layers+`-- native/native.h --
#define LIMIT 10
-- native/native.go --
package native

// #cgo CFLAGS: -DSCALE=1.5
// #include <stdlib.h>
// #include "native.h"
// #define NAME "name"
// #define NOTHING ((void*)0)
// typedef struct { int x; } point;
// struct opaque;
// enum { RED };
// int counter;
// static int add(point *p, struct opaque *o) { return p->x; }
// static void nothing(void) {}
import "C"
import "m/low"

const Limit = C.LIMIT

//export Callback
func Callback(C.int) {}

func Add(x int) int {
	p := C.point{x: C.int(x)}
	sum, err := C.add(&p, nil)
	if C.counter++; err != nil { low.Say() }
	C.free(C.malloc(C.sizeof_point))
	C.nothing()
	_, _, _, _, _ = C.add, C.NOTHING, C.SCALE, C.RED, C.GoString(C.CString(C.NAME))
	return int(sum)
}
-- m.go --
package m
import "m/native"
var _ [10]int = [native.Limit]int{}
func F() { native.Add(1) }
`)
	assert.Equal(t, []string{"m.go:4:12: Add Say println", "native/native.go:25:31: Say println"}, f.findings(".", "./native"))

	f.write("-- native/native.h --\n#define LIMIT 11\n")
	_, failures := f.outcome(".")
	assertFailures(t, failures, `m.go:3:17: m: cannot use .*\[11\]int`)

	f.write("-- native/native.h --\n#include <no/such/header.h>\n")
	_, failures = f.outcome("./native")
	assertFailures(t, failures, "m/native: cgo: .*no/such/header.h")
}

func TestCgoDependencyNeedsNoHeaders(t *testing.T) {
	needCgo(t)
	f := newFixture(t, layers+goMod+`require example.test/db v1.0.0
-- vendor/modules.txt --
# example.test/db v1.0.0
## explicit; go 1.26
example.test/db
-- vendor/example.test/db/db.go --
package db
// #include <no/such/header.h>
import "C"
type Kind C.int
type Conn struct{ handle *C.db }
const (
	Insert = C.INSERT
	Delete = C.DELETE
	Busy   = Kind(C.BUSY)
)
var Version = C.GoString(C.version())
func (c *Conn) Last() (int, Kind) { return int(C.last(c.handle)), 0 }
-- m.go --
package m
import ("example.test/db"; "m/low")
func F(c *db.Conn) string {
	switch op, kind := c.Last(); op {
	case db.Insert, db.Delete:
		if kind == db.Busy { low.Say() }
	}
	return db.Version + "."
}
`)
	assert.Equal(t, []string{"m.go:6:24: Say println"}, f.findings("."))
}

func TestCancelledRunStoresNothingWrong(t *testing.T) {
	f := newFixture(t, layers)
	ctx, cancel := context.WithCancel(t.Context())
	opts := f.opts
	opts.Progress = func(int, int) { cancel() }
	_, err := Run(ctx, opts)
	require.ErrorIs(t, err, context.Canceled)
	assert.Equal(t, layersFindings, f.findings())
}
