package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"strings"

	"github.com/aymanbagabas/go-udiff"

	"github.com/problemlint/problemlint/cmd/problemlint/internal/check"
	"github.com/problemlint/problemlint/cmd/problemlint/internal/fix"
	"github.com/problemlint/problemlint/cmd/problemlint/internal/output"
	"github.com/problemlint/problemlint/cmd/problemlint/internal/runner"
	"github.com/problemlint/problemlint/internal/ruleset"
	"github.com/problemlint/problemlint/internal/userfile"
)

var formats = []string{"text", "json", "sarif", "github"}

// check is what the command does when no other command is named.
func (a *app) check(ctx context.Context, args []string) (int, error) {
	fs := newFlagSet("")
	var load loadFlags
	load.register(fs)
	formatFlag := fs.String("format", formats[0], "the output `format`: "+strings.Join(formats, ", "))
	applyFixes := fs.Bool("fix", false, "apply the suggested fixes, then report what is left")
	showDiff := fs.Bool("diff", false, "print the suggested fixes as a patch, and change nothing")
	var expand listFlag
	fs.Var(&expand, "expand", "`rules` whose low findings a terminal lists one by one, or all")
	patterns, err := a.parse(fs, args)
	if err != nil {
		return exitFailed, err
	}
	if c, ok := findCommand(patterns); ok {
		return exitFailed, fmt.Errorf("put %[1]q before the flags, or write ./%[1]s for a package", c.name)
	}
	format, err := ruleset.Choose("format", *formatFlag, formats)
	if err != nil {
		return exitFailed, err
	}
	if *showDiff && format != "text" {
		return exitFailed, errors.New("-diff prints a patch, so it takes no -format")
	}
	for _, name := range expand {
		rule, err := ruleset.Choose("rule", name, append(ruleset.Names(), ruleset.All))
		if err != nil {
			return exitFailed, err
		}
		a.style.Expand = append(a.style.Expand, rule)
	}
	checker, err := a.checker(&load, patterns)
	if err != nil {
		return exitFailed, err
	}

	out, err := checker.Run(ctx)
	if err == nil && *applyFixes && !*showDiff {
		out, err = a.fix(ctx, checker, out)
	}
	switch {
	case ctx.Err() != nil:
		return exitFailed, ctx.Err()
	case err != nil && format == "text":
		return exitFailed, err
	case err != nil: // a program that reads the output gets a document all the same
		out = &check.Outcome{Failures: []runner.Failure{{Message: err.Error()}}}
	}
	if *showDiff {
		err = a.diff(out)
	} else {
		err = a.render(format, out)
	}
	a.remark(out)
	switch {
	case len(out.Failures) > 0:
		return exitFailed, err
	case len(out.Findings) > 0:
		return exitFindings, err
	}
	return exitClean, err
}

func (a *app) render(format string, out *check.Outcome) error {
	report := &output.Report{Outcome: out, Dir: a.dir, Version: buildVersion(), Rules: a.rules}
	switch format {
	case "text":
		return report.Text(a.stdout, a.style)
	case "json":
		return report.JSON(a.stdout)
	}
	// GitHub resolves paths from the root of the checkout, wherever the step runs.
	if workspace := os.Getenv("GITHUB_WORKSPACE"); workspace != "" {
		if _, inside := userfile.Within(workspace, a.dir); inside {
			report.Dir = workspace
		}
	}
	if format == "sarif" {
		return report.SARIF(a.stdout)
	}
	return report.GitHub(a.stdout)
}

// remark says what the findings alone do not.
func (a *app) remark(out *check.Outcome) {
	for _, failure := range out.Failures {
		a.notef("%s", failure)
	}
	if stale := out.Stale(); stale > 0 {
		a.notef("%s can be pruned: run \"problemlint baseline -prune\"", output.Count(stale, "baseline entry"))
	}
	for _, imported := range out.Untabled {
		at := imported.Pos
		a.notef("%s:%d:%d: %s", output.Path(a.dir, at.File), at.Line, at.Column, output.Remark(imported))
	}
	if out.Handlers == 0 && out.Packages > 0 {
		a.notef("saw no HTTP handler in %s, so there was little to check", output.Count(out.Packages, "package"))
	}
}

func (a *app) fix(ctx context.Context, checker *check.Checker, out *check.Outcome) (*check.Outcome, error) {
	out, summary, err := fix.Apply(ctx, checker.Run, out)
	for _, refusal := range summary.Refused {
		a.notef("%v", refusal)
	}
	if err == nil || summary.Fixes > 0 {
		a.notef("applied %s to %s", output.Count(summary.Fixes, "fix"), output.Count(len(summary.Files), "file"))
	}
	return out, err
}

func (a *app) diff(out *check.Outcome) error {
	fixes := fix.Suggested(out.Findings)
	plan := fix.Prepare(fixes)
	for _, change := range plan.Changes {
		name := output.Path(a.dir, change.File)
		if _, err := a.print(udiff.Unified("a/"+name, "b/"+name, string(change.Before), string(change.After))); err != nil {
			return err
		}
	}
	for _, refusal := range plan.Refused {
		a.notef("%v", refusal)
	}
	if plan.Deferred > 0 {
		a.notef("left out, for overlapping those shown: %s, which -fix would reconsider afterwards", output.Count(plan.Deferred, "fix"))
	}
	if unfixable := len(out.Findings) - len(fixes); unfixable > 0 {
		a.notef("there is no fix for %s", output.Count(unfixable, "finding"))
	}
	return nil
}
