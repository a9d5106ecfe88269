package codeformat_test

import (
	"testing"

	"github.com/problemlint/problemlint/internal/ruletest"
	"github.com/problemlint/problemlint/passes/codeformat"
)

func TestCases(t *testing.T) { ruletest.Run(t, codeformat.Analyzer) }
