package library

import "slices"

// unrelated are large libraries without a table, whose functions take a response writer or make errors
// for other ends than a service's error responses: another protocol, or a client's side.
var unrelated = []string{
	"golang.org/x", "google.golang.org", "github.com/nats-io/nats-server",
}

// IsOpaque reports whether the source of the package at path is never worth reading: it has a table, or it is unrelated.
func IsOpaque(path string) bool {
	isUnread := func(lib *Library) bool { return isBelow(path, lib.Paths) || isBelow(path, lib.Unread) }
	return slices.ContainsFunc(libraries, isUnread) || isBelow(path, unrelated)
}
