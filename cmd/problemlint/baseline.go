package main

import (
	"context"
	"fmt"

	"github.com/problemlint/problemlint/cmd/problemlint/internal/output"
	"github.com/problemlint/problemlint/internal/ruleset"
)

func (a *app) baseline(ctx context.Context, args []string) (int, error) {
	fs := newFlagSet("baseline")
	var load loadFlags
	load.register(fs)
	prune := fs.Bool("prune", false, "only remove the entries whose findings are gone")
	patterns, err := a.parse(fs, args)
	if err != nil {
		return exitFailed, err
	}
	checker, err := a.checker(&load, patterns)
	if err != nil {
		return exitFailed, err
	}
	out, err := checker.Run(ctx)
	if err != nil {
		return exitFailed, err
	}
	for _, failure := range out.Failures {
		a.notef("%s", failure)
	}
	for _, f := range out.Findings {
		if f.Rule == ruleset.Directive {
			a.notef("%s:%d:%d: %s (a baseline does not hide this)", f.Start.File, f.Start.Line, f.Start.Column, f.Message)
		}
	}
	written, err := out.WriteBaselines(*prune)
	for _, w := range written {
		path := output.Printable(output.Path(a.dir, w.Path))
		if _, err := a.print(fmt.Sprintf("%s holds %s (%d added, %d removed)\n", path, output.Count(w.Total, "finding"), w.Added, w.Removed)); err != nil {
			return exitFailed, err
		}
	}
	return exitClean, err
}
