package library

import "go/types"

// A Router describes a type that routes are added to.
type Router struct {
	Library string // chi, echo, fiber, gin, gorilla, httprouter or net/http
	IsRoot  bool   // a value of it is never a group
}

var routerTypes = map[string]Router{
	"net/http.ServeMux":                          {NetHTTP, true},
	"github.com/go-chi/chi/v5.Mux":               {"chi", true},
	"github.com/go-chi/chi/v5.Router":            {"chi", false},
	"github.com/gorilla/mux.Router":              {"gorilla", false},
	"github.com/gorilla/mux.Route":               {"gorilla", false},
	"github.com/julienschmidt/httprouter.Router": {"httprouter", true},
	"github.com/gin-gonic/gin.Engine":            {"gin", true},
	"github.com/gin-gonic/gin.RouterGroup":       {"gin", false},
	"github.com/gin-gonic/gin.IRouter":           {"gin", false},
	"github.com/gin-gonic/gin.IRoutes":           {"gin", false},
	"github.com/labstack/echo/v4.Echo":           {"echo", true},
	"github.com/labstack/echo/v4.Group":          {"echo", false},
	"github.com/labstack/echo/v5.Echo":           {"echo", true},
	"github.com/labstack/echo/v5.Group":          {"echo", false},
	"github.com/gofiber/fiber/v2.App":            {"fiber", true},
	"github.com/gofiber/fiber/v2.Group":          {"fiber", false},
	"github.com/gofiber/fiber/v2.Router":         {"fiber", false},
	"github.com/gofiber/fiber/v3.App":            {"fiber", true},
	"github.com/gofiber/fiber/v3.Group":          {"fiber", false},
	"github.com/gofiber/fiber/v3.Router":         {"fiber", false},
}

// RouterOf returns what is known of the router that t is or points to.
func RouterOf(t types.Type) (Router, bool) {
	router, ok := routerTypes[typeKey(t)]
	return router, ok
}
