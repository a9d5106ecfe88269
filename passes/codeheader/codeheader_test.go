package codeheader_test

import (
	"testing"

	"github.com/problemlint/problemlint/passes/codeheader"
	"github.com/problemlint/problemlint/passes/internal/ruletest"
)

func TestCases(t *testing.T) { ruletest.Run(t, codeheader.Analyzer) }
