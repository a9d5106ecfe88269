package missingreturn_test

import (
	"testing"

	"github.com/problemlint/problemlint/internal/ruletest"
	"github.com/problemlint/problemlint/passes/missingreturn"
)

func TestCases(t *testing.T) { ruletest.Run(t, missingreturn.Analyzer) }
