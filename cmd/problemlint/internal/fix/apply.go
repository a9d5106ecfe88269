package fix

import (
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"slices"

	"github.com/problemlint/problemlint/cmd/problemlint/internal/check"
	"github.com/problemlint/problemlint/cmd/problemlint/internal/runner"
	"github.com/problemlint/problemlint/internal/userfile"
)

// maxRounds ends a pair of fixes that undo each other. Overlapping fixes need two or three.
const maxRounds = 10

// A Summary says what [Apply] did.
type Summary struct {
	Fixes   int
	Files   map[string]bool
	Refused []error
}

// Suggested returns the first fix of each finding that has one.
func Suggested(findings []check.Finding) []runner.Fix {
	var fixes []runner.Fix
	for _, f := range findings {
		if len(f.Fixes) > 0 {
			fixes = append(fixes, f.Fixes[0])
		}
	}
	return fixes
}

// Apply fixes files and checks them again until no fix is left, and returns the last outcome.
// A file that no longer type-checks after a round is put back.
func Apply(ctx context.Context, recheck func(context.Context) (*check.Outcome, error), out *check.Outcome) (*check.Outcome, Summary, error) {
	summary := Summary{Files: map[string]bool{}}
	barred := map[string]bool{}
	for range maxRounds {
		plan := Prepare(slices.DeleteFunc(Suggested(out.Findings), func(fix runner.Fix) bool {
			return slices.ContainsFunc(fix.Edits, func(e runner.Edit) bool { return barred[e.File] })
		}))
		if len(plan.Changes) == 0 {
			summary.Refused = append(summary.Refused, plan.Refused...)
			return out, summary, nil
		}
		next, err := try(ctx, recheck, plan.Changes)
		if err != nil {
			return nil, summary, err
		}
		if broken := blame(plan.Changes, out.Failures, next.Failures); len(broken) > 0 {
			// The whole round is undone, so that out describes the files again.
			if err := restore(plan.Changes); err != nil {
				return nil, summary, err
			}
			for _, b := range broken {
				barred[b.file] = true
				summary.Refused = append(summary.Refused, fmt.Errorf("%s was not fixed: the result would not compile: %s", b.file, b.cause))
			}
			continue
		}
		for _, change := range plan.Changes {
			summary.Fixes += change.Fixes
			summary.Files[change.File] = true
		}
		out = next
	}
	summary.Refused = append(summary.Refused, fmt.Errorf("fixes were still being suggested after %d rounds", maxRounds))
	return out, summary, nil
}

// try writes the changes and checks the result. If it fails, no file has changed.
func try(ctx context.Context, recheck func(context.Context) (*check.Outcome, error), changes []Change) (*check.Outcome, error) {
	for i, change := range changes {
		if err := userfile.Write(change.File, change.After); err != nil {
			return nil, errors.Join(fmt.Errorf("cannot fix %s: %w", change.File, err), restore(changes[:i]))
		}
	}
	out, err := recheck(ctx)
	if err != nil {
		return nil, errors.Join(err, restore(changes))
	}
	return out, nil
}

func restore(changes []Change) error {
	var errs []error
	for _, change := range changes {
		errs = append(errs, userfile.Write(change.File, change.Before))
	}
	return errors.Join(errs...)
}

type breakage struct{ file, cause string }

// blame finds the changed files behind new failures: those that a failure names, or else their neighbours, or else all.
func blame(changes []Change, before, after []runner.Failure) []breakage {
	fresh := slices.DeleteFunc(slices.Clone(after), func(f runner.Failure) bool {
		return slices.ContainsFunc(before, func(old runner.Failure) bool { return old.Package == f.Package && old.Message == f.Message })
	})
	for _, implicates := range []func(failed, changed string) bool{
		func(failed, changed string) bool { return failed == changed },
		func(failed, changed string) bool { return filepath.Dir(failed) == filepath.Dir(changed) },
		func(string, string) bool { return true },
	} {
		var broken []breakage
		for _, change := range changes {
			if i := slices.IndexFunc(fresh, func(f runner.Failure) bool { return implicates(f.Pos.File, change.File) }); i >= 0 {
				broken = append(broken, breakage{change.File, fresh[i].Message})
			}
		}
		if broken != nil {
			return broken
		}
	}
	return nil
}
