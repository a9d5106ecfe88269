package blanket500_test

import (
	"testing"

	"github.com/problemlint/problemlint/internal/ruletest"
	"github.com/problemlint/problemlint/passes/blanket500"
)

func TestCases(t *testing.T) { ruletest.Run(t, blanket500.Analyzer) }
