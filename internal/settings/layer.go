package settings

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"maps"
	"regexp"
	"slices"
	"strings"

	"go.yaml.in/yaml/v3"

	"github.com/problemlint/problemlint/internal/ruleset"
	"github.com/problemlint/problemlint/internal/userfile"
)

// A Layer is one source of settings: a file, the command's flags, or the plugin's settings.
// Laid over another, its values replace and its lists extend.
type Layer struct {
	name string // for error messages
	dir  string // where its paths start
	root *yaml.Node
}

// NewLayer makes a layer of a value that has the shape of the configuration file.
func NewLayer(name, dir string, value any) (Layer, error) {
	layer := Layer{name, dir, new(yaml.Node)}
	if err := layer.root.Encode(value); err != nil {
		return Layer{}, fmt.Errorf("%s: %w", name, err)
	}
	forgetLines(layer.root)
	return layer, layer.applyTo(&Settings{Switches: map[string]bool{}})
}

func forgetLines(node *yaml.Node) {
	node.Line = 0
	for _, child := range node.Content {
		forgetLines(child)
	}
}

var yamlErrorPrefix = regexp.MustCompile(`^yaml: (?:line (\d+): )?`)

func parseLayer(name, dir string, data []byte) (Layer, error) {
	layer := Layer{name: name, dir: dir}
	// Text that was pasted from a web page has no-break spaces, which YAML does not count as blanks.
	text := bytes.ReplaceAll(userfile.Decode(data), []byte("\u00A0"), []byte(" "))
	documents := yaml.NewDecoder(bytes.NewReader(text))
	for {
		var document yaml.Node
		err := documents.Decode(&document)
		switch {
		case errors.Is(err, io.EOF):
			return layer, nil
		case err != nil:
			return Layer{}, syntaxError(name, string(text), err)
		case isNull(document.Content[0]):
		case layer.root != nil:
			return Layer{}, fmt.Errorf("%s:%d: a second YAML document; keep all settings in one", name, document.Line)
		default:
			layer.root = document.Content[0]
		}
	}
}

var strayLine = regexp.MustCompile("(?m)^ *(\t[ \t]*[^\\s#]|```)")

// syntaxError words the parser's error. For the two commonest slips, that names no cause and often no line.
func syntaxError(name, text string, err error) error {
	prefix := yamlErrorPrefix.FindStringSubmatch(err.Error())
	line, cause := "", err.Error()
	if prefix != nil {
		line, cause = prefix[1], strings.TrimPrefix(cause, prefix[0])
	}
	if at := strayLine.FindStringSubmatchIndex(text); at != nil && (strings.Contains(cause, "cannot start any token") || strings.Contains(cause, "tab character")) {
		line, cause = fmt.Sprint(1+strings.Count(text[:at[0]], "\n")), "a Markdown fence; remove the line"
		if text[at[2]] == '\t' {
			cause = "a tab; indent with spaces"
		}
	}
	if line != "" {
		name += ":" + line
	}
	return fmt.Errorf("%s: invalid YAML: %s", name, cause)
}

func (l Layer) applyTo(s *Settings) error {
	if l.root == nil {
		return nil
	}
	d := decoder{Settings: s, dir: l.dir, turned: map[string]bool{}}
	err := decodeMapping(l.root, "", d.keys(), map[string]int{})
	if at, ok := errors.AsType[*lineError](err); ok && at.line > 0 {
		return fmt.Errorf("%s:%d: %w", l.name, at.line, err)
	} else if err != nil {
		return fmt.Errorf("%s: %w", l.name, err)
	}
	// "all" goes first, so that "disable: all" with "enable: rawerror" leaves one rule.
	if on, set := d.turned[ruleset.All]; set {
		s.turn(ruleset.All, on)
		delete(d.turned, ruleset.All)
	}
	maps.Copy(s.Switches, d.turned)
	return nil
}

type lineError struct {
	error
	line int
}

// at gives err the line of node, unless it has one from further in.
func at(node *yaml.Node, err error) error {
	if _, placed := errors.AsType[*lineError](err); placed || err == nil {
		return err
	}
	return &lineError{err, node.Line}
}

// A setter stores the value of one key.
type setter func(value *yaml.Node) error

// decodeMapping hands each value to the setter of its key. A section's keys may be nested or dotted.
func decodeMapping(node *yaml.Node, prefix string, keys map[string]setter, seen map[string]int) error {
	node = resolve(node)
	if isNull(node) {
		return nil
	}
	if node.Kind != yaml.MappingNode {
		return at(node, fmt.Errorf("expected \"key: value\" pairs, such as %s", strings.Join(keysUnder(prefix, keys), ", ")))
	}
	for pair := range slices.Chunk(node.Content, 2) {
		key := prefix + canonicalKey(pair[0].Value)
		set, known := keys[key]
		var err error
		switch line, repeated := seen[key]; {
		case repeated:
			err = fmt.Errorf("key %q is already set on line %d", key, line)
		case known:
			seen[key] = pair[0].Line
			if value := resolve(pair[1]); !isNull(value) {
				err = set(value)
			}
		case len(keysUnder(key+".", keys)) > 0:
			err = decodeMapping(pair[1], key+".", keys, seen)
		default:
			err = unknownKey(prefix, pair[0].Value, keys)
		}
		if err != nil {
			return at(pair[0], err)
		}
	}
	return nil
}

func canonicalKey(key string) string {
	key = strings.ToLower(strings.TrimSpace(key))
	if key == "sanitisers" {
		return "sanitizers"
	}
	return key
}

func unknownKey(prefix, key string, keys map[string]setter) error {
	if rule, err := ruleset.Lookup(key); err == nil && prefix == "" {
		return fmt.Errorf("rule %s has no options; turn it on or off with \"enable\" or \"disable\"", rule)
	}
	valid := keysUnder(prefix, keys)
	if !strings.Contains(key, ".") {
		for i := range valid {
			valid[i], _, _ = strings.Cut(valid[i], ".")
		}
	}
	_, err := ruleset.Choose("key", key, valid)
	return err
}

func keysUnder(prefix string, keys map[string]setter) []string {
	var names []string
	for key := range keys {
		if name, ok := strings.CutPrefix(key, prefix); ok {
			names = append(names, name)
		}
	}
	slices.Sort(names)
	return names
}

func resolve(node *yaml.Node) *yaml.Node {
	if node.Kind == yaml.AliasNode {
		return node.Alias
	}
	return node
}

func isNull(node *yaml.Node) bool { return node.Kind == yaml.ScalarNode && node.ShortTag() == "!!null" }

// scalar makes a setter that takes one piece of text.
func scalar(set func(text string) error) setter {
	return func(node *yaml.Node) error {
		text := strings.TrimSpace(node.Value)
		switch {
		case node.Kind != yaml.ScalarNode:
			return at(node, errors.New("expected a single value"))
		case text == "" || isNull(node):
			return at(node, errors.New("empty value"))
		case strings.Contains(text, "\uFFFD"):
			return at(node, fmt.Errorf("%q is not valid text; save the file as UTF-8", text))
		}
		return at(node, set(text))
	}
}

// list makes a setter that takes a list of items, or a lone one.
func list(item setter) setter {
	return func(node *yaml.Node) error {
		if node.Kind != yaml.SequenceNode {
			return item(node)
		}
		for _, element := range node.Content {
			if err := item(resolve(element)); err != nil {
				return at(element, err)
			}
		}
		return nil
	}
}
