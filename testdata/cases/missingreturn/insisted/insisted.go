// Package insisted hands errors to helpers that panic, and to one that does not.
package insisted

import (
	"database/sql"
	"log"

	"github.com/gin-gonic/gin"
)

var db *sql.DB

func panicIf(failed bool, cause error) {
	if failed {
		panic(cause)
	}
}

func must(err error) { panicIf(err != nil, err) }

func note(err error) {
	if err != nil {
		log.Print(err)
	}
}

func name(c *gin.Context) (name string) {
	must(c.BindJSON(&name))
	return name
}

func Stops(c *gin.Context) {
	db.Exec("insert", name(c))
}

func GoesOn(c *gin.Context) {
	var name string
	note(c.BindJSON(&name)) // want "missingreturn"
	db.Exec("insert", name)
}
