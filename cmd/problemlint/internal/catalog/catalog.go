// Package catalog puts a service's error contract together from the inventories of its packages, and compares two of them.
package catalog

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"math/big"
)

// Version is that of the JSON format. Members may be added within a version, and every version stays readable.
const Version = 1

// A Catalog is a service's error contract. It is also the JSON format, where null means unknown.
type Catalog struct {
	Version int     `json:"version"`
	Codes   []Code  `json:"codes"`
	Routes  []Route `json:"routes"`
	// AnyRequest names the codes that a request can get whatever its route, or without one.
	AnyRequest []string `json:"anyRequest"`
	// Unread names the routers that the service uses, and whose routes cannot be read.
	Unread []string `json:"unread,omitempty"`
	// Unchecked says what could not be read. If it is set, anything may be missing.
	Unchecked []string `json:"unchecked,omitempty"`

	blank []string // the constants that are left out because they mean "no error"
}

// A Code is one error code.
type Code struct {
	Name     string   `json:"name"` // unique; with its package's name, or path if need be
	Package  string   `json:"package"`
	Aliases  []string `json:"aliases,omitempty"` // other constants with its value
	Constant Value    `json:"constant"`          // its value in Go
	Value    *Value   `json:"value"`             // on the wire
	Status   *int     `json:"status"`
	// Statuses lists those that it is seen with, if Status is unknown.
	Statuses []int `json:"statuses,omitempty"`
	// Fallback is the status that it gets for want of a mapper, if that can be read.
	Fallback int     `json:"fallback,omitempty"`
	Title    *string `json:"title"`
	Type     *string `json:"type"`
	Doc      string  `json:"doc"`
	BuiltIn  bool    `json:"builtIn,omitempty"` // problemlint's runtime declares it
	Declared *Place  `json:"declared"`
	Mapped   []Place `json:"mapped"`
}

// A Route is a pattern, with the error statuses and codes that it can answer with.
type Route struct {
	Method  string  `json:"method"`  // empty for any
	Pattern *string `json:"pattern"` // null if it is not a constant
	// PrefixUnknown is set if Pattern is only the end of the path.
	PrefixUnknown bool  `json:"prefixUnknown,omitempty"`
	Declared      Place `json:"declared"`
	Statuses      []int `json:"statuses,omitzero"` // 4xx and 5xx, sorted
	// Senders has, for each status, a line that gives it to this route.
	Senders  map[int]Place `json:"senders,omitzero"`
	Codes    []string      `json:"codes"` // by name
	Complete bool          `json:"complete"`
	Reasons  []string      `json:"reasons,omitempty"` // why it is not
}

// String returns the route as "GET /orders/{id}".
func (r Route) String() string {
	pattern := "(unknown pattern)"
	if r.Pattern != nil {
		pattern = *r.Pattern
	}
	if r.PrefixUnknown {
		pattern = "(unknown prefix)" + pattern
	}
	if r.Method == "" {
		return pattern
	}
	return r.Method + " " + pattern
}

// A Place is a line of source.
type Place struct {
	File string `json:"file"` // relative, with forward slashes
	Line int    `json:"line"`
}

func (p Place) String() string { return fmt.Sprint(p.File, ":", p.Line) }

// A Value is a string or an integer.
type Value struct {
	Text     string
	IsNumber bool
}

func (v Value) String() string { return v.Text }

// MarshalJSON implements [json.Marshaler].
func (v Value) MarshalJSON() ([]byte, error) {
	if v.IsNumber {
		return []byte(v.Text), nil
	}
	text, err := Encode(v.Text)
	return bytes.TrimSpace(text), err
}

// UnmarshalJSON implements [json.Unmarshaler].
func (v *Value) UnmarshalJSON(data []byte) error {
	if _, ok := new(big.Int).SetString(string(data), 10); ok {
		*v = Value{Text: string(data), IsNumber: true}
	} else if data[0] != '"' || json.Unmarshal(data, &v.Text) != nil {
		return errors.New("a code's value must be a string or an integer")
	}
	return nil
}

// Encode returns document as indented JSON, with its text left readable.
func Encode[T any](document T) ([]byte, error) {
	var out bytes.Buffer
	encoder := json.NewEncoder(&out)
	encoder.SetEscapeHTML(false)
	encoder.SetIndent("", "  ")
	err := encoder.Encode(document)
	return out.Bytes(), err
}
