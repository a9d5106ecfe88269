package problem

import (
	"cmp"
	"context"
	"errors"
	"net/http"
	"os"

	"github.com/problemlint/problemlint/runtime/errcode"
	"github.com/problemlint/problemlint/runtime/internal/fault"
)

// choose sets in.problem to the answer, and reports whether a mapper that may have
// translated it did so.
func (h *Handler) choose(in *incident) (localised bool) {
	if _, in.panicked = fault.As[*fault.Panic](in.public); in.panicked {
		in.problem.Code = errcode.InternalError
		return false
	}
	ctx := in.response.Request.Context()
	canceled := cancellation(ctx)
	if canceled == "" || !in.followsFromCancellation(ctx) {
		if localised = h.chooseByError(in); canceled == "" || !mayHideCancellation(ctx, &in.problem) {
			return localised
		}
		in.unexplained = in.problem.Status != statusClientClosed
	}
	in.problem = Problem{Code: canceled}
	return false
}

// chooseByError is [Handler.choose] for what the error itself says.
func (h *Handler) chooseByError(in *incident) (localised bool) {
	if m, own := h.mapperForOwn(in.reply); m != nil {
		return in.mapWith(m, own)
	}
	if p, ok := fault.As[*Problem](in.public); ok {
		in.problem = *p
		return false
	}
	if m := firstSupporting(h.mappers, in.public); m != nil {
		return in.mapWith(m, in.public)
	}
	given := in.response.Pending
	if coded := findCoded(in.public, anyCode); coded != nil {
		in.problem, in.unmapped = h.fallback(coded, given), true
	} else if given != 0 && given != http.StatusInternalServerError { // a 500 says less than the error may
		in.problem.Status = given
	} else {
		in.problem.Code = codeOfPlainError(in.public)
	}
	return false
}

func (in *incident) mapWith(m Mapper, err error) (localised bool) {
	in.problem = m.Map(err, in.locale.tag)
	_, readyMade := m.(interface{ register(*registry) })
	return !readyMade
}

func firstSupporting(mappers []Mapper, err error) Mapper {
	for _, m := range mappers {
		if m.Supports(err) {
			return m
		}
	}
	return nil
}

var errUnknown = errors.New("an error that no mapper can know")

// mapperForOwn returns the service's mapper for a framework's own error, and what to give
// it. One that takes every error is passed over, since it knows less than the framework.
func (h *Handler) mapperForOwn(reply *fault.Reply) (Mapper, error) {
	if reply == nil || reply.Own == nil {
		return nil, nil
	}
	own := fault.Seal(reply.Original, reply.Own)
	for _, m := range h.mappers[:len(h.mappers)-1] {
		if m.Supports(own) && !m.Supports(errUnknown) {
			return m, own
		}
	}
	return nil, nil
}

// fallback answers a code that has no mapper. given is the handler's status, or 0.
func (h *Handler) fallback(coded *errcode.Error, given int) Problem {
	if h.options.Fallback != nil {
		if p := h.options.Fallback(coded); given == 0 || p.Status == given {
			return p
		}
	}
	p := fromCoded(coded)
	p.Type, p.Status = blank, cmp.Or(given, http.StatusBadRequest)
	return p
}

func codeOfPlainError(err error) errcode.ErrorCode {
	if _, ok := errors.AsType[*http.MaxBytesError](err); ok {
		return errcode.ContentTooLarge
	}
	if _, ok := errors.AsType[*ResponseError](err); ok {
		return errcode.DependencyFailed
	}
	if errors.Is(err, context.DeadlineExceeded) || errors.Is(err, os.ErrDeadlineExceeded) {
		return errcode.DeadlineExceeded
	}
	return errcode.InternalError
}
