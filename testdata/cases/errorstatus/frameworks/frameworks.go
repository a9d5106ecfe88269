// Package frameworks has failures in gin, echo and fiber.
package frameworks

import (
	"database/sql"
	"log"
	"net/http"

	"github.com/gin-gonic/gin"
	"github.com/gofiber/fiber/v2"
	"github.com/labstack/echo/v4"
)

var db *sql.DB

func Gin(c *gin.Context) {
	var order struct{ ID int }
	if err := c.ShouldBindJSON(&order); err != nil {
		return // want "an empty 200"
	}
	if err := c.BindQuery(&order); err != nil {
		return
	}
	if err := db.Ping(); err != nil {
		c.Error(err)
		return
	}
	if err := db.Ping(); err != nil {
		keep(c, err)
		return
	}
	if err := load(c); err != nil {
		return
	}
	if err := db.Ping(); err != nil {
		c.JSON(http.StatusOK, gin.H{"error": "no database"})
		return
	}
	c.JSON(http.StatusOK, order)
}

func Sorted(c *gin.Context) {
	if err := db.Ping(); err != nil {
		if err == sql.ErrConnDone {
			c.Error(sql.ErrTxDone)
		} else {
			c.Error(err)
		}
		return
	}
	c.Status(http.StatusNoContent)
}

func stub() error { return nil }

func NeverFails(c *fiber.Ctx) error {
	if err := stub(); err != nil {
		return err
	}
	return c.SendString("ok")
}

func keep(c *gin.Context, err error) { c.Set("failure", err) }

func load(c *gin.Context) error {
	err := db.Ping()
	if err != nil {
		c.Error(err)
	}
	return err
}

func Aborts(c *gin.Context) {
	if _, err := c.Cookie("session"); err != nil {
		c.Abort()
		return // want "an empty 200"
	}
	c.Next()
}

func Optional(c *gin.Context) {
	user, err := c.Cookie("user")
	if err != nil {
		return
	}
	c.Set("user", user)
}

func Echo(c echo.Context) error {
	if err := db.Ping(); err != nil {
		log.Print(err)
		return nil // want "an empty 200"
	}
	if err := db.Ping(); err != nil {
		return err
	}
	if err := db.Ping(); err != nil {
		c.Error(err)
		return nil
	}
	return c.NoContent(http.StatusNoContent)
}

func Fiber(c *fiber.Ctx) error {
	if err := db.Ping(); err != nil {
		return nil // want "an empty 200"
	}
	if err := db.Ping(); err != nil {
		return c.JSON(fiber.Map{"error": "no database"}) // want "this body with 200"
	}
	if err := db.Ping(); err != nil {
		return c.Status(http.StatusBadGateway).JSON(fiber.Map{"error": "no database"})
	}
	if err := db.Ping(); err != nil {
		return c.JSON(fiber.Map{"orders": []int{}})
	}
	return c.SendString("ok")
}
