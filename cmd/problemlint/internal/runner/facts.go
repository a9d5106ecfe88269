package runner

import (
	"bytes"
	"cmp"
	"encoding/gob"
	"fmt"
	"go/types"
	"io"
	"reflect"
	"slices"

	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/types/objectpath"
)

// factSet holds the facts of one package.
type factSet map[factKey]analysis.Fact

type factKey struct {
	object types.Object // nil for the package itself
	kind   reflect.Type
}

// get copies into ptr the fact of its type about object.
func (s factSet) get(object types.Object, ptr analysis.Fact) bool {
	fact, ok := s[factKey{object, reflect.TypeOf(ptr)}]
	if ok {
		reflect.ValueOf(ptr).Elem().Set(reflect.ValueOf(fact).Elem())
	}
	return ok
}

// factHeader goes before each fact in an encoded factSet.
type factHeader struct {
	Object objectpath.Path // empty for the package itself
	Kind   int             // index in suite.factTypes
}

// numberGobTypes has gob number the types now. It numbers them as a process first meets them, so equal
// facts would otherwise have different bytes from run to run, and their importers different keys.
func (s *suite) numberGobTypes() {
	encoder := gob.NewEncoder(io.Discard)
	_ = encoder.Encode(factHeader{})
	for _, kind := range s.factTypes {
		_ = encoder.EncodeValue(reflect.New(kind.Elem())) // encodeFacts reports a type that gob refuses
	}
}

// encodeFacts encodes the facts about the objects that an importer could reach.
func (s *suite) encodeFacts(facts factSet) ([]byte, error) {
	type entry struct {
		factHeader
		fact analysis.Fact
	}
	var entries []entry
	var paths objectpath.Encoder
	for key, fact := range facts {
		header := factHeader{Kind: slices.Index(s.factTypes, key.kind)}
		if key.object != nil {
			var err error
			if header.Object, err = paths.For(key.object); err != nil {
				continue
			}
		}
		entries = append(entries, entry{header, fact})
	}
	slices.SortFunc(entries, func(a, b entry) int { return cmp.Or(cmp.Compare(a.Object, b.Object), a.Kind-b.Kind) })
	var data bytes.Buffer
	encoder := gob.NewEncoder(&data)
	for _, e := range entries {
		if err := cmp.Or(encoder.Encode(e.factHeader), encoder.Encode(e.fact)); err != nil {
			return nil, fmt.Errorf("encoding a fact of type %T: %w", e.fact, err)
		}
	}
	return data.Bytes(), nil
}

// decodeFacts attaches encoded facts to the objects of an API.
// It is called from within an analyzer, so a panic becomes a failure of the importing package.
func (s *suite) decodeFacts(pkg *types.Package, data []byte) factSet {
	facts := factSet{}
	reader := bytes.NewReader(data)
	for decoder := gob.NewDecoder(reader); reader.Len() > 0; {
		var header factHeader
		if err := decoder.Decode(&header); err != nil {
			panic(fmt.Errorf("decoding the facts of %s: %w", pkg.Path(), err))
		}
		key := factKey{kind: s.factTypes[header.Kind]}
		fact := reflect.New(key.kind.Elem()).Interface().(analysis.Fact)
		if err := decoder.Decode(fact); err != nil {
			panic(fmt.Errorf("decoding a fact of type %T of %s: %w", fact, pkg.Path(), err))
		}
		if header.Object != "" {
			var err error
			if key.object, err = objectpath.Object(pkg, header.Object); err != nil {
				continue // an unexported type that the API does not mention
			}
		}
		facts[key] = fact
	}
	return facts
}
