package stacktrace

import (
	"encoding/json"
	"fmt"
	"log"
	"net/http"
	"runtime/debug"

	"github.com/gin-gonic/gin"
)

func Text(w http.ResponseWriter, r *http.Request) {
	http.Error(w, string(debug.Stack()), http.StatusInternalServerError)
}

func Bytes(w http.ResponseWriter, r *http.Request) {
	w.WriteHeader(500)
	w.Write(debug.Stack())
}

func Format(w http.ResponseWriter, r *http.Request) {
	http.Error(w, fmt.Sprintf("cannot serve %s\n%s", r.URL.Path, debug.Stack()), 500)
}

func Variable(w http.ResponseWriter, r *http.Request) {
	stack := debug.Stack()
	http.Error(w, "the request panicked: "+string(stack), 500)
}

func Logged(w http.ResponseWriter, r *http.Request) {
	stack := string(debug.Stack())
	log.Print(stack)
	http.Error(w, stack, 500)
}

type reply struct {
	Message string `json:"message"`
	Stack   string `json:"stack,omitempty"`
}

func Field(w http.ResponseWriter, r *http.Request) {
	w.WriteHeader(500)
	json.NewEncoder(w).Encode(reply{
		Message: "something broke",
		Stack:   string(debug.Stack()),
	})
}

func Gin(c *gin.Context) {
	c.JSON(500, gin.H{"trace": string(debug.Stack()), "error": "something broke"})
}
