package problem

import (
	"slices"
	"strings"
)

// standardMembers are those of RFC 9457.
var standardMembers = []string{"type", "title", "status", "detail", "instance"}

func (e *encoder) extensions(p *Problem) {
	for _, name := range sortedKeys(nil, p.Extensions) {
		if value := p.Extensions[name]; !e.isReserved(p, name, value) {
			e.member(name, value)
		}
	}
}

// isReserved reports whether an extension would replace or imitate a member of p.
func (e *encoder) isReserved(p *Problem, name string, value any) bool {
	// Many decoders ignore case, and would take "Status" for the status.
	is := func(known string) bool { return strings.EqualFold(known, name) }
	_, isText := value.(string)
	// A decoded problem has in Extensions what did not fit a field, and MarshalJSON gives it back.
	taken := func(isSet bool) bool { return isSet || e.bounded }
	switch {
	case is("code"):
		_, isSent := p.Extensions["code"].(statusAsCode)
		return taken(p.Code != "" || isSent)
	case is("timestamp"):
		return taken(!p.Timestamp.IsZero())
	case is("traceId"):
		return taken(p.TraceID != "")
	case is("spanId"):
		return taken(p.SpanID != "")
	case is("args"):
		return taken(len(p.Args) > 0)
	case is("message_key"):
		return taken(p.MessageKey != "")
	case is("help_url"):
		return taken(p.HelpURL != "")
	case is("errors"): // RFC 9457's own example has another form of it
		return len(p.Errors) > 0 || e.bounded && isText
	case is(retryMember):
		return p.RetryAfter > 0
	}
	return slices.ContainsFunc(standardMembers, is)
}
