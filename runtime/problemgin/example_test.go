package problemgin_test

import (
	"fmt"
	"log"
	"net/http"
	"net/http/httptest"
	"strings"

	"github.com/gin-gonic/gin"

	"github.com/problemlint/problemlint/runtime/problem"
	"github.com/problemlint/problemlint/runtime/problemgin"
)

func Example() {
	problems, err := problem.NewHandler(problem.Options{})
	if err != nil {
		log.Fatal(err)
	}
	type Order struct {
		Quantity int `json:"quantity"`
	}

	engine := gin.New()
	problemgin.Install(engine, problems)
	engine.POST("/orders", problemgin.Func(func(c *gin.Context) error {
		var order Order
		if err := problemgin.Bind(c, &order); err != nil {
			return err
		}
		c.JSON(http.StatusCreated, order)
		return nil
	}))

	r := httptest.NewRequest(http.MethodPost, "/orders", strings.NewReader(`{"quantity":"many"}`))
	r.Header.Set("Content-Type", "application/json")
	w := httptest.NewRecorder()
	engine.ServeHTTP(w, r)
	fmt.Println(w.Code, w.Header().Get("X-Error-Code"))
	// Output: 400 TYPE_MISMATCH
}
