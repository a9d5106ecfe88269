// Package grpccodes maps its error codes to gRPC's.
package grpccodes

import (
	"google.golang.org/grpc/codes"
)

type ErrorCode string

const (
	Missing ErrorCode = "MISSING"
	Sealed  ErrorCode = "SEALED"
	Heavy   ErrorCode = "HEAVY"
)

func Code(code ErrorCode) codes.Code {
	switch code { // want "Heavy.*unmappedcode"
	case Missing:
		return codes.NotFound
	case Sealed:
		return codes.FailedPrecondition
	}
	return codes.Internal
}
