package main

import (
	"path/filepath"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/tools/go/analysis"

	"github.com/problemlint/problemlint/cmd/problemlint/internal/catalog"
)

func TestCatalogShowsProgressAndWipesIt(t *testing.T) {
	dir, err := filepath.Abs("testdata/openapi")
	require.NoError(t, err)
	checker, err := (&app{dir: dir}).checker(new(loadFlags), nil)
	require.NoError(t, err)
	result, err := checker.Analyze(t.Context(), nil, []*analysis.Analyzer{catalog.Collector})
	require.NoError(t, err)

	// shown returns what a terminal is sent if each step takes so long on a made-up clock.
	shown := func(step time.Duration) string {
		var terminal strings.Builder
		synctest.Test(t, func(t *testing.T) {
			show := progress(&terminal, routesProgress)
			_, err := catalog.Build(t.Context(), result, dir, func(done, total int) {
				time.Sleep(step)
				show(done, total)
			})
			require.NoError(t, err)
		})
		return terminal.String()
	}
	assert.Empty(t, shown(time.Millisecond))
	const wipe = `\r\x1b\[K`
	slow := shown(time.Second)
	assert.Regexp(t, `^((`+wipe+`Following routes: step \d+ of \d+\r)+`+wipe+`)+$`, slow)
	assert.Contains(t, slow, "step 1 of ")
}
