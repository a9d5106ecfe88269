package api

import (
	"net/http"

	"example.com/httpkit"
)

func Order(w http.ResponseWriter, r *http.Request) {
	httpkit.JSON(w, 400, map[string]string{"error": "invalid_order"}) // want "wrong.*contenttype"
}
