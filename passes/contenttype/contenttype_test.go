package contenttype_test

import (
	"testing"

	"github.com/problemlint/problemlint/internal/ruletest"
	"github.com/problemlint/problemlint/passes/contenttype"
)

func TestCases(t *testing.T) { ruletest.Run(t, contenttype.Analyzer) }
