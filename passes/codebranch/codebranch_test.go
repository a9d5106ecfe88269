package codebranch_test

import (
	"testing"

	"github.com/problemlint/problemlint/passes/codebranch"
	"github.com/problemlint/problemlint/passes/internal/ruletest"
)

func TestCases(t *testing.T) { ruletest.Run(t, codebranch.Analyzer) }
