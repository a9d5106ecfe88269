package openapi

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"regexp"
	"strconv"
	"strings"
	"unicode"

	"go.yaml.in/yaml/v3"

	"github.com/problemlint/problemlint/internal/userfile"
)

// The limits on a file. docs/openapi.md states them.
const (
	maxBytes  = 16 << 20
	maxDepth  = 200       // of nesting, and of a chain of references
	maxValues = 2_000_000 // with aliases and references written out
)

var (
	errTooLarge = fmt.Errorf("the file is larger than the limit of %d MiB", maxBytes>>20)
	errTooDeep  = fmt.Errorf("the file is nested deeper than the limit of %d levels", maxDepth)
	errTooDense = fmt.Errorf("the file is past the limit of %d commas, colons and list marks", maxValues)
	errTooMany  = fmt.Errorf("with its aliases and references written out, the file is past the limit of %d values", maxValues)
)

// A lineError is a fault at one line of the file.
type lineError struct {
	error
	line int
}

func (e lineError) Unwrap() error { return e.error }

func faultAt(line int, format string, args ...any) error {
	return lineError{fmt.Errorf(format, args...), line}
}

// parseTree reads YAML or JSON. The content says which, not the file's name.
func parseTree(data []byte) (*yaml.Node, error) {
	text := bytes.Map(plain, bytes.ReplaceAll(userfile.Decode(data), []byte("\r\n"), []byte("\n")))
	if countMarks(text) > maxValues {
		return nil, errTooDense
	}
	if start := bytes.TrimSpace(text); !bytes.HasPrefix(start, []byte("{")) && !bytes.HasPrefix(start, []byte("[")) {
		return parseYAML(text)
	}
	// The YAML parser refuses some JSON, such as the escapes of a surrogate pair.
	root, err := parseJSON(text)
	if err == nil || errors.Is(err, errTooDeep) || errors.Is(err, errTooMany) {
		return root, err
	}
	if root, yamlErr := parseYAML(text); yamlErr == nil {
		return root, nil // YAML's flow style
	}
	return nil, err
}

// countMarks bounds the number of values before the YAML parser, which cannot be stopped, spends memory on each.
func countMarks(text []byte) int {
	count := 0
	for _, mark := range []string{",", ":", "[", "- ", "-\n", "? ", "?\n"} {
		count += bytes.Count(text, []byte(mark))
	}
	return count
}

// plain replaces the characters of pasted text that would trip a parser.
func plain(r rune) rune {
	switch {
	case r == '\r':
		return '\n'
	case r == '\u00A0': // a no-break space, which neither format counts as a blank
		return ' '
	case r >= 0x7F && r <= 0x9F, r == '\u2028', r == '\u2029': // the YAML parser refuses these, or ends a line at them
		return unicode.ReplacementChar
	}
	return r
}

// refused has the forms of valid YAML that the parser refuses, and what it takes in their place. None is in a text that matters here.
var refused = []struct {
	form    *regexp.Regexp
	instead string
}{
	{regexp.MustCompile(`(?m)^%YAML[ \t]+1\.\d+`), "%YAML 1.1"},
	{regexp.MustCompile(`\\u[dD][89a-fA-F][[:xdigit:]]{2}`), `\uFFFD`}, // half of a surrogate pair
	{regexp.MustCompile(`( [|>][+-]? *\n\s*? +)\t`), "${1}\uFFFD"},     // a block of text that starts with a tab
}

func forParser(text []byte) []byte {
	for _, r := range refused {
		text = r.form.ReplaceAll(text, []byte(r.instead))
	}
	return text
}

func parseYAML(text []byte) (*yaml.Node, error) {
	var root *yaml.Node
	documents := yaml.NewDecoder(bytes.NewReader(forParser(text)))
	for {
		var document yaml.Node
		switch err := documents.Decode(&document); {
		case errors.Is(err, io.EOF) && root == nil:
			return nil, errors.New("the file is empty")
		case errors.Is(err, io.EOF):
			_, err := extents{}.measure(root, 1)
			return root, err
		case err != nil:
			return nil, invalidYAML(text, err)
		case isNull(document.Content[0]):
		case root != nil:
			return nil, faultAt(document.Line, "a second YAML document starts here; keep one in a file")
		default:
			root = document.Content[0]
		}
	}
}

var (
	yamlErrorPrefix = regexp.MustCompile(`^yaml: (?:line (\d+): )?`)
	tabIndent       = regexp.MustCompile(`(?m)^ *\t`)
)

// slips are common faults for which the parsers name no cause.
var slips = []struct {
	at    *regexp.Regexp
	cause string
}{
	{regexp.MustCompile("\\A\\s*```"), "a Markdown fence; remove it"},
	{regexp.MustCompile(`\A\s*/[/*]`), "a comment, which JSON does not have; remove it"},
	{regexp.MustCompile(`(?m)^(<<<<<<<|>>>>>>>) `), "the mark of a merge conflict"},
}

// explain returns the slip that is behind a syntax error, or else the error.
func explain(text []byte, err error) error {
	for _, slip := range slips {
		if at := slip.at.FindIndex(text); at != nil {
			return faultAt(lineAt(text, at[1]), "%s", slip.cause)
		}
	}
	return err
}

func lineAt(text []byte, offset int) int { return 1 + bytes.Count(text[:offset], []byte("\n")) }

func invalidYAML(text []byte, err error) error {
	cause, line := err.Error(), 0
	if prefix := yamlErrorPrefix.FindStringSubmatch(cause); prefix != nil {
		cause = cause[len(prefix[0]):]
		line, _ = strconv.Atoi(prefix[1]) // 0 if there is none
	}
	switch {
	case strings.Contains(cause, "exceeded max depth"): // the parser's own limit, far above ours
		return lineError{errTooDeep, line}
	case strings.Contains(cause, "cannot start any token") && tabIndent.Match(text):
		cause += "; indent with spaces, not tabs"
	}
	return explain(text, faultAt(line, "invalid YAML: %s", cause))
}

// An extent is the size that a node has with its aliases written out.
type extent struct{ values, depth int }

// extents remembers those of the anchored nodes, so that an alias bomb is measured without being set off.
type extents map[*yaml.Node]extent

// measure fails if node, which stands at the given level, is past a limit. An alias inside its own anchor is too deep.
func (known extents) measure(node *yaml.Node, level int) (extent, error) {
	line := node.Line
	node = unalias(node)
	size, isKnown := known[node]
	if !isKnown && level <= maxDepth {
		for _, child := range node.Content {
			inner, err := known.measure(child, level+1)
			if err != nil {
				return extent{}, err
			}
			size = extent{min(size.values+inner.values, maxValues), max(size.depth, inner.depth+1)}
		}
		size.values++
	}
	switch {
	case level+size.depth > maxDepth:
		return extent{}, lineError{errTooDeep, line}
	case size.values > maxValues:
		return extent{}, lineError{errTooMany, line}
	case node.Anchor != "":
		known[node] = size
	}
	return size, nil
}

// parseJSON builds the tree that the YAML parser would.
func parseJSON(text []byte) (*yaml.Node, error) {
	tokens := json.NewDecoder(bytes.NewReader(text))
	tokens.UseNumber()
	top := new(yaml.Node)
	open := []*yaml.Node{top}
	line, counted := 1, 0
	for values := 0; len(open) > 1 || len(top.Content) == 0; {
		token, err := tokens.Token()
		if err != nil {
			return nil, invalidJSON(text)
		}
		end := int(tokens.InputOffset())
		line, counted = line+bytes.Count(text[counted:end], []byte("\n")), end
		if token == json.Delim('}') || token == json.Delim(']') {
			open = open[:len(open)-1]
			continue
		}
		node, parent := nodeOf(token, line), open[len(open)-1]
		parent.Content = append(parent.Content, node)
		switch values++; {
		case len(open) > maxDepth:
			return nil, lineError{errTooDeep, line}
		case values > maxValues:
			return nil, lineError{errTooMany, line}
		case node.Kind != yaml.ScalarNode:
			open = append(open, node)
		}
	}
	if len(bytes.TrimSpace(text[counted:])) > 0 {
		return nil, invalidJSON(text)
	}
	return top.Content[0], nil
}

func nodeOf(token json.Token, line int) *yaml.Node {
	switch token {
	case json.Delim('{'):
		return &yaml.Node{Kind: yaml.MappingNode, Line: line}
	case json.Delim('['):
		return &yaml.Node{Kind: yaml.SequenceNode, Line: line}
	case nil:
		return &yaml.Node{Kind: yaml.ScalarNode, Tag: "!!null", Line: line}
	}
	return &yaml.Node{Kind: yaml.ScalarNode, Tag: "!!str", Value: fmt.Sprint(token), Line: line}
}

// invalidJSON checks text again, since a decoder of tokens does not give the offset of a fault.
func invalidJSON(text []byte) error {
	err, line := json.Unmarshal(text, new(struct{})), 0
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
		offset := max(int(syntax.Offset)-1, 0)
		line = lineAt(text, offset)
		if bytes.HasPrefix(text[offset:], []byte(string(unicode.ReplacementChar))) {
			err = errors.New("a byte that is not UTF-8; save the file in that encoding")
		}
	}
	return explain(text, faultAt(line, "invalid JSON: %w", err))
}

func unalias(node *yaml.Node) *yaml.Node {
	if node.Kind == yaml.AliasNode {
		return node.Alias
	}
	return node
}

func isNull(node *yaml.Node) bool { return node.Kind == yaml.ScalarNode && node.ShortTag() == "!!null" }
