package problem

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"net/http"
	"os"
	"strings"
	"time"

	"github.com/problemlint/problemlint/runtime/errcode"
	"github.com/problemlint/problemlint/runtime/internal/fault"
	"github.com/problemlint/problemlint/runtime/internal/limit"
	"github.com/problemlint/problemlint/runtime/internal/response"
)

// An incident is one error on its way to the client and the log.
type incident struct {
	err      error        // for the log and the hook
	public   error        // for the mappers: err, or reply
	reply    *fault.Reply // what a framework module has made of err, or nil
	request  *http.Request
	response response.State
	locale   *locale // asked for at first, and then the one that the texts are in
	problem  Problem
	defined  *definition // of the problem's code, if it has one

	sole        bool // err has one coded error, and no join
	panicked    bool
	unmapped    bool
	unexplained bool // the client has gone, but err does not say that this caused it
	truncated   bool
	heldStack   bool
	trouble     error // what went wrong while answering err
}

func (in *incident) take(err error) {
	in.err, in.public = err, err
	if reply, ok := err.(*fault.Reply); ok { //nolint:errorlint // a framework module passes it directly
		in.err, in.reply, in.response.Pending = reply.Original, reply, cmp.Or(reply.Status, in.response.Pending)
	}
}

func (in *incident) isCutShort() bool { return in.response.Status != 0 && !in.response.Whole }

func (in *incident) note(err error) {
	if err != nil {
		in.trouble = errors.Join(in.trouble, err)
	}
}

// resolve sets in.problem to the whole document.
func (h *Handler) resolve(in *incident) {
	if err := h.describe(in); err != nil {
		in.note(err)
		in.problem = Problem{Code: errcode.InternalError}
		in.note(h.complete(in, false))
	}
	p := &in.problem
	if p.Instance == "" {
		p.Instance = instance(in.response.Request.URL, h.options.IncludeQuery)
	}
	if max(len(p.Type), len(p.Title), len(p.Detail), len(p.Instance), len(p.Code)) > limit.Text {
		p.Title, p.Detail, in.truncated = limit.Cut(p.Title, limit.Text), limit.Cut(p.Detail, limit.Text), true
		p.Type, p.Instance, p.Code = cutURI(p.Type), cutURI(p.Instance), errcode.ErrorCode(cutURI(string(p.Code)))
	}
	if p.Timestamp.IsZero() {
		p.Timestamp = time.Now()
	}
	if p.TraceID == "" {
		p.TraceID, p.SpanID = h.traceIDs(in)
	}
	if h.options.Development {
		p.Extensions = withDebugInfo(p.Extensions, in.err)
	}
}

// describe runs the service's own code, which may fail.
func (h *Handler) describe(in *incident) (err error) {
	defer func() {
		if value := recover(); value != nil {
			err = fmt.Errorf("mapping the error panicked: %v", value)
		}
	}()
	if h.describeByCode(in) {
		return nil
	}
	return h.complete(in, h.choose(in))
}

// describeByCode is a shortcut for the usual case, in one walk and one look-up: a plain
// chain of wrappers ends in a code that a table lists, with a title of its own.
func (h *Handler) describeByCode(in *incident) bool {
	coded := fault.Sole(in.public)
	if coded == nil || in.response.Request.Context().Err() != nil {
		return false
	}
	d := h.registry.codes[coded.Code]
	if d == nil || d.Title == "" || d.Type == blank {
		return false
	}
	for i, m := range h.mappers[:d.mapper+1] {
		if _, isTable := m.(Table); !isTable && (i == d.mapper || m.Supports(in.public)) {
			return false // an earlier mapper wants it
		}
	}
	p := &in.problem
	p.Type, p.Title, p.Status, p.Code = d.typeURI, d.Title, d.Status, d.wireCode
	p.MessageKey, p.HelpURL, p.RetryAfter = d.MessageKey, d.HelpURL, d.RetryAfter
	p.Detail, p.Args, p.Errors = coded.Message, coded.Args, coded.Fields
	if p.Detail == "" {
		p.Detail = d.Detail
	}
	in.defined, in.sole = d, true
	h.translate(in, coded.Code, coded.Code, false)
	return true
}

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

// complete fills in.problem from its code's definition, and translates it.
func (h *Handler) complete(in *incident, localised bool) error {
	p := &in.problem
	// A problem that has only borrowed the code of its status keeps its own words.
	borrowed := p.Code == ""
	ownType, ownTitle := borrowed && p.Type != "" && p.Type != blank, borrowed && p.Title != "" && p.Title != statusPhrase(p.Status)
	if borrowed {
		nameByStatus(p)
	}
	in.defined = h.registry.lookup(p.Code)
	name, d := p.Code, in.defined
	if d != nil && !ownType {
		d.fill(p)
	}
	if !isErrorStatus(p.Status) {
		return fmt.Errorf("the problem has status %d, which is not from 400 to 599", p.Status)
	}
	switch {
	case d == nil || d.Status != p.Status:
		p.Code = h.registry.wireCode(name, p.Status, 0)
	case d.isPrefix:
		p.Code = h.registry.wireCode(name, p.Status, d.Seq)
	default:
		p.Code, p.Type = d.wireCode, cmp.Or(p.Type, d.typeURI)
	}
	if p.Type == "" {
		p.Type = h.registry.typeURI(name)
	}
	if p.Title == "" || p.Type == blank {
		p.Title = statusPhrase(p.Status)
	}
	// The code's translations are of its own texts, and about:blank has the status phrase.
	titleCode, detailCode := name, name
	if ownType || ownTitle || p.Type == blank {
		titleCode = ""
	}
	if ownType {
		detailCode = ""
	}
	h.translate(in, titleCode, detailCode, localised)
	return nil
}

// translate gives in.problem its final texts, and sets in.locale to their language.
func (h *Handler) translate(in *incident, titleCode, detailCode errcode.ErrorCode, localised bool) {
	p := &in.problem
	if len(p.Errors) > limit.Fields {
		p.Errors, in.truncated = p.Errors[:limit.Fields], true
	}
	if !in.locale.translate(p, titleCode, detailCode, h.options.IncludeValues) && !localised {
		in.locale = h.translator.locales[0]
	}
}

// nameByStatus gives p the built-in code of its status, or else one made from the status phrase.
func nameByStatus(p *Problem) {
	if p.Code = codeOfStatus[p.Status]; p.Code == "" {
		p.Code = errcode.ErrorCode(strings.ToUpper(strings.Join(words(statusPhrase(p.Status)), "_")))
		if p.Title == "" || p.Title == statusPhrase(p.Status) { // about:blank allows no other title
			p.Type = cmp.Or(p.Type, blank)
		}
	}
}
