// Package shop has errors with enumerations, of which only some are codes that a handler meets.
package shop

type Kind int

const (
	Missing Kind = iota + 1
	Denied
	Locked
)

type Severity int

const (
	Low Severity = iota + 1
	High
)

type Error struct {
	Severity Severity
	Kind     Kind
}

func (*Error) Error() string { return "failed" }

var errMissing error = &Error{Low, Missing}

func Find() error { return errMissing }

// State describes an order, and StateError only quotes it.
type State string

const (
	Open    State = "open"
	Shipped State = "shipped"
)

type Order struct{ State State }

type StateError struct{ Found State }

func (StateError) Error() string { return "wrong state" }

func Cancel(o Order) error { return StateError{o.State} }

// Entity does not decide the status: every AbsentError gets the same.
type Entity string

const (
	Cart Entity = "cart"
	Item Entity = "item"
)

type AbsentError struct{ Entity Entity }

func (AbsentError) Error() string { return "absent" }

func Remove() error { return AbsentError{Item} }
