// Package runtimebench measures one 404, from the handler's error to the written
// response, beside huma and http.Error. It is outside the root module so that the
// runtime does not require huma.
//
//	go test -bench . -count 9 ./internal/e2e/runtimebench
package runtimebench
