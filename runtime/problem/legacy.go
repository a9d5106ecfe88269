package problem

import (
	"fmt"
	"maps"
	"net/http"
	"slices"
)

// Repeat lists the members that a service's clients read before it sent problems.
// Give its Edit method to [Options.Edit].
type Repeat struct {
	// Detail, Status and Phrase are the names that get the detail, the status as
	// a number, and the status phrase, such as "Not Found".
	// In Status, "code" takes the place of the problem's own member of that name.
	// The header X-Error-Code and the log still have the problem's code.
	Detail, Status, Phrase []string
}

// A statusAsCode is the only extension that may replace a member.
type statusAsCode int

// Edit adds the members to p.Extensions.
func (names Repeat) Edit(_ *http.Request, p *Problem) {
	if p.Extensions == nil {
		p.Extensions = map[string]any{}
	}
	for _, name := range names.Detail {
		p.Extensions[name] = p.Detail
	}
	for _, name := range names.Status {
		p.Extensions[name] = p.Status
		if name == "code" {
			p.Extensions[name] = statusAsCode(p.Status)
		}
	}
	for _, name := range names.Phrase {
		p.Extensions[name] = statusPhrase(p.Status)
	}
}

// edit gives the hook a copy, since the problem's maps belong to an error that may be
// shared, and so that a hook that fails changes nothing.
func (h *Handler) edit(in *incident) {
	defer in.survive("Options.Edit")
	p := in.problem
	p.Args, p.Extensions, p.Header = copyOf(p.Args), copyOf(p.Extensions), copyOf(p.Header.Clone())
	p.Errors = slices.Clone(p.Errors)
	for i := range p.Errors {
		p.Errors[i].Params = maps.Clone(p.Errors[i].Params)
	}
	h.options.Edit(in.request, &p)
	if !isErrorStatus(p.Status) {
		in.note(fmt.Errorf("the status %d from Options.Edit is not from 400 to 599", p.Status))
		return
	}
	in.problem = p
}

// copyOf is maps.Clone with a result that is never nil.
func copyOf[M ~map[string]V, V any](m M) M {
	copied := make(M, len(m))
	maps.Copy(copied, m)
	return copied
}

// oldBody shows the hook the document itself, read back, so that it can repeat
// nothing that was kept out of it.
func (h *Handler) oldBody(in *incident, document []byte) (mediaType string, body []byte) {
	defer in.survive("Options.OldBody")
	var p Problem
	if err := p.UnmarshalJSON(document); err != nil {
		in.note(err)
		return "", nil
	}
	return h.options.OldBody(in.request, p)
}
