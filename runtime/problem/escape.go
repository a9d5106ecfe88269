package problem

import (
	"encoding/binary"
	"strings"
	"unicode/utf8"
)

// verbatimPrefix returns the number of leading bytes of s that need no escape.
// Markup needs one, as in encoding/json.
func verbatimPrefix(s string) int {
	i := 0
	for last := len(s) - 8; i <= last && !mayNeedEscape(s[i:i+8]); i = min(i+8, last) {
		if i == last {
			return len(s)
		}
	}
	for i < len(s) && !escaped[s[i]] {
		i++
	}
	return i
}

var escaped = func() (table [256]bool) {
	for c := range rune(len(table)) {
		table[c] = c < ' ' || c >= utf8.RuneSelf || strings.ContainsRune(`"\<>&`, c)
	}
	return table
}()

// mayNeedEscape tests eight bytes at once. A subtraction sets the high bit of a byte that is too small.
func mayNeedEscape(eight string) bool {
	const each = 0x0101010101010101
	word := binary.LittleEndian.Uint64([]byte(eight))
	control := word - ' '*each
	quoteOrAmpersand := ((word | 4*each) ^ ('&' * each)) - each
	angleBracket := ((word | 2*each) ^ ('>' * each)) - each
	backslash := (word ^ ('\\' * each)) - each
	return (word|control|quoteOrAmpersand|angleBracket|backslash)&(0x80*each) != 0
}

func appendString(buf []byte, s string) []byte { return appendRest(append(buf, '"'), s) }

// appendRest appends s as a JSON string whose opening quote is already there.
func appendRest(buf []byte, s string) []byte {
	for {
		i := verbatimPrefix(s)
		if buf = append(buf, s[:i]...); i == len(s) {
			return append(buf, '"')
		}
		r, size := utf8.DecodeRuneInString(s[i:])
		buf, s = appendRune(buf, r, size), s[i+size:]
	}
}

func appendRune(buf []byte, r rune, size int) []byte {
	if i := strings.IndexRune("\"\\\b\f\n\r\t", r); i >= 0 {
		return append(buf, '\\', `"\bfnrt`[i])
	}
	if size > 1 && r != '\u2028' && r != '\u2029' {
		return utf8.AppendRune(buf, r)
	}
	const digits = "0123456789abcdef"
	return append(buf, '\\', 'u', digits[r>>12], digits[r>>8&0xf], digits[r>>4&0xf], digits[r&0xf])
}
