package loglevel_test

import (
	"testing"

	"github.com/problemlint/problemlint/internal/ruletest"
	"github.com/problemlint/problemlint/passes/loglevel"
)

func TestCases(t *testing.T) { ruletest.Run(t, loglevel.Analyzer) }
