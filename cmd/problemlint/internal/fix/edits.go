// Package fix applies suggested fixes to source files.
package fix

import (
	"bytes"
	"fmt"
	"maps"
	"os"
	"slices"

	"github.com/problemlint/problemlint/cmd/problemlint/internal/runner"
)

// A Change is the new content of one file.
type Change struct {
	File          string
	Before, After []byte
	Fixes         int // how many fixes begin in this file
}

// A Plan is what one round of fixes would do.
type Plan struct {
	Changes  []Change
	Deferred int     // fixes that overlap an earlier one, and need a new analysis first
	Refused  []error // files that are left as they are, and why
}

// Prepare works out the effect of the fixes, each applied whole or not at all. It writes nothing.
func Prepare(fixes []runner.Fix) Plan {
	var plan Plan
	accepted := map[string][]runner.Edit{}
	counts := map[string]int{}
	for _, fix := range fixes {
		if len(fix.Edits) == 0 {
			continue
		}
		if slices.ContainsFunc(fix.Edits, func(e runner.Edit) bool { return conflicts(e, accepted[e.File]) }) {
			plan.Deferred++
			continue
		}
		// Two fixes may need the same edit, such as an import. One fix that repeats an edit means it.
		fresh := slices.DeleteFunc(slices.Clone(fix.Edits), func(e runner.Edit) bool { return slices.Contains(accepted[e.File], e) })
		for _, edit := range fresh {
			accepted[edit.File] = append(accepted[edit.File], edit)
		}
		counts[fix.Edits[0].File]++
	}
	for _, file := range slices.Sorted(maps.Keys(accepted)) {
		change, err := rewrite(file, accepted[file])
		if err != nil {
			plan.Refused = append(plan.Refused, fmt.Errorf("%s was not fixed: %w", file, err))
		} else if !bytes.Equal(change.Before, change.After) {
			change.Fixes = counts[file]
			plan.Changes = append(plan.Changes, change)
		}
	}
	return plan
}

func conflicts(edit runner.Edit, accepted []runner.Edit) bool {
	return slices.ContainsFunc(accepted, func(other runner.Edit) bool {
		return edit != other && edit.Start < other.End && other.Start < edit.End
	})
}

func rewrite(file string, edits []runner.Edit) (Change, error) {
	before, err := os.ReadFile(file)
	if err != nil {
		return Change{}, err
	}
	after, err := Rewrite(before, edits, nil)
	return Change{File: file, Before: before, After: after}, err
}
