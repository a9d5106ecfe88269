package problem

import (
	"bytes"
	"fmt"
	"maps"
	"regexp"
	"strings"
)

const (
	debugMember = "debug_info"
	maxChain    = 32
)

var (
	// stackStart matches from where a stack trace begins: a goroutine's header, or a
	// file and line with the function before it. The line breaks may have been quoted.
	stackStart = regexp.MustCompile(`goroutine \d+ (gp=|\[)|(\S+(\(.*\))?(\s|\\+[nt])+)?\S*\.(go|s):\d+`)
	// encodedStack matches a frame of a Go stack trace inside a JSON string.
	encodedStack = regexp.MustCompile(`\\n\\+t[^"]*?\.go:\d+`)
)

type debugInfo struct {
	Chain []debugLink `json:"chain"`
}

type debugLink struct {
	Type    string `json:"type"`
	Message string `json:"message"`
}

// withDebugInfo returns a copy of extensions with err's chain added.
func withDebugInfo(extensions map[string]any, err error) map[string]any {
	var info debugInfo
	info.add(err)
	all := make(map[string]any, len(extensions)+1)
	maps.Copy(all, extensions)
	all[debugMember] = info
	return all
}

func (info *debugInfo) add(err error) {
	if err == nil || len(info.Chain) == maxChain {
		return
	}
	defer func() { _ = recover() }() // a nil pointer's Unwrap ends the chain
	info.Chain = append(info.Chain, debugLink{fmt.Sprintf("%T", err), beforeStack(textOf(err))})
	switch e := err.(type) { //nolint:errorlint // this is the walk itself
	case interface{ Unwrap() error }:
		info.add(e.Unwrap())
	case interface{ Unwrap() []error }:
		for _, branch := range e.Unwrap() {
			info.add(branch)
		}
	}
}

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
	return bytes.Contains(document, []byte(`\t`)) && encodedStack.Match(document)
}

// withoutStack keeps what identifies p.
func withoutStack(p Problem) Problem {
	title := beforeStack(p.Title)
	return Problem{
		Type: beforeStack(p.Type), Title: title, Status: p.Status, Detail: title, Instance: beforeStack(p.Instance),
		Code: p.Code, Timestamp: p.Timestamp, TraceID: p.TraceID, SpanID: p.SpanID,
		RetryAfter: p.RetryAfter, Header: p.Header,
	}
}
