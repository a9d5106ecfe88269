package library

// unrelated are large libraries without a table, whose functions take a response writer or make errors
// for other ends than a service's error responses: another protocol, or a client's side.
var unrelated = []string{
	"golang.org/x", "google.golang.org", "github.com/gorilla/websocket", "github.com/nats-io/nats-server",
}

// IsOpaque reports whether the source of the package at path is never worth reading: it has a table, or it is unrelated.
func IsOpaque(path string) bool { return Owner(path) != nil || isBelow(path, unrelated) }
