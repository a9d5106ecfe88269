// Package idioms maps codes in the ways that people do.
package idioms

import (
	"errors"
	"net/http"
	"slices"
)

type PaymentErrorCode int

const (
	_ PaymentErrorCode = iota
	Declined
	Expired
	Fraud
)

func (c PaymentErrorCode) HTTPStatus() int {
	switch c { // want "Fraud.*unmappedcode"
	case Declined:
		return http.StatusPaymentRequired
	case Expired:
		return http.StatusGone
	default:
		return http.StatusInternalServerError
	}
}

func (c PaymentErrorCode) Message() string {
	switch c {
	case Declined:
		return "declined"
	}
	return "failed"
}

type UserErrorCode string

const (
	NoUser    UserErrorCode = "NO_USER"
	BadName   UserErrorCode = "BAD_NAME"
	BadEmail  UserErrorCode = "BAD_EMAIL"
	Suspended UserErrorCode = "SUSPENDED"
)

var badRequests = []UserErrorCode{BadName, BadEmail}

func userStatus(code UserErrorCode) int {
	if slices.Contains(badRequests, code) {
		return 400
	}
	switch code {
	case NoUser:
		return 404
	case Suspended:
		return 403
	}
	return 500
}

type CartErrorCode int

const (
	CartEmpty   CartErrorCode = 4001
	CartFull    CartErrorCode = 4002
	CartMissing CartErrorCode = 4041
	CartBroken  CartErrorCode = 5001
)

func cartStatus(code CartErrorCode) int {
	switch {
	case code == CartMissing:
		return 404
	case code >= 4000 && code < 5000:
		return 400
	case code >= 5000:
		return 500
	}
	return 500
}

type FileErrorCode string

const (
	TooLarge  FileErrorCode = "TOO_LARGE"
	WrongType FileErrorCode = "WRONG_TYPE"
	Infected  FileErrorCode = "INFECTED"
)

var byStatus = map[int][]FileErrorCode{ // want "Infected.*unmappedcode"
	http.StatusRequestEntityTooLarge: {TooLarge},
	http.StatusUnsupportedMediaType:  {WrongType},
}

type ShipErrorCode string

const (
	Lost ShipErrorCode = "LOST"
	Late ShipErrorCode = "LATE"
)

type ShipError struct{ Code ShipErrorCode }

func (e ShipError) Error() string { return string(e.Code) }

func shipStatus(err error) (status int) {
	var e ShipError
	if errors.As(err, &e) {
		switch string(e.Code) {
		case "LOST":
			status = 410
		case "LATE":
			status = 504
		}
	}
	return status
}

func retryable(code ShipErrorCode) bool {
	switch code {
	case Late:
		return true
	}
	return false
}

type GateErrorCode int

const (
	GateClosed GateErrorCode = http.StatusForbidden
	GateBusy   GateErrorCode = http.StatusServiceUnavailable
)

var waitMillis = map[ShipErrorCode]int{Late: 500}
