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
	echo("echo v4", "github.com/labstack/echo/v4", "echo.Context", "echo"),
	echo("echo v5", "github.com/labstack/echo/v5", "*echo.Context", "echo5"),
	fiber("fiber v2", "github.com/gofiber/fiber/v2", "*fiber.Ctx", "fiber"),
	fiber("fiber v3", "github.com/gofiber/fiber/v3", "fiber.Ctx", "fiber3"),
}

func echo(name, path, context, suffix string) *Framework {
	return &Framework{
		Name: name, Path: path, Context: context, suffix: suffix, DefaultMember: "message", hookField: "HTTPErrorHandler",
		recoveries: []string{"/middleware.Recover", "/middleware.RecoverWithConfig"}, recovery: "Middleware(%s)",
	}
}

func fiber(name, path, context, suffix string) *Framework {
	return &Framework{
		Name: name, Path: path, Context: context, suffix: suffix, hookField: "ErrorHandler", isInConfig: true, lacksWriter: true,
		recoveries: []string{"/middleware/recover.New"}, recovery: "Recover",
	}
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

// Adapter returns the name of the runtime's package for the framework.
func (f *Framework) Adapter() string { return path.Base(f.adapter()) }

// SenderImports returns what the generated function needs that answers on the framework's context.
func (f *Framework) SenderImports() []string {
	if f.lacksWriter {
		return []string{f.Path, f.adapter()}
	}
	return []string{f.Path}
}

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
