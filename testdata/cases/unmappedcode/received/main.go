// This service is the client of another, whose codes it has no need to map.
package main

import (
	"encoding/json"
	"net/http"
)

type ErrorCode int

const (
	BadCall  ErrorCode = -32600
	NoMethod ErrorCode = -32601
)

type Error struct {
	Code    ErrorCode
	Message string
}

func (e *Error) Error() string { return e.Message }

type client struct{ reply []byte }

func (c *client) Call() error {
	failure := &Error{}
	if err := json.Unmarshal(c.reply, failure); err != nil {
		return &Error{BadCall, "unreadable reply"}
	}
	return failure
}

var upstream interface{ Call() error } = &client{}

func main() {
	http.HandleFunc("/", func(w http.ResponseWriter, r *http.Request) {
		if upstream.Call() != nil {
			w.WriteHeader(502)
		}
	})
}
