package runner

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestAnEditReachesOnlyThePackagesThatCanSeeIt(t *testing.T) {
	const low = "-- low/more.go --\npackage low\n"
	f := newFixture(t, layers+low+"func More() {}\n")
	all := []string{"m/low", "m/mid", "m/top"}
	for _, step := range []struct {
		name, edit string
		analysed   []string
	}{
		{"first run", "", all},
		{"nothing", "", nil},
		{"a body and a comment", low + "\n// More is more.\nfunc More() {\n\t_ = 1\n}\n", all[:1]},
		{"a fact", low + "func More() { println() }\n", all},
		{"a signature", low + "func More(int) { println() }\n", all},
		{"undone", low + "func More() {}\n", nil},
		{"the top", "-- top/more.go --\npackage top\nfunc More() {}\n", all[2:]},
		{"the language version", "-- go.mod --\nmodule m\ngo 1.25\n", all},
	} {
		f.write(step.edit)
		assert.Equal(t, layersFindings, f.findings(), step.name)
		assert.Equal(t, step.analysed, f.analysed, step.name)
	}
}

func TestSaltAndAnalyzersArePartOfTheKey(t *testing.T) {
	f := newFixture(t, layers)
	f.run()
	f.opts.Salt = func(dir string) ([]byte, error) {
		if filepath.Base(dir) == "mid" {
			return []byte("configuration"), nil
		}
		return nil, nil
	}
	f.run()
	assert.Equal(t, []string{"m/mid"}, f.analysed)
	f.opts.Analyzers = nil
	assert.Empty(t, f.findings())
}

func TestDamagedEntriesAreRecomputed(t *testing.T) {
	f := newFixture(t, layers)
	f.run()
	entries, err := filepath.Glob(filepath.Join(f.opts.CacheDir, "*", "*"))
	require.NoError(t, err)
	require.Len(t, entries, 3)
	for _, entry := range entries {
		require.NoError(t, os.Truncate(entry, 40))
	}
	assert.Equal(t, layersFindings, f.findings())
	assert.Len(t, f.analysed, 3)
	f.run()
	assert.Empty(t, f.analysed)
}
