package catalog

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"os"

	"github.com/problemlint/problemlint/internal/userfile"
)

// Read reads a catalogue that was written as JSON. Its errors name the file.
func Read(path string) (*Catalog, error) {
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	c, err := parse(userfile.Decode(data))
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return c, nil
}

func parse(data []byte) (*Catalog, error) {
	const remedy = `"problemlint catalog -format=json" writes one`
	if len(bytes.TrimSpace(data)) == 0 {
		return nil, errors.New("the file is empty, so it is no catalogue; " + remedy)
	}
	// The version comes first, since a newer one may have any shape.
	var head struct {
		Version *int `json:"version"`
	}
	if err := json.Unmarshal(data, &head); err != nil {
		return nil, damaged(data, err)
	}
	switch {
	case head.Version == nil || *head.Version < 1:
		return nil, errors.New("it has no version, so it is no catalogue; " + remedy)
	case *head.Version > Version:
		return nil, fmt.Errorf("the catalogue has version %d, and this problemlint reads up to %d; use a newer one", *head.Version, Version)
	}
	var c Catalog
	var members struct {
		Codes []map[string]json.RawMessage `json:"codes"`
	}
	if err := errors.Join(json.Unmarshal(data, &c), json.Unmarshal(data, &members)); err != nil {
		return nil, damaged(data, err)
	}
	if c.Codes == nil {
		return nil, errors.New(`it has no list of "codes", so it is no catalogue; ` + remedy)
	}
	if len(c.Unchecked) > 0 {
		return nil, errors.New("it was written while some packages could not be checked, so codes may be missing; write it again")
	}
	seen := map[string]bool{}
	for i, code := range c.Codes {
		// A member that is lost would read as unknown, and its change would pass.
		for _, name := range []string{"name", "constant", "value", "status", "type"} {
			if _, ok := members.Codes[i][name]; !ok || code.Name == "" {
				return nil, fmt.Errorf("the catalogue is damaged: code %d has no %q", i+1, name)
			}
		}
		if seen[code.Name] {
			return nil, fmt.Errorf("the catalogue is damaged: it lists %s twice", code.Name)
		}
		seen[code.Name] = true
	}
	return &c, nil
}

func damaged(data []byte, err error) error {
	lineAt := func(offset int64) int {
		return 1 + bytes.Count(data[:min(max(offset-1, 0), int64(len(data)))], []byte("\n"))
	}
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
		return fmt.Errorf("the catalogue is damaged, or is not JSON: line %d: %w", lineAt(syntax.Offset), syntax)
	}
	if mismatch, ok := errors.AsType[*json.UnmarshalTypeError](err); ok && mismatch.Field == "" {
		return fmt.Errorf("it holds a JSON %s, so it is no catalogue", mismatch.Value)
	} else if ok {
		return fmt.Errorf("the catalogue is damaged: line %d: %q cannot be a JSON %s", lineAt(mismatch.Offset), mismatch.Field, mismatch.Value)
	}
	return fmt.Errorf("the catalogue is damaged: %w", err)
}
