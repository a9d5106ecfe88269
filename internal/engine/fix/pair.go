package fix

import (
	"fmt"
	"go/types"
)

// isPair reports whether one call gives s both its status and its body:
//
//	c.JSON(faults.Response(err))
func (s *send) isPair() bool {
	if len(s.call.Args) != 1 || s.entry(s.call) == nil {
		return false
	}
	results, ok := s.info.TypeOf(s.call.Args[0]).(*types.Tuple)
	return ok && results.Len() == 2 && hasInfo(results.At(0).Type(), types.IsInteger) && s.response.Body.Document() != nil
}

// routePair drafts the change that gives the two a name each, and hands the body over whole.
func (m *migration) routePair(s *send) {
	d := m.begin(s.place)
	status, body := d.newName([]string{"status", "errorStatus"}), d.newName([]string{"body", "errorBody"})
	d.Sent = 1
	d.keepBody(s)
	d.edit(d.before(fmt.Sprintf("%s, %s := %s", status, body, d.text(s.call.Args[0]))))
	d.deliver(s, d.bodyProblem(status, body, ""))
	d.finish()
}
