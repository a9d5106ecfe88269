package migrate

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"

	"github.com/problemlint/problemlint/internal/userfile"
)

// RequireCommitted fails unless git could bring back each file that the changes overwrite.
func RequireCommitted(ctx context.Context, changes []Change) error {
	byFolder := map[string][]string{}
	var folders []string
	for _, change := range changes {
		if change.Before == nil {
			continue
		}
		file, err := filepath.EvalSymlinks(change.File)
		if err != nil {
			return err
		}
		dir := filepath.Dir(file)
		if byFolder[dir] == nil {
			folders = append(folders, dir)
		}
		byFolder[dir] = append(byFolder[dir], filepath.Base(file))
	}
	var uncommitted []string
	for _, dir := range folders { // one at a time, since a folder may be a submodule
		args := []string{"--literal-pathspecs", "--no-optional-locks", "status", "--porcelain", "-z", "--no-renames", "--untracked-files=all", "--ignored", "--"}
		out, err := run(ctx, dir, nil, "git", append(args, byFolder[dir]...)...)
		if err != nil {
			return fmt.Errorf("git cannot say whether the files in %s are committed: %w\nnothing was changed; -force writes them all the same", dir, err)
		}
		for entry := range strings.SplitSeq(strings.TrimSuffix(string(out), "\x00"), "\x00") {
			if len(entry) > len("XY ") {
				uncommitted = append(uncommitted, filepath.Join(dir, filepath.Base(entry[len("XY "):])))
			}
		}
	}
	if len(uncommitted) > 0 {
		return fmt.Errorf("uncommitted changes in %s\nnothing was changed; commit them first, or give -force", strings.Join(uncommitted, ", "))
	}
	return nil
}

// Publish writes the changes, each file in one step. If one cannot be written, the others are put back.
func Publish(changes []Change) error {
	// Until the last is written, the service is most likely to build if what the others need comes first.
	isSource := func(c Change) bool { return c.Before != nil && filepath.Ext(c.File) == ".go" }
	changes = append(slices.DeleteFunc(slices.Clone(changes), isSource), filter(changes, isSource)...)
	for i, change := range changes {
		err := os.MkdirAll(filepath.Dir(change.File), 0o755)
		if err == nil {
			err = userfile.Write(change.File, change.After)
		}
		if err != nil {
			return errors.Join(fmt.Errorf("cannot write %s: %w", change.File, err), putBack(changes[:i]))
		}
	}
	return nil
}

func putBack(changes []Change) error {
	var errs []error
	for _, change := range changes {
		if change.Before == nil {
			errs = append(errs, os.Remove(change.File))
		} else {
			errs = append(errs, userfile.Write(change.File, change.Before))
		}
	}
	return errors.Join(errs...)
}

// run returns a command's output. If it fails, what it printed is the error.
func run(ctx context.Context, dir string, env []string, name string, args ...string) ([]byte, error) {
	cmd := exec.CommandContext(ctx, name, args...)
	cmd.Dir = dir
	cmd.Env = append(cmd.Environ(), env...)
	var stderr bytes.Buffer
	cmd.Stderr = &stderr
	out, err := cmd.Output()
	if ctx.Err() != nil {
		return nil, ctx.Err()
	}
	if err != nil && stderr.Len() > 0 {
		said := slices.DeleteFunc(strings.Split(stderr.String(), "\n"), func(line string) bool { return strings.HasPrefix(line, "go: downloading ") })
		err = errors.New(strings.Join(strings.Fields(strings.Join(said, " ")), " "))
	}
	return out, err
}
