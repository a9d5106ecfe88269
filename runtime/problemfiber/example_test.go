package problemfiber_test

import (
	"fmt"
	"log"
	"net/http"
	"net/http/httptest"
	"strings"

	"github.com/gofiber/fiber/v2"

	"github.com/problemlint/problemlint/runtime/problem"
	"github.com/problemlint/problemlint/runtime/problemfiber"
)

func Example() {
	problems, err := problem.NewHandler(problem.Options{})
	if err != nil {
		log.Fatal(err)
	}
	type Order struct {
		Quantity int `json:"quantity"`
	}

	app := fiber.New(fiber.Config{ErrorHandler: problemfiber.ErrorHandler(problems)})
	app.Use(problemfiber.Recover)
	app.Post("/orders", func(c *fiber.Ctx) error {
		var order Order
		if err := problemfiber.Bind(c, &order); err != nil {
			return err
		}
		return c.Status(http.StatusCreated).JSON(order)
	})

	r := httptest.NewRequest(http.MethodPost, "/orders", strings.NewReader(`{"quantity":"many"}`))
	r.Header.Set("Content-Type", "application/json")
	resp, err := app.Test(r, -1)
	if err != nil {
		log.Fatal(err)
	}
	defer resp.Body.Close()
	fmt.Println(resp.StatusCode, resp.Header.Get("X-Error-Code"))
	// Output: 400 TYPE_MISMATCH
}
