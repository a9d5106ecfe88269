package contenttype_test

import (
	"testing"

	"github.com/problemlint/problemlint/passes/contenttype"
	"github.com/problemlint/problemlint/passes/internal/ruletest"
)

func TestCases(t *testing.T) { ruletest.Run(t, contenttype.Analyzer) }
