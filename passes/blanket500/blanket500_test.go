package blanket500_test

import (
	"testing"

	"github.com/problemlint/problemlint/passes/blanket500"
	"github.com/problemlint/problemlint/passes/internal/ruletest"
)

func TestCases(t *testing.T) { ruletest.Run(t, blanket500.Analyzer) }
