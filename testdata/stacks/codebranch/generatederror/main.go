// This service tests for an error type of the generator's.
package main

import (
	"errors"
	"example.com/stacks/gen/gorillaapi"
	"net/http"
)

func bad(w http.ResponseWriter, r *http.Request, err error) {
	var req *gorillaapi.RequiredParamError
	if errors.As(err, &req) {
		http.Error(w, req.ParamName+" is required", 400)
		return
	}
	http.Error(w, "bad parameter", 400)
}

func main() {
	gorillaapi.HandlerWithOptions(nil, gorillaapi.GorillaServerOptions{ErrorHandlerFunc: bad})
}
