package response

import (
	"net"
	"net/http"
)

// State is what is known of a response.
type State struct {
	// Request is the request as it arrived, before inner middleware derived others from it.
	Request *http.Request
	// Encoding is the Content-Encoding that outer middleware will apply to what is written.
	Encoding []string
	// Status is the status that was sent, or 0 while it can still change.
	Status int
	// Pending is an error status that the handler has given, and that has not been sent.
	Pending int
	// Whole is set if a client cannot take what was sent for more than it is.
	Whole bool
	// Answered is the last error that has been dealt with, if any.
	Answered error
	// Hijacked is the connection, if the handler took it.
	Hijacked net.Conn

	nearest *tracker
}

// Resumed is a response whose state a framework module has worked out.
type Resumed struct {
	http.ResponseWriter
	State State
}

// Inspect merges what every Writer between w and the client knows. It works with none, too.
func Inspect(w http.ResponseWriter) (s State) {
	own := asTracker(w)
	if own != nil {
		s.nearest, s.Encoding = own, own.outerEncoding()
	} else if resumed, ok := w.(*Resumed); ok {
		return resumed.State
	} else {
		// Whatever wraps the response may be what set the header.
		header := w.Header()
		s.nearest, s.Encoding = find(w, header), header["Content-Encoding"]
	}
	for t := s.nearest; t != nil; t = t.outer {
		s.Request = t.request
		if s.Answered == nil {
			s.Answered = t.answered
		}
		if t.hijacked != nil {
			s.Hijacked = t.hijacked
		}
		// A wrapper in between has seen what is held as sent, and may drop a second status.
		switch held := t.held; {
		case held == nil:
			s.Commit(int(t.status))
			s.Whole = s.Whole || t.hasSentAll()
		case t != own || !held.bodyIs("") && !held.isStock():
			s.Commit(held.status)
		case held.status >= http.StatusBadRequest:
			s.Pending = held.status
		}
	}
	s.Whole = s.Whole && s.Hijacked == nil
	return s
}

// Commit records that status has been sent, unless it is 0 or another already has. Only
// a success with a body can be cut short unnoticed, so any other response counts as whole.
func (s *State) Commit(status int) {
	if s.Status == 0 {
		s.Status = status
		s.Whole = status >= http.StatusMultipleChoices || status == http.StatusNoContent || status == http.StatusResetContent
	}
}

func (t *tracker) hasSentAll() bool {
	return t.status >= http.StatusOK && (t.unsent == 0 || t.request.Method == http.MethodHead)
}

// Answer tells every Writer that err is being dealt with, so that none answers it again.
// If the response has not started, they drop what they hold, since a problem with
// this status comes next.
func (s *State) Answer(err error, status int) {
	for t := s.nearest; t != nil; t = t.outer {
		if t.answered = err; s.Status == 0 {
			t.held, t.status = nil, int16(status)
		}
	}
}
