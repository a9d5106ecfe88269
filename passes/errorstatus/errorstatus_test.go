package errorstatus_test

import (
	"testing"

	"github.com/problemlint/problemlint/internal/ruletest"
	"github.com/problemlint/problemlint/passes/errorstatus"
)

func TestCases(t *testing.T) { ruletest.Run(t, errorstatus.Analyzer) }
