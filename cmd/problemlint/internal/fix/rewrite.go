package fix

import (
	"bytes"
	"cmp"
	"fmt"
	"go/format"
	"slices"
	"strings"

	"github.com/aymanbagabas/go-udiff/lcs"

	"github.com/problemlint/problemlint/cmd/problemlint/internal/runner"
)

// An Import is one that edited code needs.
type Import struct {
	File string // absolute
	Name string // empty for the package's own
	Path string
}

// Rewrite returns one file's content after edits that do not overlap. It adds the imports,
// drops those that have lost their last use, and formats the lines that have changed.
func Rewrite(before []byte, edits []runner.Edit, needed []Import) ([]byte, error) {
	edited, err := splice(before, edits)
	if err != nil {
		return nil, err
	}
	after, err := tidy(before, edited, needed)
	if err != nil {
		return nil, fmt.Errorf("the result would not parse: %w", err)
	}
	return after, nil
}

func splice(before []byte, edits []runner.Edit) ([]byte, error) {
	// Insertions at one offset keep their order, and come before a replacement that starts there.
	edits = slices.SortedStableFunc(slices.Values(edits), func(a, b runner.Edit) int {
		return cmp.Or(cmp.Compare(a.Start, b.Start), cmp.Compare(a.End, b.End))
	})
	var edited []byte
	done := 0
	for _, edit := range edits {
		if edit.Start < done || edit.End < edit.Start || edit.End > len(before) {
			return nil, fmt.Errorf("the edit of bytes %d to %d does not fit the file", edit.Start, edit.End)
		}
		edited = append(append(edited, before[done:edit.Start]...), edit.NewText...)
		done = edit.End
	}
	return append(edited, before[done:]...), nil
}

func tidy(before, edited []byte, needed []Import) (after []byte, err error) {
	crlf, lf := []byte("\r\n"), []byte("\n")
	if bytes.Count(before, crlf) == bytes.Count(before, lf) && bytes.Contains(before, crlf) {
		after, err = tidy(bytes.ReplaceAll(before, crlf, lf), bytes.ReplaceAll(edited, crlf, lf), needed)
		return bytes.ReplaceAll(after, lf, crlf), err
	}
	for _, wanted := range needed {
		if edited, err = addImport(edited, wanted); err != nil {
			return nil, err
		}
	}
	if edited, err = dropImports(before, edited); err != nil {
		return nil, err
	}
	return formatChanges(before, edited)
}

// formatChanges formats edited, except where before was not formatted either and has not changed.
func formatChanges(before, edited []byte) ([]byte, error) {
	formatted, err := format.Source(edited)
	if err != nil {
		return nil, err
	}
	if tidied, err := format.Source(before); err != nil || bytes.Equal(tidied, before) {
		return formatted, err
	}
	lines, neat := slices.Collect(strings.Lines(string(edited))), slices.Collect(strings.Lines(string(formatted)))
	isNew := make([]bool, len(lines))
	for _, change := range lcs.DiffLines(slices.Collect(strings.Lines(string(before))), lines) {
		for i := change.ReplStart; i < change.ReplEnd; i++ {
			isNew[i] = true
		}
	}
	// Lines are paired by all but their spaces. What gofmt would move, split or join stays as it is.
	kept, twin := 0, 0
	end := lcs.Diff{Start: len(lines), End: len(lines)}
	for _, change := range append(lcs.DiffLines(squeeze(lines), squeeze(neat)), end) {
		for ; kept < change.Start; kept, twin = kept+1, twin+1 {
			if isNew[kept] {
				lines[kept] = neat[twin]
			}
		}
		kept, twin = change.End, change.ReplEnd
	}
	return []byte(strings.Join(lines, "")), nil
}

func squeeze(lines []string) []string {
	squeezed := make([]string, len(lines))
	for i, line := range lines {
		squeezed[i] = strings.Join(strings.Fields(line), "")
	}
	return squeezed
}
