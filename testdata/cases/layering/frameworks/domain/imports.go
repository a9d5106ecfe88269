package domain

import (
	"net/url"

	"github.com/danielgtaylor/huma/v2" // want "layering"
	"github.com/gin-gonic/gin"         // want "layering"
	"github.com/go-chi/chi/v5"         // want "layering"
	"github.com/gofiber/fiber/v2"      // want "layering"
	"github.com/google/uuid"
	web "github.com/labstack/echo/v4" // want "layering"
)

type Order struct {
	ID      uuid.UUID
	Receipt url.URL
	Extra   gin.H
	More    web.Map
	Most    fiber.Map
	Details huma.ErrorDetail
	Route   chi.RouteParams
}
