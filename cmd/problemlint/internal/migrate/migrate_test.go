package migrate

import (
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/problemlint/problemlint/cmd/problemlint/internal/catalog"
	"github.com/problemlint/problemlint/cmd/problemlint/internal/migrate/plan"
	"github.com/problemlint/problemlint/cmd/problemlint/internal/runner"
	"github.com/problemlint/problemlint/internal/testtree"
)

func TestSiftGivesUpJustTheBadParts(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 200 {
		var parts, good, bad, givenUp []*part
		for range random.IntN(30) {
			p := &part{Part: plan.Part{Edits: []runner.Edit{{File: strconv.Itoa(random.IntN(5))}}}}
			if parts = append(parts, p); random.IntN(6) == 0 {
				bad = append(bad, p)
			} else {
				good = append(good, p)
			}
		}
		try := func(selection []*part) (objections []objection, _ error) {
			for _, p := range selection {
				if slices.Contains(bad, p) {
					objections = append(objections, objection{file: strconv.Itoa(random.IntN(5))}) // often the wrong one
				}
			}
			return objections, nil
		}
		kept, err := sift(nil, parts, try, func(p *part, _ objection) { givenUp = append(givenUp, p) })
		require.NoError(t, err)
		require.Len(t, kept, len(good))
		require.Len(t, givenUp, len(bad))
		require.False(t, slices.ContainsFunc(kept, func(p *part) bool { return slices.Contains(bad, p) }))
	}
}

func TestCompareStatuses(t *testing.T) {
	route := func(isComplete bool, statuses ...int) []catalog.Route {
		return []catalog.Route{{Method: "PUT", Pattern: new("/notes"), Complete: isComplete, Statuses: statuses}}
	}
	for _, c := range []struct {
		before, after []catalog.Route
		want          string
	}{
		{route(true, 404, 409), route(true, 404, 409, 500), ""},
		{route(true, 409, 500), route(true, 500), "PUT /notes would no longer answer 409"},
		{route(false, 409), route(false, 500), "PUT /notes would no longer answer 409"},
		{route(true, 500), route(true, 404, 500), "PUT /notes would also answer 404"},
		{route(false, 500), route(true, 404, 500), ""},
		{route(true, 500), nil, "the route PUT /notes could no longer be found"},
	} {
		var got string
		for _, o := range append(lostStatuses(c.before, c.after, ""), gainedStatuses(c.before, c.after, "")...) {
			got += o.reason
		}
		assert.Equal(t, c.want, got)
	}
}

func TestAFileThatIsEditedMeanwhileIsNotOverwritten(t *testing.T) {
	dir := testtree.New(t, testtree.Files{"a.go": "first"})
	s, err := newStage(dir)
	require.NoError(t, err)
	defer s.close()
	require.NoError(t, s.addTree(dir))
	require.NoError(t, write(s.path(filepath.Join(dir, "a.go")), []byte("migrated")))
	changes, err := s.changes()
	require.NoError(t, err)
	assert.Equal(t, []Change{{filepath.Join(dir, "a.go"), []byte("first"), []byte("migrated")}}, changes)

	testtree.Write(t, dir, testtree.Files{"a.go": "second"})
	_, err = s.changes()
	assert.ErrorContains(t, err, "a.go has changed since it was read")
}

func TestPublishPutsEverythingBackIfAFileCannotBeWritten(t *testing.T) {
	dir := testtree.New(t, testtree.Files{"a.go": "old", "file": ""})
	err := Publish([]Change{
		{filepath.Join(dir, "a.go"), []byte("old"), []byte("new")},
		{filepath.Join(dir, "file", "b.go"), []byte("old"), []byte("new")},
		{filepath.Join(dir, "added.go"), nil, []byte("new")},
	})
	require.ErrorContains(t, err, "b.go")
	assert.Equal(t, "old", testtree.Read(t, dir, "a.go"))
	_, err = os.Stat(filepath.Join(dir, "added.go"))
	assert.ErrorIs(t, err, os.ErrNotExist)
}

func TestPlacesFollowTheirLines(t *testing.T) {
	move := lineMove(Change{Before: []byte("a\nb\nc\nd\ne\n"), After: []byte("new\na\nB\nd\ne\n")})
	assert.Equal(t, []int{2, 3, 3, 4, 5}, []int{move(1), move(2), move(3), move(4), move(5)})
}

func TestPruneDeletesOnlyWhatLostItsLastUse(t *testing.T) {
	const rest = "\n// old answers.\nfunc old() { _ = body{}; fmt.Println() }\n\ntype body struct{}\n\nfunc tested() {}\n\nfunc neverUsed() {}\n\nfunc Exported() {}\n"
	dir := testtree.New(t, testtree.Files{
		"a.go":      "package p\n\nimport \"fmt\"\n\nfunc main() {}\n" + rest,
		"a_test.go": "package p\n\nvar _ = tested\n",
	})
	original := journal{filepath.Join(dir, "a.go"): []byte("package p\n\nimport \"fmt\"\n\nfunc main() { old(); tested(); Exported() }\n" + rest)}
	require.NoError(t, pruneFolder(dir, original, journal{}))
	assert.Equal(t, "package p\n\nfunc main() {}\n\nfunc tested() {}\n\nfunc neverUsed() {}\n\nfunc Exported() {}\n", testtree.Read(t, dir, "a.go"))
}
