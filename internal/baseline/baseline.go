// Package baseline keeps the findings that a project has frozen, and recognises them again.
package baseline

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/problemlint/problemlint/internal/userfile"
)

// Name is the name of a baseline file.
const Name = ".problemlint-baseline.json"

const version = 1

// An Entry is one finding, described without line numbers. Equal findings have an entry each.
type Entry struct {
	File     string `json:"file"` // relative to the baseline's folder, with forward slashes
	Function string `json:"function"`
	Rule     string `json:"rule"`
	Code     string `json:"code"`
	Message  string `json:"message"`
}

// A File is a baseline.
type File struct {
	Path    string
	Entries []Entry
}

type document struct {
	Version  int     `json:"version"`
	Findings []Entry `json:"findings"`
}

// Parse decodes the baseline that was read from name.
func Parse(name string, data []byte) (*File, error) {
	data = userfile.Decode(data)
	var doc document
	err := json.Unmarshal(data, &doc)
	if doc.Version > version {
		return nil, fmt.Errorf("%s: the baseline has version %d, and this release reads up to %d; upgrade problemlint", name, doc.Version, version)
	}
	if before, _, found := bytes.Cut(data, []byte("\uFFFD")); found && err == nil {
		return nil, fmt.Errorf("%s:%d: damaged baseline: it is not valid text; save it as UTF-8", name, lineAfter(before))
	}
	if err == nil {
		err = doc.tidy()
	}
	if err != nil {
		return nil, fmt.Errorf("%s%s: damaged baseline: %w; restore it, or delete it and run \"problemlint baseline\"", name, lineOf(err, data), err)
	}
	return &File{Path: name, Entries: doc.Findings}, nil
}

func (doc *document) tidy() error {
	switch {
	case doc.Version < 1:
		return errors.New("it has no version")
	case doc.Findings == nil:
		return errors.New("it has no list of findings")
	}
	for i := range doc.Findings {
		entry := &doc.Findings[i]
		if entry.File == "" || entry.Rule == "" || entry.Message == "" {
			return fmt.Errorf("finding %d lacks its file, rule or message", i+1)
		}
		// Rule names are not validated: a later release's rule only makes an entry that matches nothing.
		entry.Rule = strings.ToLower(entry.Rule)
		entry.File = path.Clean(strings.ReplaceAll(entry.File, `\`, "/"))
	}
	return nil
}

// lineOf returns ":LINE" if the decoding error has a place.
func lineOf(err error, data []byte) string {
	var offset int64
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
		offset = syntax.Offset
	} else if mismatch, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		offset = mismatch.Offset
	} else {
		return ""
	}
	return fmt.Sprint(":", lineAfter(data[:offset]))
}

func lineAfter(text []byte) int { return 1 + bytes.Count(text, []byte("\n")) }

// Write replaces the file, sorted, with one entry to a line so that branches merge well.
func (f *File) Write() error {
	slices.SortFunc(f.Entries, func(a, b Entry) int {
		return cmp.Or(cmp.Compare(a.File, b.File), cmp.Compare(a.Function, b.Function),
			cmp.Compare(a.Rule, b.Rule), cmp.Compare(a.Code, b.Code), cmp.Compare(a.Message, b.Message))
	})
	var out bytes.Buffer
	encoder := json.NewEncoder(&out)
	encoder.SetEscapeHTML(false)
	fmt.Fprintf(&out, "{\n  \"version\": %d,\n  \"findings\": [", version)
	for i, entry := range f.Entries {
		if i > 0 {
			out.WriteByte(',')
		}
		out.WriteString("\n    ")
		if err := encoder.Encode(entry); err != nil {
			return err
		}
		out.Truncate(out.Len() - len("\n"))
	}
	out.WriteString("\n  ]\n}\n")
	// To Parse, a bare U+FFFD is the trace of a wrong encoding.
	return userfile.Write(f.Path, bytes.ReplaceAll(out.Bytes(), []byte("\uFFFD"), []byte(`\ufffd`)))
}

// Source returns the absolute path of the entry's file.
func (f *File) Source(entry Entry) string {
	return filepath.Join(filepath.Dir(f.Path), filepath.FromSlash(entry.File))
}

// Entry describes a finding at a place in the source file with the given absolute path.
func (f *File) Entry(source string, at Place, rule, message string) Entry {
	rel, _ := userfile.Within(filepath.Dir(f.Path), source)
	return Entry{File: rel, Function: at.Function, Rule: rule, Code: at.Code, Message: message}
}
