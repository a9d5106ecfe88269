package behaviour_test

import (
	"fmt"
	"testing"

	"github.com/gin-gonic/gin"
	"github.com/stretchr/testify/assert"

	"github.com/problemlint/problemlint/internal/engine/library"
)

func TestGinFlushesTheHeader(t *testing.T) {
	var in struct{ Name string }
	for name, test := range map[string]struct {
		before    gin.HandlerFunc
		status    int
		mediaType string
	}{
		"not at Status":              {func(c *gin.Context) { c.Status(400) }, 410, problemType},
		"not at Error":               {func(c *gin.Context) { _ = c.Error(errSecret) }, 410, problemType},
		"not at Abort":               {(*gin.Context).Abort, 410, problemType},
		"not at a failed ShouldBind": {func(c *gin.Context) { assert.Error(t, c.ShouldBindJSON(&in)) }, 410, problemType},
		"not at a Bind that works":   {func(c *gin.Context) { assert.NoError(t, c.BindQuery(&in)) }, 410, problemType},
		"at a failed Bind":           {func(c *gin.Context) { assert.Error(t, c.BindJSON(&in)) }, 400, textType},
		"at AbortWithStatus":         {func(c *gin.Context) { c.AbortWithStatus(401) }, 401, textType},
		"at AbortWithError":          {func(c *gin.Context) { _ = c.AbortWithError(500, errSecret) }, 500, textType},
		"at the first write":         {func(c *gin.Context) { send(t, c.Writer, " ") }, 200, textType},
	} {
		t.Run(name, func(t *testing.T) {
			serveGin(t, func(c *gin.Context) {
				test.before(c)
				c.Header(contentType, problemType)
				c.JSON(410, gin.H{})
			}).is(t, test.status, test.mediaType, "{}")
		})
	}
}

func TestGin(t *testing.T) {
	record := func(c *gin.Context) { _ = c.AbortWithError(500, errSecret) }
	crash := func(*gin.Context) { panic(secret) }

	t.Run("a recorded error is not sent", func(t *testing.T) {
		serveGin(t, record).is(t, 500, "", "")
	})
	t.Run("ErrorLogger sends recorded errors", func(t *testing.T) {
		assert.Contains(t, serveGin(t, gin.ErrorLogger(), record).body, secret)
	})
	t.Run("a failed Bind is recorded under an input category", func(t *testing.T) {
		serveGin(t, func(c *gin.Context) {
			if assert.Error(t, c.BindJSON(new(struct{}))) {
				assert.Contains(t, library.Named("gin").InputCategories, fmt.Sprint(c.Errors.Last().Type))
			}
		}).is(t, 400, "", "")
	})
	t.Run("String formats like printf", func(t *testing.T) {
		serveGin(t, func(c *gin.Context) { c.String(500, "load: %v", errSecret) }).is(t, 500, textType, "load: "+secret)
	})
	t.Run("the type of Data loses to an earlier header", func(t *testing.T) {
		serveGin(t, func(c *gin.Context) {
			c.Header(contentType, jsonType)
			c.Data(410, problemType, []byte("{}"))
		}).is(t, 410, jsonType, "{}")
	})
	t.Run("only Abort stops the chain", func(t *testing.T) {
		work := func(c *gin.Context) { send(t, c.Writer, secret) }
		assert.True(t, library.Named("gin").RunsNextUnlessAborted)
		serveGin(t, func(c *gin.Context) { c.String(401, "no ") }, work).is(t, 401, textType, "no "+secret)
		serveGin(t, func(c *gin.Context) { c.AbortWithStatus(401); c.Next() }, work).is(t, 401, "", "")
	})
	t.Run("Recovery sends an empty 500", func(t *testing.T) {
		serveGin(t, gin.Recovery(), crash).is(t, 500, "", "")
	})
	t.Run("CustomRecovery hands the panic value to its hook", func(t *testing.T) {
		hook := func(c *gin.Context, v any) { send(t, c.Writer, fmt.Sprint(v)) }
		assert.Equal(t, secret, serveGin(t, gin.CustomRecovery(hook), crash).body)
	})
}
