// Package redirect refuses requests by sending them elsewhere.
package redirect

import (
	"database/sql"
	"net/http"

	"github.com/gin-gonic/gin"
)

var db *sql.DB

func toLogin(c *gin.Context) { c.Redirect(http.StatusFound, "/login") }

func Clear(c *gin.Context) {
	if c.GetInt("user") == 0 {
		toLogin(c) // want `after this redirect the handler goes on to call \(\*DB\).Exec`
	}
	db.Exec("delete from orders")
}

func Members(next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if _, err := r.Cookie("session"); err != nil {
			http.Redirect(w, r, "/login", http.StatusFound) // want "run the next handler"
		}
		next.ServeHTTP(w, r)
	})
}

func Guard(c *gin.Context) {
	user := c.GetHeader("User")
	if user == "" {
		toLogin(c) // want "call Abort"
		return
	}
	c.Set("user", user)
}

func Moved(e *gin.Engine) {
	e.Use(func(c *gin.Context) { c.Redirect(http.StatusMovedPermanently, "/new") })
}

func Everyone(w http.ResponseWriter, r *http.Request) {
	http.Redirect(w, r, "/done", http.StatusSeeOther)
	db.Exec("insert into visits default values")
}

func EitherSuccess(w http.ResponseWriter, r *http.Request) {
	if r.FormValue("next") != "" {
		http.Redirect(w, r, "/done", http.StatusSeeOther)
	} else {
		w.WriteHeader(http.StatusNoContent)
	}
	db.Exec("insert into visits default values")
}
