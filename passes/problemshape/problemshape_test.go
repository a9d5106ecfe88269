package problemshape_test

import (
	"testing"

	"github.com/problemlint/problemlint/internal/ruletest"
	"github.com/problemlint/problemlint/passes/problemshape"
)

func TestCases(t *testing.T) { ruletest.Run(t, problemshape.Analyzer) }
