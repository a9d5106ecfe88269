package problemgateway

import (
	"net/http"
	"regexp"

	"github.com/grpc-ecosystem/grpc-gateway/v2/runtime"
	"google.golang.org/genproto/googleapis/rpc/errdetails"
	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"

	"github.com/problemlint/problemlint/runtime/errcode"
	"github.com/problemlint/problemlint/runtime/internal/fault"
	"github.com/problemlint/problemlint/runtime/internal/framework"
	"github.com/problemlint/problemlint/runtime/problem"
)

// The generated code puts its decoders' words, which name Go and protobuf types, into a status.
var (
	badParameter = regexp.MustCompile(`^(?:(missing) parameter ([\w.]+)$|type mismatch, parameter: ([\w.]+), |parsing (?:field|list) "([\w.]+)": )`)
	malformed    = regexp.MustCompile(`^(invalid character '|unexpected EOF$)`)
	misshapen    = regexp.MustCompile(`^(proto|json):`)
)

type statusError interface {
	error
	GRPCStatus() *status.Status
}

// statusOf differs from status.Convert, which takes the text of the whole chain for the message.
func statusOf(err error) (statusError, *status.Status) {
	if own, ok := fault.As[statusError](err); ok && own.GRPCStatus() != nil {
		return own, own.GRPCStatus()
	}
	return nil, status.New(codes.Unknown, "")
}

func convert(err error) error {
	if override, _ := fault.As[*runtime.HTTPStatusError](err); override != nil {
		public := override.Err
		if own, s := statusOf(override.Err); own != nil {
			public = publicError(s, override.HTTPStatus)
		}
		return &fault.Reply{Original: err, Own: override, Public: public, Status: override.HTTPStatus}
	}
	if own, s := statusOf(err); own != nil {
		return framework.Reply(err, own, publicError(s, runtime.HTTPStatusFromCode(s.Code())))
	}
	return err
}

func publicError(s *status.Status, httpStatus int) error {
	if httpStatus == http.StatusBadRequest && s.Code() == codes.InvalidArgument {
		if unreadable := decodingError(s.Message()); unreadable != nil {
			return unreadable
		}
	}
	p := &problem.Problem{Status: httpStatus}
	if httpStatus < http.StatusInternalServerError {
		p.Detail = s.Message()
	}
	for _, detail := range s.Details() {
		switch detail := detail.(type) {
		case *errdetails.ErrorInfo:
			p.Code = errcode.ErrorCode(detail.GetReason())
		case *errdetails.RetryInfo:
			p.RetryAfter = detail.GetRetryDelay().AsDuration()
		case *errdetails.BadRequest:
			for _, v := range detail.GetFieldViolations() {
				p.Errors = append(p.Errors, errcode.FieldError{Field: v.GetField(), Message: v.GetDescription(), Code: v.GetReason()})
			}
		}
	}
	return p
}

func decodingError(message string) error {
	switch parameter := badParameter.FindStringSubmatch(message); {
	case parameter != nil:
		return framework.Parameter(parameter[2]+parameter[3]+parameter[4], parameter[1] != "")
	case malformed.MatchString(message):
		return errcode.New(errcode.InvalidFormat, "The request body is not well formed.")
	case misshapen.MatchString(message):
		return errcode.BindingFailed
	}
	return nil
}
