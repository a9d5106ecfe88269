package problem

import (
	"cmp"
	"errors"
	"fmt"
	"net/http"

	"github.com/problemlint/problemlint/runtime/internal/fault"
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

// survive, when deferred, keeps a panic in a hook from costing the response.
func (in *incident) survive(hook string) {
	if value := recover(); value != nil {
		in.note(fmt.Errorf("%s panicked: %v", hook, value))
	}
}

// outcome returns the problem, unless the handler's own response has gone in its place.
func (in *incident) outcome() Problem {
	if p := &in.problem; in.response.Status != 0 {
		return Problem{Status: in.response.Status, Instance: p.Instance, Timestamp: p.Timestamp, TraceID: p.TraceID, SpanID: p.SpanID}
	}
	return in.problem
}
