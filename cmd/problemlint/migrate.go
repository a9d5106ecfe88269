package main

import (
	"context"
	"fmt"
	"io"
	"path/filepath"
	"runtime"

	"github.com/aymanbagabas/go-udiff"

	"github.com/problemlint/problemlint/cmd/problemlint/internal/migrate"
	"github.com/problemlint/problemlint/cmd/problemlint/internal/output"
)

func (a *app) migrate(ctx context.Context, args []string) (int, error) {
	fs := newFlagSet("migrate")
	var load loadFlags
	load.register(fs)
	showDiff := fs.Bool("diff", false, "print the migration as a patch, and change nothing")
	clone := fs.String("runtime", "", "the `folder` of a clone of problemlint, for the replace lines; by default, the one that this command was built from")
	force := fs.Bool("force", false, "also overwrite files that git could not bring back")
	patterns, err := a.parse(fs, args)
	if err != nil {
		return exitFailed, err
	}
	if *clone == "" {
		*clone = a.ownClone()
	} else if !migrate.IsClone(a.path(*clone)) {
		return exitFailed, fmt.Errorf("-runtime: %s is not a clone of problemlint", *clone)
	}
	checker, err := a.checker(&load, patterns)
	if err != nil {
		return exitFailed, err
	}
	report, err := migrate.Prepare(ctx, migrate.Options{Checker: checker, Runtime: *clone})
	if err == nil && !*showDiff && !*force {
		err = migrate.RequireCommitted(ctx, report.Changes)
	}
	if err != nil {
		return exitFailed, err
	}

	out, carryOut := a.stdout, migrate.Publish
	if *showDiff {
		out, carryOut = a.stderr, a.printPatch
	}
	if _, err := io.WriteString(out, report.Warning()); err != nil {
		return exitFailed, err
	}
	if err := carryOut(report.Changes); err != nil {
		return exitFailed, err
	}
	_, err = io.WriteString(out, report.Text(a.dir, *showDiff))
	for _, failure := range report.Failures {
		a.notef("%s", failure)
	}
	switch {
	case len(report.Failures) > 0:
		return exitFailed, err
	case len(report.Left) > 0:
		return exitFindings, err
	}
	return exitClean, err
}

// ownClone returns the way to the clone that this command was built from, or "" if it is not there.
func (a *app) ownClone() string {
	_, file, _, _ := runtime.Caller(0)
	dir := filepath.Join(file, "..", "..", "..")
	if !filepath.IsAbs(dir) || !migrate.IsClone(dir) {
		return ""
	}
	return filepath.FromSlash(output.Path(a.dir, dir))
}

func (a *app) printPatch(changes []migrate.Change) error {
	for _, change := range changes {
		name := output.Path(a.dir, change.File)
		from := "a/" + name
		if change.Before == nil {
			from = "/dev/null"
		}
		if _, err := a.print(udiff.Unified(from, "b/"+name, string(change.Before), string(change.After))); err != nil {
			return err
		}
	}
	return nil
}
