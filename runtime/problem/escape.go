package problem

import (
	"encoding/binary"
	"strings"
	"unicode/utf8"
)

// isVerbatim reports whether s is sure to need no escape. Markup needs one, as in encoding/json.
func isVerbatim(s string) bool {
	if len(s) < 8 {
		return verbatimPrefix(s) == len(s)
	}
	suspects := suspectBytes(s[len(s)-8:]) // these may overlap the others
	for ; len(s) > 8; s = s[8:] {
		suspects |= suspectBytes(s[:8])
	}
	return suspects == 0
}

// verbatimPrefix returns the number of leading bytes of s that need no escape.
func verbatimPrefix(s string) int {
	i := 0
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

// suspectBytes tests eight bytes at once, and is 0 if none needs an escape. A subtraction
// sets the high bit of a byte that is too small.
func suspectBytes(eight string) uint64 {
	const each = 0x0101010101010101
	word := binary.LittleEndian.Uint64([]byte(eight))
	control := word - ' '*each
	quoteOrAmpersand := ((word | 4*each) ^ ('&' * each)) - each
	angleBracket := ((word | 2*each) ^ ('>' * each)) - each
	backslash := (word ^ ('\\' * each)) - each
	return (word | control | quoteOrAmpersand | angleBracket | backslash) & (0x80 * each)
}

func appendString(buf []byte, s string) []byte { return appendRest(append(buf, '"'), s) }

// appendRest appends s as a JSON string whose opening quote is already there.
func appendRest(buf []byte, s string) []byte {
	if isVerbatim(s) {
		return append(append(buf, s...), '"')
	}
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
