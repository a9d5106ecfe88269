package deadmatch_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"golang.org/x/tools/go/analysis/analysistest"

	"github.com/problemlint/problemlint/internal/ruletest"
	"github.com/problemlint/problemlint/passes/deadmatch"
)

func TestCases(t *testing.T) { ruletest.Run(t, deadmatch.Analyzer) }

func TestThePathShowsWhereTheErrorIsWrapped(t *testing.T) {
	var paths [][]string
	for _, result := range analysistest.Run(t, ruletest.Cases(t), deadmatch.Analyzer, "./deadmatch/hidden") {
		for _, d := range result.Diagnostics {
			var path []string
			for _, step := range d.Related {
				path = append(path, step.Message)
			}
			paths = append(paths, path)
		}
	}
	assert.Contains(t, paths, []string{"shop.Find wraps the error"})
	assert.Contains(t, paths, []string{"fmt.Errorf keeps only the error's text"})
	assert.Contains(t, paths, []string{"errors.Wrap wraps the error", "hidden.lock returns it", "it is passed to hidden.fail", "it is passed to hidden.statusOf"})
	assert.NotContains(t, paths, []string(nil))
}
