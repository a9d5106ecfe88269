package ginapp

import (
	"encoding/json"
	"log"
	"strconv"

	"github.com/gin-gonic/gin"

	"example.com/cases/shop"
)

func Writes(c *gin.Context) {
	err := shop.Save()
	if err == nil {
		return
	}
	switch c.Param("call") {
	case "indented":
		c.IndentedJSON(500, gin.H{"error": err.Error()}) // want "rawerror"
	case "pure":
		c.PureJSON(200, gin.H{"ok": false, "why": []string{err.Error()}}) // want "rawerror"
	case "xml":
		c.XML(500, gin.H{"error": err.Error()}) // want "rawerror"
	case "yaml":
		c.YAML(500, gin.H{"error": err.Error()}) // want "rawerror"
	case "html":
		c.HTML(500, "error.html", gin.H{"error": err.Error()}) // want "rawerror"
	case "data":
		c.Data(500, "text/plain", []byte(err.Error())) // want "rawerror"
	case "format":
		c.String(500, err.Error()) // want "rawerror"
	case "event":
		c.SSEvent("error", err.Error()) // want "rawerror"
	case "header":
		c.Header("X-Reason", err.Error()) // want "rawerror"
	case "redirect":
		c.Redirect(302, "/?error="+err.Error()) // want "rawerror"
	case "writer":
		c.Writer.WriteString(err.Error()) // want "rawerror"
	case "recorded":
		c.AbortWithError(500, err)
	case "stored":
		c.Set("failure", err.Error())
	}
}

func Input(c *gin.Context) {
	var in struct{ Name string }
	var err error
	switch c.Param("call") {
	case "json":
		err = c.ShouldBindJSON(&in)
	case "uri":
		err = c.ShouldBindUri(&in)
	case "must":
		err = c.Bind(&in)
	case "param":
		_, err = strconv.ParseInt(c.Param("id"), 10, 64)
	case "query":
		_, err = strconv.Atoi(c.DefaultQuery("page", "1"))
	case "body":
		err = json.NewDecoder(c.Request.Body).Decode(&in)
	}
	if err != nil {
		c.String(400, "bad request: %v", err)
	}
}

func AllErrors(c *gin.Context) {
	c.Next()
	switch c.GetHeader("Accept") {
	case "text/plain":
		c.String(500, c.Errors.String()) // want "rawerror"
	case "application/json":
		c.JSON(500, c.Errors.JSON()) // want "rawerror"
	default:
		c.JSON(500, gin.H{"errors": c.Errors.Errors()}) // want "rawerror"
	}
}

func LoggedErrors(c *gin.Context) {
	c.Next()
	for _, e := range c.Errors {
		log.Print(e.Err)
	}
	if len(c.Errors) > 0 {
		c.JSON(500, gin.H{"error": "internal error", "count": len(c.Errors)})
	}
}

func Settings(engine *gin.Engine) {
	engine.Use(gin.Logger(), gin.Recovery())
	engine.Use(gin.ErrorLogger()) // want "rawerror"
	engine.Use(gin.CustomRecovery(func(c *gin.Context, v any) {
		c.String(500, "panic: %v", v) // want "rawerror"
	}))
}
