// Package output renders the outcome of a check, for people and for programs.
package output

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/tools/go/analysis"

	"github.com/problemlint/problemlint/cmd/problemlint/internal/check"
	"github.com/problemlint/problemlint/cmd/problemlint/internal/runner"
)

// A Report is an outcome, with what is needed to render it.
type Report struct {
	*check.Outcome
	Dir     string // paths are shown relative to this absolute folder
	Version string
	Rules   []*analysis.Analyzer

	sources map[string][]string
}

// Path returns file relative to dir, with forward slashes.
func Path(dir, file string) string {
	if rel, err := filepath.Rel(dir, file); err == nil {
		file = rel
	}
	return filepath.ToSlash(file)
}

// Shorten makes the paths below dir in a message relative.
func Shorten(dir, message string) string {
	if dir == filepath.Dir(dir) {
		return message
	}
	prefix := regexp.MustCompile(`(^|[\s"(])` + regexp.QuoteMeta(strings.ToValidUTF8(dir, "?")+string(filepath.Separator)))
	return prefix.ReplaceAllString(message, "$1")
}

// Printable spells out the characters that could steer a terminal or forge a line of output.
func Printable(text string) string {
	var out strings.Builder
	for _, r := range text {
		if r != '\t' && unicode.In(r, unicode.Cc, unicode.Bidi_Control, unicode.Zl, unicode.Zp) {
			out.WriteString(strings.Trim(strconv.QuoteRuneToASCII(r), "'"))
		} else {
			out.WriteRune(r)
		}
	}
	return out.String()
}

// Count returns "1 file" or "2 files".
func Count(n int, noun string) string {
	switch {
	case n == 1:
	case strings.HasSuffix(noun, "y"):
		noun = strings.TrimSuffix(noun, "y") + "ies"
	case strings.HasSuffix(noun, "x"):
		noun += "es"
	default:
		noun += "s"
	}
	return fmt.Sprint(n, " ", noun)
}

// Remark says what an import of a framework without a table means for the check, and what helps.
func Remark(imported runner.Import) string {
	return fmt.Sprintf("%s, as imported from %s, is not a known stack, so its handlers and responses may go unchecked; "+
		"in .problemlint.yaml, sinks can name the functions that send, and api-errors and global-handlers how errors are answered",
		imported.Framework, imported.Path)
}

// cause gives a failure without its position.
func (r *Report) cause(f runner.Failure) string {
	return Shorten(r.Dir, runner.Failure{Package: f.Package, Message: f.Message}.String())
}

// lineAt splits the source line of pos at its column. Both parts are empty if the file cannot be read.
func (r *Report) lineAt(pos runner.Position) (before, after string) {
	lines, read := r.sources[pos.File]
	if !read {
		if text, err := os.ReadFile(pos.File); err == nil {
			lines = strings.Split(string(text), "\n")
		}
		if r.sources == nil {
			r.sources = map[string][]string{}
		}
		r.sources[pos.File] = lines
	}
	if pos.Line < 1 || pos.Line > len(lines) {
		return "", ""
	}
	line := strings.TrimSuffix(lines[pos.Line-1], "\r")
	column := min(max(pos.Column-1, 0), len(line))
	return line[:column], line[column:]
}
