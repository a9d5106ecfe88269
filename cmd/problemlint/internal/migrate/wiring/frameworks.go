package wiring

import (
	"path"
	"slices"
	"strings"

	"github.com/problemlint/problemlint/internal/engine/library"
)

// A Framework is one that needs a module of the runtime.
type Framework struct {
	Name string // as in its library table
	Path string
	// Context is the type that its handlers are given.
	Context string
	// DefaultMember is the member in which its own handler sends the message. Without one, that sends plain text.
	DefaultMember string

	// TakesAnyMessage is set if the message of its error need not be a text.
	TakesAnyMessage bool
	// BindError is the type of its binder's errors, if those have no status.
	BindError string

	suffix      string   // of the runtime's package for it
	recoveries  []string // the functions that make its own recovery middleware, below Path
	recovery    string   // ours, in which %s is the handler
	hookField   string
	isInConfig  bool // the hook can only be set before the app is built
	lacksWriter bool // its context has no http.ResponseWriter
}

var gin = &Framework{
	Name: "gin", Path: "github.com/gin-gonic/gin", Context: "*gin.Context", suffix: "gin",
	recoveries: []string{".Recovery", ".RecoveryWithWriter", ".CustomRecovery", ".CustomRecoveryWithWriter"},
}

// returning lists the frameworks whose handlers return their errors.
var returning = []*Framework{
	echo(Framework{Name: "echo v4", Path: "github.com/labstack/echo/v4", Context: "echo.Context", suffix: "echo", TakesAnyMessage: true, BindError: "*echo.BindingError"}),
	echo(Framework{Name: "echo v5", Path: "github.com/labstack/echo/v5", Context: "*echo.Context", suffix: "echo5"}),
	fiber(Framework{Name: "fiber v2", Path: "github.com/gofiber/fiber/v2", Context: "*fiber.Ctx", suffix: "fiber", BindError: "fiber.MultiError"}),
	fiber(Framework{Name: "fiber v3", Path: "github.com/gofiber/fiber/v3", Context: "fiber.Ctx", suffix: "fiber3", BindError: "*fiber.BindError"}),
}

func echo(f Framework) *Framework {
	f.DefaultMember, f.hookField = "message", "HTTPErrorHandler"
	f.recoveries, f.recovery = []string{"/middleware.Recover", "/middleware.RecoverWithConfig"}, "Middleware(%s)"
	return &f
}

func fiber(f Framework) *Framework {
	f.hookField, f.isInConfig, f.lacksWriter = "ErrorHandler", true, true
	f.recoveries, f.recovery = []string{"/middleware/recover.New"}, "Recover"
	return &f
}

// Frameworks returns all but net/http.
func Frameworks() []*Framework { return append([]*Framework{gin}, returning...) }

// Named returns the framework with a name from the library's tables, or nil.
func Named(name string) *Framework {
	all := Frameworks()
	if i := slices.IndexFunc(all, func(f *Framework) bool { return f.Name == name }); i >= 0 {
		return all[i]
	}
	return nil
}

// Package returns the name of the framework's package.
func (f *Framework) Package() string { return strings.Fields(f.Name)[0] }

// Returns reports whether its handlers return their errors.
func (f *Framework) Returns() bool { return f.hookField != "" }

// Sender returns the name of the generated function that answers on its context.
func (f *Framework) Sender() string {
	if f.Returns() {
		return "Send"
	}
	return "Abort"
}

// Adapter returns the import path of the runtime's package for the framework.
func (f *Framework) Adapter() string { return library.CompanionHTTP + f.suffix }

// AdapterName returns the name of that package.
func (f *Framework) AdapterName() string { return path.Base(f.Adapter()) }

// SenderImports returns what the generated function needs that answers on the framework's context.
func (f *Framework) SenderImports() []string {
	if f.lacksWriter {
		return []string{f.Path, f.Adapter()}
	}
	return []string{f.Path}
}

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
