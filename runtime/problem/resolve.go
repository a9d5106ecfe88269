package problem

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"net/http"
	"net/url"
	"os"
	"strings"
	"time"

	"github.com/problemlint/problemlint/runtime/errcode"
	"github.com/problemlint/problemlint/runtime/internal/fault"
	"github.com/problemlint/problemlint/runtime/internal/response"
)

// An incident is one error on its way to the client and the log.
type incident struct {
	err      error // for the log and the hook
	public   error // for the mappers: err, or a framework module's reply to it
	request  *http.Request
	response response.State
	locale   *locale // asked for at first, and then the one that the texts are in
	problem  Problem
	defined  *definition // of the problem's code, if it has one

	unmapped bool
	trouble  error // what went wrong while answering err
}

func (in *incident) note(err error) {
	if err != nil {
		in.trouble = errors.Join(in.trouble, err)
	}
}

// resolve sets in.problem to the whole document.
func (h *Handler) resolve(in *incident) {
	if err := h.describe(in); err != nil {
		in.note(err)
		in.problem, in.defined = Problem{Code: errcode.InternalError}, nil
		in.note(h.complete(in, false))
	}
	p := &in.problem
	if p.Instance == "" {
		p.Instance = instance(in.response.Request.URL, h.options.IncludeQuery)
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
	if h.chooseByCode(in) {
		return h.complete(in, false)
	}
	return h.complete(in, h.choose(in))
}

// chooseByCode is [Handler.choose] for the usual case, in one walk and one look-up: a
// plain chain of wrappers ends in a code that is listed, and no earlier mapper wants it.
func (h *Handler) chooseByCode(in *incident) bool {
	coded := fault.Sole(in.public)
	if coded == nil || in.response.Request.Context().Err() != nil {
		return false
	}
	d := h.registry.codes[coded.Code]
	if d == nil {
		return false
	}
	for i, m := range h.mappers[:d.mapper+1] {
		if _, isTable := m.(Table); !isTable && (i == d.mapper || m.Supports(in.public)) {
			return false
		}
	}
	p := &in.problem
	p.Code, p.Detail, p.Args, p.Errors, in.defined = coded.Code, coded.Message, coded.Args, coded.Fields, d
	return true
}

// choose sets in.problem to what the error says, and reports whether a mapper
// that may have translated it did so.
func (h *Handler) choose(in *incident) (localised bool) {
	if _, panicked := fault.As[*fault.Panic](in.public); panicked {
		in.problem.Code = errcode.InternalError
	} else if in.clientIsGone() {
		in.problem.Code = errcode.RequestCanceled
	} else if p, ok := fault.As[*Problem](in.public); ok {
		in.problem = *p
	} else if m := h.mapperFor(in.public); m != nil {
		in.problem = m.Map(in.public, in.locale.tag)
		_, readyMade := m.(interface{ register(*registry) })
		return !readyMade
	} else if coded := findCoded(in.public, anyCode); coded != nil {
		in.unmapped = true
		in.problem = h.fallback(coded)
	} else {
		in.problem.Code = codeOfPlainError(in.public)
	}
	return false
}

func (h *Handler) mapperFor(err error) Mapper {
	for _, m := range h.mappers {
		if m.Supports(err) {
			return m
		}
	}
	return nil
}

func (h *Handler) fallback(coded *errcode.Error) Problem {
	if h.options.Fallback != nil {
		return h.options.Fallback(coded)
	}
	p := fromCoded(coded)
	p.Type, p.Status = blank, http.StatusBadRequest
	return p
}

// clientIsGone reports whether the error follows from the request's own cancellation.
func (in *incident) clientIsGone() bool {
	ctx := in.response.Request.Context()
	if !errors.Is(ctx.Err(), context.Canceled) {
		return false
	}
	// After the start it is a failed write, whose error differs by protocol.
	return in.response.Started || errors.Is(in.err, context.Canceled) || errors.Is(in.err, context.Cause(ctx))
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
	if p.Code == "" {
		nameByStatus(p)
	}
	if in.defined == nil {
		in.defined = h.registry.lookup(p.Code)
	}
	name, d := p.Code, in.defined
	if d != nil {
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
	if !in.locale.translate(p, name, h.options.IncludeValues) && !localised {
		in.locale = h.translator.locales[0]
	}
	return nil
}

// nameByStatus gives p the built-in code of its status, or else one made from the status phrase.
func nameByStatus(p *Problem) {
	if p.Code = codeOfStatus[p.Status]; p.Code == "" {
		p.Code = errcode.ErrorCode(strings.ToUpper(strings.Join(words(statusPhrase(p.Status)), "_")))
		p.Type = cmp.Or(p.Type, blank)
	}
}

func instance(u *url.URL, withQuery bool) string {
	ref := u.EscapedPath()
	if u.RawPath != "" {
		ref = escapeStray(ref)
	}
	if strings.HasPrefix(ref, "//") {
		ref = "/." + ref // or it would name a host
	}
	if withQuery && u.RawQuery != "" {
		ref += "?" + escapeStray(u.RawQuery)
	}
	return ref
}

// escapeStray escapes the bytes that net/http accepts but a URI may not hold.
func escapeStray(s string) string {
	var out strings.Builder
	for i := range len(s) {
		c := s[i]
		isEscape := c == '%' && i+2 < len(s) && isLowerHex(strings.ToLower(s[i+1:i+3]))
		if isEscape || c > ' ' && c < 0x7f && !strings.Contains("\"#%<>[\\]^`{|}", s[i:i+1]) {
			out.WriteByte(c)
		} else {
			fmt.Fprintf(&out, "%%%02X", c)
		}
	}
	return out.String()
}
