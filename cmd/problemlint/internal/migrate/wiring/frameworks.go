package wiring

import (
	"slices"

	"github.com/problemlint/problemlint/internal/engine/library"
)

// A Framework is one that needs a module of the runtime.
type Framework struct {
	Name string // as in its library table
	Path string
	// DefaultMember is the member in which its own handler sends the message. Without one, that sends plain text.
	DefaultMember string

	suffix     string   // of the runtime's package for it
	recoveries []string // the functions that make its own recovery middleware, below Path
	recovery   string   // ours, in which %s is the handler
	hookField  string
	isInConfig bool // the hook can only be set before the app is built
}

var gin = &Framework{
	Name: "gin", Path: "github.com/gin-gonic/gin", suffix: "gin",
	recoveries: []string{".Recovery", ".RecoveryWithWriter", ".CustomRecovery", ".CustomRecoveryWithWriter"},
}

// returning lists the frameworks whose handlers return their errors.
var returning = []*Framework{
	echo("echo v4", "github.com/labstack/echo/v4", "echo"),
	echo("echo v5", "github.com/labstack/echo/v5", "echo5"),
	fiber("fiber v2", "github.com/gofiber/fiber/v2", "fiber"),
	fiber("fiber v3", "github.com/gofiber/fiber/v3", "fiber3"),
}

func echo(name, path, suffix string) *Framework {
	return &Framework{
		Name: name, Path: path, suffix: suffix, DefaultMember: "message", hookField: "HTTPErrorHandler",
		recoveries: []string{"/middleware.Recover", "/middleware.RecoverWithConfig"}, recovery: "Middleware(%s)",
	}
}

func fiber(name, path, suffix string) *Framework {
	return &Framework{
		Name: name, Path: path, suffix: suffix, hookField: "ErrorHandler", isInConfig: true,
		recoveries: []string{"/middleware/recover.New"}, recovery: "Recover",
	}
}

// Frameworks returns all but net/http.
func Frameworks() []*Framework { return append([]*Framework{gin}, returning...) }

func (f *Framework) adapter() string { return library.CompanionHTTP + f.suffix }

func (f *Framework) makesRecovery(key string) bool {
	return slices.ContainsFunc(f.recoveries, func(name string) bool { return key == f.Path+name })
}

// The net/http functions that matter, by their keys.
var (
	// servers gives the place of the handler among the arguments.
	servers = map[string]int{"net/http.ListenAndServe": 1, "net/http.ListenAndServeTLS": 3, "net/http.Serve": 1, "net/http.ServeTLS": 1}
	// outerRouters answer a 404 before any middleware that is added to them runs.
	outerRouters = []string{"net/http.NewServeMux", "net/http.Handle", "net/http.HandleFunc", "github.com/gorilla/mux.NewRouter"}
	recoverers   = []string{"github.com/go-chi/chi/v5/middleware.Recoverer", "github.com/go-chi/chi/middleware.Recoverer", "github.com/gorilla/handlers.RecoveryHandler"}
)
