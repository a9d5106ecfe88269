// Package client must stay silent: it words the failure of a call for its own callers, and answers no request.
package client

import "net/http"

type Reply struct {
	Code  int    `json:"code"`
	Cause string `json:"cause"`
}

func failed(code int, err error) Reply { return Reply{Code: code, Cause: err.Error()} }

func Fetch(url string) Reply {
	if _, err := http.Get(url); err != nil {
		return failed(601, err)
	}
	return Reply{}
}
