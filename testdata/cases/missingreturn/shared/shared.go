// Package shared has errors whose body, or whose next step, is shared with other paths on purpose.
package shared

import (
	"encoding/json"
	"html/template"
	"log"
	"net/http"

	"github.com/gin-gonic/gin"
	"github.com/gofiber/fiber/v2"

	"example.com/cases/shop"
)

var form = template.Must(template.New("form").Parse("<form></form>"))

func showForm(w http.ResponseWriter, failedBefore bool) error {
	if failedBefore {
		w.WriteHeader(http.StatusUnauthorized)
	}
	return form.Execute(w, nil)
}

func SignIn(w http.ResponseWriter, r *http.Request) {
	if r.PostFormValue("password") == "" {
		w.WriteHeader(http.StatusUnauthorized)
	}
	form.Execute(w, nil)
}

func Retry(w http.ResponseWriter, r *http.Request) { showForm(w, r.Method == http.MethodPost) }

func OneWrite(w http.ResponseWriter, r *http.Request) {
	status := http.StatusOK
	if r.Header.Get("Authorization") == "" {
		status = http.StatusUnauthorized
	}
	w.WriteHeader(status)
	w.Write([]byte("done"))
}

func Proxy(c *fiber.Ctx) error {
	status, body, _ := fiber.Get("http://127.0.0.1/").Bytes()
	if status == 0 {
		status = http.StatusForbidden
	}
	return c.Status(status).Send(body)
}

// Metrics ends a route, so there is no next handler to abort.
func Metrics(page http.Handler) gin.HandlerFunc {
	return func(c *gin.Context) {
		if c.GetHeader("Authorization") == "" {
			c.String(http.StatusUnauthorized, "sign in first")
			return
		}
		page.ServeHTTP(c.Writer, c.Request)
	}
}

func writeError(w http.ResponseWriter, status int, message string) {
	w.WriteHeader(status)
	if err := json.NewEncoder(w).Encode(map[string]string{"error": message}); err != nil {
		log.Print(err)
	}
}

func HelperChecksItsWrite(w http.ResponseWriter, r *http.Request) {
	if r.Header.Get("Authorization") == "" {
		writeError(w, http.StatusUnauthorized, "sign in first") // want "missingreturn"
	}
	shop.Save()
}

func FailedErrorBody(w http.ResponseWriter, r *http.Request) {
	w.WriteHeader(http.StatusBadRequest)
	if err := json.NewEncoder(w).Encode("bad request"); err != nil {
		writeError(w, http.StatusInternalServerError, "failed")
	}
}

func FailedWrite(w http.ResponseWriter, r *http.Request) {
	if err := json.NewEncoder(w).Encode(r.URL.Query()); err != nil {
		writeError(w, http.StatusInternalServerError, "failed")
	}
}

func bind(c *gin.Context, form any) (status int) {
	if c.Bind(form) != nil || c.Query("id") == "" {
		return http.StatusBadRequest
	}
	return http.StatusOK
}

func BodyForAFailedBind(c *gin.Context) {
	if status := bind(c, new(shop.Order)); status != http.StatusOK {
		c.JSON(status, gin.H{"error": "bad form"})
		return
	}
	shop.Save()
}

func WorkAfterEitherAnswer(c *gin.Context) {
	switch c.Query("outcome") {
	case "released":
		c.Status(http.StatusNoContent)
	case "failed":
		c.JSON(http.StatusInternalServerError, gin.H{"error": "failed"})
	}
	shop.Save()
}

func AcceptsThenWorks(w http.ResponseWriter, r *http.Request) {
	if r.Header.Get("Authorization") == "" {
		http.Error(w, "denied", http.StatusForbidden) // want "missingreturn"
	}
	w.WriteHeader(http.StatusAccepted)
	shop.Save()
}
