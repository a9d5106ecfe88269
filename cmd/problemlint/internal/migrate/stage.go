package migrate

import (
	"bytes"
	"crypto/sha256"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/problemlint/problemlint/internal/userfile"
)

// A stage is a temporary copy of what the go command and the linter read. Each file keeps its whole
// path below the stage's root, so that relative paths between modules and configurations still hold.
type stage struct {
	root   string
	volume string                       // of the real paths
	copied map[string][sha256.Size]byte // by real path
}

func newStage(dir string) (*stage, error) {
	root, err := os.MkdirTemp("", "problemlint-migrate")
	if err == nil {
		root, err = filepath.EvalSymlinks(root)
	}
	return &stage{root, filepath.VolumeName(dir), map[string][sha256.Size]byte{}}, err
}

func (s *stage) close() { _ = os.RemoveAll(s.root) } // what stays is the system's to clear

// path returns where the real path is on the stage.
func (s *stage) path(real string) string {
	return filepath.Join(s.root, strings.TrimPrefix(real, filepath.VolumeName(real)))
}

// real turns the staged paths in a text into real ones.
func (s *stage) real(text string) string { return strings.ReplaceAll(text, s.root, s.volume) }

func isRead(name string) bool {
	return slices.Contains([]string{".go", ".c", ".h", ".hh", ".hpp", ".s"}, filepath.Ext(name)) ||
		slices.Contains([]string{"go.mod", "go.sum"}, name) || strings.HasPrefix(name, ".problemlint")
}

// addTree copies the sources at and below dir, but for the skipped folders, and the settings above it.
// The go command takes what a vendor folder holds from the module cache instead.
func (s *stage) addTree(dir string, skipped ...string) error {
	for above := range userfile.Ancestors(dir) {
		if userfile.Exists(filepath.Join(above, ".git")) {
			if err := os.MkdirAll(s.path(filepath.Join(above, ".git")), 0o755); err != nil {
				return err
			}
		}
		entries, _ := os.ReadDir(above) // a folder that cannot be listed holds no settings of ours
		for _, entry := range entries {
			if strings.HasPrefix(entry.Name(), ".problemlint") && !entry.IsDir() {
				if err := s.add(filepath.Join(above, entry.Name())); err != nil {
					return err
				}
			}
		}
	}
	isSkipped := func(name string) bool {
		return name[0] == '.' || name == "node_modules" || slices.Contains(skipped, name)
	}
	return fs.WalkDir(os.DirFS(dir), ".", func(name string, entry fs.DirEntry, err error) error {
		switch base := filepath.Base(name); {
		case name == ".":
			return err
		case err != nil:
			return nil // loading has reported it, if it matters
		case entry.IsDir() && (name == "vendor" || isSkipped(base)):
			return fs.SkipDir
		case entry.IsDir() || !isRead(base) || isEditorsLock(base):
			return nil
		}
		return s.add(filepath.Join(dir, name))
	})
}

func isEditorsLock(name string) bool { return strings.HasPrefix(name, ".#") }

func (s *stage) add(real string) error {
	if _, ok := s.copied[real]; ok {
		return nil
	}
	data, err := os.ReadFile(real)
	if err != nil {
		return err
	}
	s.copied[real] = sha256.Sum256(data)
	return write(s.path(real), data)
}

func write(file string, data []byte) error {
	if err := os.MkdirAll(filepath.Dir(file), 0o755); err != nil {
		return err
	}
	return os.WriteFile(file, data, 0o644)
}

// A Change is the new content of one file.
type Change struct {
	File          string // absolute
	Before, After []byte // Before is nil for a new file
}

// changes returns the files that differ from their originals, new files first.
func (s *stage) changes() ([]Change, error) {
	var added, edited []Change
	err := filepath.WalkDir(s.root, func(staged string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() || entry.Name() == "go.work.sum" { // the go command keeps that one up to date
			return err
		}
		change := Change{File: s.real(staged)}
		if change.After, err = os.ReadFile(staged); err != nil {
			return err
		}
		sum, existed := s.copied[change.File]
		switch {
		case !existed && !userfile.Exists(change.File):
			added = append(added, change)
		case sum != sha256.Sum256(change.After):
			if change.Before, err = os.ReadFile(change.File); err != nil || sum != sha256.Sum256(change.Before) {
				return fmt.Errorf("%s has changed since it was read; run migrate again", change.File)
			}
			change.After = withLineEndsOf(change.Before, change.After)
			edited = append(edited, change)
		}
		return nil
	})
	return append(added, edited...), err
}

// withLineEndsOf gives after the CRLFs that before had, and that the go command takes out of go.mod.
func withLineEndsOf(before, after []byte) []byte {
	crlf := []byte("\r\n")
	if bytes.Contains(before, crlf) && !bytes.Contains(after, crlf) {
		return bytes.ReplaceAll(after, []byte("\n"), crlf)
	}
	return after
}

// A journal remembers the staged files as they were, so that a trial can be undone.
type journal map[string][]byte // nil for a file that was not there

// read returns the file as it was when the journal first saw it.
func (j journal) read(file string) ([]byte, error) {
	if before, ok := j[file]; ok {
		return before, nil
	}
	before, err := os.ReadFile(file)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, err
	}
	j[file] = before
	return before, nil
}

func (j journal) write(file string, data []byte) error {
	if _, err := j.read(file); err != nil {
		return err
	}
	return write(file, data)
}

func (j journal) undo() error {
	var errs []error
	for _, file := range slices.Sorted(maps.Keys(j)) {
		if j[file] != nil {
			errs = append(errs, write(file, j[file]))
		} else if err := os.Remove(file); !errors.Is(err, fs.ErrNotExist) {
			errs = append(errs, err)
		}
	}
	return errors.Join(errs...)
}
