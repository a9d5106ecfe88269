package response

import (
	"cmp"
	"net"
	"net/http"
)

// State is what is known of a response.
type State struct {
	// Request is the request as it arrived, before inner middleware derived others from it.
	Request *http.Request
	// Encoding is the Content-Encoding that outer middleware will apply to what is written.
	Encoding []string
	// Started is set once the status can no longer change.
	Started bool
	// Answered is the error for which a whole response has been written, if any.
	Answered error
	// Hijacked is the connection, if the handler took it.
	Hijacked net.Conn
}

// Inspect merges what every Writer in w's chain knows. It works with none, too.
func Inspect(w http.ResponseWriter) State {
	var merged State
	if own := trackerOf(w); own != nil {
		merged.Encoding = own.Encoding
	} else {
		// Whatever wraps the response may be what set the header.
		merged.Encoding = w.Header()["Content-Encoding"]
	}
	for s := nextTracker(w); s != nil; s = nextTracker(s.ResponseWriter) {
		merged.Request = cmp.Or(s.Request, merged.Request)
		merged.Started = merged.Started || s.Started
		if s.Answered != nil {
			merged.Answered = s.Answered
		}
		if s.Hijacked != nil {
			merged.Hijacked = s.Hijacked
		}
	}
	return merged
}

// Answer tells every Writer in w's chain that the response to err comes next,
// so that they neither hold it back nor answer again.
func Answer(w http.ResponseWriter, err error) {
	for t := nextTracker(w); t != nil; t = nextTracker(t.ResponseWriter) {
		t.Answered, t.router = err, routerAnswer{}
	}
}

// trackerOf returns the tracker that w is, or nil.
func trackerOf(w http.ResponseWriter) *tracker {
	if outer, ok := w.(*Writer); ok {
		return &outer.tracker
	}
	t, _ := w.(*tracker)
	return t
}

// nextTracker returns the first tracker in w's chain, or nil.
func nextTracker(w http.ResponseWriter) *tracker {
	for {
		if t := trackerOf(w); t != nil {
			return t
		}
		outer, ok := w.(interface{ Unwrap() http.ResponseWriter })
		if !ok {
			return nil
		}
		w = outer.Unwrap()
	}
}
