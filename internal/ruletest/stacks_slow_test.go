//go:build slow

package ruletest_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/problemlint/problemlint/internal/ruletest"
	"github.com/problemlint/problemlint/internal/ruletest/rewrite"
)

// A generator's names are evidence, so its output keeps them.
func TestHostileNamesKeepTheFindingsOfTheStacks(t *testing.T) {
	dir := ruletest.Stacks(t)
	kept := checkVariants(t, dir, loadProgram(t, dir, "/gen/"), []variant{
		{name: "hostile names", steps: []rewrite.Rewrite{rewrite.Mislead}},
		{name: "other hostile names", steps: []rewrite.Rewrite{rewrite.Mislead}},
	})
	assert.NotEmpty(t, kept)
}
