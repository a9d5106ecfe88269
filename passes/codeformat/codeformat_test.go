package codeformat_test

import (
	"testing"

	"github.com/problemlint/problemlint/passes/codeformat"
	"github.com/problemlint/problemlint/passes/internal/ruletest"
)

func TestCases(t *testing.T) { ruletest.Run(t, codeformat.Analyzer) }
