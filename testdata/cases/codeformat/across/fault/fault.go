package fault

type ErrorCode string

const Unavailable ErrorCode = "SERVICE_UNAVAILABLE"

type Error struct {
	Code    ErrorCode
	Message string
}

func (e *Error) Error() string { return e.Message }

func New(code ErrorCode, message string) *Error { return &Error{code, message} }
