// Package blank has constants that identify no error, which only their uses show.
package blank

import "errors"

type Kind int

const (
	Other Kind = iota
	Missing
	Denied
	end
)

var labels [end]string

type Error struct{ Kind Kind }

func (e Error) Error() string { return labels[e.Kind] }

func Wrap() error { return Error{Other} }

func KindOf(err error) Kind {
	if e, ok := errors.AsType[Error](err); ok {
		return e.Kind
	}
	return Other
}

func Status(kind Kind) int {
	if kind >= end {
		return 500
	}
	switch kind { // want "gives blank.Denied a.*unmappedcode"
	case Missing:
		return 404
	}
	return 500
}

type Code int

const (
	Done Code = iota + 1000
	Gone
	Taken
)

type Reply struct{ Code Code }

func Answer() Reply { return Reply{Code: Done} }

type Refusal struct{ Code Code }

func (Refusal) Error() string { return "refused" }

func Refuse() error { return Refusal{Gone} }

var Statuses = map[Code]int{Gone: 410} // want "gives blank.Taken a.*unmappedcode"
