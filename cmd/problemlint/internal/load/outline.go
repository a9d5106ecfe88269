package load

import (
	"bytes"
	"unicode"
	"unicode/utf8"
)

// Outline returns the sources without what cannot affect the type of a package-level name: comments,
// indentation, blank lines, function bodies, the elements of composite literals, and the text of the
// strings that initialise variables. Two versions of a package with equal outlines look the same to
// their importers.
//
// It works on bytes, because go/scanner would make a token of everything that is thrown away.
func Outline(sources []Source) []Source {
	outlines := make([]Source, len(sources))
	for i, source := range sources {
		outlines[i] = Source{source.Name, outline(source.Text)}
	}
	return outlines
}

func outline(src []byte) []byte {
	out := make([]byte, 0, min(len(src)/4, 16<<10))
	var (
		depth   int   // of the brackets that are kept
		inVar   bool  // in a var declaration
		counted bool  // after [...], where the number of elements is part of the type
		types   []int // the depths at which the open struct and interface types began
	)
	for i := 0; i < len(src); {
		start := i
		for i < len(src) && !outlineStops[src[i]] {
			i++
		}
		if depth == 0 && i > start && atLineStart(out) {
			inVar, counted = hasKeywordPrefix(bytes.TrimLeft(src[start:i], " "), "var"), false
		}
		out = append(out, src[start:i]...)
		if i == len(src) {
			break
		}
		end := i + 1
		switch c := src[i]; c {
		case '\n', '\t', '\r':
			out = appendSpace(out, c == '\n')
		case '/':
			if end = skipToken(src, i); end == i+1 {
				out = append(out, c)
			} else {
				out = appendSpace(out, bytes.IndexByte(src[i:end], '\n') >= 0)
			}
		case '"', '`', '\'':
			end = skipToken(src, i)
			isValue := inVar && !counted && len(types) == 0
			if isValue && end-i > longString {
				out = append(out, `""`...)
			} else {
				out = append(out, src[i:end]...)
			}
		case '{':
			isType := hasKeywordSuffix(out, "struct") || hasKeywordSuffix(out, "interface")
			if !isType && !counted {
				end = skipBraces(src, i)
				out = append(out, "{}"...)
				break
			}
			if isType {
				types = append(types, depth)
			}
			depth++
			out = append(out, c)
		case '(', '[':
			counted = counted || c == '[' && bytes.HasPrefix(bytes.TrimLeft(src[end:], " \t"), []byte("..."))
			depth++
			out = append(out, c)
		case ';':
			out = append(out, c)
		default:
			depth = max(depth-1, 0)
			if len(types) > 0 && types[len(types)-1] == depth {
				types = types[:len(types)-1]
			}
			out = append(out, c)
		}
		i = end
	}
	return out
}

// longString is the length from which a string is taken for data. A shorter one may be measured, as in [len("GET")]byte.
const longString = 1 << 10

var (
	outlineStops = byteSet("\n\t\r/\"`'{}()[];")
	braceStops   = byteSet("/\"`'{}")
)

func byteSet(members string) (set [256]bool) {
	for _, c := range []byte(members) {
		set[c] = true
	}
	return set
}

// appendSpace ends the line, or else the word, unless it has just been ended.
func appendSpace(out []byte, newline bool) []byte {
	out = bytes.TrimRight(out, " ")
	switch {
	case len(out) == 0 || out[len(out)-1] == '\n':
		return out
	case newline:
		return append(out, '\n')
	}
	return append(out, ' ')
}

// atLineStart reports whether what follows out starts a line, and so, outside all brackets, a declaration.
// Taking a continued line for one does no harm.
func atLineStart(out []byte) bool {
	out = bytes.TrimRight(out, " ")
	return len(out) == 0 || out[len(out)-1] == '\n' || out[len(out)-1] == ';'
}

func hasKeywordPrefix(text []byte, keyword string) bool {
	rest, ok := bytes.CutPrefix(text, []byte(keyword))
	return ok && (len(rest) == 0 || !isWordByte(rest[0]))
}

func hasKeywordSuffix(text []byte, keyword string) bool {
	rest, ok := bytes.CutSuffix(bytes.TrimRight(text, " \n"), []byte(keyword))
	return ok && (len(rest) == 0 || !isWordByte(rest[len(rest)-1]))
}

func isWordByte(c byte) bool {
	isDigit, isLetter := '0' <= c && c <= '9', unicode.IsLetter(rune(c)) || c >= utf8.RuneSelf
	return c == '_' || isDigit || isLetter
}

// skipBraces returns the index after the brace that closes src[i].
func skipBraces(src []byte, i int) int {
	for depth := 0; i < len(src); {
		switch c := src[i]; {
		case !braceStops[c]:
			i++
		case c == '{':
			depth++
			i++
		case c == '}':
			i++
			if depth--; depth == 0 {
				return i
			}
		default:
			i = skipToken(src, i)
		}
	}
	return len(src)
}

// skipToken returns the index after the comment, string, rune or lone slash that starts at src[i].
func skipToken(src []byte, i int) int {
	switch rest := src[i+1:]; {
	case src[i] == '`':
		return after(src, i+1, "`")
	case src[i] != '/':
		return skipQuoted(src, i)
	case len(rest) > 0 && rest[0] == '/':
		return after(src, i+2, "\n")
	case len(rest) > 0 && rest[0] == '*':
		return after(src, i+2, "*/")
	}
	return i + 1
}

func skipQuoted(src []byte, i int) int {
	quote := src[i]
	for i++; i < len(src) && src[i] != quote && src[i] != '\n'; i++ {
		if src[i] == '\\' {
			i++
		}
	}
	return min(i+1, len(src))
}

func after(src []byte, from int, closer string) int {
	if n := bytes.Index(src[from:], []byte(closer)); n >= 0 {
		return from + n + len(closer)
	}
	return len(src)
}
