// Package respond writes successful responses. Errors are returned, never written.
package respond

import (
	"encoding/json"
	"fmt"
	"net/http"
)

// JSON sends body. It encodes first, so that a failure can still become a problem.
func JSON(w http.ResponseWriter, status int, body any) error {
	encoded, err := json.Marshal(body)
	if err != nil {
		return fmt.Errorf("encoding the response: %w", err)
	}
	w.Header().Set("Content-Type", "application/json")
	w.WriteHeader(status)
	_, err = w.Write(append(encoded, '\n'))
	return err
}
