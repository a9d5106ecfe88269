// Package userfile finds, decodes and replaces the files that users keep in their repositories.
package userfile

import (
	"bytes"
	"errors"
	"io/fs"
	"iter"
	"os"
	"path/filepath"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
)

// Ancestors yields the absolute folder dir and those above it, up to the root of the repository.
// Going no further keeps a stray file in a home folder from changing a project's findings.
func Ancestors(dir string) iter.Seq[string] {
	return func(yield func(string) bool) {
		for current := dir; yield(current); current = filepath.Dir(current) {
			if current == filepath.Dir(current) || Exists(filepath.Join(current, ".git")) {
				return
			}
		}
	}
}

// Nearest returns the files with one of the names in the nearest of dir's [Ancestors] that has any.
func Nearest(dir string, names ...string) []string {
	var found []string
	for folder := range Ancestors(dir) {
		for _, name := range names {
			if path := filepath.Join(folder, name); Exists(path) {
				found = append(found, path)
			}
		}
		if found != nil {
			break
		}
	}
	return found
}

// Exists reports whether there is something at path. A dangling link counts, so that reading it fails aloud.
func Exists(path string) bool {
	_, err := os.Lstat(path)
	return err == nil
}

// Within returns path relative to the folder dir, with forward slashes, if it is dir or lies below it.
func Within(dir, path string) (string, bool) {
	rel, err := filepath.Rel(dir, path)
	return filepath.ToSlash(rel), err == nil && filepath.IsLocal(rel)
}

// Decode turns UTF-8 or UTF-16 text, with or without a byte-order mark, into plain UTF-8.
// Bytes that are not text become U+FFFD.
func Decode(data []byte) []byte {
	var from encoding.Encoding
	switch {
	case bytes.HasPrefix(data, []byte{0xFF, 0xFE}), len(data) > 1 && data[0] != 0 && data[1] == 0:
		from = unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)
	case bytes.HasPrefix(data, []byte{0xFE, 0xFF}), len(data) > 1 && data[0] == 0 && data[1] != 0:
		from = unicode.UTF16(unicode.BigEndian, unicode.UseBOM)
	default:
		from = unicode.UTF8BOM
	}
	text, err := from.NewDecoder().Bytes(data)
	if err != nil {
		return data // the caller's parser will say where
	}
	return bytes.TrimLeft(text, "\uFEFF")
}

// Write replaces the file at path in one step, so that no crash leaves half of it.
// It keeps the file's mode, and writes through a symbolic link.
func Write(path string, data []byte) error {
	if target, err := filepath.EvalSymlinks(path); err == nil {
		path = target
	}
	mode := fs.FileMode(0o644)
	if info, err := os.Stat(path); err == nil {
		mode = info.Mode().Perm()
	}
	// The leading dot hides the file from the go command.
	temp, err := os.CreateTemp(filepath.Dir(path), "."+filepath.Base(path)+".*.tmp")
	if err != nil {
		return err
	}
	_, err = temp.Write(data)
	if err = errors.Join(err, temp.Chmod(mode), temp.Sync(), temp.Close()); err == nil {
		err = os.Rename(temp.Name(), path)
	}
	if err != nil {
		return errors.Join(err, os.Remove(temp.Name()))
	}
	return nil
}
