package response

import (
	"strings"

	"golang.org/x/tools/go/ssa"

	"github.com/problemlint/problemlint/internal/engine/library"
	"github.com/problemlint/problemlint/internal/engine/value"
)

// The headers that traces keep.
const (
	typeHeader = "content-type"
	codeHeader = "x-error-code"
)

// A Response is what the client gets on one path through a function.
type Response struct {
	Site      ssa.Instruction // sets the status, or else writes the body
	BodySite  ssa.Instruction
	FlushedBy ssa.Instruction // an earlier call that sent the headers, if any
	Status    *value.Value    // nil if none is set
	Body      *value.Value    // nil if there is none
	Type      Header
	Code      Header
	Follows   bool // other handlers ran first, and may have set the status

	// Inner and InnerBody are this response as the callees at Site and at BodySite see it by themselves.
	// They are nil for a library or a dependency, where no finding can stand.
	Inner, InnerBody *Response

	steps     []Step
	flushed   bool
	foreign   bool
	succeeded bool // a condition on the path rules out an error status
}

// A Header is the state of one header when the headers are sent.
type Header struct {
	Value      *value.Value // nil if it is not set
	Site       ssa.Instruction
	Unreadable bool         // code that cannot be followed may have set it
	Defaulted  bool         // a library chose it
	Replaced   *value.Value // what was set before Value overwrote it
	Late       *value.Value // what was set after the headers were sent
	LateSite   ssa.Instruction

	forced bool // the write chose it, and would have overwritten one that was set in time
}

// replay returns the response that a trace sends.
func replay(steps []Step) *Response {
	r := &Response{steps: steps}
	var statusStep, bodyStep, fillStep Step
	for _, s := range steps {
		switch s.Op {
		case library.SetHeaders:
			r.setHeaders(s)
		case library.SetType, library.ForceType, library.DefaultType:
			r.setType(s)
		case library.SetStatus:
			if r.takesStatus(s.Value) {
				if r.flushed {
					r.FlushedBy = statusStep.site
				}
				r.Status, statusStep = s.Value, s
			}
		case library.Flush:
			r.flushed = !s.Held
		case library.Body:
			if r.Body == nil && !isEmpty(s.Value) {
				r.Body, bodyStep = s.Value, s
			}
			r.flushed = !s.Held
		case library.FillBody:
			fillStep = s
		case library.Next:
			r.Follows = r.Follows || r.Body == nil
		case library.Unknown:
			if !r.flushed {
				r.Type.Unreadable, r.Code.Unreadable = true, true
			}
		default:
		}
	}
	if r.Body == nil && fillStep.Op != 0 && IsError(r.Status) {
		r.Body, bodyStep = value.Constant("the status phrase"), fillStep
	}
	if r.Status == nil {
		statusStep = bodyStep
	}
	r.foreign = statusStep.Foreign
	r.Site, r.BodySite = statusStep.site, bodyStep.site
	r.Inner, r.InnerBody = statusStep.from.response(), bodyStep.from.response()
	for _, s := range steps {
		r.succeeded = r.succeeded || s.Op == asks && s.Test.rulesOutErrors(s.Value, r.Status)
	}
	return r
}

// takesStatus reports whether a status that is set now makes the response what it is.
// It still does after a flush without a body, as when a failed binding has sent 400 and the handler sends its own error.
func (r *Response) takesStatus(status *value.Value) bool {
	restates := r.Status == nil || IsError(r.Status) && IsError(status)
	return !r.flushed || r.Body == nil && restates
}

// response returns what t sends by itself, or nil if t is.
func (t *Trace) response() *Response {
	if t == nil {
		return nil
	}
	return replay(t.Steps)
}

func (r *Response) setHeaders(s Step) {
	for name, h := range map[string]*Header{typeHeader: &r.Type, codeHeader: &r.Code} {
		set, ok := s.Value.Member(name)
		if elements, isList := set.Listed(value.IndexKey(0)); isList {
			set = elements
		}
		switch {
		case ok && h.forced && r.flushed:
		case ok && r.flushed:
			h.Late, h.LateSite = set, s.site
		case ok && set.Only(value.Zero):
			*h = Header{}
		case ok:
			*h = Header{Value: set, Site: s.site, Replaced: h.Value}
		case s.Value.IsOpen() && !r.flushed:
			h.Unreadable = true
		}
	}
}

func (r *Response) setType(s Step) {
	switch h := &r.Type; {
	case r.flushed:
		if s.Op == library.SetType && !h.forced {
			h.Late, h.LateSite = s.Value, s.site
		}
	case s.Op == library.SetType:
		*h = Header{Value: s.Value, Site: s.site, Replaced: h.Value}
	case s.Op == library.ForceType:
		*h = Header{Value: s.Value, Site: s.site, Defaulted: true, Replaced: h.Value, forced: true}
	case h.Value == nil:
		h.Value, h.Site, h.Defaulted = s.Value, s.site, true
	}
}

func isEmpty(body *value.Value) bool {
	if document := body.Document(); document != nil {
		return value.Equal(document, value.Nil)
	}
	text, isConst := body.Const()
	return isConst && text == "" || value.Equal(body, value.Nil)
}

// MediaTypes returns the media types that v may be, without parameters, and whether they are all known.
func MediaTypes(v *value.Value) ([]string, bool) {
	var names []string
	for _, name := range v.Names(value.Const) {
		name, _, _ = strings.Cut(name, ";")
		names = append(names, strings.ToLower(strings.TrimSpace(name)))
	}
	return names, v.Only(value.Const)
}

// IsProblemType reports whether v is certainly a problem's media type.
func IsProblemType(v *value.Value) bool {
	names, known := MediaTypes(v)
	for _, name := range names {
		known = known && (name == library.ProblemJSON || name == library.ProblemXML)
	}
	return known
}

// HasErrorBody reports whether r, which may be nil, is an error response with a body.
func (r *Response) HasErrorBody() bool { return r != nil && r.Body != nil && r.IsError() }

// IsError reports whether the function knows that r is an error response of its own: by its status, or else by its body.
func (r *Response) IsError() bool {
	if r.succeeded || r.foreign || r.Status == nil {
		return false
	}
	if r.Status.May(value.Param) && !r.Status.May(value.ErrorStatus) {
		return describesError(r.Body)
	}
	return MayBeError(r.Status) || len(r.Status.Ints()) == 0 && describesError(r.Body)
}
