package problem

import (
	"bytes"
	"encoding/json"
	"errors"
	"regexp"
	"strings"
)

var (
	// stackStart matches from where a stack trace begins: a goroutine's header, or a
	// file and line with the function before it. The line breaks may have been quoted.
	stackStart = regexp.MustCompile(`goroutine \d+ (gp=|\[)|(\S+(\(.*\))?(\s|\\+[nt])+)?\S*\.(go|s):\d+`)
	// encodedFrame matches a frame of a Go stack trace inside a JSON string. The file
	// of a real one has a folder.
	encodedFrame  = regexp.MustCompile(`\\n\\+t[^"\\]*/[^"\\]*\.go:\d+`)
	encodedString = regexp.MustCompile(`"([^"\\]|\\.)*"`)

	errHeldStack = errors.New("a stack trace was cut from a text of the problem")
)

// beforeStack cuts text where a stack trace begins. Recovery middleware and %+v put
// stacks into the text of errors.
func beforeStack(text string) string {
	if at := stackStart.FindStringIndex(text); at != nil {
		return strings.TrimSpace(strings.TrimSpace(text[:at[0]]) + " [stack removed]")
	}
	return text
}

// holdsStack reports whether someone has put a stack trace into a public part of a document.
func holdsStack(document []byte) bool {
	return bytes.IndexByte(document, '\\') >= 0 && bytes.Contains(document, []byte(`\t`)) && encodedFrame.Match(document)
}

// withoutStacks cuts each text that has a stack trace, and leaves the rest of the
// document alone, since the trace may be one that the client has sent.
func withoutStacks(document []byte) []byte {
	return encodedString.ReplaceAllFunc(document, func(encoded []byte) []byte {
		var text string
		if !holdsStack(encoded) || json.Unmarshal(encoded, &text) != nil {
			return encoded
		}
		return appendString(nil, beforeStack(text))
	})
}
