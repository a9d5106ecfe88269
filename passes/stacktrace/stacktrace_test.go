package stacktrace_test

import (
	"testing"

	"github.com/problemlint/problemlint/internal/ruletest"
	"github.com/problemlint/problemlint/passes/stacktrace"
)

func TestCases(t *testing.T) { ruletest.Run(t, stacktrace.Analyzer) }
