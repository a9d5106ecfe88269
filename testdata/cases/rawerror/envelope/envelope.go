// Package envelope has one helper that words every error for a code, and so one place to mend.
package envelope

import (
	"database/sql"

	"github.com/gin-gonic/gin"
)

type reply struct {
	Code  int    `json:"code"`
	Cause string `json:"cause"`
}

func failed(code int, err error) reply {
	r := reply{Code: code}
	if gin.Mode() != gin.ReleaseMode {
		r.Cause = err.Error() // want "rawerror"
	}
	return r
}

var db *sql.DB

func Ping(c *gin.Context) { c.JSON(200, failed(50001, db.Ping())) }

func Close(c *gin.Context) { c.JSON(200, failed(50002, db.Close())) }
