package problemecho5_test

import (
	"fmt"
	"log"
	"net/http"
	"net/http/httptest"
	"strings"

	"github.com/labstack/echo/v5"

	"github.com/problemlint/problemlint/runtime/problem"
	"github.com/problemlint/problemlint/runtime/problemecho5"
)

func Example() {
	problems, err := problem.NewHandler(problem.Options{})
	if err != nil {
		log.Fatal(err)
	}
	type Order struct {
		Quantity int `json:"quantity"`
	}

	e := echo.New()
	e.HTTPErrorHandler = problemecho5.ErrorHandler(problems)
	e.Use(problemecho5.Middleware(problems))
	e.POST("/orders", func(c *echo.Context) error {
		var order Order
		if err := c.Bind(&order); err != nil {
			return err
		}
		return c.JSON(http.StatusCreated, order)
	})

	r := httptest.NewRequest(http.MethodPost, "/orders", strings.NewReader(`{"quantity":"many"}`))
	r.Header.Set("Content-Type", "application/json")
	w := httptest.NewRecorder()
	e.ServeHTTP(w, r)
	fmt.Println(w.Code, w.Header().Get("X-Error-Code"))
	// Output: 400 TYPE_MISMATCH
}
