package deadmatch_test

import (
	"testing"

	"github.com/problemlint/problemlint/internal/ruletest"
	"github.com/problemlint/problemlint/passes/deadmatch"
)

func TestCases(t *testing.T) { ruletest.Run(t, deadmatch.Analyzer) }
