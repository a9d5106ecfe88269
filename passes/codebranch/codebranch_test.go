package codebranch_test

import (
	"testing"

	"github.com/problemlint/problemlint/internal/ruletest"
	"github.com/problemlint/problemlint/passes/codebranch"
)

func TestCases(t *testing.T) { ruletest.Run(t, codebranch.Analyzer) }
