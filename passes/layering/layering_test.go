package layering_test

import (
	"testing"

	"github.com/problemlint/problemlint/internal/ruletest"
	"github.com/problemlint/problemlint/passes/layering"
)

func TestCases(t *testing.T) { ruletest.Run(t, layering.Analyzer) }
