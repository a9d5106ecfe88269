package main

import (
	"context"
	"errors"
	"fmt"
	"runtime"
	"runtime/debug"
	"slices"
	"strings"

	"golang.org/x/tools/go/analysis"

	"github.com/problemlint/problemlint/internal/ruleset"
)

func (a *app) listRules(_ context.Context, args []string) (int, error) {
	fs := newFlagSet("rules")
	var flags settingsFlags
	flags.register(fs)
	if others, err := a.parse(fs, args); err != nil {
		return exitFailed, err
	} else if len(others) > 0 {
		return exitFailed, errors.New("\"rules\" takes no arguments; for one rule, use \"problemlint explain RULE\"")
	}
	source, err := flags.source(a.dir)
	if err != nil {
		return exitFailed, err
	}
	s := source.For(a.dir)
	if s.Err != nil {
		return exitFailed, s.Err
	}
	const row = "%-14s %-8s %-5s %s\n"
	var table strings.Builder
	fmt.Fprintf(&table, row, "RULE", "PROFILE", "HERE", "SUMMARY")
	for _, rule := range a.rules {
		state := "off"
		if s.Enabled(rule.Name) {
			state = "on"
		}
		summary, _ := ruleset.SplitDoc(rule.Doc)
		fmt.Fprintf(&table, row, rule.Name, ruleset.Profile(rule.Name), state, summary)
	}
	return a.print(table.String())
}

func (a *app) explain(_ context.Context, args []string) (int, error) {
	names, err := a.parse(newFlagSet("explain"), args)
	if err != nil {
		return exitFailed, err
	}
	if len(names) != 1 {
		return exitFailed, fmt.Errorf("\"explain\" takes one rule: %s", strings.Join(ruleset.Names(), ", "))
	}
	name, err := ruleset.Choose("rule", names[0], append(ruleset.Names(), ruleset.Directive))
	if err != nil {
		return exitFailed, err
	}
	i := slices.IndexFunc(a.rules, func(rule *analysis.Analyzer) bool { return rule.Name == name })
	if i < 0 {
		return a.print(name + " (always on)\n\n" + ruleset.Text(ruleset.DirectiveDoc))
	}
	return a.print(fmt.Sprintf("%s (%s profile)\n\n%s", name, ruleset.Profile(name), ruleset.Text(a.rules[i].Doc)))
}

func (a *app) version(_ context.Context, args []string) (int, error) {
	if _, err := a.parse(newFlagSet("version"), args); err != nil {
		return exitFailed, err
	}
	return a.print(fmt.Sprintf("problemlint %s, built with %s\n", buildVersion(), runtime.Version()))
}

func buildVersion() string {
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" {
		return info.Main.Version
	}
	return "(devel)"
}

func (a *app) help(ctx context.Context, args []string) (int, error) {
	if len(args) == 0 || args[0] == "help" {
		return a.check(ctx, []string{"-h"})
	}
	if c, ok := findCommand(args); ok {
		return c.run(a, ctx, []string{"-h"})
	}
	return a.explain(ctx, args)
}
