package fix

import (
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/problemlint/problemlint/cmd/problemlint/internal/runner"
	"github.com/problemlint/problemlint/internal/testtree"
)

// An edit replaces old, or with a leading ^ inserts before it.
type edit struct{ old, new string }

func prepare(t *testing.T, source string, fixes ...[]edit) Plan {
	t.Helper()
	file := filepath.Join(testtree.New(t, testtree.Files{"p.go": source}), "p.go")
	var list []runner.Fix
	for _, edits := range fixes {
		var fix runner.Fix
		for _, e := range edits {
			old, inserts := strings.CutPrefix(e.old, "^")
			start := strings.Index(source, old)
			require.GreaterOrEqual(t, start, 0, old)
			if inserts {
				old = ""
			}
			fix.Edits = append(fix.Edits, runner.Edit{File: file, Start: start, End: start + len(old), NewText: e.new})
		}
		list = append(list, fix)
	}
	return Prepare(list)
}

func TestPrepare(t *testing.T) {
	const source = `package p

import (
	_ "embed"
	"fmt"
	"runtime/debug" // for stacks
	"strings"

	odd "example.com/even"
	"example.com/misnamed"
)

func f(strings2 struct{ debug int }) {
	fmt.Println(debug.Stack())
	one(strings.Title, odd.X, other.Y)
	two()
}
`
	addLog := edit{`^"fmt"`, "\"log\"\n"}
	plan := prepare(t, source,
		[]edit{{"fmt.Println(debug.Stack())", "log.Print(  1  )"}, addLog},
		[]edit{{"^two()", "log.Print(2)\n"}, addLog},
		[]edit{{"^two()", "log.Print(3)\n"}, {`^"strings"`, "\"log\"\n"}},
		[]edit{{"two()", "three()"}},
		[]edit{{"debug.Stack()", "nil"}, {"^one(", "never()\n"}},
		[]edit{{"odd.X, ", ""}},
	)
	require.Empty(t, plan.Refused)
	require.Len(t, plan.Changes, 1)
	assert.Equal(t, `package p

import (
	_ "embed"
	"log"
	"strings"

	"example.com/misnamed"
)

func f(strings2 struct{ debug int }) {
	log.Print(1)
	one(strings.Title, other.Y)
	log.Print(2)
	log.Print(3)
	three()
}
`, string(plan.Changes[0].After))
	assert.Equal(t, 5, plan.Changes[0].Fixes)
	assert.Equal(t, 1, plan.Deferred)
}

func TestALocalNameDoesNotKeepAnImport(t *testing.T) {
	plan := prepare(t, "package p\r\n\r\nimport \"runtime/debug\"\r\n\r\nvar s = debug.Stack()\r\n\r\nfunc f(debug T) { debug.On() }\r\n", []edit{{"debug.Stack()", "1"}})
	require.Len(t, plan.Changes, 1)
	assert.Equal(t, "package p\r\n\r\nvar s = 1\r\n\r\nfunc f(debug T) { debug.On() }\r\n", string(plan.Changes[0].After))
}

func TestAFixThatBreaksTheSyntaxIsRefused(t *testing.T) {
	plan := prepare(t, "package p\n\nvar x = 1\n", []edit{{"1", "("}})
	assert.Empty(t, plan.Changes)
	require.Len(t, plan.Refused, 1)
	assert.ErrorContains(t, plan.Refused[0], "p.go was not fixed: the result would not parse")
}

func TestLinesThatNoFixTouchesKeepTheirFormatting(t *testing.T) {
	const source = "package p\n\nimport (\n\t\"os\"\n\t\"fmt\"\n)\n\nvar  x=1\n\n\n\nfunc f() {\n    fmt.Print( os.Args )\n\tone()\n}\n"
	plan := prepare(t, source, []edit{{"one()", "two( 1,2 )\nthree()"}})
	require.Len(t, plan.Changes, 1)
	assert.Equal(t, strings.Replace(source, "one()", "two(1, 2)\n\tthree()", 1), string(plan.Changes[0].After))
}

func TestRewriteAddsEachImportToTheGroupThatIsMostLikeIt(t *testing.T) {
	const source = `package p

import (
	"os"

	log "github.com/sirupsen/logrus"

	"example.com/shop/store"
)
`
	after, err := Rewrite([]byte(source), nil, []Import{
		{Path: "example.com/shop/problems"}, {Name: "stderrors", Path: "errors"}, {Path: "github.com/pkg/errors"}, {Path: "os"},
	})
	require.NoError(t, err)
	assert.Equal(t, `package p

import (
	stderrors "errors"
	"os"

	"github.com/pkg/errors"
	log "github.com/sirupsen/logrus"

	"example.com/shop/problems"
	"example.com/shop/store"
)
`, string(after))
}
