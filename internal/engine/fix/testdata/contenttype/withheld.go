package contenttype

import (
	"encoding/json"
	"encoding/xml"
	"net/http"

	"github.com/gin-gonic/gin"
)

func NoHandlerInReach(w http.ResponseWriter, r *http.Request) {
	http.Error(w, "no such order", 404) // left
}

func NoProblem(c *gin.Context) {
	c.JSON(404, gin.H{"type": "error", "message": "no such order"}) // left
}

func XML(w http.ResponseWriter, r *http.Request) {
	w.WriteHeader(404) // left
	xml.NewEncoder(w).Encode(Problem{Status: 404})
}

func OnlySometimesAProblem(w http.ResponseWriter, r *http.Request) {
	w.WriteHeader(404) // left
	if r.URL.Query().Has("json") {
		json.NewEncoder(w).Encode(Problem{Status: 404})
	} else {
		w.Write([]byte("no such order"))
	}
}

func NeedsWhatLiesBetween(w http.ResponseWriter, r *http.Request) {
	w.WriteHeader(404) // left
	header := w.Header()
	header.Set("Content-Type", "application/problem+json")
	json.NewEncoder(w).Encode(Problem{Status: 404})
}
