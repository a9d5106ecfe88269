package openapi

import (
	"iter"
	"maps"
	"net/url"
	"slices"
	"strconv"
	"strings"

	"go.yaml.in/yaml/v3"
)

// A member is the value of a key, with the key's line. The zero member is one that is not there.
type member struct {
	node *yaml.Node
	line int
}

// text returns the value of a scalar, and "" for anything else.
func (m member) text() string {
	if m.isEmpty() {
		return ""
	}
	return strings.TrimSpace(m.node.Value)
}

func (m member) isEmpty() bool { return m.node == nil || isNull(m.node) }

// An object is a mapping by the text of its keys, so that 404 and "404" are one key.
type object map[string]member

// fields yields the members in the order of their keys, without the extensions.
func (o object) fields() iter.Seq2[string, member] {
	return func(yield func(string, member) bool) {
		for _, key := range slices.Sorted(maps.Keys(o)) {
			if !strings.HasPrefix(key, "x-") && !yield(key, o[key]) {
				return
			}
		}
	}
}

// inherit adds the members of other that o lacks.
func (o object) inherit(other object) {
	for key, m := range other {
		if _, has := o[key]; !has {
			o[key] = m
		}
	}
}

// A reader looks into a file's tree. It keeps the first fault, and from then on finds everything empty.
type reader struct {
	root    member
	objects map[*yaml.Node]object
	spent   int // of maxValues
	err     error
}

func (r *reader) failf(line int, format string, args ...any) {
	if r.err == nil {
		r.err = faultAt(line, format, args...)
	}
}

// spend counts values that are read again, since references can multiply them as aliases do.
func (r *reader) spend(line, values int) {
	if r.spent += values; r.spent > maxValues {
		r.failf(line, "%w", errTooMany)
	}
}

// has reports whether m is there and can be read. Another kind than the given one is a fault in what.
func (r *reader) has(m member, kind yaml.Kind, what string) bool {
	if !m.isEmpty() && m.node.Kind != kind {
		kinds := map[yaml.Kind]string{yaml.MappingNode: "a mapping", yaml.SequenceNode: "a list", yaml.ScalarNode: "a text"}
		r.failf(m.line, "%s must be %s, not %s", what, kinds[kind], kinds[m.node.Kind])
	}
	return r.err == nil && !m.isEmpty()
}

func (r *reader) list(m member, what string) []member {
	if !r.has(m, yaml.SequenceNode, what) {
		return nil
	}
	r.spend(m.line, len(m.node.Content))
	var elements []member
	for _, node := range m.node.Content {
		elements = append(elements, member{unalias(node), node.Line})
	}
	return elements
}

// object returns the members of a mapping, with those of its merge keys. The result is shared.
func (r *reader) object(m member, what string) object {
	if !r.has(m, yaml.MappingNode, what) {
		return nil
	}
	if o, ok := r.objects[m.node]; ok {
		return o
	}
	o := object{}
	var merged []member
	for pair := range slices.Chunk(m.node.Content, 2) {
		key, value := strings.TrimSpace(unalias(pair[0]).Value), member{unalias(pair[1]), pair[0].Line}
		switch first, isRepeated := o[key]; {
		case key == "<<" && value.node.Kind == yaml.SequenceNode:
			merged = append(merged, r.list(value, "<<")...)
		case key == "<<":
			merged = append(merged, value)
		case isRepeated:
			r.failf(value.line, "the key %q is already at line %d", key, first.line)
		default:
			o[key] = value
		}
	}
	for _, other := range merged {
		o.inherit(r.object(other, "what << merges"))
	}
	r.objects[m.node] = o
	return o
}

// resolve returns the members of a mapping, and below them those that its chain of $ref leads to.
// If the chain leaves the file, outside is the $ref that does.
func (r *reader) resolve(m member, what string) (all object, outside member) {
	all = object{}
	var chain []*yaml.Node
	for {
		own := r.object(m, what)
		r.spend(m.line, len(own))
		all.inherit(own)
		delete(all, "$ref")
		ref, isReference := own["$ref"]
		switch {
		case !isReference:
			return all, member{}
		case ref.text() == "":
			r.failf(ref.line, "$ref names nothing; in YAML, put a value that starts with # in quotes")
		case !strings.HasPrefix(ref.text(), "#"):
			return all, ref
		case slices.Contains(chain, m.node):
			r.failf(ref.line, "$ref %q leads back to itself", ref.text())
		case len(chain) == maxDepth:
			r.failf(ref.line, "the chain of $ref is longer than the limit of %d", maxDepth)
		}
		chain = append(chain, m.node)
		m = r.target(ref)
	}
}

var pointerEscapes = strings.NewReplacer("~1", "/", "~0", "~")

// target returns what a reference such as #/paths/~1orders~1%7Bid%7D points at.
func (r *reader) target(ref member) member {
	pointer := strings.TrimPrefix(ref.text(), "#")
	if decoded, err := url.PathUnescape(pointer); err == nil {
		pointer = decoded
	}
	var at member
	if steps, ok := strings.CutPrefix(pointer, "/"); ok {
		at = r.root
		for step := range strings.SplitSeq(steps, "/") {
			at = r.child(at, pointerEscapes.Replace(step))
		}
	}
	if at.node == nil {
		r.failf(ref.line, "$ref %q points at nothing in the file", ref.text())
	}
	return at
}

func (r *reader) child(parent member, step string) member {
	if parent.node == nil {
		return member{}
	}
	if parent.node.Kind == yaml.MappingNode {
		return r.object(parent, step)[step]
	}
	elements := parent.node.Content
	if i, err := strconv.ParseUint(step, 10, 31); err == nil && int(i) < len(elements) {
		return member{unalias(elements[i]), elements[i].Line}
	}
	return member{}
}
