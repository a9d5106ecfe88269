package problem

import (
	"cmp"
	"fmt"
	"strings"
	"time"

	"github.com/problemlint/problemlint/runtime/errcode"
	"github.com/problemlint/problemlint/runtime/internal/fault"
	"github.com/problemlint/problemlint/runtime/internal/limit"
)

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

// nameByStatus gives p the built-in code of its status, or else one made from the status phrase.
func nameByStatus(p *Problem) {
	if p.Code = codeOfStatus[p.Status]; p.Code == "" {
		p.Code = errcode.ErrorCode(strings.ToUpper(strings.Join(words(statusPhrase(p.Status)), "_")))
		if p.Title == "" || p.Title == statusPhrase(p.Status) { // about:blank allows no other title
			p.Type = cmp.Or(p.Type, blank)
		}
	}
}
