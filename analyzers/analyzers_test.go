package analyzers_test

//go:generate go test -run ^TestRulesPage$ -update

import (
	"flag"
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/tools/go/analysis"

	"github.com/problemlint/problemlint/analyzers"
	"github.com/problemlint/problemlint/internal/ruleset"
	"github.com/problemlint/problemlint/internal/testtree"
)

var update = flag.Bool("update", false, "rewrite docs/rules.md")

func TestRulesAreThoseOfTheProfiles(t *testing.T) {
	require.NoError(t, analysis.Validate(analyzers.Rules()))
	require.NoError(t, analysis.Validate([]*analysis.Analyzer{analyzers.Analyzer}))
	var names []string
	for _, rule := range analyzers.Rules() {
		names = append(names, rule.Name)
	}
	assert.Equal(t, ruleset.Names(), names)
}

func TestRulesPage(t *testing.T) {
	var table, sections strings.Builder
	for _, rule := range analyzers.Rules() {
		summary, _ := ruleset.SplitDoc(rule.Doc)
		fmt.Fprintf(&table, "| [`%[1]s`](#%[1]s) | %s | %s |\n", rule.Name, ruleset.Profile(rule.Name), summary)
		fmt.Fprintf(&sections, "\n## %s\n\n%s", rule.Name, ruleset.Markdown(rule.Doc))
	}
	page := `<!-- Generated from passes/*/doc.go by "go generate ./analyzers". DO NOT EDIT. -->

# Rules

The strict profile adds its rules to those of the default one. [Configuration](configuration.md) turns single rules
on and off, and ` + "`problemlint explain RULE`" + ` prints a rule's section of this page.

| Rule | Profile | What it asks for |
|---|---|---|
` + table.String() + sections.String()

	if *update {
		testtree.Write(t, "../docs", testtree.Files{"rules.md": page})
	}
	assert.Equal(t, page, testtree.Read(t, "../docs", "rules.md"), `run "go generate ./analyzers"`)
}
