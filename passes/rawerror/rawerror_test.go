package rawerror_test

import (
	"testing"

	"github.com/problemlint/problemlint/internal/ruletest"
	"github.com/problemlint/problemlint/passes/rawerror"
)

func TestCases(t *testing.T) { ruletest.Run(t, rawerror.Analyzer) }
