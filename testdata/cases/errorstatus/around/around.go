// Package around fails, or seems to, in the code around a plain handler.
package around

import (
	"fmt"
	"io"
	"log"
	"net/http"
	"os"

	"github.com/gin-gonic/gin"
	"github.com/gofiber/fiber/v2"

	"example.com/cases/shop"
)

func Printed(w http.ResponseWriter, _ *http.Request) {
	if err := shop.Save(); err != nil {
		fmt.Fprintln(w, "something went wrong") // want "errorstatus"
		return
	}
	w.WriteHeader(http.StatusCreated)
}

func Robots(w http.ResponseWriter, _ *http.Request) {
	rules, err := os.ReadFile("robots.txt")
	if err != nil {
		io.WriteString(w, "User-agent: *\nDisallow:\n")
		return
	}
	w.Write(rules)
}

type slot struct{ err error }

func record(r *http.Request, err error) { r.Context().Value(slot{}).(*slot).err = err }

func Recorded(w http.ResponseWriter, r *http.Request) {
	if err := shop.Save(); err != nil {
		record(r, err)
		return
	}
	w.WriteHeader(http.StatusCreated)
}

func show(c *gin.Context, id string) {
	order, err := shop.Find(id)
	if err != nil {
		log.Print(err)
		return // want "errorstatus"
	}
	c.JSON(200, order)
}

func Show(c *gin.Context) { show(c, c.Param("id")) }

func greet(w http.ResponseWriter, r *http.Request) (int, error) {
	if err := r.ParseForm(); err != nil {
		return 0, err
	}
	io.WriteString(w, "hello")
	return 1, nil
}

func refuse(w http.ResponseWriter, err error) {
	if err != nil {
		w.WriteHeader(http.StatusBadRequest)
	}
}

// Greet sets a status only where it has written nothing.
func Greet(w http.ResponseWriter, r *http.Request) {
	_, err := greet(w, r)
	refuse(w, err)
}

func Apps() (forgets, remembers *fiber.App) {
	forgets = fiber.New(fiber.Config{ErrorHandler: func(c *fiber.Ctx, _ error) error {
		return c.JSON(fiber.Map{"error": "failed"}) // want "sets no status.*errorstatus"
	}})
	remembers = fiber.New(fiber.Config{ErrorHandler: func(c *fiber.Ctx, _ error) error {
		return c.Status(500).JSON(fiber.Map{"error": "failed"})
	}})
	return forgets, remembers
}
