package problem

import (
	"fmt"
	"net/url"
	"strings"

	"github.com/problemlint/problemlint/runtime/internal/limit"
)

func instance(u *url.URL, withQuery bool) string {
	ref := u.Path
	if u.RawPath != "" {
		ref = escapeStray(u.EscapedPath())
	} else if !isPlainPath(ref) {
		ref = u.EscapedPath()
	}
	if strings.HasPrefix(ref, "//") {
		ref = "/." + ref // or it would name a host
	}
	if withQuery && u.RawQuery != "" {
		ref += "?" + escapeStray(u.RawQuery)
	}
	return ref
}

var plainInPath = func() (table [256]bool) {
	for _, c := range "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-._~/" {
		table[c] = true
	}
	return table
}()

// isPlainPath is a quick test for the usual path, which has only slashes and unreserved characters.
func isPlainPath(path string) bool {
	for i := range len(path) {
		if !plainInPath[path[i]] {
			return false
		}
	}
	return true
}

// escapeStray escapes the bytes that net/http accepts but a URI may not hold.
func escapeStray(s string) string {
	var out strings.Builder
	for i := range len(s) {
		c := s[i]
		isEscape := c == '%' && i+2 < len(s) && isLowerHex(strings.ToLower(s[i+1:i+3]))
		if isEscape || c > ' ' && c < 0x7f && !strings.Contains("\"#%<>[\\]^`{|}", s[i:i+1]) {
			out.WriteByte(c)
		} else {
			fmt.Fprintf(&out, "%%%02X", c)
		}
	}
	return out.String()
}

// cutURI shortens ref to the limit of a text, and keeps it a URI reference.
func cutURI(ref string) string {
	if len(ref) <= limit.Text {
		return ref
	}
	ref = ref[:limit.Text]
	if escape := strings.LastIndexByte(ref, '%'); escape > len(ref)-len("%00") {
		return ref[:escape]
	}
	return ref
}
