package oapigin

import (
	"io/fs"
	"net/http"
	"net/http/httptest"
	"path/filepath"
	"testing"

	"github.com/gin-gonic/gin"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestErrorIsRecordedAndNotSent(t *testing.T) {
	engine := gin.New()
	engine.Use(func(c *gin.Context) {
		c.Next()
		assert.ErrorIs(t, c.Errors.Last(), fs.ErrNotExist)
	})
	Register(engine, filepath.Join(t.TempDir(), "missing"))
	server := httptest.NewServer(engine)
	defer server.Close()
	resp, err := server.Client().Get(server.URL + "/label?id=1")
	require.NoError(t, err)
	defer resp.Body.Close()
	assert.Equal(t, http.StatusInternalServerError, resp.StatusCode)
	assert.Zero(t, resp.ContentLength)
}
