// Package declared has problem types whose members are judged where they are declared.
package declared

import (
	"strings"

	"example.com/cases/rfc"
)

type WrongTypes struct {
	Type     int      `json:"type"` // want "problemshape"
	Title    string   `json:"title"`
	Status   string   `json:"status"`   // want "problemshape"
	Detail   []string `json:"detail"`   // want "problemshape"
	Instance bool     `json:"instance"` // want "problemshape"
}

type QuotedStatus struct {
	Type   string `json:"type"`
	Title  string `json:"title"`
	Status int    `json:"status,string"` // want "problemshape"
}

type (
	URI    string
	Status uint16
)

type Named struct {
	Type     URI     `json:"type"`
	Title    *string `json:"title,omitempty"`
	Status   Status  `json:"status"`
	Instance Path    `json:"instance"`
}

// Path is encoded as a string.
type Path []string

func (p Path) MarshalText() ([]byte, error) { return []byte(strings.Join(p, "/")), nil }

type Extensions struct {
	rfc.Problem
	ID       string `json:"id"`         // want "problemshape"
	Second   string `json:"2fa"`        // want "problemshape"
	Hidden   string `json:"_links"`     // want "problemshape"
	Dotted   string `json:"error.kind"` // want "problemshape"
	Snake    int    `json:"retry_after,omitempty"`
	Short    string `json:"url"`
	Untagged string
	No       string `json:"-"`
	id       string
}

// Task encodes only two of the standard names, so it is no problem.
type Task struct {
	ID     int    `json:"id"`
	Title  string `json:"title"`
	Status string `json:"status"`
	DueAt  string `json:"due-at"`
}
