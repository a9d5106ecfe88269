// Package oauth follows a protocol that fixes another error format.
package oauth

import (
	"net/http"

	"example.com/httpkit"
)

func Token(w http.ResponseWriter, r *http.Request) {
	httpkit.JSON(w, 400, map[string]string{"error": "invalid_grant"})
}
