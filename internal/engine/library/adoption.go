package library

// An Adoption says how a framework's handlers give their errors to the runtime.
// With neither Package nor Returns, they hand it the writer and the request.
type Adoption struct {
	Package string // the integration whose function Abort takes the context and the error
	Returns bool   // a handler returns the error
	// Cause is the method that gives the framework's own error a private cause, if it can have one.
	Cause string
}

// AdoptionOf returns the way of a library, which may be nil, and whether a migration knows it.
func AdoptionOf(l *Library) (Adoption, bool) {
	if l == nil {
		return Adoption{}, false
	}
	adoption, ok := adoptions[l.Name]
	return adoption, ok
}

// NeedsMapper reports whether the runtime needs one for the errors of a package. It knows those of the frameworks and their validators.
func NeedsMapper(path string) bool { return Owner(path) == nil || IsStandard(path) }

var adoptions = map[string]Adoption{
	NetHTTP:    {},
	"gin":      {Package: CompanionHTTP + "gin"},
	"echo v4":  {Returns: true, Cause: "SetInternal"},
	"echo v5":  {Returns: true, Cause: "Wrap"},
	"fiber v2": {Returns: true},
	"fiber v3": {Returns: true},
}

// CompanionMembers are the members of the runtime's problems, beside the standard ones. No other can have their names.
var CompanionMembers = []string{CompanionCodeMember, "timestamp", "traceId", "spanId", "args", "errors", "message_key", "help_url"}

// CompanionCodeMember is the one that gives way to an old member, if that repeats the status.
const CompanionCodeMember = "code"
