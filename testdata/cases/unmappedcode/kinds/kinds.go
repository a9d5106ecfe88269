// Package kinds has each kind of code type, and enumerations that are none.
package kinds

import "net/http"

// Failure is itself an error.
type Failure string

const (
	Expired Failure = "expired"
	Revoked Failure = "revoked"
	Forged  Failure = "forged"
)

func (f Failure) Error() string { return string(f) }

func (f Failure) HTTPStatus() int {
	switch f { // want "Forged.*unmappedcode"
	case Expired:
		return http.StatusUnauthorized
	case Revoked:
		return http.StatusForbidden
	}
	return http.StatusInternalServerError
}

// Kind is the discriminating field of an error type.
type Kind uint8

const (
	Invalid Kind = iota + 1
	Exists
	Busy
)

type Error struct {
	Kind Kind
	Err  error
}

func (e *Error) Error() string { return e.Err.Error() }

var byKind = map[Kind]int{Invalid: 400, Exists: 409} // want "Busy.*unmappedcode"

// ErrCode's zero value is a real error: Call raises it.
type ErrCode int

const (
	ErrCodeTimeout ErrCode = iota
	ErrCodeQuota
	ErrCodeGone
)

var byCode = map[ErrCode]int{ErrCodeQuota: 429, ErrCodeGone: 410} // want "ErrCodeTimeout.*unmappedcode"

type CallError struct{ Code ErrCode }

func (CallError) Error() string { return "the call failed" }

func Call() error { return CallError{ErrCodeTimeout} }

// No error carries an ErrorKind. Only its name tells it from CountryCode.
type ErrorKind int

const (
	Absent ErrorKind = iota + 1
	Refused
)

var byErrorKind = map[ErrorKind]int{Absent: 404} // want "Refused.*unmappedcode"

type CountryCode string

const (
	France CountryCode = "FR"
	Japan  CountryCode = "JP"
	Peru   CountryCode = "PE"
)

var blocked = map[CountryCode]int{France: http.StatusUnavailableForLegalReasons, Japan: http.StatusForbidden}

type Health int

const (
	Up Health = iota
	Degraded
	Down
)

func (h Health) HTTPStatus() int {
	switch h {
	case Down:
		return http.StatusServiceUnavailable
	case Degraded:
		return http.StatusTooManyRequests
	}
	return http.StatusOK
}
