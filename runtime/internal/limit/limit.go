// Package limit holds the sizes that bound a problem and its log record, whatever the request.
package limit

import (
	"errors"
	"reflect"
	"strings"
	"unicode/utf8"
)

const (
	// Fields is the most field errors that are listed.
	Fields = 100
	// Text is the most bytes of one text.
	Text = 4 << 10
	// Section is the most bytes of JSON for each of args, errors and the extensions.
	Section = 64 << 10
	// Logged is the most bytes of an error's text, and of a stack, in a log record.
	Logged = 16 << 10
)

// Cut shortens s to at most size bytes. It takes out the middle, since the end of a
// sentence or of a chain of errors says as much as its start.
func Cut(s string, size int) string {
	if len(s) <= size {
		return s
	}
	const gap = "…"
	head, tail := size-size/4-len(gap), len(s)-size/4
	for range utf8.UTFMax - 1 {
		if !utf8.RuneStart(s[head]) {
			head--
		}
		if !utf8.RuneStart(s[tail]) {
			tail++
		}
	}
	return s[:head] + gap + s[tail:]
}

var joinType = reflect.TypeOf(errors.Join(errors.ErrUnsupported))

// ErrorText is err.Error() in linear time. After err = errors.Join(err, next) in a loop,
// each level of the join would copy the text of all before it.
func ErrorText(err error) string { return strings.Join(appendLines(nil, err), "\n") }

func appendLines(lines []string, err error) []string {
	joined, ok := err.(interface{ Unwrap() []error })
	if !ok || reflect.TypeOf(err) != joinType {
		return append(lines, err.Error())
	}
	for _, branch := range joined.Unwrap() {
		lines = appendLines(lines, branch)
	}
	return lines
}
