package codeheader_test

import (
	"testing"

	"github.com/problemlint/problemlint/internal/ruletest"
	"github.com/problemlint/problemlint/passes/codeheader"
)

func TestCases(t *testing.T) { ruletest.Run(t, codeheader.Analyzer) }
