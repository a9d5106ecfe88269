package codes

type ErrorCode int

const (
	OK ErrorCode = iota
	NotFound
	Conflict
	Denied
	Throttled

	// Missing is an alias of a value, and needs no entry of its own.
	Missing = NotFound
)

type Error struct{ Code ErrorCode }

func (e *Error) Error() string { return "failed" }
