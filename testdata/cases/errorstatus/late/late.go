// Package late sets statuses after the body.
package late

import (
	"database/sql"
	"encoding/json"
	"net/http"

	"github.com/gofiber/fiber/v2"
)

var db *sql.DB

func refuse(w http.ResponseWriter, status int, why string) {
	w.Write([]byte(why))
	w.WriteHeader(status) // want "set after the body"
}

func ThroughHelper(w http.ResponseWriter, _ *http.Request) {
	if db.Ping() != nil {
		refuse(w, http.StatusServiceUnavailable, "no database")
		return
	}
	w.WriteHeader(http.StatusNoContent)
}

func Inline(w http.ResponseWriter, _ *http.Request) {
	if db.Ping() != nil {
		json.NewEncoder(w).Encode(map[string]string{"error": "no database"})
		w.WriteHeader(http.StatusServiceUnavailable) // want "set after the body"
	}
}

func Success(w http.ResponseWriter, _ *http.Request) {
	w.Write([]byte("ok"))
	w.WriteHeader(http.StatusOK)
}

func Started(w http.ResponseWriter, _ *http.Request) {
	w.Write([]byte("id,total\n"))
	if db.Ping() != nil {
		w.WriteHeader(http.StatusInternalServerError)
	}
}

func Held(c *fiber.Ctx) error {
	c.WriteString("no such order")
	c.Status(http.StatusNotFound)
	return nil
}
