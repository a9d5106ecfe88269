package problems

import (
	"encoding/json"
	"net/http"

	"github.com/gin-gonic/gin"
	"github.com/problemlint/problemlint/runtime/problem"
)

var Handler *problem.Handler

func Write(w http.ResponseWriter, r *http.Request, err error) { Handler.Write(w, r, err) }

func FromBody(status int, body any, cause error) error {
	encoded, _ := json.Marshal(body)
	return problem.New(status, string(encoded), cause)
}

func Abort(c *gin.Context, err error) {
	c.Abort()
	Write(c.Writer, c.Request, err)
}

// Send stands for both echo's and fiber's.
func Send(c any, err error) error { return err }

func RecordedText(c *gin.Context, err error, otherwise string) string { return otherwise }
