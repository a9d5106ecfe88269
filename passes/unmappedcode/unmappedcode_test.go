package unmappedcode_test

import (
	"testing"

	"github.com/problemlint/problemlint/internal/ruletest"
	"github.com/problemlint/problemlint/passes/unmappedcode"
)

func TestCases(t *testing.T) { ruletest.Run(t, unmappedcode.Analyzer) }
